using Plotly.NET;

namespace Anzen.Notebooks.Display;

/// <summary>A trace being built, with the frame's rows that it draws and the number of its column.</summary>
internal sealed record DrawnSeries(Properties Trace, int[] Rows, int Column);

/// <summary>Turns a frame's columns into plotly.js traces.</summary>
internal static class Traces
{
    /// <summary>A trace for each column of <paramref name="ys"/> and each value of <paramref name="by"/>.</summary>
    public static List<Trace> Of(Grid grid, string x, string[] ys, string? by, string type, Action<DrawnSeries> style)
    {
        var traces = new List<Trace>();
        string[] drawn = [.. ys.Where(y => !CautionCells.Fill(grid[y]))];
        bool colourByBoth = type == "bar" && by is not null && drawn.Length > 1;
        foreach (int[] rows in grid.GroupBy(by).Select(group => group.ToArray()))
        {
            foreach (var (column, y) in drawn.Index())
            {
                string group = by is null ? y : grid.Label(by, rows[0]);
                string name = colourByBoth ? $"{group}, {y}" : group;
                var trace = new Properties
                {
                    ["x"] = Cells(grid[x], rows),
                    ["y"] = Cells(grid[y], rows),
                    ["name"] = Theme.Label(name),
                    ["legendgroup"] = name,
                    ["marker"] = new Properties(),
                };
                style(new(trace, rows, column));
                traces.Add(Theme.Trace(type, trace));
            }
        }
        return traces;
    }

    /// <summary>A chart with a bar for every row and every column of <paramref name="ys"/>.</summary>
    public static GenericChart Bars(
        Grid grid,
        string category,
        string[] ys,
        string yTitle,
        string? by,
        Action<DrawnSeries> style
    )
    {
        object?[] labels = Categories.BarLabels(grid, category, by);
        var traces = Of(grid, category, ys, by, "bar", series =>
        {
            series.Trace["x"] = Cells(labels, series.Rows);
            style(series);
        });
        return Theme
            .Chart(traces, category, yTitle)
            .WithAxis("xaxis", ("showgrid", false))
            .WithAxisForBars("xaxis", labels)
            .WithCautionsOf(grid, by, category);
    }

    public static object?[] Cells(object?[] column, int[] rows) => Array.ConvertAll(rows, row => Value(column[row]));

    /// <summary>A cell as plotly.js takes it: text is escaped, and an infinite number leaves a gap.</summary>
    public static object? Value(object? cell) =>
        cell switch
        {
            string text => Theme.Label(text),
            double x when !double.IsFinite(x) => null,
            _ => cell,
        };
}
