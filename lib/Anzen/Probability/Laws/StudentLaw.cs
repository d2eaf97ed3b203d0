using Anzen.Numerics;
using MathNet.Numerics;

namespace Anzen.Probability.Laws;

/// <summary>The law of location + scale·T, where T has Student's law.</summary>
internal sealed class StudentLaw(double freedom, double location, double scale) : Distribution
{
    private readonly double _logBeta = SpecialFunctions.BetaLn(freedom / 2, 0.5);

    public override double Mean => location;

    public override double Sd => freedom > 2 ? scale * Math.Sqrt(freedom / (freedom - 2)) : double.PositiveInfinity;

    internal override string Family => "Student's t";

    private protected override double DensityAt(double x)
    {
        double t = (x - location) / scale;
        double logKernel = -(freedom + 1) / 2 * Elementary.Log1p(Math.Min(t * t / freedom, double.MaxValue));
        return Math.Exp(logKernel - _logBeta) / (Math.Sqrt(freedom) * scale);
    }

    private protected override (double Below, double Above) TailsAt(double x)
    {
        double tail = TailBeyond((x - location) / scale);
        return x < location ? (tail, 1 - tail) : (1 - tail, tail);
    }

    private protected override double InvertTails(double below, double above)
    {
        // The tail falls as a power of t, so the root is sought in asinh t, where its logarithm is nearly straight.
        double tail = Math.Min(below, above);
        double guess = Math.Asinh(-StandardNormal.Quantile(tail));
        double Excess(double w) => w <= 0 ? Math.Log(2 * tail) + w : Math.Log(tail / TailBeyond(Math.Sinh(w)));
        double t = Math.Sinh(Solve.RootOfIncreasing(Excess, guess, 0.25, 1e-17));
        return location + (scale * (below < above ? -t : t));
    }

    private double TailBeyond(double t)
    {
        double ratio = t * t / freedom;
        if (double.IsInfinity(ratio))
            return 0;
        return ratio == 0
            ? 0.5
            : IncompleteFunctions.Beta(freedom / 2, 0.5, 1 / (1 + ratio), ratio / (1 + ratio)).Below / 2;
    }
}
