using Anzen.Probability;

namespace Anzen.Tests.Probability;

/// <summary>How often the 95% interval of a 100-year level covers the truth.</summary>
internal static class LevelCoverage
{
    /// <summary>The count among 200 samples of 50 values.</summary>
    public static int Of(string family, FitMethod method)
    {
        var law = family switch
        {
            "gumbel" => Distribution.Gev(20, 3, 0),
            "gev" => Distribution.Gev(20, 3, 0.1),
            _ => Distribution.GeneralisedPareto(0, 1, 0.1),
        };
        ExtremeValueFit Fit(double[] values) =>
            family switch
            {
                "gumbel" => ExtremeValues.FitGumbel(values, method),
                "gev" => ExtremeValues.FitGev(values, method),
                _ => ExtremeValues.FitPareto(values, 0, 50, method),
            };
        double truth = law.UpperQuantile(0.01);
        var levels = Enumerable.Range(10_000, 200).Select(seed => Fit(law.Sample(50, seed)).ReturnLevel(100));
        return levels.Count(level => level.Lower < truth && truth < level.Upper);
    }
}
