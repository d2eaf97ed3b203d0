using System.Text.RegularExpressions;
using Anzen.Data.Accounts;
using Anzen.Data.Buildings;
using Anzen.Data.Tables;
using Anzen.Data.Tables.Summaries;
using Anzen.Seismic;

namespace Anzen.Data;

/// <summary>Sorts the rows of a <see cref="BuildingList"/> into buildings and rows that must be skipped.</summary>
internal sealed partial class BuildingTable
{
    private static readonly string[] AreaHeaders =
    [
        "floor area",
        "area",
        "面積",
        "延床面積",
        "延べ床面積",
        "延べ面積",
        "延面積",
        "床面積",
        "保有面積",
    ];
    private static readonly string[] OtherAreaHeaders = ["site area", "plot area", "footprint", "敷地面積", "建築面積"];
    private static readonly UnitTable People = new(
        (1, "people|persons|pupils|人|名"),
        (100, "百人"),
        (1000, "thousands|千人")
    );

    private const string ATotal = "A total, not a building";

    private readonly Table _table;
    private readonly Ledger _ledger;
    private readonly UnitTable _price;
    private readonly TableColumn _area;
    private readonly IndexColumns _index;
    private readonly RetrofitRemarks _retrofits;
    private readonly TableColumn? _school;
    private readonly TableColumn? _block;
    private readonly TableColumn? _built;
    private readonly TableColumn? _structure;
    private readonly TableColumn? _cost;
    private readonly TableColumn? _site;
    private readonly TableColumn? _occupants;
    private readonly TableColumn? _hours;

    // The names of the buildings that each finding is about.
    private readonly OrderedDictionary<BuildingFinding, List<string>> _findings = [];

    private readonly Dictionary<(string Name, double Area), double> _indices = [];

    private string? _lastSchool;

    private BuildingTable(Table table)
    {
        (_table, _ledger) = (table, table.Ledger);
        _price = table.Money.Per(Currencies.PriceEndings);
        _area = _ledger.Need(AreaHeaders);
        _index = new(table);
        _school = table.Find("name", "school", "school name", "学校名", "施設名", "名称");
        _block = table.Find("block", "building", "building name", "棟", "棟名", "棟名称", "建物名", "建物名称")
            ?? table.Find("棟番号");
        _built = table.Find("year", "built", "year built", "建築年", "建築年度", "建設年", "建設年度", "建築年月");
        _structure = table.Find("structure", "構造");
        _cost = _ledger.Find("cost rate", "補強単価", "単価");
        _site = _ledger.Find("site factor", "amplification", "地盤増幅率", "増幅率");
        _occupants = _ledger.Find("occupants", "people", "pupils", "収容人数", "在館者数", "人数", "児童生徒数");
        _hours = _ledger.Find("hours per week", "hours per day", "hours per year", "hours of use", "hours", "使用時間");

        _ledger.Use(_school, "name");
        _ledger.Use(_block, "name of the block");
        _ledger.Use(_structure, "structure");
        _ledger.SetAside(_built, "the year of building, which is only quoted");
        foreach (var other in table.Columns.Where(column => column.Matches(OtherAreaHeaders)))
            _ledger.SetAside(other, "another area than that of the floors");
        _retrofits = new(table, _school, _block);
    }

    public List<Building> Buildings { get; } = [];

    public List<SkippedBuilding> Skipped { get; } = [];

    public static BuildingTable Read(string path, TableOptions? options)
    {
        static IEnumerable<string> Missing(IReadOnlyList<TableColumn> columns) =>
            columns.Any(IndexColumns.NamesIndex)
                ? Table.Lacking(columns, AreaHeaders)
                : Table.Lacking(columns, AreaHeaders).Concat(Table.Lacking([], IndexColumns.Headers));

        var table = Table.Read(path, options, Missing);
        if (table.Rows.Count == 0)
            throw table.Error("There is a header but no building. Add a row for each.");
        var reader = new BuildingTable(table);
        foreach (var row in table.Summaries)
            reader.Skipped.Add(new(row.Line, row.OptionalText(reader._school) ?? $"Row {row.Line}", ATotal));
        foreach (var row in table.Rows)
            reader.Add(row);
        return reader;
    }

    public IReadOnlyList<Diagnostic> Close()
    {
        foreach (var (finding, names) in _findings)
            _table.Report(finding.About(names));
        _index.ExamineUnexplained();
        return _ledger.Close();
    }

    private void Add(TableRow row)
    {
        string? school = row.OptionalText(_school);
        string? block = row.OptionalText(_block);
        string?[] labels = [school, block];
        if (labels.OfType<string>().FirstOrDefault(IsTotal) is { } total)
        {
            Skip(row, total, ATotal, "a total");
            return;
        }

        bool isDitto = (school is null or "〃" or "同上") && _lastSchool is not null && block is not null;
        if (!isDitto)
            _lastSchool = school;
        string name = $"{_lastSchool} {block}".Trim();
        if (name.Length == 0)
            name = $"Row {row.Line}";

        bool isPending = _retrofits.IsPending(row);
        if (_index.Read(row, isPending) is not { } index)
        {
            SkipWithoutIndex(row, name);
            return;
        }
        if (row.IsMissing(_area))
        {
            Skip(row, name, "No floor area", "no floor area");
            Note(BuildingFinding.NoArea, name);
            return;
        }

        Buildings.Add(_table.Build(row, () => BuildingIn(row, name, index)));
        NoteIndex(row, name, index, isPending);
        if (Words.SaysToExclude(name))
            Note(BuildingFinding.MayBeGone, name);
        var identity = (name, Buildings[^1].FloorArea);
        if (!_indices.TryAdd(identity, index.Value) && _indices[identity] != index.Value)
            Note(BuildingFinding.ListedTwice, name);
        if (isDitto)
            Note(BuildingFinding.NameCarriedDown, name);
        if (row.OptionalText(_structure) is { } structure && !Concrete().IsMatch(Words.Plain(structure)))
            Note(BuildingFinding.NotConcrete, name);
    }

