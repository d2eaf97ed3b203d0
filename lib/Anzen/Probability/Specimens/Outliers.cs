using Anzen.Numerics;
using Anzen.Probability.Fitting;
using MathNet.Numerics.Statistics;

namespace Anzen.Probability.Specimens;

/// <summary>
/// Rosner's generalised form of Grubbs' test, at 5%. A value must stand out among the logarithms too, so that mere
/// skewness raises no alarm.
/// </summary>
internal static class Outliers
{
    private const double Level = 0.05;
    private const int LeastRest = 3;
    private const int ValuesForEachSuspect = 5;
    private const int MostSuspects = 3;

    public static IEnumerable<string> Warnings(IReadOnlyList<double> values)
    {
        if (values.Distinct().Count() < 2)
            yield break;
        double rounding = Rounding.StepOf([.. values.Order()]) / Math.Sqrt(12);
        var found = Find(values, value => value, rounding);
        if (values.Min() > 0)
            found = [.. found.Intersect(Find(values, Math.Log, rounding / values.Mean()))];
        if (found.Count == 0)
            yield break;
        string listed = string.Join(", ", found.Select(i => Require.Text($"{values[i]:G6} (no. {i + 1})")));
        yield return $"Far from the other results, and perhaps an outlier: {listed}. "
            + "Nothing was left out. Look for a slip of the pen or a faulty test; a weak specimen may be real.";
    }

    /// <summary>The indices of the values that stand out. Several are tried, since two would hide each other.</summary>
    private static List<int> Find(IReadOnlyList<double> values, Func<double, double> place, double leastSd)
    {
        List<int> rest = [.. Enumerable.Range(0, values.Count)];
        List<int> suspects = [];
        int most = Math.Clamp(values.Count / ValuesForEachSuspect, 1, MostSuspects);
        int found = 0;
        while (suspects.Count < most && rest.Count > LeastRest)
        {
            double mean = rest.Average(i => place(values[i]));
            int suspect = rest.MaxBy(i => Math.Abs(place(values[i]) - mean));
            rest.Remove(suspect);
            suspects.Add(suspect);

            double[] others = [.. rest.Select(i => place(values[i]))];
            double error = Math.Max(others.StandardDeviation(), leastSd) * Math.Sqrt(1 + (1.0 / others.Length));
            double limit = Distribution
                .StudentT(others.Length - 1)
                .UpperQuantile(Level / (2 * most * (others.Length + 1)));
            if (Math.Abs(place(values[suspect]) - others.Mean()) > limit * error)
                found = suspects.Count;
        }
        return suspects[..found];
    }
}
