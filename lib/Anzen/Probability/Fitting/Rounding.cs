namespace Anzen.Probability.Fitting;

/// <summary>Values that were rounded to a step, such as whole knots.</summary>
internal static class Rounding
{
    /// <summary>The step of the lattice on which sorted values lie, or 0 if too few are tied to show one.</summary>
    public static double StepOf(double[] sorted)
    {
        double[] distinct = [.. sorted.Distinct()];
        if (distinct.Length > 0.8 * sorted.Length)
            return 0;

        // Whole knots that were converted and rounded again lie only near their lattice.
        const double Slack = 0.2;
        double[] gaps = [.. distinct.Zip(distinct.Skip(1), (low, high) => high - low)];
        double least = gaps.Min();
        double step = gaps.Where(gap => gap < 1.5 * least).Average();
        bool IsOnLattice(double gap) => gap > 5 * step || Math.Abs((gap / step) - Math.Round(gap / step)) < Slack;
        return gaps.All(IsOnLattice) ? step : 0;
    }

    /// <summary>The sorted values with each group of ties spread evenly over its step.</summary>
    public static double[] Spread(double[] sorted, double step) =>
        step == 0
            ? sorted
            :
            [
                .. sorted
                    .CountBy(value => value)
                    .SelectMany(tie =>
                        Enumerable.Range(0, tie.Value).Select(i => tie.Key + (step * (((i + 0.5) / tie.Value) - 0.5)))
                    )
                    .Order(),
            ];

    /// <summary>A value rounded to the lattice through an origin.</summary>
    public static double ToLattice(double value, double origin, double step) =>
        step == 0 ? value : origin + (step * Math.Round((value - origin) / step));
}
