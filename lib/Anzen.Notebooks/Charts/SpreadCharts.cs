using Anzen.Notebooks.Display;
using Deedle;
using Plotly.NET;

namespace Anzen.Notebooks;

/// <summary>Charts that show how uncertain a value is.</summary>
public static class SpreadCharts
{
    /// <summary>
    /// The share of the rows in each bin of a column, with a histogram for each value of <paramref name="by"/>.
    /// </summary>
    public static GenericChart Histogram(this IFrame frame, string column, string? by = null)
    {
        const int Bins = 40;
        var grid = Grid.Of(frame);
        var traces = Traces.Of(grid, column, [column], by, "histogram", series =>
        {
            series.Trace.Remove("y");
            series.Trace["histnorm"] = "percent";
            series.Trace["nbinsx"] = Bins;
            series.Trace["bingroup"] = "all";
            series.Trace["opacity"] = by is null ? 1 : 0.6;
        });
        return Theme
            .Chart(traces, column, "Share of the cases (%)")
            .WithLayout(("barmode", "overlay"), ("bargap", 0.05))
            .WithAxisFor("xaxis", grid[column])
            .WithCautionsOf(grid, by, column);
    }

    /// <summary>
    /// A shaded band between two columns. Overlaid on a line of the same name, it takes that line's colour.
    /// </summary>
    public static GenericChart Band(this IFrame frame, string x, string lower, string upper, string name)
    {
        var grid = Grid.Of(frame);
        int[] rows =
        [
            .. Enumerable.Range(0, grid.RowCount).Where(i => grid[lower][i] is double && grid[upper][i] is double),
        ];
        object?[] Outline(string there, string back) =>
            [.. Traces.Cells(grid[there], rows), .. Traces.Cells(grid[back], rows).Reverse()];
        var band = new Properties
        {
            ["x"] = Outline(x, x),
            ["y"] = Outline(lower, upper),
            ["mode"] = "lines",
            ["fill"] = "toself",
            ["opacity"] = 0.4,
            ["line"] = new Properties { ["width"] = 0 },
            ["hoverinfo"] = "skip",
            ["name"] = Theme.Label(name),
            ["legendgroup"] = name,
            ["marker"] = new Properties(),
        };
        return Theme
            .Chart([Theme.Trace("scatter", band)], x, name)
            .WithAxisFor("xaxis", grid[x])
            .WithCautionsOf(grid, x);
    }

    /// <summary>A bar for each row, with a whisker from one column to another.</summary>
    public static GenericChart IntervalBars(
        this IFrame frame,
        string category,
        string value,
        string lower,
        string upper,
        string? by = null
    )
    {
        var grid = Grid.Of(frame);
        object?[] Gaps(int[] rows, string from, string to) =>
            Array.ConvertAll(rows, object? (i) => (grid[to][i] as double?) - (grid[from][i] as double?));
        void AddWhiskers(DrawnSeries series) =>
            series.Trace["error_y"] = new Properties
            {
                ["array"] = Gaps(series.Rows, value, upper),
                ["arrayminus"] = Gaps(series.Rows, lower, value),
                ["color"] = Theme.Ink,
                ["thickness"] = 1.2,
            };
        return Traces.Bars(grid, category, [value], value, by, AddWhiskers).WithCategories("xaxis");
    }
}
