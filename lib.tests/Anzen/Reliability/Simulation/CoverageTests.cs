using Anzen.Reliability;

namespace Anzen.Tests.Reliability.Simulation;

/// <summary>Over 200 seeds, each 95% interval must cover the truth at least 90% of the time.</summary>
public class CoverageTests
{
    [Theory, InlineData("R-S"), InlineData("RP14"), InlineData("RP25"), InlineData("RP55"), InlineData("RP57")]
    public void Monte_Carlo(string name) => Covers(name, (g, seed) => g.MonteCarlo(50_000, seed));

    [
        Theory,
        InlineData("four-branch"),
        InlineData("RP8"),
        InlineData("RP14"),
        InlineData("RP25"),
        InlineData("RP28"),
        InlineData("RP31"),
        InlineData("RP35")
    ]
    [InlineData("RP57"), InlineData("RP77"), InlineData("RP89"), InlineData("RP107"), InlineData("RP111")]
    public void Importance_sampling(string name) => Covers(name, (g, seed) => g.ImportanceSampling(10_000, seed));

    // The benchmark "coverage" holds five more problems to the same range.
    [Theory, InlineData("four-branch")]
    public void Subset_simulation(string name) => Covers(name, (g, seed) => g.SubsetSimulation(runs: 10, seed));

    [Theory, InlineData("RP35"), InlineData("RP111")]
    public void Estimate(string name) => Covers(name, (g, seed) => g.Estimate(0.1, seed));

    private static void Covers(string name, Func<LimitState, int, ProbabilityEstimate> method)
    {
        var problem = Problem.Named(name);
        Assert.InRange(
            Enumerable
                .Range(1, 200)
                .Select(seed => method(problem.LimitState, seed))
                .Count(e => e.Lower <= problem.Probability && problem.Probability <= e.Upper),
            180,
            200
        );
    }
}
