using Anzen.Notebooks.Display;
using Deedle;
using Plotly.NET;

namespace Anzen.Notebooks;

/// <summary>
/// Draws a series, or every column of numbers in a frame, against its keys. Of a key with several parts, as after
/// grouping, the last runs along the axis and the others name the series.
/// </summary>
public static class KeyCharts
{
    private const string Group = "Group of the key";

    /// <summary>A line through the values.</summary>
    public static GenericChart Lines<TKey, TValue>(this Series<TKey, TValue> series) =>
        Draw(DeedleGrids.OfSeries(series), Charts.Lines);

    /// <summary>A line for each column.</summary>
    public static GenericChart Lines(this IFrame frame) => Draw(Grid.Of(frame), Charts.Lines);

    /// <summary>A bar for each value.</summary>
    public static GenericChart Bars<TKey, TValue>(this Series<TKey, TValue> series) =>
        Draw(DeedleGrids.OfSeries(series), Charts.Bars);

    /// <summary>A group of bars for each row.</summary>
    public static GenericChart Bars(this IFrame frame) => Draw(Grid.Of(frame), Charts.Bars);

    /// <summary>A marker for each value.</summary>
    public static GenericChart Points<TKey, TValue>(this Series<TKey, TValue> series) =>
        Draw(DeedleGrids.OfSeries(series), (frame, x, ys, _, by) => frame.Points(x, ys[0], by));

    /// <summary>The share of the values in each bin.</summary>
    public static GenericChart Histogram<TKey, TValue>(this Series<TKey, TValue> series) =>
        Draw(DeedleGrids.OfSeries(series), (frame, _, ys, _, by) => frame.Histogram(ys[0], by));

    private static GenericChart Draw(Grid grid, Func<IFrame, string, string[], string, string?, GenericChart> chart)
    {
        var columns = grid.Values.Where(column => column.Cells.Any(cell => cell is double)).ToList();
        if (columns.Count == 0)
            throw new ArgumentException("There are no numbers to draw. Select a column or a row that holds some.");

        string x = columns.Exists(column => column.Name == DeedleGrids.Key) ? "Row key" : DeedleGrids.Key;
        string GroupOf(int row) => string.Join(", ", grid.Keys[..^1].Select(part => Digits.Text(part[row])));
        (string, object?)[] Cells(int row) =>
            [
                (x, grid.Keys[^1][row]),
                (Group, GroupOf(row)),
                .. columns.Select(column => (column.Name, (object?)(column.Cells[row] as double?))),
            ];
        var flat = Sweep.Build([
            .. grid.DiagnosticsByRow().Select((cautions, row) => new SweptRow(Cells(row), cautions)),
        ]);
        string[] ys = [.. columns.Select(column => column.Name)];
        return chart(flat, x, ys, ys is [var only] ? only : DeedleGrids.Value, grid.Keys.Length > 1 ? Group : null);
    }
}
