using System.Text.RegularExpressions;
using Anzen.Data.Accounts;
using Anzen.Data.Hazards;
using Anzen.Data.Tables;
using Anzen.Numerics;
using Anzen.Seismic;

namespace Anzen.Data;

/// <summary>
/// A fragility of your own, from a table with a row for each damage state, from the lightest to the worst.
/// </summary>
public sealed partial class FragilityFile : IDiagnosed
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
    private readonly Ledger _ledger;

    private FragilityFile(Table table)
    {
        (_table, _ledger) = (table, table.Ledger);
        if (table.Rows.Count is < 1 or > 5)
            throw table.Error(
                $"There are {table.Rows.Count} damage states. Give from one to five, from the lightest to the worst."
            );
        _rows = Array.ConvertAll(RowOfRank[table.Rows.Count - 1], row => table.Rows[row]);
        var state = _ledger.Need(StateHeaders);
        var (states, unit, referenceIs) = ReadCurves();
        var (deathRates, closureDays, borrowed) = ReadConsequences(isCollapse: Collapse().IsMatch(_rows[^1][state]));
        double[]? repairCosts = ReadRepairCosts(state);

        _ledger.ExpectsNoOtherNumbers = true;
        Diagnostics = _ledger.Close();
        Fragility = table.Build(null, () => Fragility.FromStates(states.RestingOn(this), unit, referenceIs));
        Consequences = table.Build(null, () =>
            new Consequences(deathRates, closureDays) { Diagnostics = [.. borrowed, .. Diagnostics] }
        );
        RepairCosts = repairCosts?.RestingOn(this);
    }

    /// <summary>The curves, as five ranks. With fewer states, some ranks share one.</summary>
    public Fragility Fragility { get; }

    /// <summary>The table's death rates and days of closure, or assumed ones in their place.</summary>
    public Consequences Consequences { get; }

    /// <summary>The table's repair cost per m² for each rank; null if it gives none.</summary>
    public IReadOnlyList<double>? RepairCosts { get; }

    /// <summary>The account of the file, what was assumed in reading it, and what may be wrong in it.</summary>
    public IReadOnlyList<Diagnostic> Diagnostics { get; }

    /// <summary>The texts of the diagnostics, without the account.</summary>
    public IReadOnlyList<string> Notes => Diagnostics.Notes();

    /// <summary>The texts of the cautions, and of prices that were assumed.</summary>
    public IReadOnlyList<string> Warnings => Diagnostics.Warnings();

    /// <summary>
    /// Reads the table. The medians' header names their measure and unit, as in <c>median PGA (g)</c>.
    /// </summary>
    public static FragilityFile Read(string path, TableOptions? options = null) =>
        new(Table.Read(path, options, StateHeaders, SdHeaders));

    private double[]? ReadRepairCosts(TableColumn state)
    {
        if (_ledger.Find("repair cost", "補修コスト") is { } column)
        {
            double Cost(TableRow row) => row.Number(column, _table.Money.Per(Currencies.PriceEndings));
            foreach (var row in _table.Rows.Where(row => _table.CostsAreInYen && Cost(row) != 0))
                _ledger.Check(row, column, Cost(row), "repair cost", "the repair cost");
            return [.. _rows.Select(Cost)];
        }

        var ranks = Enum.GetValues<DamageRank>().Zip(_rows).GroupBy(pair => pair.Second, pair => pair.First);
        string matched = string.Join(", ", ranks.Select(same => $"{Words.Quote(same.Key[state])} as {same.Last()}"));
        string text = $"The fragility has no column 'repair cost', so its states are priced by their order: {matched}.";
        _table.Report(Diagnostic.Assumption("fragility.priced-by-order", text).AlsoInWarnings());
        return null;
    }

    private ((double Median, double LogSd)[] States, MotionUnit Unit, double ReferenceIs) ReadCurves()
    {
        var median = _table.Single(column => Median().IsMatch(column.Header))
            ?? throw _table.Error(
                "There is no column of medians. Add one with its measure and unit, as in 'median PGA (g)'."
            );
        var sd = _ledger.Need(SdHeaders);
        var unit = UnitOf(median);
        _ledger.Use(median, "median");
        _table.Units.TakeFromRows(median);
        var reference = _ledger.Find("reference Is", "Is");
        double? referenceIs = OneValue(reference, (row, column) => row.OptionalNumber(column));
        _ledger.Check(_rows[0], reference, referenceIs, "seismic index", "the reference Is");
        if (referenceIs is null)
        {
            _table.Grid.Caution(
                "fragility.reference-assumed",
                Require.Text($"The medians are assumed to hold at Is = {AssumedIs}, and to be proportional to Is. ")
                    + "Add a column 'reference Is'."
            );
        }

        var sdUnits = UnitTable.Ratio.Factor(sd.Unit ?? "") is null ? null : UnitTable.Ratio;
        (double Median, double LogSd) StateIn(TableRow row) => (row.Positive(median), row.Positive(sd, sdUnits));
        foreach (var row in _table.Rows)
        {
            _ledger.Check(row, sd, StateIn(row).LogSd, "log sd", "the log sd");
            if (RangeOf(unit) is { } range)
                _ledger.Check(row, median, StateIn(row).Median * unit.InSi, range, "the median");
        }

        var states = Array.ConvertAll(_rows, StateIn);
        bool Cross((double Median, double LogSd) a, (double Median, double LogSd) b) =>
            Math.Log(b.Median / a.Median) < NotableScore * Math.Abs(a.LogSd - b.LogSd);
        if (states.Zip(states.Skip(1), Cross).Any(cross => cross))
        {
            _table.Grid.Caution(
                "fragility.curves-cross",
                "Two of the fragility's curves cross, so at some shaking a state is likelier than a lighter "
                    + "one. Check their log sds."
            );
        }
        return (states, unit, referenceIs ?? AssumedIs);
    }

    /// <summary>The name of the plausible range of a median; null for a measure that has none.</summary>
    private static string? RangeOf(MotionUnit unit)
    {
        if (unit.Motion == GroundMotion.Pgv)
            return "median velocity";
        bool isSpectral = unit.Measure is { } measure && Measures.Spectral(measure) is not null;
        return unit.Motion == GroundMotion.Pga || isSpectral ? "median acceleration" : null;
    }

    private MotionUnit UnitOf(TableColumn median)
    {
        string? Text(params string[] aliases) =>
            OneValue(_ledger.Find(aliases), (row, column) => row.OptionalText(column));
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

    private (double[] Deaths, double[] Days, IReadOnlyList<Diagnostic> Borrowed) ReadConsequences(bool isCollapse)
    {
        var assumed = isCollapse ? Consequences.Hazus : Consequences.HazusCompleteDamage;
        var deaths = _ledger.Find("death rate", "死亡率");
        var closure = _ledger.Find("closure days", "closure", "閉鎖日数");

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
        double[] days = Amounts(closure, assumed.ClosureDays, closure?.Unit is null ? null : UnitTable.Days);
        foreach (var (row, rate, closed) in _rows.Zip(rates, days).DistinctBy(rank => rank.First))
        {
            _ledger.Check(row, deaths, rate, "death rate", "the death rate");
            _ledger.Check(row, closure, closed, "closure", "the closure");
        }
        Diagnostic[] ifOwnDeaths = closure is null ? [Consequences.BorrowedClosure] : [];
        return (rates, days, deaths is null ? assumed.Diagnostics : ifOwnDeaths);
    }

    [GeneratedRegex("median|中央値", RegexOptions.IgnoreCase)]
    private static partial Regex Median();

    [GeneratedRegex("collapse|倒壊|崩壊", RegexOptions.IgnoreCase)]
    private static partial Regex Collapse();
}
