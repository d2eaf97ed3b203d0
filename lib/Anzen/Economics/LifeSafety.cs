using Anzen.Numerics;
using Anzen.Probability;

namespace Anzen.Economics;

/// <summary>
/// The marginal life-saving criterion of ISO 2394: a design is acceptable once more safety would cost more for each
/// life saved than society is willing to pay. That is −dP/dp ≤ K₁, where P is the annual probability of failure and p
/// the central factor.
/// </summary>
public static class LifeSafety
{
    /// <summary>The least acceptable safety.</summary>
    /// <param name="resistance">The law of the resistance. Only its shape and its CoV matter.</param>
    /// <param name="load">The law of the annual maximum load, likewise.</param>
    /// <param name="k1">K₁, the relative cost of saving lives; usually from 1e-5 to 1e-3.</param>
    public static SafetyTarget Limit(Distribution resistance, Distribution load, double k1) =>
        Limit(new(resistance, load), Require.Positive(k1), priceOfLife: "");

    /// <summary>The least acceptable safety, with K₁ = C₁(γ + ω)/(SWTP·N).</summary>
    /// <param name="resistance">The law of the resistance. Only its shape and its CoV matter.</param>
    /// <param name="load">The law of the annual maximum load, likewise.</param>
    /// <param name="marginalCost">
    /// C₁, the cost of one unit of the central factor, in the currency and prices of the SWTP.
    /// </param>
    /// <param name="rate">γ, the rate of interest per year.</param>
    /// <param name="obsolescence">ω, how often in a year the structure is replaced for other reasons.</param>
    /// <param name="willingnessToPay">The SWTP.</param>
    /// <param name="deaths">N, the expected deaths in a failure.</param>
    public static SafetyTarget Limit(
        Distribution resistance,
        Distribution load,
        double marginalCost,
        double rate,
        double obsolescence,
        WillingnessToPay willingnessToPay,
        double deaths
    )
    {
        ArgumentNullException.ThrowIfNull(willingnessToPay);
        double yearlyShare = Require.Positive(
            Require.Within(rate, 0, 1) + Require.Within(obsolescence, 0, 1),
            "rate + obsolescence"
        );
        double k1 = Require.Positive(marginalCost) * yearlyShare / (willingnessToPay.Amount * Require.Positive(deaths));
        return Limit(new(resistance, load), k1, $", {willingnessToPay}");
    }

    private static SafetyTarget Limit(DesignFamily designs, double k1, string priceOfLife)
    {
        string basis = Require.Text($"the life-safety limit (K₁ = {k1:G3}{priceOfLife})");
        double[] factors = DesignFamily.Factors;
        double Excess(double factor) => designs.RiskRemoved(factor) - k1;

        // A hopeless design gains little from more strength too, so the search comes down from the safest. It compares
        // whole steps, so that it cannot pass over the narrow peak of laws with little scatter.
        double[] risks = Array.ConvertAll(factors, factor => designs.FailureProbability(factor));
        for (int i = factors.Length - 1; i > 0; i--)
        {
            if (risks[i - 1] - risks[i] <= k1 * (factors[i] - factors[i - 1]))
                continue;
            if (i == factors.Length - 1)
                throw Require.Bad(
                    nameof(k1),
                    k1,
                    "a larger one, or lighter tails: no central factor up to 10,000 meets it"
                );
            double[] near = MathNet.Numerics.Generate.LinearSpaced(41, factors[i - 1], factors[i + 1]);
            int last = Array.FindLastIndex(near, factor => Excess(factor) > 0);
            if (last < 0 || last == near.Length - 1)
                throw new ArithmeticException(
                    "The risk changes too abruptly with the resistance to find a limit. Give the laws more scatter."
                );
            return designs.Target(Solve.Root(Excess, near[last], near[last + 1], 1e-10), basis);
        }
        const string NoLimit = "With so large a K₁ every design meets the criterion, so it sets no limit.";
        return designs.Target(factors[0], basis, Diagnostic.Assumption("target.no-limit", NoLimit).AlsoInWarnings());
    }
}
