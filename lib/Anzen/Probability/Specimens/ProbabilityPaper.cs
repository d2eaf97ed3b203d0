using Anzen.Numerics;
using MathNet.Numerics;

namespace Anzen.Probability.Specimens;

/// <summary>
/// A family's probability paper. There a value, or its logarithm, is location + scale·Z, and Z has a fixed
/// distribution.
/// </summary>
internal sealed class ProbabilityPaper(Family family)
{
    // Past this a tail underflows or loses its digits, and its logarithm comes from its leading term.
    private const double FarTail = 35;

    // Over less than this many scales, density times width is more accurate than a difference of probabilities.
    private const double NarrowInterval = 1e-4;

    public Family Family { get; } =
        Enum.IsDefined(family) ? family : throw Require.Bad(nameof(family), (int)family, "a Family");

    public bool IsLogarithmic => Family is Family.Lognormal or Family.Weibull;

    public bool IsNormal => Family is Family.Normal or Family.Lognormal;

    /// <summary>Whether a result has a place on logarithmic paper. An interval from 0 is left-censored there.</summary>
    public static bool HasLogarithm(Bounds result) => result.IsRightCensored ? result.Lower > 0 : result.Upper > 0;

    public Bounds Place(Bounds result)
    {
        if (!IsLogarithmic)
            return result;
        if (HasLogarithm(result))
            return new(Math.Log(Math.Max(result.Lower, 0)), Math.Log(result.Upper));
        throw new ArgumentException(
            $"One result is {result}, but a {Family} distribution holds only values above 0. "
                + "Correct it, or use Family.Normal."
        );
    }

    public double Value(double place) => IsLogarithmic ? Math.Exp(place) : place;

    public (double Below, double Above) Tails(double z)
    {
        if (IsNormal)
            return StandardNormal.Tails(z);
        var (none, some) = Distribution.FromExposure(Math.Exp(Family == Family.Weibull ? z : -z));
        return Family == Family.Weibull ? (some, none) : (none, some);
    }

    /// <summary>The logarithm of the density of an exact place, or of the probability of a censored one.</summary>
    public double LogLikelihood(Bounds place, double location, double scale)
    {
        double lower = (place.Lower - location) / scale;
        double upper = (place.Upper - location) / scale;
        if (place.IsExact)
            return LogDensity(lower) - Math.Log(scale);
        if (place.IsRightCensored)
            return LogSurvival(lower);
        if (place.IsLeftCensored)
            return LogCdf(upper);

        double width = (place.Upper - place.Lower) / scale;
        if (width < NarrowInterval)
            return LogDensity(lower + (width / 2)) + Math.Log(width);

        // The nearer tail keeps the digits that a difference of two probabilities near 1 would lose.
        return lower > 0
            ? LogDifference(LogSurvival(lower), LogSurvival(upper))
            : LogDifference(LogCdf(upper), LogCdf(lower));
    }

    public Distribution DistributionWith(double location, double scale) =>
        Family switch
        {
            Family.Normal => Distribution.Normal(location, scale),
            Family.Lognormal => Distribution.LognormalFromParameters(location, scale),
            Family.Weibull => Distribution.WeibullFromParameters(1 / scale, Math.Exp(location)),
            _ => Distribution.GumbelFromParameters(location, scale),
        };

    /// <summary>The family's usual parameters, each as a function of the location and the scale.</summary>
    public (string Name, Func<double, double, double> Of)[] Parameters() =>
        Family switch
        {
            Family.Normal => [("mean", (location, _) => location), ("sd", (_, scale) => scale)],
            Family.Lognormal => [("log mean", (location, _) => location), ("log sd", (_, scale) => scale)],
            Family.Weibull => [("shape", (_, scale) => 1 / scale), ("scale", (location, _) => Math.Exp(location))],
            _ => [("location", (location, _) => location), ("scale", (_, scale) => scale)],
        };

    /// <summary>ln(a − b), from ln a and ln b.</summary>
    private static double LogDifference(double larger, double smaller) =>
        larger + Math.Log(-Elementary.Expm1(smaller - larger));

    private double LogDensity(double z) =>
        Family switch
        {
            Family.Weibull => z - Math.Exp(z),
            Family.Gumbel => -z - Math.Exp(-z),
            _ => (-z * z / 2) - Constants.LogSqrt2Pi,
        };

    private double LogSurvival(double z)
    {
        if (Family == Family.Weibull)
            return -Math.Exp(z);
        if (z > FarTail)
            return IsNormal ? LogDensity(z) - Math.Log(z) : -z;
        return Math.Log(Tails(z).Above);
    }

    private double LogCdf(double z)
    {
        if (Family == Family.Gumbel)
            return -Math.Exp(-z);
        if (z < -FarTail)
            return IsNormal ? LogDensity(z) - Math.Log(-z) : z;
        return Math.Log(Tails(z).Below);
    }
}
