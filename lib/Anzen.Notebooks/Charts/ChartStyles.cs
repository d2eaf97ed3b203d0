using Anzen.Notebooks.Display;
using Plotly.NET;

namespace Anzen.Notebooks;

/// <summary>Finishes a chart. Each call returns a new chart and leaves the old one as it was.</summary>
public static class ChartStyles
{
    /// <summary>A property of an axis which holds its limits in the data's own unit.</summary>
    private const string LimitsMark = "anzenLimits";

    /// <summary>Shows the chart above a caption.</summary>
    public static GenericChart Caption(this GenericChart chart, string text) =>
        chart.WithLayout(("meta", chart.Notes() with { caption = text }));

    /// <summary>Draws another chart's series on this chart's axes. Series of one name share their colour.</summary>
    public static GenericChart Overlay(this GenericChart chart, GenericChart other)
    {
        var both = Theme.Assemble(
            [.. GenericChart.getTraces(chart), .. GenericChart.getTraces(other)],
            GenericChart.getLayout(chart)
        );
        foreach (string axis in new[] { "xaxis", "yaxis" })
        {
            if (both.AxisType(axis) is null && other.AxisType(axis) is "category")
                both = both.WithCategories(axis);
        }
        return both.WithWarnings(other.Notes().warnings ?? []);
    }

    /// <summary>Replaces the axis titles, which are otherwise the names of the columns.</summary>
    public static GenericChart Titles(this GenericChart chart, string? x = null, string? y = null)
    {
        chart = x is null ? chart : chart.WithAxis("xaxis", ("title", Theme.Title(x)));
        return y is null ? chart : chart.WithAxis("yaxis", ("title", Theme.Title(y)));
    }

    /// <summary>Makes the horizontal axis logarithmic or limits its range.</summary>
    public static GenericChart XAxis(
        this GenericChart chart,
        bool log = false,
        double? from = null,
        double? to = null
    ) => chart.Scale("x", log, from, to);

    /// <summary>Makes the vertical axis logarithmic or limits its range.</summary>
    public static GenericChart YAxis(
        this GenericChart chart,
        bool log = false,
        double? from = null,
        double? to = null
    ) => chart.Scale("y", log, from, to);

    /// <summary>Adds a labelled horizontal line.</summary>
    public static GenericChart MarkY(this GenericChart chart, double y, string label = "") =>
        chart.Mark(
            label,
            vertical: false,
            new()
            {
                ["xref"] = "paper",
                ["x0"] = 0,
                ["x1"] = 1,
                ["y0"] = y,
                ["y1"] = y,
            }
        );

    /// <summary>Adds a labelled vertical line.</summary>
    public static GenericChart MarkX(this GenericChart chart, double x, string label = "") =>
        chart.Mark(
            label,
            vertical: true,
            new()
            {
                ["yref"] = "paper",
                ["y0"] = 0,
                ["y1"] = 1,
                ["x0"] = x,
                ["x1"] = x,
            }
        );

    /// <summary>Gives both axes one scale, so that a circle is round.</summary>
    public static GenericChart EqualScales(this GenericChart chart) =>
        chart
            .WithAxis("yaxis", ("scaleanchor", "x"), ("constrain", "domain"))
            .WithAxis("xaxis", ("constrain", "domain"))
            .Height(500);

    /// <summary>Sets the height in pixels.</summary>
    public static GenericChart Height(this GenericChart chart, int pixels) => chart.WithLayout(("height", pixels));

    internal static ChartNotes Notes(this GenericChart chart) => chart.LayoutValue<ChartNotes>("meta") ?? new();

    internal static GenericChart WithLayout(this GenericChart chart, params (string Name, object? Value)[] changes)
    {
        var traces = Microsoft.FSharp.Collections.ListModule.OfSeq(
            GenericChart.getTraces(chart).Select(trace => trace.With())
        );
        var layout = GenericChart.getLayout(chart).With(changes);
        return GenericChart.NewMultiChart(
            traces,
            layout,
            GenericChart.getConfig(chart),
            GenericChart.getDisplayOptions(chart)
        );
    }

    internal static GenericChart WithAxis(
        this GenericChart chart,
        string axis,
        params (string Name, object? Value)[] changes
    ) => chart.WithLayout((axis, changes.ToDictionary(change => change.Name, change => change.Value)));

