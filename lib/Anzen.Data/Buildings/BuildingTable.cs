using System.Text.RegularExpressions;
using Anzen.Data.Tables;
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
    private static readonly string[] IndexHeaders =
    [
        "Is",
        "Is値",
        "Is value",
        "seismic index",
        "構造耐震指標",
        "最小Is値",
        "Is値最小",
    ];

    private readonly Table _table;
    private readonly UnitTable _price;
    private readonly TableColumn _area;
    private readonly TableColumn _index;
    private readonly TableColumn? _school;
    private readonly TableColumn? _block;
    private readonly TableColumn? _built;
    private readonly TableColumn? _structure;
    private readonly TableColumn? _cost;
    private readonly TableColumn? _site;
    private readonly TableColumn? _occupants;
    private readonly TableColumn? _hours;

    // The names of the buildings that each note is about.
    private readonly List<string> _ranged = [];
    private readonly List<string> _carriedDown = [];
    private readonly List<string> _notConcrete = [];

    private string? _lastSchool;

    private BuildingTable(Table table)
    {
        _table = table;
        _price = table.Money.Per(Currencies.PriceEndings);
        _area = table.Column(AreaHeaders);
        _index = table.Column(IndexHeaders);
        _school = table.Find("name", "school", "school name", "学校名", "施設名", "名称");
        _block = table.Find("block", "building", "building name", "棟", "棟名", "棟名称", "建物名", "建物名称")
            ?? table.Find("棟番号");
        _built = table.Find("year", "built", "year built", "建築年", "建築年度", "建設年", "建設年度", "建築年月");
        _structure = table.Find("structure", "構造");
        _cost = table.Find("cost rate", "補強単価", "単価");
        _site = table.Find("site factor", "amplification", "地盤増幅率", "増幅率");
        _occupants = table.Find("occupants", "people", "pupils", "収容人数", "在館者数", "人数", "児童生徒数");
        _hours = table.Find("hours per week", "hours per day", "hours per year", "hours of use", "hours", "使用時間");
    }

    public List<Building> Buildings { get; } = [];

    public List<SkippedBuilding> Skipped { get; } = [];

    public static BuildingTable Read(string path, TableOptions? options)
    {
        var table = Table.Read(path, options, AreaHeaders, IndexHeaders);
        if (table.Rows.Count == 0)
            throw table.Error("There is a header but no building. Add a row for each.");
        var reader = new BuildingTable(table);
        reader.RequireOneDirection();
        foreach (var row in table.Rows)
            reader.Add(row);
        return reader;
    }

    public IEnumerable<string> Warnings() => _table.NamedWarnings();

    public IEnumerable<string> Notes()
    {
        (List<string> Names, string Text)[] notes =
        [
            (_ranged, "The lower end of the range of Is is taken for"),
            (_carriedDown, "The school's name is carried down from the row above for"),
            (_notConcrete, "The fragility is for reinforced concrete, which these are not"),
        ];
        return notes
            .Where(note => note.Names.Count > 0)
            .Select(note => $"{note.Text}: {Words.List(note.Names, 8)}.")
            .Concat(
                _table.NotesWithUnused(
                    _area,
                    _index,
                    _school,
                    _block,
                    _built,
                    _structure,
                    _cost,
                    _site,
                    _occupants,
                    _hours
                )
            );
    }

    // A merged header leaves its second column unnamed, and that direction may be the weaker.
    private void RequireOneDirection()
    {
        if (_table.Columns.ElementAtOrDefault(_index.Index + 1) is not { Header: "" } beside)
            return;
        if (_table.Rows.FirstOrDefault(row => Body.IsValue(row[beside])) is { } filled)
        {
            throw filled.Error(
                beside,
                $"This column beside '{_index.Header}' has no name. "
                    + "If it is a second direction, put the lower Is of the two in one column; if not, name it."
            );
        }
    }

    private void Add(TableRow row)
    {
        string? school = row.OptionalText(_school);
        string? block = row.OptionalText(_block);
        string?[] labels = [school, block];
        if (labels.OfType<string>().FirstOrDefault(IsTotal) is { } total)
        {
            Skipped.Add(new(row.Line, total, "A total, not a building"));
            return;
        }

        bool isDitto = (school is null or "〃" or "同上") && _lastSchool is not null && block is not null;
        if (!isDitto)
            _lastSchool = school;
        string name = $"{_lastSchool} {block}".Trim();
        if (name.Length == 0)
            name = $"Row {row.Line}";

        string index = Words.Plain(row[_index]);
        if (WhatIsLacking(row, index) is { } reason)
        {
            Skipped.Add(new(row.Line, name, reason));
            return;
        }

        var range = Range().Match(index);
        double value = range.Success ? LowerEnd(row, range) : row.Number(_index);
        Buildings.Add(_table.Build(row, () => BuildingIn(row, name, value)));
        if (range.Success)
            _ranged.Add(name);
        if (isDitto)
            _carriedDown.Add(name);
        if (row.OptionalText(_structure) is { } structure && !Concrete().IsMatch(Words.Plain(structure)))
            _notConcrete.Add(name);
    }

    private string? WhatIsLacking(TableRow row, string index)
    {
        bool startsWithDigit = index.TrimStart('-', '+', '.') is [>= '0' and <= '9', ..];
        bool namesYear = index.Contains('年', StringComparison.Ordinal);
        if (startsWithDigit && !namesYear)
            return row.IsMissing(_area) ? "No floor area" : null;

        string written = index.Length > 0 ? $" ({row[_index]})" : "";
        string built = row.OptionalText(_built) is { } year ? $"; built {year}" : "";
        return $"No Is{written}{built}";
    }

    private double LowerEnd(TableRow row, Match range)
    {
        var ends = range.Groups.Values.Skip(1).Where(end => end.Success);
        return ends.Min(end => row.NumberIn(_index, end.Value));
    }

    private Building BuildingIn(TableRow row, string name, double index)
    {
        double area = row.Number(_area, UnitTable.Area);
        double? costRate = row.Optional(_cost, _price);
        double siteFactor = row.Optional(_site, UnitTable.Ratio) ?? 1;
        var building = new Building(name, area, index, costRate, siteFactor)
        {
            Occupants = row.Optional(_occupants),
            HoursPerWeek = row.Optional(_hours) * (_hours is null ? 1 : PeriodsInWeek(_hours)),
        };
        return building.Checked();
    }

    private double PeriodsInWeek(TableColumn hours)
    {
        string header = $"{hours.Header} {hours.Unit}";
        bool Names(params string[] words) =>
            words.Any(word => header.Contains(word, StringComparison.OrdinalIgnoreCase));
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
    private static bool IsTotal(string cell) =>
        Total().IsMatch(Words.Key(cell)) || Total().IsMatch(Words.Key(Words.Plain(cell).TrimStart('(').Split('(')[0]));

    [GeneratedRegex(@"^([\d.,]+)\s*(?:(?:から|~|〜|-|to|/)\s*([\d.,]+)\s*(?:まで)?|以上)$", RegexOptions.IgnoreCase)]
    private static partial Regex Range();

    [GeneratedRegex(
        "(^((sub|grand)?totals?|average|mean|minimum|maximum|最[小大]値?)|(?<![時設会])計|平均値?)([0-9]+[校棟件])?$"
    )]
    private static partial Regex Total();

    [GeneratedRegex(@"^(S?RC|R$|R造|鉄筋|鉄骨鉄筋|reinforced|concrete)", RegexOptions.IgnoreCase)]
    private static partial Regex Concrete();
}
