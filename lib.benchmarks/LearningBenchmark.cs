using System.Diagnostics;
using Anzen.Reliability;
using Anzen.Tests.Reliability;
using MathNet.Numerics.Statistics;

namespace Anzen.Benchmarks;

/// <summary>The calls and the accuracy of active learning, with its defaults, beside published counts.</summary>
internal static class LearningBenchmark
{
    private const int Seeds = 20;

    public static void Run()
    {
        Console.WriteLine(
            "| Problem | Variables | pf | Published calls | Calls, median | Most | Within 10% | Worst error "
                + "| Interval covers | Warned | Own work, s a call |"
        );
        Console.WriteLine("|---|--:|--:|--:|--:|--:|--:|--:|--:|--:|--:|");
        foreach (var problem in CostlyProblem.All)
        {
            var watch = Stopwatch.StartNew();
            var runs = Enumerable
                .Range(1, Seeds)
                .Select(seed => problem.LimitState.ActiveLearning(seed: seed))
                .ToList();
            double secondsPerCall = watch.Elapsed.TotalSeconds / runs.Sum(run => run.Calls);

            double Error(ProbabilityEstimate run) =>
                run.HasValue ? Math.Abs((run.FailureProbability / problem.Probability) - 1) : 1;
            int covered = runs.Count(run => run.Lower <= problem.Probability && problem.Probability <= run.Upper);
            Console.WriteLine(
                $"| {problem.Name} | {problem.LimitState.Variables.Count} | {problem.Probability:0.0e0} "
                    + $"| {problem.PublishedCalls} | {runs.Select(run => (double)run.Calls).Median():F0} "
                    + $"| {runs.Max(run => run.Calls)} | {runs.Count(run => Error(run) <= 0.1)} | "
                    + $"{runs.Max(Error):0.0%} "
                    + $"| {covered} | {runs.Count(run => run.Warnings.Count > 0)} | {secondsPerCall:F2} |"
            );
        }
    }
}
