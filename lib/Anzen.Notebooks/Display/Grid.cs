using System.Globalization;
using Deedle;

namespace Anzen.Notebooks.Display;

/// <summary>Named columns of plain cells (double, text or null), as which anything is tabulated or charted.</summary>
internal sealed class Grid
{
    private readonly List<(string Name, object?[] Cells)> _columns;

    public Grid(IEnumerable<(string Name, IEnumerable<object?> Cells)> columns)
        : this([], columns) { }

    /// <summary>A grid whose row keys, one array for each part of a key, stand first under empty headers.</summary>
    public Grid(object?[][] keys, IEnumerable<(string Name, IEnumerable<object?> Cells)> columns, bool showKeys = true)
    {
        Keys = Array.ConvertAll(keys, part => Array.ConvertAll(part, Plain));
        Values = [.. columns.Select(column => (column.Name, column.Cells.Select(Plain).ToArray()))];
        _columns = showKeys ? [.. Keys.Select(part => ("", part)), .. Values] : [.. Values];
    }

    public object?[][] Keys { get; }

    /// <summary>The columns without the keys.</summary>
    public IReadOnlyList<(string Name, object?[] Cells)> Values { get; }

    /// <summary>The columns that a table shows.</summary>
    public IReadOnlyList<(string Name, object?[] Cells)> Columns => _columns;

    public int RowCount => _columns.Count == 0 ? 0 : _columns[0].Cells.Length;

    private IEnumerable<(string Name, object?[] Cells)> NamedKeys =>
        Keys.Select((part, level) => (Keys.Length == 1 ? DeedleGrids.Key : $"{DeedleGrids.Key} {level + 1}", part));

    public object?[] this[string name] =>
        _columns.Concat(NamedKeys).FirstOrDefault(column => column.Name == name).Cells
        ?? throw new ArgumentException(
            $"The frame has no column '{name}'. "
                + $"Use one of: {string.Join(", ", Values.Concat(NamedKeys).Select(c => c.Name))}."
        );

    public static Grid Of(IFrame frame) => DeedleGrids.Of(frame);

    /// <summary>The grid of a frame or a series; null for anything else.</summary>
    public static Grid? TryOf(object value)
    {
        if (value is IFrame frame)
            return Of(frame);
        return DeedleGrids.IsSeries(value.GetType()) ? DeedleGrids.OfSeries(value) : null;
    }

    /// <summary>Row numbers by the value of a column, in order of first appearance.</summary>
    public IEnumerable<IGrouping<object?, int>> GroupBy(string? column)
    {
        object?[]? keys = column is null ? null : this[column];
        return Enumerable.Range(0, RowCount).GroupBy(i => keys?[i]);
    }

    /// <summary>A cell as a legend entry: text as it is, a number as "ν = 5".</summary>
    public string Label(string column, int row) =>
        this[column][row] is double x ? $"{column} = {Digits.Text(x)}" : Digits.Text(this[column][row]);

    /// <summary>The diagnostics of each row, from all the columns of <see cref="CautionCells"/>.</summary>
    public IReadOnlyList<IReadOnlyList<Diagnostic>> DiagnosticsByRow()
    {
        var holders = Values.Where(column => CautionCells.Fill(column.Cells)).ToList();
        if (holders.Count == 0)
            return [.. Enumerable.Repeat<IReadOnlyList<Diagnostic>>([], RowCount)];

        IReadOnlyList<Diagnostic> InRow(int row) =>
            [.. holders.SelectMany(column => CautionCells.In(column.Cells[row])).Distinct()];
        return [.. Enumerable.Range(0, RowCount).Select(InRow)];
    }

    /// <summary>The shown columns, without those that hold diagnostics.</summary>
    public Grid WithoutDiagnostics() => Of(_columns.Where(column => !CautionCells.Fill(column.Cells)));

    /// <summary>The shown columns, and one more.</summary>
    public Grid With(string name, IEnumerable<object?> cells) => Of([.. _columns, (name, [.. cells])]);

    /// <summary>The diagnostics come last, so that every other column has its place with them or without.</summary>
    public string ToCsv()
    {
        var columns = _columns.OrderBy(column => CautionCells.Fill(column.Cells)).ToList();
        var rows = Enumerable.Range(0, RowCount).Select(row => columns.Select(column => column.Cells[row]));
        return Csv.Write(columns.Select(column => column.Name), rows);
    }

    public override string ToString() => ToText(RowCount);

    /// <summary>The first rows in aligned columns, a count of the rest, and the diagnostics.</summary>
    public string ToText(int mostRows)
    {
        var (table, notes) = Footnotes.Of(this, mostRows);
        return notes.Count == 0 ? table.Aligned(mostRows) : $"{table.Aligned(mostRows)}\n{new Briefing(notes)}";
    }

    private static Grid Of(IEnumerable<(string Name, object?[] Cells)> columns) =>
        new(columns.Select(column => (column.Name, column.Cells.AsEnumerable())));

    private string Aligned(int mostRows)
    {
        int shown = Math.Min(RowCount, mostRows);
        string[][] text = [.. _columns.Select(c => Digits.Column(c.Cells[..shown]).Prepend(c.Name).ToArray())];
        int[] widths = [.. text.Select(c => c.Max(t => t.Length))];
        string Line(int row) => string.Join("  ", text.Select((column, j) => column[row].PadLeft(widths[j])));
        string rest = shown < RowCount ? $"\n… and {RowCount - shown} more rows" : "";
        return string.Join('\n', Enumerable.Range(0, shown + 1).Select(Line)) + rest;
    }

    private static object? Plain(object? cell) =>
        cell switch
        {
            null or double => cell,
            int or long or float or decimal => Convert.ToDouble(cell, CultureInfo.InvariantCulture),
            _ => Digits.Text(cell),
        };
}
