using Anzen.Probability;
using Anzen.Reliability;

namespace Anzen.Tests.Reliability;

// Expected values are from quadrature over the resistance in SciPy, or from a closed form.
public class GivenSurvivalTests
{
    private static readonly Variable R = new("R", Distribution.Lognormal(200, 30));
    private static readonly Variable S = new("S", Distribution.Gumbel(100, 20));
    private static readonly LimitState Beam = new(R - S);
    private static readonly LimitState Proof = new(R - 170);

    internal static void Matches(double expected, ProbabilityEstimate estimate, double targetCov = 0.05)
    {
        Assert.InRange(estimate.Cov, 0, targetCov);
        Assert.Equal(expected, estimate.FailureProbability, 3.5 * estimate.StandardError);
    }

    private static LimitState Years(int count) => new(R - new Variable("Past", S.Distribution.MaximumOf(count)));

    [Fact]
    public void A_proof_load_lowers_the_risk()
    {
        var estimate = Beam.GivenSurvival(Proof).Estimate(targetCov: 0.02, seed: 1);
        Matches(1.3489e-3, estimate, 0.02);
        Assert.Empty(estimate.Warnings);
    }

    [Theory, InlineData(10, 3.2455e-3), InlineData(50, 2.1868e-3)]
    public void Years_of_service_lower_the_risk(int years, double expected) =>
        Matches(expected, Beam.GivenSurvival(Years(years)).Estimate(0.02), 0.02);

    [Fact]
    public void Several_events_count_together_on_any_number_of_threads()
    {
        var updated = Beam.GivenSurvival(Proof).GivenSurvival(Years(50));
        Matches(1.24022e-3, updated.Estimate(threads: 1));
        Assert.Equal(updated.Estimate(threads: 1).Upper, updated.Estimate(threads: 3).Upper);
    }

    [Fact]
    public void Evidence_acts_through_a_correlation()
    {
        var x = Problem.Variables(Problem.Standard(2));
        var neighbour = new LimitState(x[1] + 1, new Correlation(x[0], x[1], 0.6));
        Matches(1.87695e-4, new LimitState(x[0] + 3).GivenSurvival(neighbour).Estimate());
    }

    [Fact]
    public void Unlikely_survival_is_used_and_pointed_out()
    {
        var x = new Variable("X", Distribution.Normal(0, 1));
        var estimate = new LimitState(x - 4.2).GivenSurvival(new LimitState(x - 4)).Estimate(maxCalls: 3_000_000);
        Matches(1 - (StandardNormal.Cdf(-4.2) / StandardNormal.Cdf(-4)), estimate);
        Assert.Contains(estimate.Warnings, warning => warning.Contains("speaks against the model"));
    }

    [Fact]
    public void Impossible_survival_gives_no_number()
    {
        Assert.Throws<ArgumentException>(() => Beam.GivenSurvival(new LimitState(-R)));
        var estimate = Beam.GivenSurvival(Proof, new LimitState(160 - R)).Estimate(maxCalls: 100_000);
        Assert.Contains("No sample survived", Assert.Throws<InvalidOperationException>(() => estimate.Beta).Message);
    }

    [Fact]
    public void A_load_that_was_survived_cannot_break_it()
    {
        Assert.Equal(0, Beam.GivenSurvival(new LimitState(R - S)).Estimate().Upper);
        Assert.Equal(0, new LimitState(R - 150).GivenSurvival(Proof).Estimate().Upper);
        Assert.True(new LimitState(R - 171).GivenSurvival(Proof).Estimate().Lower > 0);

        var unproved = Beam.GivenSurvival(new LimitState((R / S) - 1)).Estimate(maxCalls: 100_000);
        Assert.Equal(0, unproved.FailureProbability);
        Assert.InRange(unproved.Upper, 1e-300, 1e-3);
    }

    [Fact]
    public void Irrelevant_evidence_changes_nothing_and_says_so()
    {
        var other = new LimitState(new Variable("Other", R.Distribution) - 170);
        var estimate = Beam.GivenSurvival(other).Estimate();
        Assert.Equal(Beam.Estimate().FailureProbability, estimate.FailureProbability);
        Assert.Contains(estimate.Warnings, warning => warning.Contains("changes nothing"));
    }

    [Theory, InlineData(1), InlineData(50), InlineData(5000), InlineData(100_000)]
    public void A_plain_function_is_held_to_its_calls(long maxCalls)
    {
        long calls = 0;
        double Margin(VariableValues x)
        {
            calls++;
            return x[R] - x[S];
        }
        var estimate = new LimitState(Margin, [R, S]).GivenSurvival(Proof).Estimate(maxCalls: maxCalls);
        Assert.InRange(calls, 0, maxCalls);
        Assert.InRange(1.3489e-3, estimate.Lower, estimate.Upper);
    }
}
