using Anzen.Probability;
using Anzen.Reliability;
using static Anzen.Tests.Reliability.GivenSurvivalTests;

namespace Anzen.Tests.Reliability;

// Expected values are from quadrature over the resistance in SciPy, or from a closed form.
public class ServiceLifeTests
{
    private static readonly Variable R = new("R", Distribution.Lognormal(260, 39));
    private static readonly Variable S = new("S", Distribution.Gumbel(100, 20));
    private static readonly ServiceLife Life = Decaying(R);

    private static ServiceLife Decaying(Formula strength) =>
        new(year => new LimitState((strength * (1 - (0.004 * year))) - S), yearly: [S]);

    [Fact]
    public void Years_share_the_resistance()
    {
        var curve = Life.Estimate(50, targetCov: 0.02);
        Matches(2.1125e-4, curve[1].Cumulative, 0.02);
        Matches(9.7455e-3, curve[25].Cumulative, 0.02);
        Matches(4.0189e-2, curve[50].Cumulative, 0.02);
        Matches(2.0457e-3, curve[50].Annual, 0.02);
        Assert.Empty(curve.Warnings);

        // This target lies between the cumulative probabilities of years 24 and 25.
        var crossing = curve.FirstYearCumulativeBetaBelow(-StandardNormal.Quantile(9.4e-3));
        Assert.InRange(25, crossing.Earliest!.Value, crossing.Latest!.Value);
        Assert.Equal(1, curve.FirstYearAnnualBetaBelow(4).Year);
        Assert.Equal("Not by year 50.", curve.FirstYearAnnualBetaBelow(2).ToString());
    }

    [Fact]
    public void A_proof_load_and_past_years_count_on_any_number_of_threads()
    {
        var updated = Life.GivenSurvival(new LimitState(R - 220)).GivenSurvival(years: 20);
        var curve = updated.Estimate(60, threads: 1);
        Assert.Equal(21, curve.Years[0].Year);
        Matches(1.46886e-4, curve[21].Annual);
        Matches(2.38895e-2, curve[60].Cumulative);
        Assert.Equal(curve[60].Annual.Upper, updated.Estimate(60, threads: 3)[60].Annual.Upper);
    }

    [Fact]
    public void A_resistance_without_a_mean_is_followed()
    {
        // The quantile function of Student's t with two degrees of freedom.
        var p = new Variable("p", Distribution.Uniform(0, 1));
        var student = ((2 * p) - 1) / Formula.Sqrt(2 * p * (1 - p));
        var curve = Decaying(260 * Formula.Exp(0.1 * student)).Estimate(2);
        Matches(6.15419e-3, curve[1].Annual);
        Matches(1.69833e-3, curve[2].Annual);
    }

    [Fact]
    public void Correlated_yearly_loads_on_a_known_strength_give_independent_years()
    {
        var x = Problem.Variables(Problem.Standard(2));
        var inAnyYear = new LimitState((4 * Math.Sqrt(3)) - x[0] - x[1], new Correlation(x[0], x[1], 0.5));
        var curve = new ServiceLife(_ => inAnyYear, x).Estimate(10);
        Matches(StandardNormal.Cdf(-4), curve[10].Annual);
        Matches(1 - Math.Pow(StandardNormal.Cdf(4), 10), curve[10].Cumulative);
    }

    [Theory, InlineData(1), InlineData(3000), InlineData(200_000)]
    public void A_plain_function_is_held_to_its_calls(long maxCalls)
    {
        long calls = 0;
        double Margin(VariableValues x, int year)
        {
            calls++;
            return (x[R] * (1 - (0.004 * year))) - x[S];
        }
        var life = new ServiceLife(year => new LimitState(x => Margin(x, year), [R, S]), [S]);
        var curve = life.Estimate(25, targetCov: 0.02, maxCalls: maxCalls);
        Assert.Equal(calls, curve.Calls);
        Assert.InRange(calls, 0, maxCalls);
        Assert.InRange(9.7455e-3, curve[25].Cumulative.Lower, curve[25].Cumulative.Upper);
        Assert.Contains(curve.Warnings, warning => warning.Contains("Raise maxCalls"));
    }

    [Fact]
    public void Years_without_an_answer_say_why()
    {
        var undefined = Decaying(20 * Formula.Sqrt(R - 200)).Estimate(3);
        Assert.False(undefined[3].Cumulative.HasValue);
        Assert.Contains(undefined.Warnings, warning => warning.Contains("not a number"));

        var impossible = Life.GivenSurvival(new LimitState(R - 1e9)).Estimate(3, maxCalls: 50_000);
        Assert.Throws<InvalidOperationException>(() => impossible.FirstYearAnnualBetaBelow(3));
    }

    [Fact]
    public void An_unclear_model_is_refused()
    {
        static void Refused(string reason, ServiceLife life) =>
            Assert.Contains(reason, Assert.ThrowsAny<ArgumentException>(() => life.Estimate(5)).Message);

        Refused("no year's limit state", new(_ => new LimitState(R - 100), [S]));
        Refused("drawn anew each year", Life.GivenSurvival(new LimitState(R - S)));
        Refused("only one is drawn", new(_ => new LimitState(R - S, new Correlation(R, S, 0.3)), [S]));
        Refused("lastYear is 5", Life.GivenSurvival(years: 5));
    }

    [Fact]
    public void A_run_can_be_cancelled() =>
        Assert.ThrowsAny<OperationCanceledException>(() => Life.Estimate(5, cancellation: new(canceled: true)));
}
