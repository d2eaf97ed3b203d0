using Anzen.Data.Tables;
using Anzen.Probability.Specimens;

namespace Anzen.Data.Specimens;

/// <summary>What a column of numbers seems to hold. A later kind is more likely to be the results.</summary>
internal enum ColumnKind
{
    SerialNumber,
    Flag,
    Constant,
    Circumstance,
    NotMeasured,
    Unknown,
    Outcome,
    Strength,
}

/// <summary>
/// A place where the results could stand: one column, a column for each specimen of a row, or the two columns of an
/// interval.
/// </summary>
internal sealed class ResultColumns
{
    /// <summary>Fewer rows than this may be equal, or run in order, by chance.</summary>
    private const int FewestForPattern = 3;

    /// <summary>An N that reaches this counts the cycles of a fatigue test, and not specimens.</summary>
    private const double FewestCycles = 10_000;

    private static readonly Vocabulary NoBound = new("inf|infinity|∞|+∞|-∞|*");

    private readonly List<WrittenResult> _cells;

    public ResultColumns(IReadOnlyList<TableColumn> columns, IReadOnlyList<TableRow> rows, bool isInterval = false)
    {
        (Columns, IsInterval) = (columns, isInterval);
        var cells = rows.SelectMany(row => columns.Select(column => WrittenResult.Parse(row[column])));
        _cells = [.. cells.OfType<WrittenResult>()];
        Variety = _cells.Distinct().Count();
        KindByHeader = ReadHeader();
        Kind = Classify();
    }

    public IReadOnlyList<TableColumn> Columns { get; }

    public bool IsInterval { get; }

    /// <summary>Whether each row holds several specimens.</summary>
    public bool IsSpread => Columns.Count > 1 && !IsInterval;

    public ColumnKind KindByHeader { get; }

    /// <summary>The kind, once the values have had their say too.</summary>
    public ColumnKind Kind { get; }

    /// <summary>The number of different values. Results differ from row to row, while test conditions repeat.</summary>
    public int Variety { get; }

    public bool MostlyRepeats => 2 * Variety <= _cells.Count;

    public double[] RoughValues => [.. _cells.Select(cell => cell.Rough)];

    public string? Unit => Columns[0].Unit;

    public string Label => string.Join(", ", Columns.Select(column => column.Label));

    /// <summary>Whether the values count from 0 or 1 in any order, or rise by 1 from any start.</summary>
    public static bool AreSerial(IReadOnlyList<double> values)
    {
        if (values.Count < FewestForPattern || !values.All(double.IsInteger))
            return false;
        var steps = Enumerable.Range(0, values.Count).Select(step => (double)step);
        double first = values.Min();
        var inOrder = first is 0 or 1 ? values.Order() : values.AsEnumerable();
        return inOrder.Select(value => value - first).SequenceEqual(steps);
    }

    /// <summary>The specimens of a row: none if its cells are empty.</summary>
    public IEnumerable<Specimen> Read(TableRow row)
    {
        var filled = Columns.Where(column => !row.IsMissing(column));
        if (!IsInterval)
            return filled.Select(column => new Specimen(row, column, WrittenResult.Read(row, column)));

        double? Bound(TableColumn column) => NoBound.Has(row[column]) ? null : row.OptionalNumber(column);
        var (lower, upper) = (Bound(Columns[0]), Bound(Columns[1]));
        if (lower > upper)
            throw row.Error(
                Columns[1],
                $"This is less than the value under '{Columns[0].Label}'. Correct one of them."
            );
        var result = new Bounds(lower ?? double.NegativeInfinity, upper ?? double.PositiveInfinity);
        return (lower ?? upper) is null ? [] : [new(row, Columns[0], result)];
    }

    private ColumnKind Classify()
    {
        double[] values = RoughValues;
        if (KindByHeader == ColumnKind.SerialNumber || (KindByHeader < ColumnKind.Outcome && AreSerial(values)))
            return ColumnKind.SerialNumber;
        if (values.All(value => value is 0 or 1))
            return ColumnKind.Flag;
        if (Variety == 1 && values.Length >= FewestForPattern)
            return ColumnKind.Constant;

        // The life is the result of a fatigue test, and the stress beside it is only its condition.
        if (KindByHeader != ColumnKind.NotMeasured && IsLife(values))
            return ColumnKind.Strength;

        bool holdsClasses = 2 * _cells.Count(cell => cell.IsInterval) >= _cells.Count;
        return holdsClasses && KindByHeader != ColumnKind.Circumstance ? ColumnKind.Strength : KindByHeader;
    }

    private bool IsLife(double[] values) =>
        SheetWords.Cycles.Has(Columns[0].Name)
        && !SheetWords.StressOrForce.Has(Unit ?? "")
        && values.Max() >= FewestCycles;

    private ColumnKind ReadHeader()
    {
        string name = Columns[0].Name;
        bool hasResultUnit = Unit is not null && SheetWords.StressOrForce.Has(Unit);
        bool namesStrength = SheetWords.Strength.IsIn(name);
        bool namesSpecimen = name.Length == 0 || SheetWords.Specimen.Has(name);
        bool namesSerial =
            namesSpecimen || SheetWords.Serial.IsIn(name) || Vocabulary.WordsIn(name).LastOrDefault() == "number";
        if (IsInterval)
            return namesStrength ? ColumnKind.Strength : ColumnKind.Outcome;
        bool namesCircumstance = SheetWords.Circumstance.IsIn(name) || Unit == "Hz";
        if (namesCircumstance && !namesStrength && !SheetWords.Serial.IsIn(name))
            return ColumnKind.Circumstance;
        if (namesSerial && !IsSpread && !hasResultUnit && _cells.TrueForAll(cell => double.IsInteger(cell.Rough)))
            return ColumnKind.SerialNumber;
        if (SheetWords.NotMeasured.IsIn(Columns[0].Header))
            return ColumnKind.NotMeasured;
        if (namesStrength || (IsSpread && SheetWords.Specimen.IsIn(name)))
            return ColumnKind.Strength;
        return hasResultUnit || SheetWords.Outcome.IsIn(name) ? ColumnKind.Outcome : ColumnKind.Unknown;
    }
}
