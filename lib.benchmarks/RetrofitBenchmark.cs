using System.Diagnostics;
using Anzen.Data;
using Anzen.Seismic;
using Anzen.Tests;

namespace Anzen.Benchmarks;

/// <summary>
/// Plans for a random town, each building with its own area, Is, cost rate and site factor, on half the useful budget.
/// </summary>
internal static class RetrofitBenchmark
{
    /// <summary>The argument that makes this program measure one size.</summary>
    public const string Child = "--plan";

    public static void Run()
    {
        Console.WriteLine("| Buildings | Aim | Gap / saving | Seconds | Peak memory, MB |\n|--:|---|--:|--:|--:|");
        foreach (string count in (string[])["10000", "100000"])
            Timing.InChild(Child, count);
    }

    public static void Measure(int count)
    {
        var random = new Random(1);
        double Between(double a, double b) => double.Lerp(a, b, random.NextDouble());
        var buildings = Enumerable
            .Range(0, count)
            .Select(i => new Building(
                $"{i}",
                Between(300, 6000),
                Between(0.15, 1),
                Between(40_000, 120_000),
                Between(0.8, 2)
            ))
            .ToList()
            .Select(building => building with { Occupants = Between(10, 600), HoursPerWeek = Between(10, 60) })
            .ToList();
        var hazard = HazardFile.Read(Repository.PathOf("data/samples/hazard-pgv.csv"))[0];

        (string Name, Func<RetrofitPlanner, RetrofitPlanner> Set)[] aims =
        [
            ("Loss", planner => planner),
            ("Loss, with a cap and a fixed cost", planner => planner.WithRiskCap(1e-5).WithFixedCost(5e6)),
            ("Deaths, with a fixed cost", planner => planner.MinimisingDeaths().WithFixedCost(5e6)),
        ];
        foreach (var (name, set) in aims.Take(count > 10_000 ? 1 : aims.Length))
        {
            var watch = Stopwatch.StartNew();
            var planner = set(new(buildings, new(new() { StockSd = 0 }, hazard), new(0.02, 50), 60_000));
            var plan = planner.Plan((planner.MinimumBudget + planner.UsefulBudget) / 2);
            double saving = name.StartsWith("Deaths", StringComparison.Ordinal) ? plan.DeathsAvoided : plan.LossAvoided;
            Console.WriteLine($"| {count:N0} | {name} | {plan.Gap / saving:0.0e0} | {Timing.SecondsAndPeak(watch)}");
        }
    }
}
