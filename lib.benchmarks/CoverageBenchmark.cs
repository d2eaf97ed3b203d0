using Anzen.Probability;
using Anzen.Tests.Probability;
using Anzen.Tests.Reliability;

namespace Anzen.Benchmarks;

/// <summary>
/// The checks of 95% intervals that are too long for the tests. The run fails if one covers under 90%.
/// </summary>
internal static class CoverageBenchmark
{
    private const int Seeds = 200;
    private const int Fewest = 180;

    public static void Run()
    {
        Console.WriteLine($"| Interval | Covers the truth, of {Seeds} |\n|---|--:|");
        foreach (
            var problem in ((string[])["four-branch", "RP25", "RP28", "RP54", "RP77", "RP111"]).Select(Problem.Named)
        )
        {
            var estimates = Enumerable
                .Range(1, Seeds)
                .Select(seed => problem.LimitState.SubsetSimulation(runs: 10, seed));
            int covered = estimates.Count(p => p.Lower <= problem.Probability && problem.Probability <= p.Upper);
            Report($"Subset simulation, {problem.Name}", covered, most: Seeds);
        }
        foreach (string family in (string[])["gev", "pareto"])
            Report(
                $"100-year level, {family} by L-moments",
                LevelCoverage.Of(family, FitMethod.LMoments),
                most: Seeds - 1
            );
        TrendBenchmark.Run();
    }

    private static void Report(string name, int covered, int most)
    {
        Console.WriteLine($"| {name} | {covered} |");
        if (covered < Fewest || covered > most)
            throw new InvalidOperationException($"{name} must cover from {Fewest} to {most} times.");
    }
}
