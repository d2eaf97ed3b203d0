using Anzen.Numerics;
using Anzen.Probability;

namespace Anzen.Economics;

/// <summary>
/// A structure that is lost the first time a load exceeds its strength, which is drawn once and then stays.
/// Equation numbers are Tanaka and Hanai's. Any part of the strength's law below zero fails at once.
/// </summary>
/// <param name="hazard">The annual rate Φ of each load.</param>
/// <param name="strength">The strength, in the hazard's unit.</param>
/// <param name="growth">The rate Φ is multiplied by e^(growth·t) at t years. It is 0 in the paper.</param>
public sealed class LifetimeRisk(HazardCurve hazard, Distribution strength, double growth = 0) : IDiagnosed
{
    private readonly double _growth = Require.Within(growth, 0, 1);

    /// <inheritdoc/>
    public IReadOnlyList<Diagnostic> Diagnostics => DiagnosticLists.Gather(hazard, strength);

    /// <summary>The probability of standing after this many years (equations 1-2).</summary>
    public double Survival(double years)
    {
        double exposure = Exposure(Require.NotNegative(years));
        return OverStrength(rate => double.IsInfinity(rate) ? 0 : Math.Exp(-rate * exposure));
    }

    /// <summary>E_d/W: today's expected loss as a part of the protected value (equations 4-7).</summary>
    public double ExpectedLossRatio(Discounting discounting) => OverStrength(rate => LossRatio(rate, discounting));

    /// <summary>
    /// A time in years, between two given times, at which this structure and another are equally likely to stand.
    /// It is null if the same one is safer at both times.
    /// </summary>
    public double? SurvivalCrossing(LifetimeRisk other, double fromYears, double toYears)
    {
        double Lead(double logYears) => Survival(Math.Exp(logYears)) - other.Survival(Math.Exp(logYears));
        double start = Math.Log(Require.Positive(fromYears));
        double end = Math.Log(Require.Above(toYears, fromYears));
        bool changesSign = Math.Sign(Lead(start)) * Math.Sign(Lead(end)) < 0;
        return changesSign ? Math.Exp(Solve.Root(Lead, start, end, tolerance: 1e-9)) : null;
    }

    private double LossRatio(double rate, Discounting discounting)
    {
        if (double.IsInfinity(rate))
            return 1;
        if (rate == 0)
            return 0;
        return _growth == 0 ? rate * discounting.Annuity(rate) : GrowingLoss(rate, discounting);
    }

    private double Exposure(double years) => _growth == 0 ? years : Elementary.Expm1(_growth * years) / _growth;

    private double OverStrength(Func<double, double> ofRate) =>
        strength.Expectation(x => ofRate(x < 0 ? double.PositiveInfinity : hazard.RateAt(x)));

    // Equation 4, up to the end of the life or the time when survival has fallen to nothing.
    private double GrowingLoss(double rate, Discounting discounting)
    {
        const double FatalExceedances = 40;
        const double LargestExponent = 700;
        double exponent = Math.Min(Elementary.Log1p(FatalExceedances * _growth / rate), LargestExponent);
        double end = Math.Min(discounting.Life, exponent / _growth);
        return Quadrature.Integrate(
            t => rate * Math.Exp(((_growth - discounting.Rate) * t) - (rate * Exposure(t))),
            [0, end / 256, end / 32, end / 4, end / 2, end],
            1e-12
        );
    }
}
