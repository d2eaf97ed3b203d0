using Anzen.Numerics;

namespace Anzen.Probability;

/// <summary>
/// How often each intensity of a load is exceeded: a rate per year that falls as the intensity rises.
/// </summary>
public class HazardCurve : IDiagnosed
{
    private readonly Func<double, double> _rate;

    internal HazardCurve(Func<double, double> rate, double lowest = 0, double highest = double.PositiveInfinity) =>
        (_rate, Lowest, Highest) = (rate, lowest, highest);

    /// <summary>The least intensity at which the rate is known.</summary>
    public double Lowest { get; }

    /// <summary>The greatest intensity at which the rate is known.</summary>
    public double Highest { get; }

    /// <inheritdoc/>
    public IReadOnlyList<Diagnostic> Diagnostics { get; internal init; } = [];

    /// <summary>A curve from any falling function of an intensity of 0 or more.</summary>
    public static HazardCurve FromFunction(Func<double, double> annualRate) => new(annualRate);

    /// <summary>The rate −ln F(x) that gives this law of the annual maximum.</summary>
    public static HazardCurve FromAnnualMaximum(Distribution annualMaximum) =>
        new(x => Distribution.MinusLog(annualMaximum.Cdf(x), annualMaximum.Survival(x)))
        {
            Diagnostics = annualMaximum.Diagnostics,
        };

    /// <summary>
    /// Independent events at a rate per year, each with an intensity from this law. There is taken to be no other
    /// event, however weak.
    /// </summary>
    public static HazardCurve FromEvents(double annualRate, Distribution intensity)
    {
        Require.Positive(annualRate);
        return new(x => annualRate * intensity.Survival(x)) { Diagnostics = intensity.Diagnostics };
    }

    /// <summary>The expected number of exceedances in a year. It throws outside the known range.</summary>
    public double RateAt(double intensity)
    {
        if (!(intensity >= Lowest * (1 - 1e-12) && intensity <= Highest * (1 + 1e-12)))
            throw Require.Bad(
                nameof(intensity),
                intensity,
                Require.Text(
                    $"a value from {Lowest:G6} to {Highest:G6}, or a longer curve: a hazard is not extrapolated"
                )
            );
        double rate = _rate(Math.Clamp(intensity, Lowest, Highest));
        return rate >= 0
            ? DiagnosticWatch.Note(this, rate)
            : throw new ArithmeticException(
                Require.Text($"The hazard's rate at {intensity} is {rate}. It must be 0 or more.")
            );
    }

    /// <summary>
    /// The intensity, in the curve's own unit, whose rate is 1/returnPeriod (years). It throws outside the known range.
    /// </summary>
    public double IntensityAt(double returnPeriod)
    {
        double rate = 1 / Require.Positive(returnPeriod),
            most = RateAt(Lowest),
            least = double.IsFinite(Highest) ? RateAt(Highest) : 0;
        if (most == 0)
            throw new InvalidOperationException(
                "This curve has no hazard: every rate is zero, so no intensity has a return period. Check the site."
            );
        if (rate > most * (1 + 1e-12) || rate < least * (1 - 1e-12))
            throw Require.Bad(
                nameof(returnPeriod),
                returnPeriod,
                Require.Text($"a period from {1 / most:G4} to {1 / least:G4} years, or a longer curve: ")
                    + "a hazard is not extrapolated"
            );
        rate = Math.Clamp(rate, least, most);
        double Excess(double x) => Math.Log(rate / RateAt(x));
        return double.IsFinite(Highest)
            ? Solve.Root(Excess, Lowest, Highest)
            : Solve.RootOfIncreasing(Excess, Lowest, 1);
    }

    /// <summary>
    /// The hazard of factor·intensityᵖᵒʷᵉʳ: of a pressure from that of a speed, say, or at the surface from that on
    /// bedrock.
    /// </summary>
    public HazardCurve Map(double factor, double power = 1)
    {
        var (a, b) = (Require.Positive(factor), Require.Positive(power));
        return new(y => RateAt(Math.Pow(y / a, 1 / b)), a * Math.Pow(Lowest, b), a * Math.Pow(Highest, b))
        {
            Diagnostics = Diagnostics,
        };
    }
}
