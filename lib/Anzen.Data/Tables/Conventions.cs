using System.Collections.Concurrent;

namespace Anzen.Data.Tables;

/// <summary>
/// The decimal mark, date order and unit of each column. Each is decided once, from all the column's cells.
/// </summary>
internal sealed class Conventions(
    Grid grid,
    int header,
    List<int> rows,
    IReadOnlyList<TableColumn> columns,
    TableOptions options
)
{
    private readonly DecimalMarks _marks = new(grid, rows, columns, options.DecimalMark);
    private readonly ConcurrentDictionary<int, DateOrder> _orders = [];
    private readonly ConcurrentDictionary<(int, UnitTable), double> _factors = [];
    private readonly ConcurrentDictionary<int, string> _unitsTaken = [];
    private readonly TableColumn? _unitColumn = columns.FirstOrDefault(column =>
        column.Matches(["unit", "units", "単位"])
    );

    public double Number(int row, TableColumn column, string text, UnitTable? units)
    {
        const string NotANumber = "This is not a number. Correct it, or leave the cell empty if there is no value.";
        var number = WrittenNumber.Parse(text) ?? throw grid.CellError(row, column, NotANumber);
        double value = Value(row, column, number);
        if (number.Suffix.Length == 0)
            return units is null ? value : value * (FactorOfRow(row, column, units) ?? Factor(column, units));
        if (column.Unit is { } unit && UnitTable.Key(unit) == UnitTable.Key(number.Suffix))
            return units is null ? value : value * Factor(column, units);
        if (units is null && number.Suffix == "%")
            return value / 100;
        return value * (units?.Factor(number.Suffix) ?? throw grid.CellError(row, column, NotANumber));
    }

    /// <summary>The unit in which the numbers of a column have been read; null if they have none.</summary>
    public string? UnitTaken(TableColumn column) => _unitsTaken.GetValueOrDefault(column.Index) ?? column.Unit;

    public double? HeaderNumber(TableColumn column, string prefix)
    {
        if (WrittenNumber.Parse(column.Name[prefix.Length..]) is not { Suffix: "" } number)
            return null;
        if (options.DecimalMark is null && number.Proves is not null)
            return number.WithPoint ?? number.WithComma;
        return Value(header, column, number);
    }

    public double Factor(TableColumn column, UnitTable units)
    {
        if (!_factors.TryGetValue((column.Index, units), out double factor))
        {
            factor = column.Unit is { } unit ? FactorOfHeader(column, unit, units) : FactorOfTitle(column, units);
            _factors[(column.Index, units)] = factor;
        }
        return factor;
    }

    public DateOrder Order(int row, TableColumn column)
    {
        if (options.DateOrder is { } chosen)
            return chosen;
        if (!_orders.TryGetValue(column.Index, out var order))
        {
            order = FindOrder(row, column);
            _orders[column.Index] = order;
        }
        return order;
    }

    private double? FactorOfRow(int row, TableColumn column, UnitTable units)
    {
        if (_unitColumn is null || column.Unit is not null)
            return null;
        string unit = grid[row, _unitColumn.Index];
        return Words.IsMissing(unit) ? null : units.Factor(unit);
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
        _unitsTaken[column.Index] = taken;
        if (stated.Length == 0)
        {
            grid.Caution("table.unit-guessed", text + " Put its unit into the header, in brackets.");
            return 1;
        }
        grid.Assume("table.unit-from-title", text);
        return units.Factor(stated[0])!.Value;
    }

    private double Value(int row, TableColumn column, WrittenNumber number)
    {
        if (number.WithPoint is { } plain && (plain == number.WithComma || grid.IsTyped(row, column.Index)))
            return plain;

        bool hasPoint = _marks.Of(row, column) == DecimalMark.Point;
        double? value = hasPoint ? number.WithPoint : number.WithComma;
        if (value is not null)
            return value.Value;

        string mark = hasPoint ? "point" : "comma";
        throw grid.CellError(
            row,
            column,
            $"This is not a number when the decimal mark is a {mark}. Correct it, or set the option DecimalMark."
        );
    }

    private DateOrder FindOrder(int row, TableColumn column)
    {
        // The first row that proves each order.
        int? dayFirst = null;
        int? monthFirst = null;
        foreach (int other in rows)
        {
            if (WrittenDate.Parse(grid[other, column.Index]) is not { OrderIsOpen: true } date)
                continue;
            if (date is { Month: > 12, Day: <= 12 })
                dayFirst ??= other;
            if (date is { Day: > 12, Month: <= 12 })
                monthFirst ??= other;
        }

        if (dayFirst is { } dayRow && monthFirst is { } monthRow)
        {
            string earlier = grid.Cite(Math.Min(dayRow, monthRow), column);
            throw grid.CellError(
                Math.Max(dayRow, monthRow),
                column,
                $"The column mixes day-first and month-first dates: {earlier}. Write them all as 2024-01-31."
            );
        }
        if ((dayFirst ?? monthFirst) is not { } proof)
        {
            throw grid.CellError(
                row,
                column,
                "The day or the month could come first, and no date in the column settles it. "
                    + "Set the option DateOrder to DayFirst or MonthFirst."
            );
        }

        string first = dayFirst is null ? "month" : "day";
        grid.Assume(
            "table.date-order",
            $"Dates in column '{column.Label}' were read {first} first, as row {grid.Line(proof)} requires."
        );
        return dayFirst is null ? DateOrder.MonthFirst : DateOrder.DayFirst;
    }

    private DataFileException HeaderError(TableColumn column, string problem) =>
        new(grid.Path, problem, grid.Line(header), column.Label);
}
