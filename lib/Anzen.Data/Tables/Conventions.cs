using System.Collections.Concurrent;

namespace Anzen.Data.Tables;

/// <summary>
/// The decimal mark and date order of each column. Each is decided once, from all the column's cells.
/// </summary>
internal sealed class Conventions(
    Grid grid,
    int header,
    List<int> rows,
    IReadOnlyList<TableColumn> columns,
    TableOptions options
)
{
    public const string NotANumber = "This is not a number. Correct it, or leave the cell empty if there is no value.";

    private readonly DecimalMarks _marks = new(grid, rows, columns, options.DecimalMark);
    private readonly ConcurrentDictionary<int, DateOrder> _orders = [];

    /// <summary>The number in a text, and whatever follows it, such as a unit.</summary>
    public (double Value, string Suffix) Number(int row, TableColumn column, string text)
    {
        var number = WrittenNumber.Parse(text) ?? throw grid.CellError(row, column, NotANumber);
        return (Value(row, column, number), number.Suffix);
    }

    public double? HeaderNumber(TableColumn column, string prefix)
    {
        if (WrittenNumber.Parse(column.Name[prefix.Length..]) is not { Suffix: "" } number)
            return null;
        if (options.DecimalMark is null && number.Proves is not null)
            return number.WithPoint ?? number.WithComma;
        return Value(header, column, number);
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
}
