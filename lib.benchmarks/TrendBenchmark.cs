using Anzen.Probability;
using Anzen.Tests.Probability;

namespace Anzen.Benchmarks;

/// <summary>
/// The misses of a trend's 95% intervals on each side. The run fails if a count is more than three standard deviations
/// from the 25 that are due.
/// </summary>
internal static class TrendBenchmark
{
    private const int Samples = 1000;
    private const int FewestMisses = 10;
    private const int MostMisses = 40;

    private static readonly TrendCoverage[] Cases =
    [
        new(TrendFamily.Gumbel, Years: 15),
        new(TrendFamily.Gumbel, Years: 40),
        new(TrendFamily.Gumbel, Years: 80),
        new(TrendFamily.Gumbel, Years: 40, Step: 5),
        new(TrendFamily.Gev, Years: 25),
        new(TrendFamily.Gev, Years: 50),
        new(TrendFamily.Gev, Years: 30, Step: 4),
    ];

    public static void Run()
    {
        Console.WriteLine("\n| Trend | Years | Step | Fits | Level: below, above | Slope: below, above |");
        Console.WriteLine("|---|--:|--:|--:|--:|--:|");
        List<int> counts = [];
        foreach (var records in Cases)
        {
            var (level, slope) = records.Count(Enumerable.Range(1, Samples));
            Console.WriteLine(
                $"| {records.Family} | {records.Years} | {records.Step} | {level.Samples} "
                    + $"| {level.Below}, {level.Above} | {slope.Below}, {slope.Above} |"
            );
            counts.AddRange(level.Below, level.Above, slope.Below, slope.Above);
        }
        if (counts.Exists(count => count is < FewestMisses or > MostMisses))
            throw new InvalidOperationException($"Each side must miss from {FewestMisses} to {MostMisses} times.");
    }
}
