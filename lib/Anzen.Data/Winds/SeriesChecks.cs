using Anzen.Probability.Fitting;
using static System.FormattableString;

namespace Anzen.Data.Winds;

/// <summary>Looks for signs that a record is not one sample of plausible speeds.</summary>
internal static class SeriesChecks
{
    private const int ShortestPart = 5;

    public static IEnumerable<string> Warnings(
        IReadOnlyList<WindObservation> observations,
        IReadOnlyList<AnnualMaximum> maxima,
        WindMeasure measure
    )
    {
        var (highest, highestUsual) = measure == WindMeasure.Gust ? (100, 65) : (75, 45);
        double[] speeds = [.. maxima.Select(m => m.Speed)];
        if (observations.Where(o => o.Speed > highest).OrderByDescending(o => o.Speed).ToList() is [var top, ..] high)
            yield return Invariant($"Implausible speeds above {highest} m/s were kept: {high.Count}, ")
                + Invariant($"up to {top.Speed:0.0} m/s on {top.Date:yyyy-MM-dd}. Check them and the unit.");
        if (
            speeds.Length > 0
            && speeds.Order().ElementAt(speeds.Length / 2) is var median
            && (median > highestUsual || median < 4)
        )
            yield return Invariant(
                $"The median annual maximum, {median:0.0} m/s, is implausible. Check the unit and the column."
            );
        else if (maxima.FirstOrDefault(m => m.Speed < 1) is { } calm)
            yield return Invariant($"The maximum of {calm.Year}, {calm.Speed:0.0} m/s, is implausible. ")
                + "If it stands for no value, leave the cell empty.";

        if (speeds.Length >= 2 * ShortestPart && Pettitt(speeds) is < 0.05 and var p)
        {
            int at = StepSearch.BestPlaces(speeds).First(); // Pettitt's own peak is drawn towards the middle.
            double before = speeds[..at].Average(),
                after = speeds[at..].Average();
            yield return Invariant(
                $"The annual maxima step {(after < before ? "down" : "up")} near {maxima[at].Year}, "
            )
                + Invariant($"from a mean of {before:0.0} to {after:0.0} m/s (Pettitt's test, p = {p:G2}). ")
                + "A change of instrument, height or surroundings can do this. Consider fitting the later years alone.";
        }
    }

    /// <summary>The approximate p-value of Pettitt's rank test for one change of level.</summary>
    internal static double Pettitt(double[] values)
    {
        double n = values.Length,
            sum = 0,
            largest = 0;
        foreach (double value in values)
        {
            sum += values.Sum(other => Math.Sign(value - other));
            largest = Math.Max(largest, Math.Abs(sum));
        }
        return Math.Min(1, 2 * Math.Exp(-6 * largest * largest / ((n * n * n) + (n * n))));
    }
}
