using Anzen.Data;
using Anzen.Probability;
using Anzen.Reliability;
using Anzen.Uncertainty;

namespace Anzen.Tests.Uncertainty;

public class SurrogateModelTests
{
    private static readonly Variable A = new("a", Distribution.Normal(0, 1));
    private static readonly Variable B = new("b", Distribution.Normal(0, 1));

    [Fact]
    public void A_file_of_runs_gives_a_probability_with_no_caution()
    {
        // By 200,000 samples of the other variables, with the load at the tip integrated exactly.
        const double Truth = 3.27e-3;
        var variables = VariableList.Read(Repository.PathOf("data/samples/own-model/beam-variables.csv")).Variables;
        var file = RunFile.Read(Repository.PathOf("data/samples/own-model/beam-runs.csv"), variables);

        var estimate = file.ToSurrogate().Estimate((sag, _) => 0.035 - sag);

        Assert.InRange(Truth, estimate.Lower, estimate.Upper);
        Assert.InRange(estimate.Upper / estimate.Lower, 1, 1.5);
        Assert.Empty(estimate.Warnings);
        Assert.Equal(2, estimate.Diagnostics.OfType<FileAccount>().Count());
    }

    [Fact]
    public void The_indices_of_a_smooth_model_are_close_and_covered()
    {
        // The variances of a, of b and of their product are 1, 4 and 1. A large mean must not matter.
        var sobol = Fit(x => 1e6 + x[A] + (2 * x[B]) + (x[A] * x[B]), Points(40, spread: 1.5)).Sobol();

        Covers(1.0 / 6, sobol.First["a"], width: 0.02);
        Covers(5.0 / 6, sobol.Total["b"], width: 0.02);
        Assert.Equal((SensitivityMethod.Surrogate, 40L), (sobol.Method, sobol.Calls));
        Assert.Empty(sobol.Warnings);
    }

    [Fact]
    public void Correlations_and_variables_of_the_margin_enter_the_results()
    {
        var strength = new Variable("R", Distribution.Normal(5, 1));
        var points = Points(40, spread: 2);
        var surrogate = new SurrogateModel([A, B], points, points.Select(Sum), new Correlation(A, B, 0.5));

        // R − a − b has the mean 5 and the variance 4.
        var estimate = surrogate.Estimate((load, x) => x[strength] - load, [strength]);

        Assert.InRange(StandardNormal.Cdf(-2.5), estimate.Lower, estimate.Upper);
        Assert.Empty(estimate.Warnings);
        Covers(0.5, surrogate.Shapley()["a"], width: 0.05);
        Assert.Throws<InvalidOperationException>(() => surrogate.Sobol());
    }

    [Fact]
    public void A_point_has_an_interval_and_is_cautioned_beyond_the_runs()
    {
        var surrogate = Fit(x => Math.Sin(x[A]) + x[B], Points(30, spread: 1));
        var inside = surrogate.At(Point(0.3, -0.4));
        var outside = surrogate.At(Point(7, 0));

        Covers(Math.Sin(0.3) - 0.4, inside, width: 0.01);
        Assert.Empty(Cautions(inside));
        Assert.True(outside.Upper - outside.Lower > 100 * (inside.Upper - inside.Lower));
        Assert.Equal(["surrogate.point-outside-runs"], Cautions(outside));
    }

    [Fact]
    public void A_table_that_never_meets_a_failure_is_cautioned()
    {
        var estimate = Fit(Sum, Points(30, spread: 1)).Estimate((sum, _) => (4 * Math.Sqrt(2)) - sum);

        Near.Relative(StandardNormal.Cdf(-4), estimate.FailureProbability, 0.15);
        Assert.Contains("surrogate.failure-outside-runs", Cautions(estimate));
    }

    [Fact]
    public void The_interval_allows_for_a_mode_that_no_run_has_met()
    {
        // The runs follow a into failure, but stop short of the likelier mode in b.
        var points = Points(30, spread: 1).ConvertAll(x => Point(3 * x[A], Math.Clamp(x[B], -2, 2)));
        var surrogate = Fit(x => Math.Min(3.5 - x[A], 100 * (2.5 - x[B])), points);

        var estimate = surrogate.Estimate((g, _) => g);

        Assert.InRange(StandardNormal.Cdf(-3.5) + StandardNormal.Cdf(-2.5), estimate.Lower, estimate.Upper);
        Assert.Contains("surrogate.unexplored", Cautions(estimate));
    }

    [Fact]
    public void A_failing_run_that_the_others_do_not_foresee_is_named()
    {
        var surrogate = Fit(x => x[B] > 4.5 ? -1 : 9 - x[A], [.. Points(40, spread: 1), Point(0, 5)]);

        Assert.Contains("surrogate.unforeseen-failures", Cautions(surrogate.Estimate((g, _) => g)));
    }

    [Fact]
    public void A_margin_that_never_fails_gives_only_a_bound()
    {
        var estimate = Fit(Sum, Points(20, spread: 1)).Estimate((sum, _) => 1000 - sum);

        Assert.False(estimate.HasValue);
        Assert.InRange(estimate.Upper, 0.01, 0.5);
    }

    [Fact]
    public void Indices_from_runs_near_the_centre_are_cautioned() =>
        Assert.Contains("surrogate.variance-outside-runs", Cautions(Fit(Sum, Points(30, spread: 0.2)).Sobol()));

