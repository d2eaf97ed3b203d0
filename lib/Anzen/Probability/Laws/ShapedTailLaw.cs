using Anzen.Numerics;
using MathNet.Numerics;

namespace Anzen.Probability.Laws;

/// <summary>
/// x = location + scale·(e^(shape·y) − 1)/shape. With a standard Gumbel y this is the generalised extreme-value law,
/// and with a standard exponential y the generalised Pareto.
/// </summary>
internal sealed class ShapedTailLaw(bool pareto, double location, double scale, double shape) : Distribution
{
    private static readonly Distribution StandardGumbel = GumbelFromParameters(0, 1),
        StandardExponential = Exponential(1);

    public override double Mean => location + (scale * StandardMean());

    public override double Sd => scale * StandardSd();

    public override double Lower
    {
        get
        {
            if (pareto)
                return location;
            return shape > 0 ? location - (scale / shape) : double.NegativeInfinity;
        }
    }

    public override double Upper => shape < 0 ? location - (scale / shape) : double.PositiveInfinity;

    internal override string Family => pareto ? "Generalised Pareto" : "GEV";

    private Distribution Reduced => pareto ? StandardExponential : StandardGumbel;

    public static double Growth(double shape, double y) => shape == 0 ? y : Elementary.Expm1(shape * y) / shape;

    /// <summary>The inverse of <see cref="Growth"/>, infinite beyond the end of the law.</summary>
    public static double Reduce(double shape, double z) =>
        shape == 0 ? z : Elementary.Log1p(Math.Max(shape * z, -1)) / shape;

    /// <summary>(Γ(1 − ξ) − 1)/ξ.</summary>
    public static double GevMean(double shape) =>
        Math.Abs(shape) < 1e-4
            ? Constants.EulerMascheroni + (shape * (0.9890559953279725 + (shape * 0.9074790760808863)))
            : (SpecialFunctions.Gamma(1 - shape) - 1) / shape;

    public override Distribution MaximumOf(double count) =>
        pareto
            ? base.MaximumOf(count)
            : new ShapedTailLaw(
                false,
                location + (scale * Growth(shape, Math.Log(Require.Positive(count)))),
                scale * Math.Pow(count, shape),
                shape
            ).Carrying(Diagnostics);

    private protected override double DensityAt(double x) =>
        Y(x) is var y && Reduced.Density(y) is > 0 and var density ? density * Math.Exp(-shape * y) / scale : 0;

    private protected override (double Below, double Above) TailsAt(double x) => Reduced.Tails(Y(x));

    private protected override double InvertTails(double below, double above) =>
        location + (scale * Growth(shape, Reduced.Invert(below, above)));

    // Next to the end of the law, 1 + ξz is formed from the distance to that end.
    private double Y(double x) =>
        (x - location) / scale is var z && shape * z < -0.5
            ? Math.Log(Math.Max(shape * (x - (location - (scale / shape))) / scale, 0)) / shape
            : Reduce(shape, z);

    // The moments at location 0 and scale 1.
    private double StandardMean()
    {
        if (shape >= 1)
            return double.PositiveInfinity;
        return pareto ? 1 / (1 - shape) : GevMean(shape);
    }

    private double StandardSd()
    {
        if (shape >= 0.5)
            return double.PositiveInfinity;
        if (pareto)
            return 1 / (1 - shape) / Math.Sqrt(1 - (2 * shape));
        if (Math.Abs(shape) < 1e-100)
            return StandardGumbel.Sd;
        double cov = Math.Sqrt(Elementary.Expm1(WeibullLaw.LogMomentRatio(-shape)));
        return SpecialFunctions.Gamma(1 - shape) * cov / Math.Abs(shape);
    }
}
