using Anzen.Data.Tables;

namespace Anzen.Data;

/// <summary>
/// One row of a <see cref="Table"/>. A cell that is not what is asked for throws a <see cref="DataFileException"/>.
/// </summary>
public sealed class TableRow
{
    private readonly Table _table;
    private readonly int _row;

    internal TableRow(Table table, int row) => (_table, _row) = (table, row);

    /// <summary>The row's number in the file, from 1.</summary>
    public int Line => _table.Grid.Line(_row);

    /// <summary>A cell as it is written, without the spaces around it.</summary>
    public string this[TableColumn column] => _table.Grid[_row, column.Index];

    /// <inheritdoc cref="this[TableColumn]"/>
    public string this[string column] => this[_table.Named(column)];

    /// <summary>Whether a cell is empty or holds a mark for no value, such as NA or a dash.</summary>
    public bool IsMissing(TableColumn column)
    {
        string cell = this[column];
        return Words.IsMissing(cell) || cell == _table.MissingCode;
    }

    /// <summary>
    /// A number in the column's unit. <c>5%</c> is 0.05, or 5 if that unit is %. Another unit in the cell is converted.
    /// </summary>
    public double Number(TableColumn column) => OptionalNumber(column) ?? throw Missing(column, "number");

    /// <inheritdoc cref="Number(TableColumn)"/>
    public double Number(string column) => Number(_table.Named(column));

    /// <summary>A number in SI, from the unit in the cell or else the header.</summary>
    internal double Number(TableColumn column, UnitTable units) =>
        OptionalNumber(column, units) ?? throw Missing(column, "number");

    /// <summary>A number in the column's unit, or null if the cell is missing.</summary>
    public double? OptionalNumber(TableColumn column) => OptionalNumber(column, null);

    /// <summary>The same in SI, if <paramref name="units"/> is given.</summary>
    internal double? OptionalNumber(TableColumn column, UnitTable? units) =>
        IsMissing(column) ? null : NumberIn(column, this[column], units);

    /// <inheritdoc cref="OptionalNumber(TableColumn)"/>
    public double? OptionalNumber(string column) => OptionalNumber(_table.Named(column));

    /// <summary>Part of a cell, such as one end of a range, as a number by the column's conventions.</summary>
    internal double NumberIn(TableColumn column, string text, UnitTable? units = null)
    {
        var (value, suffix) = _table.Conventions.Number(_row, column, text);
        var marks = _table.Units;
        return value * (units is null ? marks.ToOwn(_row, column, suffix) : marks.ToSi(_row, column, suffix, units));
    }

    /// <summary>
    /// A cell's number as it is written, and whatever follows it, for a reader that settles units itself.
    /// </summary>
    internal (double Value, string Suffix) AsWritten(TableColumn column) =>
        _table.Conventions.Number(_row, column, this[column]);

    /// <summary>What a column of units says in this row, if anything.</summary>
    internal string? Unit => _table.Units.UnitOfRow(_row);

    /// <summary>A date. A month or a year alone gives its first day, and a time of day is ignored.</summary>
    public DateOnly Date(TableColumn column) => Period(column).Start;

    /// <inheritdoc cref="Date(TableColumn)"/>
    public DateOnly Date(string column) => Date(_table.Named(column));

    /// <summary>The year of <c>1972</c>, <c>S47</c>, <c>昭和47年度</c> or a date.</summary>
    public int Year(TableColumn column) => Written(column).Year;

    /// <summary>An exception that names the file, this row, the column and the value, for a reader to throw.</summary>
    /// <param name="column">The column at fault.</param>
    /// <param name="problem">What is wrong and what to do, in whole sentences.</param>
    public DataFileException Error(TableColumn column, string problem) =>
        new(_table.Path, problem, Line, column.Label, this[column]);

    /// <summary>The cells, with commas between them.</summary>
    public override string ToString() => string.Join(", ", _table.Grid.Cells(_row));

    internal (DateOnly Start, DatePrecision Precision, int? Minute) Period(TableColumn column)
    {
        var date = Written(column);
        if (date.OrderIsOpen && date.Month != date.Day && _table.Conventions.Order(_row, column) == DateOrder.DayFirst)
            date = date with { Month = date.Day, Day = date.Month };
        return (
            date.Start ?? throw Error(column, "The calendar has no such date. Correct it."),
            date.Precision,
            date.Minute
        );
    }

    private WrittenDate Written(TableColumn column) =>
        WrittenDate.Parse(this[column])
        ?? throw (
            IsMissing(column)
                ? Missing(column, "date")
                : Error(
                    column,
                    "This is not a date or a year. Write it as 2024-01-31, 2024-01 or 2024, "
                        + "with all four digits of the year; in a spreadsheet, format the column that way."
                )
        );

    private DataFileException Missing(TableColumn column, string what) =>
        Error(column, $"A {what} is needed here. Fill it in, or remove the row.");
}
