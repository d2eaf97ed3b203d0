using Anzen.Probability;
using Anzen.Reliability;

namespace Anzen.Tests.Reliability;

/// <summary>One seed of each kind of problem. The benchmarks run twenty.</summary>
public sealed class ActiveLearningTests
{
    private static readonly Variable R = new("R", Distribution.Normal(20, 3));
    private static readonly Variable S = new("S", Distribution.Normal(5, 4));
    private static readonly double ThreeSigma = 1.349898e-3;

    /// <summary>What the search for hidden modes may add to the calls of a standard problem.</summary>
    private const int CallsOfSearch = 30;

    [Theory]
    [InlineData("Four branches", 1, 100)]
    [InlineData("Four branches", 8, 100)]
    [InlineData("Oscillator", 1, 45)]
    [InlineData("Gayton's hat", 1, 26)]
    [InlineData("Truss", 4, 100)]
    public void A_standard_problem_takes_few_calls(string name, int batch, int mostCalls)
    {
        var problem = CostlyProblem.Named(name);
        var estimate = problem.LimitState.ActiveLearning(batch: batch);

        Near.Relative(problem.Probability, estimate.FailureProbability, 0.1);
        Assert.InRange(estimate.Calls, 1, mostCalls + CallsOfSearch);
        Assert.Empty(estimate.Warnings);
    }

    [Fact]
    public void Rastrigin_is_not_given_up_early_and_a_short_budget_is_kept_and_warned_of()
    {
        var problem = CostlyProblem.Named("Rastrigin");
        var estimate = problem.LimitState.ActiveLearning(maxCalls: 45);

        Assert.Equal(45, estimate.Calls);
        Assert.NotEmpty(estimate.Warnings);
        Assert.InRange(problem.Probability, estimate.Lower, estimate.Upper);
    }

    [Fact]
    public void The_surrogate_gives_the_design_point_under_correlation_on_any_number_of_threads()
    {
        var beam = new LimitState(x => x["R"] - x["S"], [R, S], new Correlation(R, S, 0.5));
        var estimate = beam.ActiveLearning(batch: 3);
        double beta = 15 / Math.Sqrt(9 + 16 - 12);

        Near.Relative(StandardNormal.Cdf(-beta), estimate.FailureProbability, 0.1);
        Near.Relative(beta, estimate.Learning!.Surrogate.Form().Beta, 0.01);
        Assert.Equal(estimate.Calls, estimate.Learning.History[^1].Calls);
        Assert.Equal(
            estimate.FailureProbability,
            beam.WithParallelCalls(3).ActiveLearning(batch: 3).FailureProbability
        );
    }

    [Fact]
    public void A_result_printed_to_three_digits_will_do() =>
        Near.Relative(
            ThreeSigma,
            new LimitState(x => PrintedModels.Print(x["R"], 3) - x["S"], [R, S]).ActiveLearning().FailureProbability,
            0.1
        );

    [Fact]
    public void A_solver_that_diverges_deep_in_failure_can_count_as_failed()
    {
        double Margin(VariableValues x) =>
            x["R"] - x["S"] < -1 ? throw new ArithmeticException("diverged") : x["R"] - x["S"];
        var estimate = new LimitState(Margin, [R, S]).WithErrorsAs(ErrorRule.Failed).ActiveLearning(maxCalls: 80);

        Near.Relative(ThreeSigma, estimate.FailureProbability, 0.1);
    }

    [Fact]
    public void A_likely_region_of_NaN_leaves_no_single_number()
    {
        var estimate = new LimitState(x => x["S"] > 12 ? double.NaN : x["R"] - x["S"], [R, S]).ActiveLearning(
            maxCalls: 60
        );

        Assert.False(estimate.HasValue);
        Assert.InRange(estimate.Upper, 0.02, 1);
    }

    [Theory]
    [InlineData(5, 1.0, "needs 10 calls")]
    [InlineData(100, 0.0, "nothing to learn")]
    [InlineData(40, 1.0, "no failure")]
    public void Without_grounds_there_is_no_number(int maxCalls, double slope, string reason)
    {
        var estimate = new LimitState(x => 1000 + (slope * x["R"]), [R, S]).ActiveLearning(maxCalls);

        var error = Assert.Throws<InvalidOperationException>(() => estimate.FailureProbability);
        Assert.Contains(reason, error.Message, StringComparison.Ordinal);
    }
}
