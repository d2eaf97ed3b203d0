using Anzen.Probability;
using Anzen.Reliability;
using Anzen.Uncertainty;

namespace Anzen.Benchmarks;

/// <summary>
/// Each kind of law as a resistance that is correlated with a Gumbel load, in every sampling method, on one core.
/// </summary>
internal static class LawBenchmark
{
    public static void Run()
    {
        var normal = Distribution.Normal(300, 30);
        (string Name, Distribution Law)[] laws =
        [
            ("Normal", normal),
            ("Weibull", Distribution.Weibull(300, sd: 30)),
            ("Gamma", Distribution.Gamma(300, sd: 30)),
            ("Beta", Distribution.BetaFromParameters(5, 3, 150, 390)),
            ("Triangular", Distribution.Triangular(220, 310, 370)),
            ("Student's t", Distribution.StudentT(8, 300, 26)),
            ("Truncated", normal.Truncated(lower: 240)),
            ("Mixture", Distribution.Mixture((0.9, normal), (0.1, Distribution.Normal(250, 20)))),
            ("From a sample of 1,000", Distribution.FromSample(normal.Sample(1000, seed: 1))),
            ("From a CDF", Distribution.FromCdf(x => 1 / (1 + Math.Exp((300 - x) / 16)))),
        ];
        Console.WriteLine(
            "| Million calls/s | Monte Carlo | Importance sampling | Subset simulation | `Model.Output` "
                + "|\n|---|--:|--:|--:|--:|"
        );
        foreach (var (name, law) in laws)
        {
            var r = new Variable("R", law);
            var s = new Variable("S", Distribution.Gumbel(120, sd: 25));
            var link = Correlation.Spearman(r, s, rank: 0.2);
            var g = new LimitState(r - s, link);
            var model = new Model(r - s, link);
            Func<long>[] methods =
            [
                () => g.MonteCarlo(2_000_000, threads: 1).Calls,
                () => g.ImportanceSampling(500_000, threads: 1).Calls,
                () => g.SubsetSimulation(threads: 1).Calls,
                () => model.Output(calls: 65_536).Calls,
            ];
            var speeds = methods.Select(method => $"{method() / 1e6 / Timing.Seconds(() => method()):F1}");
            Console.WriteLine($"| {name} | {string.Join(" | ", speeds)} |");
        }
    }
}
