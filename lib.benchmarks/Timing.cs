using System.Diagnostics;

namespace Anzen.Benchmarks;

internal static class Timing
{
    /// <summary>Seconds for one call: the best of five batches of at least 0.3 s, after one that warms up. peers.py does the same.</summary>
    public static double Seconds(Action work) => Enumerable.Range(0, 6).Select(_ =>
    {
        var watch = Stopwatch.StartNew();
        int calls = 0;
        for (; watch.Elapsed.TotalSeconds < 0.3; calls++)
            work();
        return watch.Elapsed.TotalSeconds / calls;
    }).ToList().Skip(1).Min();
}
