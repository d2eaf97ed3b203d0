using Anzen.Loads;
using Anzen.Probability;

namespace Anzen.Tests.Loads;

public class RuleErrorTests
{
    [Theory]
    [InlineData(CombinationRule.Turkstra)]
    [InlineData(CombinationRule.Nested)]
    [InlineData(CombinationRule.SumOfMaxima)]
    [InlineData(CombinationRule.Exact)]
    public void Two_permanent_normal_loads_need_their_mean_plus_beta_sds(CombinationRule rule)
    {
        var sum = new LoadCombination(
            PulseProcess.Permanent("A", Distribution.Normal(10, 3)),
            PulseProcess.Permanent("B", Distribution.Normal(20, 4))
        );
        Assert.Equal(30 + (3 * 5), sum.ResistanceFor(3, rule), 1e-3);
        Assert.Equal(1, sum.RiskRatio(3, rule), 1e-3);
    }

    [Fact]
    public void A_load_that_is_absent_at_the_target_adds_nothing()
    {
        var sum = new LoadCombination(
            PulseProcess.Permanent("A", Distribution.Normal(10, 1)),
            PulseProcess.Mixed("E", Distribution.Uniform(50, 60), 1, StandardNormal.Cdf(-4))
        );
        Assert.Equal(13, sum.ResistanceFor(3, CombinationRule.Turkstra), 1e-9);
    }

    [Fact]
    public void Turkstras_rule_for_loads_that_change_together_matches_a_separate_calculation()
    {
        // The greatest of 100 sums of two standard normals exceeds z with the chance 1 − Φ(z/√2)¹⁰⁰.
        const int Pulses = 100;
        static double GreatestAt(double u) => StandardNormal.Quantile(Math.Pow(StandardNormal.Cdf(u), 1.0 / Pulses));
        double level = Math.Sqrt(2) * GreatestAt(3);

        // Each of Turkstra's cases fails on the curve GreatestAt(u) + v = level. Scan it for its nearest point.
        var scan = Enumerable.Range(0, 5000).Select(i => i / 1000.0);
        double beta = scan.Min(u => double.Hypot(u, level - GreatestAt(u)));

        var sum = new LoadCombination(
            PulseProcess.Basic("A", Distribution.Normal(0, 1), Pulses),
            PulseProcess.Basic("B", Distribution.Normal(0, 1), Pulses)
        );
        Assert.Equal(level, sum.ResistanceFor(3, CombinationRule.Exact), 1e-4);
        Assert.Equal(level, sum.ResistanceFor(beta, CombinationRule.Turkstra), 1e-4);
        double expected = StandardNormal.Cdf(-3) / StandardNormal.Cdf(-beta);
        Near.Relative(expected, sum.RiskRatio(3, CombinationRule.Turkstra), 1e-3);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(12)]
    [InlineData(double.NaN)]
    public void A_target_out_of_range_is_refused(double beta)
    {
        var sum = new LoadCombination(PulseProcess.Permanent("A", Distribution.Normal(10, 1)));
        var refusal = Assert.Throws<ArgumentOutOfRangeException>(() => sum.RiskRatio(beta, CombinationRule.Nested));
        Assert.Equal("targetBeta", refusal.ParamName);
    }
}
