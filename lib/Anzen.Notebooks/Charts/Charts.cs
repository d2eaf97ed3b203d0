using Anzen.Notebooks.Display;
using Deedle;
using Plotly.NET;

namespace Anzen.Notebooks;

/// <summary>
/// Draws a frame as a themed Plotly.NET chart. Column names become axis titles, so give them their units. The row keys
/// are the column "Key", or "Key 1", "Key 2" and so on where they are tuples.
/// </summary>
public static class Charts
{
    private const double SmallMarker = 6;
    private static readonly string[] Dashes = ["solid", "dash", "dot", "dashdot"];

    /// <summary>One column against another, with a line for each value of <paramref name="by"/>.</summary>
    public static GenericChart Lines(this IFrame frame, string x, string y, string? by = null) =>
        frame.Lines(x, [y], y, by);

    /// <summary>
    /// Several columns against one. With <paramref name="by"/>, its values differ in colour and the columns in dash.
    /// </summary>
    public static GenericChart Lines(this IFrame frame, string x, string[] ys, string yTitle, string? by = null)
    {
        var grid = Grid.Of(frame);
        var traces = Traces.Of(grid, x, ys, by, "scatter", series =>
        {
            series.Trace["mode"] = "lines";
            series.Trace["line"] = Line(series.Column);
        });
        if (by is not null && ys.Length > 1)
            traces.AddRange(ys.Select(DashKey));
        return Theme
            .Chart(traces, x, yTitle)
            .WithAxisFor("xaxis", grid[x])
            .WithAxisFor("yaxis", [.. ys.Select(y => grid[y]).Where(y => !CautionCells.Fill(y)).SelectMany(y => y)])
            .WithCautionsOf(grid, by, x);
    }

    /// <summary>One column against another as markers, in a colour for each value of <paramref name="by"/>.</summary>
    public static GenericChart Points(this IFrame frame, string x, string y, string? by = null, double size = 8)
    {
        bool isCloud = size < SmallMarker;
        var grid = Grid.Of(frame);
        var traces = Traces.Of(grid, x, [y], by, "scatter", series =>
        {
            series.Trace["mode"] = "markers";
            series.Trace["marker"] = new Properties
            {
                ["size"] = size,
                ["opacity"] = isCloud ? 0.6 : 1,
                ["line"] = new { width = isCloud ? 0 : 0.8, color = "#fff" },
            };
        });
        return OnAxes(traces, grid, x, y).WithCautionsOf(grid, by, x);
    }

    /// <summary>A bar for each row, grouped by the values of <paramref name="by"/>.</summary>
    public static GenericChart Bars(this IFrame frame, string category, string y, string? by = null) =>
        frame.Bars(category, [y], y, by);

    /// <summary>A group of bars for each row, one bar for each column.</summary>
    public static GenericChart Bars(
        this IFrame frame,
        string category,
        string[] ys,
        string yTitle,
        string? by = null
    ) => Traces.Bars(Grid.Of(frame), category, ys, yTitle, by, _ => { });

    /// <summary>
    /// A tornado chart: for each row, bars from a baseline to its two outcomes, with the widest swing on top.
    /// </summary>
    public static GenericChart Tornado(
        this IFrame frame,
        string input,
        string low,
        string high,
        double baseline,
        string xTitle
    )
    {
        var grid = Grid.Of(frame);
        double Swing(string column, int row) => grid[column][row] is double x ? x - baseline : 0;
        int[] order = [.. Enumerable.Range(0, grid.RowCount).OrderBy(i => Math.Abs(Swing(high, i) - Swing(low, i)))];
        Properties Side(string column) =>
            new()
            {
                ["x"] = Array.ConvertAll(order, i => Swing(column, i)),
                ["y"] = Traces.Cells(Categories.BarLabels(grid, input), order),
                ["base"] = baseline,
                ["orientation"] = "h",
                ["name"] = Theme.Label(column),
                ["legendgroup"] = column,
                ["marker"] = new Properties(),
            };
        return Theme
            .Chart([Theme.Trace("bar", Side(low)), Theme.Trace("bar", Side(high))], xTitle, "")
            .WithLayout(("barmode", "overlay"))
            .WithAxis("yaxis", ("showgrid", false))
            .WithCategories("yaxis")
            .WithCautionsOf(grid, input)
            .MarkX(baseline);
    }