    private void NoteIndex(TableRow row, string name, IndexReading index, bool isPending)
    {
        if (index.IsRange)
            Note(BuildingFinding.LowerEnd, name);
        if (index.Kind == IndexKind.FirstLevel)
            Note(BuildingFinding.FirstLevelOnly, name);
        if (isPending && _index.Read(row, isRetrofitPending: false)!.Kind == IndexKind.AfterRetrofit)
            Note(BuildingFinding.RetrofitPending, name);

        if (index.Kind == IndexKind.AfterRetrofit)
            Note(BuildingFinding.AfterRetrofit, name);
        else if (_retrofits.Done(row) is { } remark)
            Note(BuildingFinding.IndexMayBeOld, $"{name} ({remark})");
    }

    private void Note(BuildingFinding finding, string name)
    {
        _findings.TryAdd(finding, []);
        _findings[finding].Add(name);
    }

    private void Skip(TableRow row, string name, string reason, string kind)
    {
        Skipped.Add(new(row.Line, name, reason));
        _ledger.SetAside(row, kind);
    }

    private void SkipWithoutIndex(TableRow row, string name)
    {
        string text = _index.TextIn(row);
        string written = text.Length > 0 ? $" ({text})" : "";
        string built = row.OptionalText(_built) is { } year ? $"; built {year}" : "";
        Skip(row, name, $"No Is{written}{built}", "no Is");
        if (Fraction().IsMatch(Words.Plain(text)))
            Note(BuildingFinding.IndexUnread, name + written);
    }

    private Building BuildingIn(TableRow row, string name, IndexReading index)
    {
        double area = row.Number(_area, UnitTable.Area);
        double? costRate = row.Optional(_cost, _price);
        double? siteFactor = row.Optional(_site, UnitTable.Ratio);
        double? occupants = row.Optional(_occupants, HasUnit(row, _occupants) ? People : null);

        _ledger.Check(row, index.Column, index.Value, "seismic index", $"the Is of '{name}'");
        _ledger.Check(row, _area, area, "floor area", $"the floor area of '{name}'");
        _ledger.Check(row, _site, siteFactor, "site factor", $"the site factor of '{name}'");
        if (_table.CostsAreInYen)
            _ledger.Check(row, _cost, costRate, "cost rate", $"the cost rate of '{name}'");
        if (occupants > 0)
            _ledger.Check(
                row,
                _occupants,
                area / occupants,
                "floor area for each occupant",
                "the floor area for each occupant"
            );

        var building = new Building(name, area, index.Value, costRate, siteFactor ?? 1)
        {
            Occupants = occupants,
            HoursPerWeek = row.Optional(_hours) * (_hours is null ? 1 : PeriodsInWeek(_hours)),
        };
        return building.Checked();
    }

    // Brackets after a number of people may hold anything, such as the year of the count.
    private static bool HasUnit(TableRow row, TableColumn? column) =>
        column is not null && (People.Factor(column.Unit ?? "") is not null || row[column].Any(char.IsLetter));

    private double PeriodsInWeek(TableColumn hours)
    {
        string header = $"{hours.Header} {hours.Unit}";
        bool Names(params string[] words) =>
            words.Any(word => header.Contains(word, StringComparison.OrdinalIgnoreCase));
        if (Names("分", "min"))
            throw _table.Error($"'{hours.Header}' is in minutes. Give hours per week, per day or per year.");
        if (Names("week", "wk", "週"))
            return 1;
        if (Names("year", "yr", "年"))
            return 7 / 365.25;
        bool isDaily = Names("day", "/d", "日");
        if (!isDaily && Names("/", "月"))
            throw _table.Error($"The unit of '{hours.Header}' is not known. Give hours per week, per day or per year.");
        string guess = isDaily ? "hours on each of the seven days of a week" : "hours a week";
        _table.Grid.Caution(
            "buildings.hours-guessed",
            $"Column '{hours.Label}' is taken as {guess}. Head it 'hours per week' to be sure."
        );
        return isDaily ? 7 : 1;
    }

    // The word may stand in the brackets or before them: 第一小(小計), 合計(2校).
    private static bool IsTotal(string cell)
    {
        string first = Words.Plain(cell).TrimStart('(').Split('(')[0];
        bool isExtreme = Words.Key(first) is "minimum" or "maximum" or "最小" or "最小値" or "最大" or "最大値";
        return isExtreme
            || SummaryWords.IsTotal(first)
            || SummaryWords.EndsInTotal(first)
            || SummaryWords.EndsInTotal(cell);
    }

    [GeneratedRegex(@"(?<![A-Z0-9])[0-9Oo][.,][0-9]")]
    private static partial Regex Fraction();

    [GeneratedRegex(@"^(S?RC|R$|R造|鉄筋|鉄骨鉄筋|reinforced|concrete)", RegexOptions.IgnoreCase)]
    private static partial Regex Concrete();
}
