using Anzen.Notebooks.Display;
using Anzen.Probability;
using Plotly.NET;

namespace Anzen.Notebooks;

/// <summary>The plot by which a fit to test results is judged.</summary>
public static class SpecimenCharts
{
    private const string Score = "Normal score (−1.64 is the 5% value)";

    /// <summary>The results and the usual fits on normal probability paper, out to the 0.1% values.</summary>
    /// <param name="results">The results. The warnings of the comparison are shown below.</param>
    /// <param name="quantity">What they are, with their unit.</param>
    public static GenericChart ProbabilityPaper(this TestResults results, string quantity = "Value")
    {
        var comparison = results.Compare();
        double[] scores = Sweep.Linear(-3.1, 3.1, 63);
        var pairs = comparison.Fits.OrderBy(fit => fit.Family).SelectMany(_ => scores, (fit, score) => (fit, score));
        var curves = Sweep.Rows(pairs, at =>
            [("x", at.fit.Distribution.FromStandardNormal(at.score)), (Score, at.score), ("Fit", $"{at.fit.Family}")]
        );
        var points = Sweep.Rows(results.PlottingPositions(), point =>
            [("x", point.Value), ("Results", StandardNormal.Quantile(point.Probability))]
        );
        return curves
            .Lines("x", Score, by: "Fit")
            .Overlay(points.Points("x", "Results"))
            .Titles(quantity, Score)
            .WithLayout(("meta", new ChartNotes(warnings: [.. comparison.Warnings])));
    }
}
