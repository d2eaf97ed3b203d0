using Anzen.Economics;
using Anzen.Probability;

namespace Anzen.Tests.Economics;

public class LifeSafetyTests
{
    private static Distribution Lognormal(double cov, double mean = 1) => Distribution.Lognormal(mean, cov: cov);

    // From the closed form for two lognormals. Fischer, Barnardo and Faber print 3.1, 3.7 and 4.2 for the first three.
    [Theory]
    [InlineData(0.4, 1e-3, 3.127912)]
    [InlineData(0.4, 1e-4, 3.708898)]
    [InlineData(0.4, 1e-5, 4.219556)]
    [InlineData(0.2, 1e-4, 4.102465)]
    public void The_limit_is_that_of_the_closed_form(double cov, double k1, double beta) =>
        Assert.Equal(beta, LifeSafety.Limit(Lognormal(cov, mean: 300), Lognormal(cov, mean: 7), k1).Beta, 2e-6);

    // A fixed resistance p against an exponential load has P = exp(−p), so −dP/dp = P.
    [Fact]
    public void Any_law_will_do() =>
        Near.Relative(
            1e-4,
            LifeSafety.Limit(Distribution.Constant(5), Distribution.Exponential(2), 1e-4).FailureProbability,
            1e-6
        );

    [Fact]
    public void The_parts_make_K1_and_the_price_of_a_life_stays_in_sight()
    {
        var price = new WillingnessToPay(2e6, "EUR", 2020, "an invented figure");

        var limit = LifeSafety.Limit(
            Lognormal(0.4),
            Lognormal(0.4),
            marginalCost: 40_000,
            0.03,
            0.02,
            price,
            deaths: 10
        );

        Assert.Equal(3.708898, limit.Beta, 2e-6);
        Assert.Contains("one year", limit.ToString(), StringComparison.Ordinal);
        Assert.Contains(
            "2,000,000 EUR of 2020 a life (an invented figure)",
            limit.ToString(),
            StringComparison.Ordinal
        );
    }

    // An independent minimisation of Rackwitz's cost.
    [Theory]
    [InlineData(0.3, 0.5, 3.033667, Criterion.LifeSafety)]
    [InlineData(0.03, 2.5, 3.797091, Criterion.LifeSafety)]
    [InlineData(0.003, 6.5, 4.451652, Criterion.Cost)]
    public void The_safer_of_the_optimum_and_the_limit_governs(
        double marginal,
        double damage,
        double beta,
        Criterion governs
    )
    {
        var limit = LifeSafety.Limit(Lognormal(0.2), Lognormal(0.2), 1e-4);

        var recommended = new RenewalModel(Lognormal(0.3), Lognormal(0.3), marginal, damage).Recommended(limit);

        Assert.Equal(beta, recommended.Optimum.Beta, 2e-6);
        Assert.Equal(governs, recommended.Governs);
        Assert.Equal(Math.Max(beta, 4.102465), recommended.Target.Beta, 2e-6);
    }

    [Fact]
    public void Years_share_the_resistance()
    {
        var fixedLoad = LifeSafety.Limit(Lognormal(0.2), Distribution.Constant(1), 1e-4);
        var fixedResistance = LifeSafety.Limit(Distribution.Constant(1), Distribution.Exponential(1), 1e-4);

        Assert.Equal(fixedLoad.Beta, fixedLoad.BetaOver(50), 1e-9);
        Assert.Equal(-StandardNormal.Quantile(1 - Math.Pow(1 - 1e-4, 50)), fixedResistance.BetaOver(50), 1e-6);
    }

    [Fact]
    public void A_limit_that_cannot_be_trusted_says_so()
    {
        Assert.Contains(
            "sets no limit",
            LifeSafety.Limit(Lognormal(0.3), Lognormal(0.3), 50).ToString(),
            StringComparison.Ordinal
        );
        Assert.Contains(
            "negative resistance",
            LifeSafety.Limit(Distribution.Normal(1, 0.3), Lognormal(0.2), 1e-5).ToString(),
            StringComparison.Ordinal
        );
    }
}
