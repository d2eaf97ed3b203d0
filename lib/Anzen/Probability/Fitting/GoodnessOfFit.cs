using Anzen.Numerics;

namespace Anzen.Probability.Fitting;

/// <summary>
/// Anderson and Darling's test of a family of laws, against samples that are drawn from the fit, rounded alike and
/// fitted again. It uses L-moments, which need no search.
/// </summary>
internal static class GoodnessOfFit
{
    private const int Resamples = 299;

    /// <summary>
    /// With this many resamples that fit worse, the law passes. That is a test at the level of about 1.5%.
    /// </summary>
    private const int WorseToPass = 4;

    private const int FewestValues = 10;

    /// <summary>A caution if the family does not fit, or null.</summary>
    public static Diagnostic? Misfit(TailModel model, double[] sorted)
    {
        if (sorted.Length < FewestValues)
            return null;
        double step = Rounding.StepOf(sorted);
        var quick = model with { Method = FitMethod.LMoments, Step = step };
        if (model.IsPareto && step > 0)
            quick = quick with { Threshold = TailModel.EdgeUnder(sorted[0], model.Threshold, step) };

        var law = quick.Law(quick.ByMoments(sorted));
        double observed = Distance(quick, sorted);
        double[] Resample(int seed) =>
            [.. law.Sample(sorted.Length, seed).Select(x => Rounding.ToLattice(x, sorted[0], step)).Order()];
        int worse = Enumerable
            .Range(0, Resamples)
            .Where(seed => Distance(quick, Resample(seed)) >= observed)
            .Take(WorseToPass)
            .Count();
        if (worse >= WorseToPass)
            return null;

        string cure = model.Family switch
        {
            TailFamily.Gumbel => "try the GEV law",
            TailFamily.Gev => "look for a step or two kinds of storm",
            _ => "try a higher threshold",
        };
        string text =
            "The distribution does not fit these values (Anderson and Darling's test, p ≤ "
            + Require.Text($"{(worse + 1.0) / (Resamples + 1):G1}). ")
            + $"Look at the quantile plot, and {cure}.";
        return Diagnostic.Caution("fit.poor-fit", text);
    }

    private static double Distance(TailModel model, double[] sorted)
    {
        const double LeastTail = 1e-8;
        var law = model.Law(model.ByMoments(sorted));
        double[] values = Rounding.Spread(sorted, model.Step);
        int n = values.Length;
        double sum = 0;
        for (int i = 0; i < n; i++)
        {
            double below = Math.Clamp(law.Cdf(values[i]), LeastTail, 1 - LeastTail);
            sum += (((2 * i) + 1) * Math.Log(below)) + (((2 * (n - i)) - 1) * Math.Log(1 - below));
        }
        return -n - (sum / n);
    }
}
