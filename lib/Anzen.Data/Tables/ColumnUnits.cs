using System.Collections.Concurrent;

namespace Anzen.Data.Tables;

/// <summary>
/// Finds the unit of each number: in its cell, the header, a column of units or the title. A unit mark is either
/// applied or refused, never passed over.
/// </summary>
internal sealed class ColumnUnits(Grid grid, int header, List<int> rows, IReadOnlyList<TableColumn> columns)
{
    private readonly ConcurrentDictionary<(int, UnitTable), double> _factors = [];
    private readonly ConcurrentDictionary<int, string> _taken = [];
    private readonly ConcurrentDictionary<int, string?> _ownUnits = [];
    private readonly ConcurrentDictionary<int, bool> _checkedForPercent = [];
    private readonly HashSet<int> _governedByRows = [];

    /// <summary>The column that gives each row's unit, if there is one.</summary>
    public TableColumn? UnitColumn { get; } =
        columns.FirstOrDefault(column => column.Matches(["unit", "units", "単位"]));

    /// <summary>
    /// Whether any number has taken its unit from <see cref="UnitColumn"/>, or been checked against it.
    /// </summary>
    public bool HasUsedUnitColumn { get; private set; }

    /// <summary>The unit in which the numbers of a column have been read; null if they have none.</summary>
    public string? Taken(TableColumn column) => _taken.GetValueOrDefault(column.Index) ?? column.Unit;

    /// <summary>
    /// Makes <see cref="UnitColumn"/> apply to a column that stays in its own unit, such as of results.
    /// </summary>
    public void TakeFromRows(TableColumn column)
    {
        _governedByRows.Add(column.Index);
        HasUsedUnitColumn |= UnitColumn is not null;
    }

    /// <summary>The factor from a cell's number to SI.</summary>
    public double ToSi(int row, TableColumn column, string suffix, UnitTable units)
    {
        if (suffix.Length > 0 && !IsSame(suffix, column.Unit))
        {
            _taken.TryAdd(column.Index, column.Unit ?? suffix);
            return units.Factor(suffix) ?? throw UnknownSuffix(row, column, $" Units known here: {units}.");
        }
        if (UnitOfRow(row) is not { } unit || units.Factor(unit) is not { } factor)
            return Factor(column, units);

        HasUsedUnitColumn = true;
        _taken.TryAdd(column.Index, column.Unit ?? unit);
        return column.Unit is null || Factor(column, units) == factor ? factor : throw Conflict(row, column, unit);
    }

    /// <summary>The factor from a cell's number to the column's own unit.</summary>
    public double ToOwn(int row, TableColumn column, string suffix)
    {
        string? ofRow = _governedByRows.Contains(column.Index) ? UnitOfRow(row) : null;
        if ((suffix.Length == 0 && ofRow is null) || IsSame(suffix, column.Unit))
            return 1;
        if (suffix == "%" && !PhysicalUnits.IsKnown(column.Unit ?? ofRow))
            return FromPercent(row, column);
        if (suffix.Length > 0 && !PhysicalUnits.IsKnown(suffix) && !IsSame(suffix, ofRow))
            throw UnknownSuffix(row, column, "");

        string written = suffix.Length > 0 ? suffix : ofRow!;
        string own = column.Unit ?? _ownUnits.GetOrAdd(column.Index, _ => UnitOfCells(row, column))!;
        double factor = PhysicalUnits.Factor(written, own)
            ?? throw grid.CellError(
                row,
                column,
                $"'{written}' cannot be converted to '{own}'. Use one unit throughout."
            );
        if (factor == 1)
            return 1;
        if (suffix.Length == 0 && column.Unit is not null)
            throw Conflict(row, column, written);

        grid.Assume("table.unit-converted", $"Under '{column.Label}', values in {written} were converted to {own}.");
        return factor;
    }

    /// <summary>The factor from a column's unit to SI: 1, with a caution, if it has none.</summary>
    public double Factor(TableColumn column, UnitTable units)
    {
        if (!_factors.TryGetValue((column.Index, units), out double factor))
        {
            factor = column.Unit is { } unit ? FactorOfHeader(column, unit, units) : FactorOfTitle(column, units);
            _factors[(column.Index, units)] = factor;
        }
        return factor;
    }

