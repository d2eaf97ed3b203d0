using Anzen.Tests.Uncertainty;

namespace Anzen.Benchmarks;

/// <summary>Probabilities and indices from tables of runs. It fails if the intervals cover under 90%.</summary>
internal static class SurrogateBenchmark
{
    private const int FirstSeed = 1000;
    private const int Tables = 84;
    private const double LeastCoverage = 0.9;

    public static void Run()
    {
        var tables = Enumerable.Range(FirstSeed, Tables).Select(seed => new RunTable(seed)).ToList();
        Report("Probability", tables, TableOutcome.OfProbability);
        Report("Sobol indices", tables, TableOutcome.OfIndices);
    }

    private static void Report(string name, List<RunTable> tables, Func<RunTable, TableOutcome?> judge)
    {
        Console.WriteLine($"\n| {name} | Tables | Intervals cover | Close | Cautioned | Off with no caution |");
        Console.WriteLine("|---|--:|--:|--:|--:|--:|");
        List<TableOutcome> all = [];
        foreach (var family in tables.GroupBy(table => table.Family).OrderBy(family => family.Key))
        {
            List<TableOutcome> outcomes = [.. family.Select(judge).OfType<TableOutcome>()];
            if (outcomes.Count > 0)
                Print(family.Key.ToString(), outcomes);
            all.AddRange(outcomes);
        }
        Print("All", all);
        if (all.Average(outcome => outcome.Coverage) < LeastCoverage)
            throw new InvalidOperationException($"{name}: the intervals must cover at least {LeastCoverage:0%}.");
    }

    private static void Print(string name, List<TableOutcome> outcomes) =>
        Console.WriteLine(
            $"| {name} | {outcomes.Count} | {outcomes.Average(one => one.Coverage):0%} "
                + $"| {outcomes.Count(one => !one.IsOff)} | {outcomes.Count(one => one.IsCautioned)} "
                + $"| {outcomes.Count(one => one.IsOff && !one.IsCautioned)} |"
        );
}
