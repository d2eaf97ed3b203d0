using System.Text.RegularExpressions;
using Anzen.Data.Hazards;
using Anzen.Data.Tables;
using Anzen.Seismic;

namespace Anzen.Data;

/// <summary>
/// A fragility of your own, from a table with a row for each damage state, from the lightest to the worst.
/// </summary>
public sealed partial class FragilityFile
{
    private const double AssumedIs = 0.4;

    /// <summary>Curves that cross within this normal score, which is from 1% to 99%, earn a warning.</summary>
    private const double NotableScore = 2.33;

    private static readonly string[] StateHeaders =
    [
        "state",
        "damage state",
        "limit state",
        "rank",
        "被害ランク",
        "被災度",
    ];
    private static readonly string[] SdHeaders =
    [
        "log sd",
        "beta",
        "dispersion",
        "sigma",
        "zeta",
        "β",
        "ζ",
        "対数標準偏差",
    ];

    /// <summary>For a table of one to five rows, the row whose state stands for each of the five ranks.</summary>
    private static readonly int[][] RowOfRank =
    [
        [0, 0, 0, 0, 0],
        [0, 0, 0, 1, 1],
        [0, 0, 0, 1, 2],
        [0, 1, 1, 2, 3],
        [0, 1, 2, 3, 4],
    ];

    private readonly Table _table;
    private readonly TableRow[] _rows;
    private readonly List<TableColumn?> _used = [];
    private readonly List<string> _warnings = [];

    private FragilityFile(Table table)
    {
        _table = table;
        if (table.Rows.Count is < 1 or > 5)
            throw table.Error(
                $"There are {table.Rows.Count} damage states. Give from one to five, from the lightest to the worst."
            );
        _rows = Array.ConvertAll(RowOfRank[table.Rows.Count - 1], row => table.Rows[row]);
        var state = Use(StateHeaders)!;
        Fragility = ReadFragility();
        Consequences = ReadConsequences(isCollapse: Collapse().IsMatch(_rows[^1][state]));
        var costs = Use("repair cost", "補修コスト");
        RepairCosts = costs is null
            ? null
            : [.. _rows.Select(row => row.Number(costs, table.Money.Per(Currencies.PriceEndings)))];

        var ranks = Enum.GetValues<DamageRank>().Zip(_rows).GroupBy(pair => pair.Second, pair => pair.First);
        string matched = string.Join(", ", ranks.Select(same => $"{Words.Quote(same.Key[state])} as {same.Last()}"));
        if (costs is null)
            _warnings.Add(
                $"The fragility has no column 'repair cost', so its states are priced by their order: {matched}."
            );
        Notes = [.. table.NotesWithUnused(_used)];
        Warnings = [.. table.NamedWarnings(), .. _warnings];
    }

    /// <summary>The curves, as five ranks. With fewer states, some ranks share one.</summary>
    public Fragility Fragility { get; }

    /// <summary>The table's death rates and days of closure, or assumed ones in their place.</summary>
    public Consequences Consequences { get; }

    /// <summary>The table's repair cost per m² for each rank; null if it gives none.</summary>
    public IReadOnlyList<double>? RepairCosts { get; }

    /// <summary>What was skipped.</summary>
    public IReadOnlyList<string> Notes { get; }

    /// <summary>What was assumed, and whether the curves cross.</summary>
    public IReadOnlyList<string> Warnings { get; }

    /// <summary>
    /// Reads the table. The medians' header names their measure and unit, as in <c>median PGA (g)</c>.
    /// </summary>
    public static FragilityFile Read(string path, TableOptions? options = null) =>
        new(Table.Read(path, options, StateHeaders, SdHeaders));

    private TableColumn? Use(params string[] aliases)
    {
        _used.Add(_table.Find(aliases));
        return _used[^1];
    }

    private Fragility ReadFragility()
    {
        var median = _table.Single(column => Median().IsMatch(column.Header))
            ?? throw _table.Error(
                "There is no column of medians. Add one with its measure and unit, as in 'median PGA (g)'."
            );
        _used.Add(median);
        var sd = Use(SdHeaders)!;
        var unit = UnitOf(median);
        double? referenceIs = OneValue(Use("reference Is", "Is"), (row, column) => row.OptionalNumber(column));
        if (referenceIs is null)
            _warnings.Add(
                $"The medians are assumed to hold at Is = {AssumedIs}, and to be proportional to Is. "
                    + "Add a column 'reference Is'."
            );

        (double Median, double LogSd)[] states = [.. _rows.Select(row => (row.Positive(median), row.Positive(sd)))];
        bool Cross((double Median, double LogSd) a, (double Median, double LogSd) b) =>
            Math.Log(b.Median / a.Median) < NotableScore * Math.Abs(a.LogSd - b.LogSd);
        var fragility = _table.Build(null, () => Fragility.FromStates(states, unit, referenceIs ?? AssumedIs));
        if (states.Zip(states.Skip(1), Cross).Any(cross => cross))
            _warnings.Add(
                "Two of the fragility's curves cross, so at some shaking a state is likelier than a lighter "
                    + "one. Check their log sds."
            );
        return fragility;
    }

    private MotionUnit UnitOf(TableColumn median)
    {
        string? Text(params string[] aliases) => OneValue(Use(aliases), (row, column) => row.OptionalText(column));
        string measure = Text("measure", "imt") ?? Median().Replace(median.Name, "").Trim(' ', '_');
        var unit = Measures.Unit(measure, Text("unit", "単位") ?? median.Unit);
        if (measure.Length > 0 && unit.Measure is not null)
            return unit;
        throw _table.Error(
            $"The header {Words.Quote(median.Header)} does not give a measure and its unit. "
                + "Write it as 'median PGA (g)' or 'median SA(0.3) (g)'."
        );
    }

    private T? OneValue<T>(TableColumn? column, Func<TableRow, TableColumn, T?> read)
    {
        var values = column is null
            ? []
            : _rows.Select(row => read(row, column)).Where(value => value is not null).Distinct().ToList();
        return values.Count <= 1
            ? values.FirstOrDefault()
            : throw _table.Error($"The column '{column!.Label}' has several values. Give all states the same one.");
    }

    private Consequences ReadConsequences(bool isCollapse)
    {
        var assumed = isCollapse ? Consequences.Hazus : Consequences.HazusCompleteDamage;
        var deaths = Use("death rate", "死亡率");
        var closure = Use("closure days", "closure", "閉鎖日数");

        // Ranks that share a state share its amounts too, which are those of the worst of them.
        double[] Amounts(TableColumn? column, IReadOnlyList<double> usual, UnitTable? units) =>
            [
                .. _rows.Select(row =>
                    column is null
                        ? usual[Array.LastIndexOf(_rows, row)]
                        : row.Optional(column, units) ?? row.Number(column)
                ),
            ];
        double[] rates = Amounts(deaths, assumed.DeathRates, UnitTable.Ratio);
        double[] days = Amounts(closure, assumed.ClosureDays, null);
        string[] ifOwnDeaths = closure is null ? [Consequences.ClosureIsAssumed] : [];
        return _table.Build(null, () =>
            new Consequences(rates, days) { Warnings = deaths is null ? assumed.Warnings : ifOwnDeaths }
        );
    }

    [GeneratedRegex("median|中央値", RegexOptions.IgnoreCase)]
    private static partial Regex Median();

    [GeneratedRegex("collapse|倒壊|崩壊", RegexOptions.IgnoreCase)]
    private static partial Regex Collapse();
}
