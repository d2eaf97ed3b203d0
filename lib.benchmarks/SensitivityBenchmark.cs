using System.Diagnostics;
using Anzen.Tests.Uncertainty;
using MathNet.Numerics.Statistics;

namespace Anzen.Benchmarks;

/// <summary>
/// The error of Sobol indices beside OpenTURNS' at equal calls, and how well both methods know their error on families
/// of generated models.
/// </summary>
internal static class SensitivityBenchmark
{
    private const int AccuracySeeds = 20;
    private const int ModelsInFamily = 30;

    /// <summary>The method's constants were chosen on seeds below this one.</summary>
    private const int FirstUntunedSeed = 1001;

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
        Families("Sobol", ModelFamilies.Independent, SensitivityTrial.OfSobol);
        Families("Shapley", ModelFamilies.All, SensitivityTrial.OfShapley);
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

    private static void Families(
        string method,
        IEnumerable<ModelFamily> families,
        Func<ModelFamily, int, SensitivityTrial> run
    )
    {
        Console.WriteLine($"\n| {method} | Coverage | Median error | Off by 0.1 | Silently | Cautions | Refusals |");
        Console.WriteLine("|---|--:|--:|--:|--:|--:|--:|");
        foreach (var family in families)
        {
            var seeds = Enumerable.Range(FirstUntunedSeed, ModelsInFamily);
            var trials = seeds.AsParallel().Select(seed => run(family, seed)).ToList();
            var answered = trials.FindAll(trial => !trial.IsRefused);
            double error = answered.Select(trial => trial.WorstError).Median();
            Console.WriteLine(
                $"| {family} | {SensitivityTrial.Coverage(answered):0%} | {error:G2} "
                    + $"| {answered.Count(trial => trial.IsWrong)} | {answered.Count(trial => trial.IsSilentlyWrong)} "
                    + $"| {answered.Count(trial => trial.HasCaution)} | {trials.Count - answered.Count} |"
            );
        }
    }

    private static IEnumerable<int> Seeds(int count) => Enumerable.Range(1, count);

    private sealed record Peer(double Sampling, string Estimator, double? Chaos);
}
