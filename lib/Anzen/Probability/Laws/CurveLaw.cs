using Anzen.Numerics;
using MathNet.Numerics.Interpolation;

namespace Anzen.Probability.Laws;

/// <summary>
/// The law of location + scale·sinh w(u), where u is a normal score and w is a spline through rising points. Past its
/// ends the spline runs straight on.
/// </summary>
internal sealed class CurveLaw(string family, double location, double scale, double[] scores, double[] ws) : DerivedLaw
{
    private readonly CubicSpline _curve = CubicSpline.InterpolateNaturalSorted(scores, ws);

    internal override string Family => family;

    internal override double[] Atoms => [];

    protected override bool MayLightenTails => true;

    public override double FromStandardNormal(double u) => Map(Require.Number(u)).X;

    public override double ToStandardNormal(double x)
    {
        double w = Math.Asinh((Require.Number(x) - location) / scale);
        return double.IsInfinity(w) ? w : Solve.RootOfIncreasing(u => CurveAt(u).W - w, 0, 1, 1e-15);
    }

    internal override (double X, double Slope) Map(double u)
    {
        var (w, slope) = CurveAt(u);
        return (location + (scale * Math.Sinh(w)), scale * Math.Cosh(w) * slope);
    }

    // Nothing is known of its tails beforehand.
    protected override bool PartsLack(Func<Distribution, double> moment) => true;

    private protected override double DensityAt(double x)
    {
        double u = ToStandardNormal(x);
        return StandardNormal.Density(u) / Map(u).Slope;
    }

    private protected override (double Below, double Above) TailsAt(double x) =>
        StandardNormal.Tails(ToStandardNormal(x));

    private protected override double InvertTails(double below, double above) =>
        FromStandardNormal(StandardNormal.Invert(below, above));

    private (double W, double Slope) CurveAt(double u)
    {
        double inside = Math.Clamp(u, scores[0], scores[^1]);
        double slope = _curve.Differentiate(inside);
        return (_curve.Interpolate(inside) + (slope * (u - inside)), slope);
    }
}
