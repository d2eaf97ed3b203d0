using Anzen.Numerics;
using MathNet.Numerics.Statistics;

namespace Anzen.Uncertainty.Surrogates;

/// <summary>
/// Orders runs by farthest-point traversal (Gonzalez, 1985) of their inputs and their output together. The first few
/// hundred of a large table then span it, and hold its extreme outputs.
/// </summary>
internal static class RunOrder
{
    /// <summary>
    /// A run within this many standard deviations of another repeats it, as the steps of a finite difference do. It
    /// would be predicted from its twin, and make the validation look better than it is.
    /// </summary>
    private const double SameRun = 0.02;

    /// <summary>So many runs in that order, and then those of the rest that repeat none of them.</summary>
    public static Run[] MostDifferentFirst(Run[] runs, RunSpace space, int count)
    {
        var (mean, sd) = runs.Select(run => run.Output).MeanStandardDeviation();
        double[] Place(Run run) => [.. space.Features.Of(run.Inputs)[..space.Dimension], (run.Output - mean) / sd];
        double[][] places = Array.ConvertAll(runs, Place);

        // The distance from each run to the nearest that has been chosen.
        double[] gaps = Array.ConvertAll(runs, _ => double.MaxValue);
        List<Run> chosen = [];
        int next = 0;
        while (chosen.Count < count && gaps[next] > SameRun)
        {
            chosen.Add(runs[next]);
            for (int k = 0; k < runs.Length; k++)
                gaps[k] = Math.Min(gaps[k], Vectors.Distance(places[k], places[next]));
            next = Array.IndexOf(gaps, gaps.Max());
        }
        return [.. chosen, .. runs.Where((_, k) => gaps[k] > SameRun)];
    }
}
