namespace Anzen.Probability.Specimens;

/// <summary>The share of the population below each result, estimated without a family.</summary>
internal static class EmpiricalCdf
{
    private const int MostIterations = 10_000;
    private const double Tolerance = 1e-12;

    /// <summary>The middle of each broken specimen's step in the product-limit estimate of Kaplan and Meier.</summary>
    public static List<(double Value, double Probability)> KaplanMeier(
        IReadOnlyList<double> values,
        IReadOnlyList<double> survivors
    )
    {
        List<(double, double)> positions = [];
        double surviving = 1;
        foreach (var (rank, value) in values.Order().Index())
        {
            int atRisk = values.Count - rank + survivors.Count(survivor => survivor >= value);
            double step = surviving / atRisk;
            positions.Add((value, 1 - surviving + (step / 2)));
            surviving -= step;
        }
        return positions;
    }

    /// <summary>
    /// Turnbull's estimate for any censoring. Equal exact results share their step evenly. The upper bound of a
    /// censored result gets the whole probability up to it, unless that is 1.
    /// </summary>
    public static List<(double Value, double Probability)> Turnbull(IReadOnlyList<Bounds> results)
    {
        double[] ends = [.. results.Select(result => result.Upper).Distinct().Order()];
        double[] masses = SelfConsistentMasses(results, ends);
        var exact = results.Where(result => result.IsExact).ToLookup(result => result.Upper);
        double highestLower = results.Max(result => result.Lower);

        List<(double, double)> positions = [];
        double below = 0;
        foreach (var (end, mass) in ends.Zip(masses))
        {
            int ties = exact[end].Count();
            for (int tie = 0; tie < ties; tie++)
                positions.Add((end, below + (mass * (tie + 0.5) / ties)));
            below += mass;
            if (ties == 0 && end <= highestLower)
                positions.Add((end, below));
        }
        return positions;
    }

    /// <summary>
    /// The EM algorithm: each result is shared among the ends that it covers, in proportion to their present masses.
    /// </summary>
    private static double[] SelfConsistentMasses(IReadOnlyList<Bounds> results, double[] ends)
    {
        var tallies = results.CountBy(result => EndsCovered(result, ends));
        var shares = tallies.Select(one => (one.Key.First, one.Key.Last, (double)one.Value / results.Count)).ToList();
        double[] masses = [.. ends.Select(_ => 1.0 / ends.Length)];
        double change = 1;
        for (int iteration = 0; iteration < MostIterations && change > Tolerance; iteration++)
        {
            double[] next = NextMasses(masses, shares);
            change = next.Zip(masses, (one, other) => Math.Abs(one - other)).Max();
            masses = next;
        }
        return masses;
    }

    // Running sums keep one iteration linear in the number of results, however wide their intervals are.
    private static double[] NextMasses(double[] masses, List<(int First, int Last, double Share)> results)
    {
        double[] massBefore = new double[masses.Length + 1];
        for (int i = 0; i < masses.Length; i++)
            massBefore[i + 1] = massBefore[i] + masses[i];

        double[] factorSteps = new double[masses.Length + 1];
        foreach (var (first, last, share) in results)
        {
            double sharePerMass = share / (massBefore[last + 1] - massBefore[first]);
            factorSteps[first] += sharePerMass;
            factorSteps[last + 1] -= sharePerMass;
        }

        double[] next = new double[masses.Length];
        double factor = 0;
        for (int i = 0; i < masses.Length; i++)
        {
            factor += factorSteps[i];
            next[i] = masses[i] * factor;
        }
        return next;
    }

    private static (int First, int Last) EndsCovered(Bounds result, double[] ends)
    {
        int last = Array.BinarySearch(ends, result.Upper);
        int first = result.IsExact ? last : Array.FindIndex(ends, end => end > result.Lower);
        return (first, last);
    }
}
