using Anzen.Probability;
using Anzen.Reliability;
using MathNet.Numerics.Distributions;

namespace Anzen.Tests.Reliability;

/// <summary>Active learning where one function hides several modes, and a slice of the benchmark's families.</summary>
public sealed class HiddenModeTests
{
    private static double Tail(double beta) => Normal.CDF(0, 1, -beta);

    private static LimitState Of(int dimension, Func<double[], double> g) =>
        new(x => g([.. x.Values]), Problem.Variables(Problem.Standard(dimension)));

    private static string[] CodesOf(ProbabilityEstimate estimate) => [.. estimate.Diagnostics.Select(one => one.Code)];

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public void The_steeper_and_less_loaded_member_is_found(int seed)
    {
        var members = Of(8, x =>
            1 - Math.Max(0.75 * Math.Exp(0.05 * (x[0] - x[1])), 0.28 * Math.Exp(0.3 * (x[2] - x[3])))
        );
        double mild = Tail(-Math.Log(0.75) / (0.05 * Math.Sqrt(2)));
        double steep = Tail(-Math.Log(0.28) / (0.3 * Math.Sqrt(2)));

        var estimate = members.ActiveLearning(maxCalls: 200, seed);

        Near.Relative(mild + steep - (mild * steep), estimate.FailureProbability, 0.1);
        Assert.Equal(["learning.modes-ruled-out"], CodesOf(estimate));
        Near.Relative(-Math.Log(0.28) / (0.3 * Math.Sqrt(2)), estimate.Learning!.Surrogate.Form().Beta, 0.03);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(16)]
    [InlineData(20)]
    [InlineData(32)]
    [InlineData(34)]
    [InlineData(45)]
    [InlineData(47)]
    [InlineData(53)]
    [InlineData(1039)]
    [InlineData(1063)]
    [InlineData(2116)]
    public void A_generated_problem_is_solved_without_a_caution(int seed)
    {
        var problem = ProblemFamilies.Of(seed);
        var estimate = problem.LimitState.ActiveLearning(maxCalls: 300, seed);

        Near.Relative(problem.Probability, estimate.FailureProbability, 0.25);
        Assert.Empty(estimate.Warnings);
    }

    [Fact]
    public void The_generated_probabilities_agree_with_Monte_Carlo()
    {
        const int Samples = 40_000;
        var likely = Enumerable.Range(0, 300).Select(ProblemFamilies.Of).Where(problem => problem.Probability > 0.004);
        var oneOfEach = likely.DistinctBy(problem => problem.Family).ToList();

        Assert.Equal(Enum.GetValues<ProblemFamily>().Length, oneOfEach.Count);
        Assert.All(oneOfEach, problem =>
        {
            double sd = Math.Sqrt(problem.Probability / Samples);
            Assert.Equal(problem.Probability, problem.LimitState.MonteCarlo(Samples).FailureProbability, 4 * sd);
        });
    }

    [Fact]
    public void A_brittle_mode_that_gives_no_sign_is_a_caution()
    {
        var estimate = Of(10, x => x[7] > 3.4 ? -1 : 4 - x[0]).ActiveLearning(maxCalls: 120);
        Assert.Contains("learning.unexplained-failure", CodesOf(estimate));
    }

    [Fact]
    public void A_brittle_part_that_fails_only_under_a_high_load_is_a_caution() =>
        Assert.Contains(
            "learning.unexplained-failure",
            CodesOf(ProblemFamilies.Of(1018).LimitState.ActiveLearning(300, 1018))
        );

    [Theory]
    [InlineData(2, 1)]
    [InlineData(2, 2)]
    [InlineData(6, 3)]
    public void A_collapse_that_gives_no_value_is_found_from_its_signs(int dimension, int seed)
    {
        // The deflection reaches its limit at a load of 160, but the tie breaks at 150, give or take 15.
        static double Margin(double[] x)
        {
            var (strength, load) = (150 + (15 * x[0]), 100 + (20 * x[1]));
            return load > strength ? throw new ArithmeticException("diverged") : 0.04 - (load / 4000);
        }
        var estimate = Of(dimension, Margin).WithErrorsAs(ErrorRule.Failed).ActiveLearning(maxCalls: 250, seed);

        // The collapse has β = 2, and the deflection adds 1% to its probability.
        Near.Relative(Tail(2), estimate.FailureProbability, 0.12);
        Assert.NotEmpty(estimate.Warnings);
    }

    [Fact]
    public void A_search_that_the_calls_cut_short_is_a_caution()
    {
        var plane = Of(10, x => 3 - x[0]);
        long untilSettled = plane.ActiveLearning().Learning!.History[^2].Calls;
        Assert.Equal(["learning.search-incomplete"], CodesOf(plane.ActiveLearning(maxCalls: untilSettled + 1)));
    }

    [Fact]
    public void A_model_that_throws_only_at_the_corners_gets_a_caution_and_does_not_stop_the_study()
    {
        static double Margin(double[] x) =>
            x.Sum(u => u * u) > 140 ? throw new ArithmeticException("diverged") : 2.5 - x[0];
        var estimate = Of(6, Margin).ActiveLearning();

        Near.Relative(Tail(2.5), estimate.FailureProbability, 0.1);
        Assert.Contains("diverged", Assert.Single(estimate.Warnings), StringComparison.Ordinal);
    }

    [Fact]
    public void Further_limits_on_one_model_reuse_its_runs()
    {
        Variable[] variables =
        [
            new("P", Distribution.LognormalFromParameters(0, 0.2)),
            new("A", Distribution.LognormalFromParameters(0, 0.1)),
        ];
        List<(IReadOnlyDictionary<string, double> Inputs, double Stress)> made = [];
        double Stress(VariableValues x)
        {
            made.Add((x, x["P"] / x["A"]));
            return made[^1].Stress;
        }

        foreach (double limit in new[] { 1.9, 1.7, 2.1, 2.3, 1.5 })
        {
            var tie = new LimitState(x => limit - Stress(x), variables).WithRuns(
                made.Select(run => (run.Inputs, limit - run.Stress))
            );
            Near.Relative(Tail(Math.Log(limit) / double.Hypot(0.2, 0.1)), tie.ActiveLearning().FailureProbability, 0.1);
        }
        Assert.InRange(made.Count, 1, 45);
    }
}