    /// <summary>What the column of units says in a row; null if there is no such column or it says nothing.</summary>
    public string? UnitOfRow(int row) =>
        UnitColumn is null || Words.IsMissing(grid[row, UnitColumn.Index]) ? null : grid[row, UnitColumn.Index];

    private static bool IsSame(string suffix, string? unit) =>
        suffix.Length > 0 && unit is not null && UnitTable.Key(unit) == UnitTable.Key(suffix);

    private double FromPercent(int row, TableColumn column)
    {
        // Among fractions a percentage is one more of them. Among larger numbers it is a share of something unknown.
        const double LargestFraction = 2;
        bool IsLarge(int other) =>
            WrittenNumber.Parse(grid[other, column.Index]) is { Suffix: "" } plain
            && (plain.WithPoint ?? plain.WithComma) > LargestFraction;
        if (_checkedForPercent.TryAdd(column.Index, true) && rows.Exists(IsLarge))
        {
            grid.Caution(
                "table.percent-among-values",
                $"Under '{column.Label}', {grid.Cite(row, column)}, which was divided by 100, among numbers "
                    + "that are no fractions. Write it as the others are."
            );
        }
        return 0.01;
    }

    /// <summary>The unit that most cells state. Where the header has none, every number must state its own.</summary>
    private string UnitOfCells(int askingRow, TableColumn column)
    {
        List<string> units = [];
        foreach (int row in rows)
        {
            if (WrittenNumber.Parse(Words.WithoutBound(grid[row, column.Index])) is not { } number)
                continue;
            string? ofRow = _governedByRows.Contains(column.Index) ? UnitOfRow(row) : null;
            units.Add(number.Suffix.Length > 0 ? number.Suffix : ofRow ?? "");
        }

        // A unit that is written only in the first row holds for the rest.
        string[] stated = [.. units.Where(unit => unit.Length > 0)];
        bool isOneUnit = stated.DistinctBy(UnitTable.Key).Count() == 1 && units[0].Length > 0;
        if (stated.Length == 0 || (stated.Length < units.Count && !isOneUnit))
        {
            throw grid.CellError(
                askingRow,
                column,
                "This value has a unit, and others in its column have none. Put theirs into the header, in brackets."
            );
        }
        string usual = stated.CountBy(unit => unit).MaxBy(unit => unit.Value).Key;
        _taken[column.Index] = usual;
        return usual;
    }

    private double FactorOfHeader(TableColumn column, string unit, UnitTable units) =>
        units.Factor(unit)
        ?? throw HeaderError(column, $"The unit '{unit}' is not known here. Use one of: {units}.{units.Hint}");

    private double FactorOfTitle(TableColumn column, UnitTable units)
    {
        var known = StatedUnits.Above(grid, header).Where(unit => units.Factor(unit) is not null);
        string[] stated = [.. known.DistinctBy(units.Factor)];
        if (stated.Length > 1)
        {
            throw HeaderError(
                column,
                $"The title names the units {Words.List(stated, 4)}. Put this column's own in its header, in brackets."
            );
        }

        string[] labelled = [.. StatedUnits.Above(grid, header, labelledOnly: true).Where(unit => unit.Length > 0)];
        if (stated.Length == 0 && labelled.Length > 0 && !labelled.Any(UnitTable.IsKnownAlone))
        {
            throw HeaderError(
                column,
                $"The title gives the unit {Words.List(labelled, 4)}, which is not known here. "
                    + $"Convert the column to one of these, and put it in the header: {units}."
            );
        }

        string taken = stated is [var only] ? $"{only}, as the title says" : units.Base;
        string text = $"Column '{column.Label}' states no unit, and was taken as {taken}.";
        _taken[column.Index] = taken;
        if (stated.Length == 0)
        {
            grid.Caution("table.unit-guessed", text + " Put its unit into the header, in brackets.");
            return 1;
        }
        grid.Assume("table.unit-from-title", text);
        return units.Factor(stated[0])!.Value;
    }

    private DataFileException UnknownSuffix(int row, TableColumn column, string known) =>
        grid.CellError(row, column, Conventions.NotANumber + known);

    private DataFileException Conflict(int row, TableColumn column, string unit) =>
        grid.CellError(
            row,
            column,
            $"The header says {column.Unit}, but this row's unit is {unit}. Remove one of them."
        );

    private DataFileException HeaderError(TableColumn column, string problem) =>
        new(grid.Path, problem, grid.Line(header), column.Label);
}
