using Anzen.Reliability;
using Anzen.Tests.Reliability;
using MathNet.Numerics.Statistics;

namespace Anzen.Benchmarks;

/// <summary>
/// How often active learning is right on generated problems, and how often it is wrong without saying so.
/// </summary>
internal static class LearningFamilyBenchmark
{
    // The method was tuned on seeds below 2,200.
    private const int FirstSeed = 3000;
    private const int Problems = 200;
    private const int MaxCalls = 300;
    private const double Tolerance = 0.25;

    public static void Run()
    {
        var outcomes = Enumerable.Range(FirstSeed, Problems).Select(Solve).ToList();
        Console.WriteLine(
            "| Family | Problems | Within 25% | Off, with no caution | With a caution "
                + "| Intervals that cover | Calls, median |"
        );
        Console.WriteLine("|---|--:|--:|--:|--:|--:|--:|");
        foreach (var family in outcomes.GroupBy(outcome => outcome.Problem.Family).OrderBy(family => family.Key))
            Print(family.Key.ToString(), [.. family]);
        Print("All continuous", outcomes.FindAll(outcome => outcome.Problem.IsContinuous));
        Print("All", outcomes);
    }

    private static Outcome Solve(int seed)
    {
        var problem = ProblemFamilies.Of(seed);
        var outcome = new Outcome(problem, problem.LimitState.ActiveLearning(MaxCalls, seed));
        string codes = string.Join(' ', outcome.Estimate.Diagnostics.Select(diagnostic => diagnostic.Code));
        Console.Error.WriteLine(
            $"Seed {seed}, {problem.Family}: {outcome.Ratio:F2} of the truth in {outcome.Estimate.Calls} calls; {codes}"
        );
        return outcome;
    }

    private static void Print(string name, List<Outcome> outcomes)
    {
        int close = outcomes.Count(outcome => outcome.IsClose);
        int silent = outcomes.Count(outcome => !outcome.IsClose && !outcome.HasCaution);
        int cautioned = outcomes.Count(outcome => outcome.HasCaution);
        int covered = outcomes.Count(outcome => outcome.Covers);
        double calls = outcomes.Select(outcome => (double)outcome.Estimate.Calls).Median();
        Console.WriteLine($"| {name} | {outcomes.Count} | {close} | {silent} | {cautioned} | {covered} | {calls:F0} |");
    }

    private sealed record Outcome(GeneratedProblem Problem, ProbabilityEstimate Estimate)
    {
        public double Ratio => Estimate.HasValue ? Estimate.FailureProbability / Problem.Probability : 0;

        public bool IsClose => Math.Abs(Ratio - 1) <= Tolerance;

        public bool HasCaution =>
            Estimate.Diagnostics.Any(diagnostic => diagnostic.Level != DiagnosticLevel.Assumption);

        public bool Covers => Estimate.Lower <= Problem.Probability && Problem.Probability <= Estimate.Upper;
    }
}
