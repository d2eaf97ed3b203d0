using Anzen.Probability;
using Anzen.Reliability;
using Anzen.Uncertainty;
using MathNet.Numerics.Statistics;
using static Anzen.Reliability.Formula;

namespace Anzen.Tests.Uncertainty;

public sealed class ModelTests
{
    private static readonly Variable R = new("R", Distribution.Normal(20, 3));
    private static readonly Variable S = new("S", Distribution.Normal(5, 4));

    [Fact]
    public void Ishigami_is_settled_by_a_polynomial_from_300_calls()
    {
        var ishigami = KnownModel.Named("Ishigami");
        var results = Enumerable.Range(1, 9).Select(seed => ishigami.Model.Sobol(calls: 300, seed)).ToList();

        Assert.All(results, result => Assert.Equal(SensitivityMethod.PolynomialChaos, result.Method));
        Assert.InRange(results.Select(ishigami.WorstError).Median(), 0, 0.001);
    }

    [Fact]
    public void A_step_is_sampled_and_says_so()
    {
        var step = KnownModel.Named("Step");
        var result = step.Model.Sobol(calls: 20_000);

        Assert.Equal(SensitivityMethod.QuasiRandomSampling, result.Method);
        Assert.Contains("quasi-random", result.Summary, StringComparison.Ordinal);
        Assert.InRange(step.WorstError(result), 0, 0.02);
    }

    [Theory]
    [InlineData("Ishigami")]
    [InlineData("Sobol's g")]
    [InlineData("Correlated sum")]
    public void Shapley_effects_match_their_closed_forms(string name)
    {
        var known = KnownModel.Named(name);
        Assert.InRange(known.WorstError(known.Model.Shapley(calls: 100_000)), 0, 0.01);
    }

    [Theory]
    [InlineData("Greater of two")]
    [InlineData("Step")]
    public void Intervals_cover_the_truth_on_kinks_and_jumps(string name)
    {
        var known = KnownModel.Named(name);
        var results = Enumerable.Range(1, 40).Select(seed => known.Model.Sobol(calls: 400, seed));
        Assert.InRange(known.WorstCoverage(results), 0.9, 1);
    }

    [Theory]
    [InlineData(40)]
    [InlineData(333)]
    [InlineData(5000)]
    public void The_budget_is_never_exceeded(int budget)
    {
        long calls = 0;
        var model = new Model(
            x =>
            {
                calls++;
                return Math.Abs(x["R"] - 17) + x["S"];
            },
            [R, S]
        );
        Func<long>[] analyses =
        [
            () => model.Sobol(budget).Calls,
            () => model.Shapley(budget).Calls,
            () => model.Output(budget).Calls,
        ];

        Assert.All(analyses, analysis =>
        {
            calls = 0;
            long reported = analysis();
            Assert.Equal(calls, reported);
            Assert.InRange(calls, 1, budget);
        });
    }

    [Fact]
    public void The_law_of_a_difference_of_normals_is_normal()
    {
        var law = new Model(R - S).Output(calls: 20_000);

        Assert.InRange(15, law.Mean.Lower, law.Mean.Upper);
        Assert.InRange(5, law.Sd.Lower, law.Sd.Upper);
        Assert.InRange(15 + (5 * 1.644854), law.Quantile(0.95).Lower, law.Quantile(0.95).Upper);
        Assert.InRange(0.158655, law.Survival(20).Lower, law.Survival(20).Upper);
        Near.Relative(5, law.Sd.Value, 0.002);
        Assert.Throws<ArgumentOutOfRangeException>(() => law.Quantile(1e-6));
    }

    [Fact]
    public void Progress_counts_calls_against_the_budget()
    {
        var reports = new Reports();

        new Model(R - S).Output(calls: 1024, progress: reports);

        Assert.Equal(new(EstimationMethod.QuasiRandom, reports[0].Calls, reports[0].Calls / 1024.0), reports[0]);
        Assert.InRange(reports[0].Calls, 1, 1024);
    }

    private sealed class Reports : List<SimulationProgress>, IProgress<SimulationProgress>
    {
        public void Report(SimulationProgress value) => Add(value);
    }

    [Fact]
    public void Sobol_points_to_Shapley_under_correlation()
    {
        var error = Assert.Throws<InvalidOperationException>(() =>
            KnownModel.Named("Correlated sum").Model.Sobol(1000)
        );
        Assert.Contains("Use Shapley", error.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void A_constant_output_NaN_and_a_small_budget_are_named()
    {
        var constant = Assert.Throws<InvalidOperationException>(() => new Model(_ => 3, [R, S]).Sobol(200));
        var undefined = Assert.Throws<ArithmeticException>(() => new Model(R + Sqrt(S)).Sobol(200));
        var small = Assert.Throws<ArgumentOutOfRangeException>(() => new Model(R - S).Sobol(5));

        Assert.Contains("The output was 3", constant.Message, StringComparison.Ordinal);
        Assert.Contains("NaN at R = ", undefined.Message, StringComparison.Ordinal);
        Assert.Contains("Give at least 20", small.Message, StringComparison.Ordinal);
    }
}
