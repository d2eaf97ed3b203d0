using Anzen.Numerics;
using MathNet.Numerics;

namespace Anzen.Probability.Specimens;

/// <summary>
/// A family's probability paper. There a value, or its logarithm, is location + scale·Z, and Z has a fixed law.
/// </summary>
internal sealed class Paper(Family family)
{
    // Past this the normal tail underflows, and its logarithm comes from the first term of Mills' ratio.
    private const double FarNormal = 35;

    public Family Family { get; } =
        Enum.IsDefined(family) ? family : throw Require.Bad(nameof(family), (int)family, "a Family");

    public bool IsLogarithmic => Family is Family.Lognormal or Family.Weibull;

    public bool IsNormal => Family is Family.Normal or Family.Lognormal;

    public double Place(double value) => IsLogarithmic ? Math.Log(value) : value;

    public double Value(double place) => IsLogarithmic ? Math.Exp(place) : place;

    public (double Below, double Above) Tails(double z)
    {
        if (IsNormal)
            return StandardNormal.Tails(z);
        var (none, some) = Distribution.FromExposure(Math.Exp(Family == Family.Weibull ? z : -z));
        return Family == Family.Weibull ? (some, none) : (none, some);
    }

    public double LogDensity(double z) =>
        Family switch
        {
            Family.Weibull => z - Math.Exp(z),
            Family.Gumbel => -z - Math.Exp(-z),
            _ => (-z * z / 2) - Constants.LogSqrt2Pi,
        };

    public double LogSurvival(double z)
    {
        if (Family == Family.Weibull)
            return -Math.Exp(z);
        if (z > FarNormal)
            return IsNormal ? LogDensity(z) - Math.Log(z) : -z;
        return Math.Log(Tails(z).Above);
    }

    public Distribution Law(double location, double scale) =>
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
}
