using System.Diagnostics;
using Anzen.Probability;
using Anzen.Reliability;

namespace Anzen.Benchmarks;

/// <summary>The time for a 100-year curve, and how often intervals cover values found by quadrature in SciPy.</summary>
internal static class LifeBenchmark
{
    private const int Seeds = 400;

    private static readonly Variable Load = new("S", Distribution.Gumbel(100, 20));

    public static void Run()
    {
        TimeCurve();

        var weak = new Variable("R", Distribution.Lognormal(200, 30));
        var proved = new LimitState(weak - Load).GivenSurvival(new LimitState(weak - 170));
        var strong = new Variable("R", Distribution.Lognormal(260, 39));
        var life = new ServiceLife(year => new LimitState((strong * (1 - (0.004 * year))) - Load), [Load]);
        var curves = Enumerable.Range(1, Seeds).Select(seed => life.Estimate(50, seed: seed)).ToList();

        Console.WriteLine($"\n| Probability | Intervals that cover it, of {Seeds} |\n|---|--:|");
        Cover(
            "After a proof load",
            1.348896e-3,
            Enumerable.Range(1, Seeds).Select(seed => proved.Estimate(seed: seed))
        );
        Cover("Year 1", 2.112466e-4, curves.Select(curve => curve[1].Annual));
        Cover("Year 50, annual", 2.045705e-3, curves.Select(curve => curve[50].Annual));
        Cover("Year 50, cumulative", 4.018937e-2, curves.Select(curve => curve[50].Cumulative));
    }

    private static void TimeCurve()
    {
        var model = new Variable("Model", Distribution.Lognormal(1, 0.05));
        var area = new Variable("Area", Distribution.Normal(1, 0.03));
        var strength = new Variable("Strength", Distribution.Lognormal(380, 38));
        var decay = new Variable("Decay", Distribution.Lognormal(0.003, 0.0009));
        var weight = new Variable("Weight", Distribution.Normal(40, 4));
        LimitState InYear(int year) => new((model * area * strength * (1 - (decay * year))) - weight - Load);
        LifeCurve Estimate() => new ServiceLife(InYear, [Load]).Estimate(100, targetCov: 0.02);

        var watch = Stopwatch.StartNew();
        var curve = Estimate();
        double first = watch.Elapsed.TotalSeconds;
        double worst = curve.Years.Max(year => Math.Max(year.Annual.Cov, year.Cumulative.Cov));
        Console.WriteLine("| Curve | First run, s | Warm, s | β in year 1 | Worst CoV |\n|---|--:|--:|--:|--:|");
        Console.WriteLine(
            $"| 100 years, six variables | {first:F2} | {Timing.Seconds(() => Estimate()):F2} "
                + $"| {curve[1].Annual.Beta:F2} | {worst:F4} |"
        );
    }

    private static void Cover(string name, double truth, IEnumerable<ProbabilityEstimate> estimates) =>
        Console.WriteLine($"| {name} | {estimates.Count(p => p.Lower <= truth && truth <= p.Upper)} |");
}
