using Anzen.Numerics;
using Anzen.Probability.Fitting;
using MathNet.Numerics.Statistics;

namespace Anzen.Probability.Specimens;

/// <summary>
/// Rosner's generalised form of Grubbs' test, at 5%. Two things are our own. A result must stand out among the
/// logarithms too, so that mere skewness raises no alarm. And a censored result is judged by its nearer bound, with
/// the mean and the standard deviation of a censored sample found by maximum likelihood.
/// </summary>
internal static class Outliers
{
    private const double Level = 0.05;
    private const int LeastRest = 3;
    private const int ResultsForEachSuspect = 5;
    private const int MostSuspects = 3;

    public static Diagnostic? Among(IReadOnlyList<Bounds> results)
    {
        double[] typical = [.. results.Select(result => result.Typical).Order()];
        if (typical[0] == typical[^1])
            return null;
        double roundingSd = Rounding.StepOf(typical) / Math.Sqrt(12);
        var found = Find(results, Family.Normal, roundingSd);
        if (found.Count > 0 && typical[0] > 0)
            found = [.. found.Intersect(Find(results, Family.Lognormal, roundingSd / typical.Mean()))];
        if (found.Count == 0)
            return null;

        string Named(int i) => results[i].IsExact ? Require.Text($"{results[i]} (no. {i + 1})") : $"{results[i]}";
        return Diagnostic.Caution(
            "tests.outlier",
            $"Far from the other results, and perhaps an outlier: {string.Join(", ", found.Select(Named))}. "
                + "Nothing was left out. Look for a slip of the pen or a faulty test; a weak specimen may be real."
        );
    }

    /// <summary>The indices of those that stand out. Several are tried, since two would hide each other.</summary>
    private static List<int> Find(IReadOnlyList<Bounds> results, Family family, double leastSd)
    {
        var all = new PaperSample(results, family);
        List<int> rest = [.. Enumerable.Range(0, results.Count)];
        List<int> suspects = [];
        int most = Math.Clamp(all.Bounded.Length / ResultsForEachSuspect, 1, MostSuspects);
        int found = 0;
        double mean = all.Centre;
        while (suspects.Count < most)
        {
            int suspect = rest.MaxBy(i => all.Places[i].DistanceFrom(mean));
            rest.Remove(suspect);
            suspects.Add(suspect);
            if (rest.Count(i => all.Places[i].IsBounded) < LeastRest)
                break;

            var others = new PaperSample(rest.Select(i => results[i]), family);
            int count = others.Bounded.Length;
            (mean, double sd) = MeanAndSd(others);
            double error = Math.Max(sd, leastSd) * Math.Sqrt(1 + (1.0 / count));
            double limit = Distribution.StudentT(count - 1).UpperQuantile(Level / (2 * most * (rest.Count + 1)));
            if (all.Places[suspect].DistanceFrom(mean) > limit * error)
                found = suspects.Count;
        }
        return suspects[..found];
    }

    private static (double Mean, double Sd) MeanAndSd(PaperSample sample)
    {
        bool needsSearch = sample.IsCensored && sample.ShowsScatter;
        var (mean, sd) = needsSearch ? sample.MostLikely() : (sample.Centre, sample.Spread);
        int count = sample.Bounded.Length;
        return (mean, sd * Math.Sqrt(count / (count - 1.0)));
    }
}
