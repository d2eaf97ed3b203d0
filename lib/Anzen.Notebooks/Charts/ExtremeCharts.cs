using Anzen.Notebooks.Display;
using Anzen.Probability;
using Plotly.NET;

namespace Anzen.Notebooks;

/// <summary>The plots by which a fit of extreme values is judged.</summary>
public static class ExtremeCharts
{
    private const string Band = "95% band";

    /// <summary>Each value against where the fit puts it. If the law is right, nearly all lie in the band.</summary>
    /// <param name="fit">The fit, whose warnings are shown below.</param>
    /// <param name="quantity">What the values are, with their unit.</param>
    public static GenericChart QuantilePlot(this ExtremeValueFit fit, string quantity = "Value") =>
        Banded(fit.Quantiles().Select(point => (point.Fitted.Value, point.Observed, point.Fitted)), "Observed")
            .Titles($"{quantity}, fitted", $"{quantity}, observed")
            .WithLayout(("meta", new ChartNotes(warnings: [.. fit.Warnings])));

    /// <summary>The mean excess against the threshold. It is a straight line where the Pareto law holds.</summary>
    public static GenericChart MeanExcessPlot(this IEnumerable<ThresholdPoint> points) =>
        AgainstThreshold(points, point => point.MeanExcess, "Mean excess");

    /// <summary>
    /// The Pareto shape, or the modified scale, against the threshold. It is level where that law holds.
    /// </summary>
    public static GenericChart StabilityPlot(this IEnumerable<ThresholdPoint> points, bool ofScale = false) =>
        ofScale
            ? AgainstThreshold(points, point => point.ModifiedScale, "Modified scale")
            : AgainstThreshold(points, point => point.Shape, "Shape");

    private static GenericChart AgainstThreshold(
        IEnumerable<ThresholdPoint> points,
        Func<ThresholdPoint, IntervalEstimate?> estimateOf,
        string name
    )
    {
        var known = points.Where(point => estimateOf(point) is not null).ToList();
        if (known.Count == 0)
            throw new ArgumentException("No threshold has a Pareto fit with standard errors. Use a longer record.");
        return Banded(known.Select(point => (point.Threshold, estimateOf(point)!.Value, estimateOf(point)!)), name)
            .Titles("Threshold", name);
    }

    private static GenericChart Banded(IEnumerable<(double X, double Y, IntervalEstimate Band)> points, string name)
    {
        var frame = Sweep.Rows(points, point =>
            [("x", point.X), (name, point.Y), ("lower", point.Band.Lower), ("upper", point.Band.Upper)]
        );
        return frame.Band("x", "lower", "upper", Band).Overlay(frame.Points("x", name));
    }
}
