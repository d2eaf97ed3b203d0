using System.Diagnostics;
using Anzen.Tests.Uncertainty;
using Anzen.Uncertainty;
using MathNet.Numerics.Statistics;

namespace Anzen.Benchmarks;

/// <summary>The error of Sobol indices beside OpenTURNS' at equal calls, and the coverage of the intervals.</summary>
internal static class SensitivityBenchmark
{
    private const int AccuracySeeds = 20;
    private const int CoverageSeeds = 100;

    private static readonly (string Model, int Calls)[] Cases =
    [
        ("Ishigami", 300),
        ("Ishigami", 10_000),
        ("Sobol's g", 1000),
        ("Sobol's g", 10_000),
        ("Sobol's g", 100_000),
    ];

    public static void Run()
    {
        Accuracy();
        Console.WriteLine();
        Coverage();
    }

    private static void Accuracy()
    {
        var peers = Peers.Run<Dictionary<string, Peer>>("sensitivity_peers.py");
        Console.WriteLine(
            "| Model | Calls | Anzen | Seconds | OpenTURNS, sampling | Its estimator | OpenTURNS, chaos |"
        );
        Console.WriteLine("|---|--:|--:|--:|--:|---|--:|");
        foreach (var (name, calls) in Cases)
        {
            var known = KnownModel.Named(name);
            var watch = Stopwatch.StartNew();
            double error = Seeds(AccuracySeeds)
                .Select(seed => known.WorstError(known.Model.Sobol(calls, seed)))
                .Median();
            double seconds = watch.Elapsed.TotalSeconds / AccuracySeeds;
            var peer = peers?[$"{name} {calls}"];
            Console.WriteLine(
                $"| {name} | {calls:N0} | {error:G2} | {seconds:G2} "
                    + $"| {peer?.Sampling:G2} | {peer?.Estimator} | {peer?.Chaos:G2} |"
            );
        }
    }

    private static void Coverage()
    {
        int[] budgets = [500, 50_000];
        Console.WriteLine("| Worst coverage | Sobol, 500 calls | 50,000 | Shapley, 500 calls | 50,000 |");
        Console.WriteLine("|---|--:|--:|--:|--:|");
        foreach (var known in KnownModel.All)
        {
            string Covered(Func<int, SensitivityResult> analysis) =>
                $"{known.WorstCoverage(Seeds(CoverageSeeds).AsParallel().Select(analysis)):0%}";

            bool isIndependent = known.First.Length > 0;
            var sobol = budgets.Select(calls => isIndependent ? Covered(seed => known.Model.Sobol(calls, seed)) : "");
            var shapley = budgets.Select(calls => Covered(seed => known.Model.Shapley(calls, seed)));
            Console.WriteLine($"| {known.Name} | {string.Join(" | ", sobol.Concat(shapley))} |");
        }
    }

    private static IEnumerable<int> Seeds(int count) => Enumerable.Range(1, count);

    private sealed record Peer(double Sampling, string Estimator, double? Chaos);
}
