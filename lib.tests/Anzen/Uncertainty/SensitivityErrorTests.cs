using Anzen.Probability;
using Anzen.Reliability;
using Anzen.Tests.Reliability;
using Anzen.Uncertainty;

namespace Anzen.Tests.Uncertainty;

/// <summary>The methods know their own error: an index is near the truth, or the user is told.</summary>
public sealed class SensitivityErrorTests
{
    private static readonly Variable[] Standard = Problem.Variables(Problem.Standard(3));

    private static readonly Dictionary<string, Func<double[], double>> RoundOff = new()
    {
        ["about zero"] = x => x[0] + x[1] - x[0] - x[1],
        ["of a large number"] = x => 5 + (x[0] + 1e6 - 1e6 - x[0]),
        ["of an identity"] = x => Math.Pow(Math.Sin(x[0]), 2) + Math.Pow(Math.Cos(x[0]), 2) - 1,
        ["in single precision"] = x => (float)x[0] / x[0],
        ["times an input"] = x => x[2] * (x[0] + x[1] - x[0] - x[1]),
    };

    [Fact]
    public void A_slice_of_the_families_is_covered_and_never_silently_wrong()
    {
        SensitivityTrial[] trials =
        [
            .. ModelFamilies.Independent.Select(family => SensitivityTrial.OfSobol(family, seed: 4)),
            .. ModelFamilies.All.Select(family => SensitivityTrial.OfShapley(family, seed: 3)),
        ];

        Assert.DoesNotContain(trials, trial => trial.IsSilentlyWrong);
        Assert.InRange(SensitivityTrial.Coverage(trials), 0.9, 1);
    }

    [Fact]
    public void Smooth_models_get_no_caution()
    {
        ModelFamily[] smooth = [ModelFamily.Smooth, ModelFamily.Interaction, ModelFamily.CorrelatedSmooth];
        Assert.All(smooth, family => Assert.False(SensitivityTrial.OfShapley(family, seed: 10).HasCaution));
    }

    // With q = Φ(−c), a jump at c has the variance q(1 − q), and a kink (1 + c²)q − cφ(c) − (φ(c) − cq)².
    // An input of a product of lognormals has the total (1 − exp(−σ²))/(1 − exp(−Σσ²)).
    [Theory]
    [InlineData("A jump at 2.5", 2, 0.443)]
    [InlineData("A kink at 2", 2, 0.435)]
    [InlineData("A product of lognormals", 2, 0.108)]
    public void The_generator_agrees_with_closed_forms(string name, int input, double total) =>
        Assert.Equal(total, AwkwardModels.Named(name).Known.Total[input], 0.0005);

    [Theory]
    [InlineData("A jump at 2.5", 5)]
    [InlineData("A kink at 2", 22)]
    [InlineData("An oblique step", 14)]
    [InlineData("A product of lognormals", 5)]
    public void A_polynomial_is_not_trusted_beyond_its_data(string name, int seed)
    {
        var (known, calls) = AwkwardModels.Named(name);

        var trial = SensitivityTrial.Of(known, model => model.Sobol(calls, seed));

        Assert.InRange(trial.WorstError, 0, 0.05);
        Assert.DoesNotContain(false, trial.Covered);
    }

    [Fact]
    public void A_jump_too_rare_for_the_sample_is_allowed_for()
    {
        var (known, calls) = AwkwardModels.Named("A jump of probability 1e-4");

        var results = Enumerable.Range(1, 5).Select(seed => known.Model.Sobol(calls, seed)).ToList();

        Assert.Equal(1, known.WorstCoverage(results));
        Assert.All(results, result => Assert.NotEmpty(result.Warnings));
        Assert.Contains("sensitivity.rare-events", results.SelectMany(Codes));
    }

    [Fact]
    public void Noise_earns_a_caution_and_an_unused_input_may_still_be_zero()
    {
        var random = new Random(1);
        var drawn = ModelOf(x => x[0] + (3 * random.NextDouble()));
        var repeatable = ModelOf(x => x[0] + Math.Sin(1e9 * x.Sum()));

        Assert.All([drawn, repeatable], model =>
        {
            var sobol = model.Sobol(calls: 2000);
            Assert.Contains("sensitivity.noisy-model", Codes(sobol));
            Assert.Equal(0, sobol.Total["x3"].Lower);
            Assert.Contains("sensitivity.noisy-model", Codes(model.Shapley(calls: 2000)));
        });
    }

    [Fact]
    public void An_output_that_is_constant_but_for_round_off_is_refused() => Assert.All(RoundOff, output =>
        {
            var refusal = Assert.Throws<InvalidOperationException>(() => ModelOf(output.Value).Sobol(calls: 400));
            Assert.Contains("round-off", refusal.Message, StringComparison.Ordinal);
        });

    [Theory]
    [InlineData(0, 1e-20, 0)]
    [InlineData(1e9, 1e-3, 0)]
    [InlineData(0, 1, 0.01)]
    public void A_small_scatter_or_a_faint_noise_is_no_fault(double offset, double scale, double noise)
    {
        var random = new Random(1);
        var model = ModelOf(x => offset + (scale * ((3 * x[0]) + (4 * x[1]))) + (noise * random.NextDouble()));

        var sobol = model.Sobol(calls: 200);

        Assert.Empty(sobol.Warnings);
        Assert.Equal(9.0 / 25, sobol.Total["x1"].Value, 0.001);
    }

    [Fact]
    public void A_model_may_be_undefined_far_out_in_the_tails()
    {
        var model = ModelOf(x => x[0] < -4 ? throw new ArithmeticException("Diverged.") : (3 * x[0]) + (4 * x[1]));

        var sobol = model.Sobol(calls: 500);

        Assert.Empty(sobol.Warnings);
        Assert.Equal(9.0 / 25, sobol.Total["x1"].Value, 1e-9);
        Assert.Contains("no number", sobol.Diagnostics.Single().Text, StringComparison.Ordinal);
    }

    [Fact]
    public void The_output_says_what_it_may_have_missed_and_when_it_is_only_round_off()
    {
        var linear = ModelOf(x => x[0]).Output(calls: 3072);
        var positive = new Variable("R", Distribution.Lognormal(30, 3));
        var one = new Model(x => Math.Exp(Math.Log(x[positive])) / x[positive], [positive]).Output(calls: 256);

        Assert.Empty(linear.Warnings);
        Assert.Contains("1 in 1,024", linear.Diagnostics.Single().Text, StringComparison.Ordinal);
        Assert.Contains("output.constant", Codes(one));
    }

    private static Model ModelOf(Func<double[], double> output) => new(x => output([.. x.Values]), Standard);

    private static IEnumerable<string> Codes(IDiagnosed result) => result.Diagnostics.Select(one => one.Code);
}