    [Fact]
    public void Noise_is_unreliable_even_where_each_run_stands_twice()
    {
        var points = Points(30, spread: 1);
        double[] noise = Distribution.Normal(0, 1).Sample(30, seed: 5);

        var surrogate = new SurrogateModel([A, B], [.. points, .. points], [.. noise, .. noise]);

        Assert.InRange(surrogate.ValidationError, 0.8, 10);
        Assert.True(surrogate.Estimate((output, _) => 1 - output).IsUnreliable());
    }

    [Fact]
    public void A_grid_may_lie_on_the_bounds_and_a_variable_may_be_constant()
    {
        Variable[] variables =
        [
            new("a", Distribution.Uniform(0, 1)),
            new("b", Distribution.Uniform(0, 1)),
            new("c", Distribution.Constant(3)),
        ];
        var grid = Enumerable
            .Range(0, 25)
            .Select(k => new Dictionary<string, double>(Point(k % 5 / 4.0, k / 5 / 4.0)) { ["c"] = 3 })
            .ToList();
        var surrogate = new SurrogateModel(variables, grid, grid.Select(x => x["a"] + x["b"]));

        var estimate = surrogate.Estimate((sum, _) => 1.9 - sum);

        Assert.InRange(0.1 * 0.1 / 2, estimate.Lower, estimate.Upper);
        Assert.Empty(estimate.Warnings);
        Covers(0.5, surrogate.Sobol().First["a"], width: 0.01);
    }

    [Fact]
    public void Thousands_of_runs_are_fitted_through_the_most_different()
    {
        var surrogate = Fit(x => Math.Exp(x[A] / 2) + x[B], Points(5000, spread: 1));

        Assert.Equal(5000, surrogate.RunCount);
        Assert.InRange(surrogate.ValidationError, 0, 1e-6);
        Assert.Equal(Math.Exp(1.5), surrogate.At(Point(3, 0)).Value, 1e-2);
    }

    [Fact]
    public void Runs_that_cannot_be_fitted_are_refused()
    {
        static void Refused(Func<object> action, string clue) =>
            Assert.Contains(clue, Assert.ThrowsAny<ArgumentException>(action).Message);
        var points = Points(12, spread: 1);
        var stranger = new Variable("c", Distribution.Normal(0, 1));

        Refused(() => Fit(Sum, points[..5]), "at least 10");
        Refused(() => Fit(_ => 7, points), "7 in all 12 runs");
        Refused(() => Fit(x => x[A] == points[0][A] ? 1 : 0, points), "nearly every run");
        Refused(() => Fit(_ => double.NaN, points), "run 1");
        Refused(() => new SurrogateModel([A, B], points, [1, 2]), "outputs for 2");
        Refused(() => new SurrogateModel([A, stranger], points, points.Select(Sum)), "'c'");
        Refused(() => new SurrogateModel([A, B], points, points.Select(Sum), new Correlation(A, stranger, 0.5)), "'c'");
        Refused(() => Fit(Sum, points).Estimate((sum, _) => Math.Sqrt(sum)), "not a number");
    }

    [Fact]
    public void The_diagnostics_of_the_variables_and_of_the_runs_are_carried()
    {
        static Diagnostic Mark(string code) => Diagnostic.Assumption(code, "Marked.");
        var marked = new Variable("a", A.Distribution.Carrying([Mark("mark.variable")]));
        var inputs = Points(12, spread: 1).RestingOn(Mark("mark.inputs"));

        var surrogate = new SurrogateModel([marked, B], inputs, inputs.Select(Sum).RestingOn(Mark("mark.outputs")));

        Assert.Equal(3, surrogate.Diagnostics.Count(one => one.Code.StartsWith("mark.", StringComparison.Ordinal)));
    }

    /// <summary>One table of each family. The benchmark measures the coverage.</summary>
    [Theory]
    [InlineData(0)]
    [InlineData(6)]
    [InlineData(8)]
    [InlineData(9)]
    [InlineData(10)]
    [InlineData(11)]
    [InlineData(12)]
    public void A_generated_table_is_never_off_without_a_caution(int seed)
    {
        var table = new RunTable(seed);
        TableOutcome?[] outcomes = [TableOutcome.OfProbability(table), TableOutcome.OfIndices(table)];

        Assert.DoesNotContain(outcomes, outcome => outcome is { IsOff: true, IsCautioned: false });
    }

    private static double Sum(VariableValues x) => x[A] + x[B];

    private static VariableValues Point(double a, double b) => new([A, B], [a, b]);

    private static List<VariableValues> Points(int count, double spread) =>
        [.. Model.Draw([A, B], count).Select(x => Point(spread * x[A], spread * x[B]))];

    private static SurrogateModel Fit(Func<VariableValues, double> model, List<VariableValues> points) =>
        new([A, B], points, points.Select(model));

    private static string[] Cautions(IDiagnosed result) =>
        [.. result.Diagnostics.Where(one => one.Level != DiagnosticLevel.Assumption).Select(one => one.Code)];

    private static void Covers(double truth, IntervalEstimate estimate, double width)
    {
        Assert.InRange(truth, estimate.Lower, estimate.Upper);
        Assert.InRange(estimate.Upper - estimate.Lower, 0, width);
    }
}
