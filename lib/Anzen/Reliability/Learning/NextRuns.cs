using Anzen.Numerics;
using Anzen.Probability;

namespace Anzen.Reliability.Learning;

/// <summary>Chooses the points of standard normal space at which to run the model.</summary>
internal static class NextRuns
{
    /// <summary>The first runs spread out far enough to meet a surface at about this distance.</summary>
    private const double TypicalBeta = 3.5;

    /// <summary>No first run takes a variable further out, where a solver may break down for nothing.</summary>
    private const double FarthestScore = 5;

    /// <summary>The medians, and then a quasi-random cloud that is wider than the variables' own.</summary>
    public static IEnumerable<double[]> Cloud(int dimension, long seed)
    {
        var sequence = new SobolSequence(dimension, seed, stream: 0);
        double width = Math.Sqrt(1 + (TypicalBeta * TypicalBeta / dimension));
        double edge = StandardNormal.Cdf(-FarthestScore / width);
        double Score(double share) => width * StandardNormal.Quantile(double.Lerp(edge, 1 - edge, share));

        var cloud = Enumerable.Range(0, int.MaxValue).Select(index => Array.ConvertAll(sequence.Point(index), Score));
        return cloud.Prepend(new double[dimension]);
    }

    /// <summary>
    /// A quasi-random cloud inside a half-space, with the variables' own spread along its plane. There the mode of that
    /// half-space fails, so it sets the value of g, and not a milder one.
    /// </summary>
    public static IEnumerable<double[]> CloudIn(HalfSpace region, double greatestDepth, long seed)
    {
        const double Edge = 0.001;
        int dimension = region.Normal.Length;
        var sequence = new SobolSequence(dimension + 1, seed, stream: 1);
        for (int index = 0; ; index++)
        {
            double[] shares = sequence.Point(index);
            double[] u =
            [
                .. shares.Skip(1).Select(share => StandardNormal.Quantile(double.Lerp(Edge, 1 - Edge, share))),
            ];
            yield return Vectors.Plus(u, region.Shortfall(u) + (greatestDepth * shares[0]), region.Normal);
        }
    }

    /// <summary>
    /// The earlier runs that a surrogate should start from: not those far beyond the first cloud, which would only
    /// mislead it, and not so many that each round becomes slow.
    /// </summary>
    public static List<(double[] U, double G)> BestToStartFrom(IEnumerable<(double[] U, double G)> earlier)
    {
        const double Margin = 3;
        const int MostRuns = 160;
        bool IsNear(double[] u) => Vectors.Norm(u) <= Math.Sqrt(u.Length + (TypicalBeta * TypicalBeta)) + Margin;
        var near = earlier.Where(run => IsNear(run.U)).ToList();
        var nearestSurface = near.OrderBy(run => Math.Abs(run.G)).Take(MostRuns / 2);
        return near.Count <= MostRuns ? near : [.. nearestSurface.Union(near).Take(MostRuns)];
    }

    /// <summary>Unit vectors in random directions.</summary>
    public static double[][] Directions(int dimension, int count, long seed)
    {
        double[] normals = Distribution.Normal(0, 1).Sample(dimension * count, seed);
        return [.. normals.Chunk(dimension).Select(z => Vectors.Times(z, 1 / Vectors.Norm(z)))];
    }

    /// <summary>
    /// The candidates whose runs would teach most about all the candidates. What a run teaches does not depend on its
    /// result, so a whole batch can be chosen in turn before any of it is known.
    /// </summary>
    public static List<double[]> MostTelling(double[][] candidates, double[][] covariances, int count)
    {
        double[] firstVariances = [.. covariances.Select((row, i) => row[i])];
        List<int> open = [.. Enumerable.Range(0, candidates.Length)];
        List<double[]> chosen = [];
        while (chosen.Count < count && open.Count > 0)
        {
            int best = open.MaxBy(i => Benefit(covariances, firstVariances, i));
            open.Remove(best);
            chosen.Add(candidates[best]);
            Condition(covariances, best);
        }
        return chosen;
    }

    // The shares of their first standard deviations that the candidates would lose, to first order.
    private static double Benefit(double[][] covariances, double[] firstVariances, int run)
    {
        double[] row = covariances[run];
        double sum = 0;
        for (int j = 0; j < row.Length; j++)
        {
            double variance = covariances[j][j];
            if (variance > 0 && row[run] > 0)
                sum += row[j] * row[j] / (row[run] * Math.Sqrt(variance * firstVariances[j]));
        }
        return sum;
    }

    private static void Condition(double[][] covariances, int run)
    {
        double[] row = [.. covariances[run]];
        for (int j = 0; j < row.Length && row[run] > 0; j++)
            Vectors.AddScaled(covariances[j], -row[j] / row[run], row);
    }
}
