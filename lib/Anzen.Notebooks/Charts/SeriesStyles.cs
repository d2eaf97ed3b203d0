using Anzen.Notebooks.Display;
using Plotly.NET;

namespace Anzen.Notebooks;

/// <summary>Changes how a chart's series are drawn. Each call returns a new chart.</summary>
public static class SeriesStyles
{
    /// <summary>Draws the chart's lines dashed, as before it is overlaid on another.</summary>
    public static GenericChart Dashed(this GenericChart chart) =>
        chart.WithTraces(trace =>
            trace.Part("line") is null ? trace : trace.With(("line", new Properties { ["dash"] = "dash" }))
        );

    /// <summary>Colours the series from light to dark, for a family that has an order.</summary>
    public static GenericChart Graded(this GenericChart chart) =>
        Theme.Assemble(
            GenericChart.getTraces(chart),
            GenericChart.getLayout(chart.WithLayout((Theme.GradedMark, true)))
        );

    /// <summary>
    /// Fixes the values at the two ends of a map's colour scale, so that several maps can be compared.
    /// </summary>
    public static GenericChart ColourRange(this GenericChart chart, double from, double to) =>
        chart.WithTraces(trace =>
        {
            if (trace.Value("z") is null)
                return trace;
            var ranged = trace.With(("zmin", from), ("zmax", to), ("cmin", from), ("cmax", to), ("zmid", null));
            if (
                trace.Value("contours") is not Properties contours
                || contours.GetValueOrDefault("size") is not double step
            )
                return ranged;
            return ranged.With(
                ("contours", new Properties(contours) { ["start"] = Math.Ceiling(from / step) * step, ["end"] = to })
            );
        });

    /// <summary>Writes a text just above and to the right of a point.</summary>
    public static GenericChart Label(this GenericChart chart, double x, double y, string text)
    {
        var label = new Properties
        {
            ["x"] = new object?[] { x },
            ["y"] = new object?[] { y },
            ["text"] = new[] { Theme.Label(text) },
            ["mode"] = "text",
            ["textposition"] = "top right",
            ["cliponaxis"] = false,
            ["showlegend"] = false,
            ["hoverinfo"] = "skip",
        };
        return Theme.Assemble(
            [.. GenericChart.getTraces(chart), Theme.Trace("scatter", label)],
            GenericChart.getLayout(chart)
        );
    }

    private static GenericChart WithTraces(this GenericChart chart, Func<Trace, Trace> change) =>
        Theme.Assemble(GenericChart.getTraces(chart).Select(change), GenericChart.getLayout(chart));
}