    /// <summary>Labelled contours of <paramref name="z"/>, from a sweep over the other two columns.</summary>
    public static GenericChart Contour(this IFrame frame, string x, string y, string z, double? step = null)
    {
        var grid = Grid.Of(frame);
        var field = Field(grid, x, y, z);
        var contours = new Properties { ["showlabels"] = true, ["labelfont"] = new { size = 12, color = Theme.Ink } };
        if (step is { } size)
        {
            double[] values = frame.Numbers(z);
            contours["start"] = Math.Ceiling(values.Min() / size) * size;
            contours["end"] = values.Max();
            contours["size"] = size;
        }
        field["contours"] = contours;
        field["line"] = new { color = "#444", width = 0.8 };
        return OnAxes([Theme.Trace("contour", field)], grid, x, y).WithCautionsOf(grid, x, y);
    }

    /// <summary>
    /// A heat map of <paramref name="z"/>, from a sweep over the other two. Signed values get two hues.
    /// </summary>
    public static GenericChart HeatMap(this IFrame frame, string x, string y, string z)
    {
        var grid = Grid.Of(frame);
        var field = Field(grid, x, y, z);
        double[] values = frame.Numbers(z);
        if (values.Any(v => v < 0) && values.Any(v => v > 0))
        {
            field["colorscale"] = new object[][] { [0, Theme.Colour(0)], [0.5, "#f7f7f7"], [1, Theme.Colour(1)] };
            field["zmid"] = 0;
        }
        return OnAxes([Theme.Trace("heatmap", field)], grid, x, y).WithCautionsOf(grid, x, y);
    }

    /// <summary>A surface of <paramref name="z"/> that the reader can turn, from a sweep over the other two.</summary>
    public static GenericChart Surface(this IFrame frame, string x, string y, string z)
    {
        var grid = Grid.Of(frame);
        var scene = new Properties
        {
            ["xaxis"] = new Properties { ["title"] = Theme.Title(x), ["nticks"] = 6 },
            ["yaxis"] = new Properties { ["title"] = Theme.Title(y), ["nticks"] = 6 },
            ["zaxis"] = new Properties { ["title"] = Theme.Title(z), ["nticks"] = 5 },
            ["aspectratio"] = new
            {
                x = 1,
                y = 1,
                z = 0.7,
            },
            ["camera"] = new
            {
                eye = new
                {
                    x = 1.6,
                    y = -1.6,
                    z = 0.65,
                },
                center = new { z = -0.15 },
            },
        };
        return Theme
            .Chart([Theme.Trace("surface", Field(grid, x, y, z))], x, y)
            .WithCautionsOf(grid, x, y)
            .WithLayout(
                ("height", 480),
                (
                    "margin",
                    new
                    {
                        l = 0,
                        r = 0,
                        t = 0,
                        b = 0,
                    }
                ),
                ("scene", scene)
            );
    }

    private static GenericChart OnAxes(IEnumerable<Trace> traces, Grid grid, string x, string y) =>
        Theme.Chart(traces, x, y).WithAxisFor("xaxis", grid[x]).WithAxisFor("yaxis", grid[y]);

    private static Properties Line(int column) => new() { ["width"] = 2, ["dash"] = Dashes[column % Dashes.Length] };

    // An empty grey line, whose legend entry says which column a dash stands for.
    private static Trace DashKey(string column, int index)
    {
        var key = new Properties
        {
            ["x"] = new object?[] { null },
            ["y"] = new object?[] { null },
            ["mode"] = "lines",
            ["name"] = Theme.Label(column),
            ["line"] = new Properties(Line(index)) { ["color"] = "#666" },
        };
        return Theme.Trace("scatter", key);
    }

    private static Properties Field(Grid grid, string x, string y, string z)
    {
        object?[] xs = [.. grid[x].Distinct()];
        object?[] ys = [.. grid[y].Distinct()];
        var cells = new Dictionary<(object?, object?), object?>();
        for (int i = 0; i < grid.RowCount; i++)
        {
            if (!cells.TryAdd((grid[x][i], grid[y][i]), Traces.Value(grid[z][i])))
            {
                string pair = $"{grid.Label(x, i)} and {grid.Label(y, i)}";
                throw new ArgumentException($"Two rows have {pair}. Keep one row for each pair.");
            }
        }
        return new()
        {
            ["x"] = Array.ConvertAll(xs, Traces.Value),
            ["y"] = Array.ConvertAll(ys, Traces.Value),
            ["z"] = Array.ConvertAll(ys, b => Array.ConvertAll(xs, a => cells.GetValueOrDefault((a, b)))),
            // Light enough throughout for dark labels and lines, and monotone in lightness.
            ["colorscale"] = new object[][] { [0, "#fffbe0"], [0.5, "#a9dcc3"], [1, "#5b9fd4"] },
            ["colorbar"] = new
            {
                title = new { text = Theme.Label(z), side = "right" },
                thickness = 14,
                outlinewidth = 0,
                len = 0.9,
            },
        };
    }
}