    internal static string AxisTitle(this GenericChart chart, string axis) =>
        GenericChart.getLayout(chart).Part(axis).Part("title").Value("text") as string ?? "";

    /// <summary>
    /// Turns our limits into the range that plotly.js wants, which on a logarithmic axis is in powers of ten.
    /// </summary>
    internal static GenericChart WithLimitsApplied(this GenericChart chart, string letter)
    {
        var axis = GenericChart.getLayout(chart).Part(letter + "axis");
        bool hasUsersRange = axis.Value("range") is not (null or double[]);
        if (axis.Value(LimitsMark) is not double?[] limits || hasUsersRange)
            return chart;

        bool isLog = axis.Value("type") is "log";
        if (isLog && limits.Any(limit => limit <= 0))
        {
            string range = FormattableString.Invariant($"from {limits[0]} to {limits[1]}");
            throw new ArgumentException($"A logarithmic axis cannot run {range}. Give positive limits.");
        }
        double Position(double value) => isLog ? Math.Log10(value) : value;

        // Plotly forgets a range with one open end when it lays the chart out again, but keeps a bound on the automatic
        // range.
        (string, object?) setting = limits switch
        {
            [{ } start, { } end] => ("range", new[] { Position(start), Position(end) }),
            [{ } start, null] => ("autorangeoptions", new { minallowed = Position(start) }),
            _ => ("autorangeoptions", new { maxallowed = Position(limits[1]!.Value) }),
        };
        return chart.WithAxis(letter + "axis", setting);
    }

    private static object? AxisType(this GenericChart chart, string axis) =>
        GenericChart.getLayout(chart).Part(axis).Value("type");

    private static T? LayoutValue<T>(this GenericChart chart, string name)
        where T : class => GenericChart.getLayout(chart).TryGetPropertyValue(name)?.Value as T;

    private static GenericChart Mark(this GenericChart chart, string label, bool vertical, Properties line)
    {
        line["type"] = "line";
        line["layer"] = "above";
        line["line"] = new
        {
            color = "#555",
            width = 1,
            dash = "dot",
        };
        line["label"] = new
        {
            text = Theme.Label(label),
            textposition = "end",
            textangle = 0,
            xanchor = vertical ? "left" : "right",
            yanchor = vertical ? "top" : "bottom",
            padding = 4,
            font = new { size = 12 },
        };
        return chart.WithLayout(
            ("shapes", (chart.LayoutValue<IEnumerable<object>>("shapes") ?? []).Append(line).ToArray())
        );
    }

    private static GenericChart Scale(this GenericChart chart, string axis, bool log, double? from, double? to)
    {
        string name = axis + "axis";
        var earlier = GenericChart.getLayout(chart).Part(name).Value(LimitsMark) as double?[];
        if ((from ?? to) is not null)
            chart = chart.WithAxis(
                name,
                (LimitsMark, new[] { from ?? earlier?[0], to ?? earlier?[1] }),
                ("range", null)
            );
        if (!log)
            return chart.WithLimitsApplied(axis);

        var cells = GenericChart
            .getTraces(chart)
            .SelectMany(trace => (trace.Value(axis) as System.Collections.IEnumerable)?.Cast<object?>() ?? []);
        double[] values = [.. cells.OfType<double>().Where(value => value > 0).DefaultIfEmpty(1)];
        chart = chart.WithAxis(name, ("type", "log")).WithLimitsApplied(axis);
        return chart.WithAxis(name, LogTicks(from ?? earlier?[0] ?? values.Min(), to ?? earlier?[1] ?? values.Max()));
    }

    /// <summary>Labels 1, 2 and 5 over a short range, and whole decades over a long one.</summary>
    private static (string, object?)[] LogTicks(double least, double greatest)
    {
        const double FewDecades = 0.8;
        const double ManyDecades = 3.2;
        double decades = Math.Log10(greatest) - Math.Log10(least);
        if (decades < FewDecades)
            return [];
        if (decades > ManyDecades)
            return [("dtick", Math.Ceiling(decades / 10)), ("minexponent", 0)];

        var powers = Enumerable.Range((int)Math.Floor(Math.Log10(least)), 5).Select(power => Math.Pow(10, power));
        double[] ticks = [.. powers.SelectMany(power => new[] { power, 2 * power, 5 * power })];
        return [("tickvals", ticks), ("ticktext", Array.ConvertAll(ticks, t => Digits.Text(t).Replace(".00e", "e")))];
    }
}
