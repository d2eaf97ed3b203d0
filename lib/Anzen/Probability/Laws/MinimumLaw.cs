namespace Anzen.Probability.Laws;

/// <summary>1 − (1 − F)ⁿ, computed from the smaller tail, as in <see cref="MaximumLaw"/>.</summary>
internal sealed class MinimumLaw(Distribution one, double count) : DerivedLaw(one)
{
    public override double Lower => one.Lower;

    public override double Upper => one.Upper;

    internal override string Family => "Minimum of " + one.Family;

    internal override double[] Atoms => one.Atoms;

    protected override bool MayLightenTails => true;

    private protected override double DensityAt(double x) =>
        Exposure(x) is var h && double.IsFinite(h) ? count * Math.Exp(-(count - 1) * h) * one.Density(x) : 0;

    private protected override (double Below, double Above) TailsAt(double x)
    {
        var (above, below) = FromExposure(count * Exposure(x));
        return (below, above);
    }

    private protected override double InvertTails(double below, double above)
    {
        (above, below) = FromExposure(MinusLog(above, below) / count);
        return one.Invert(below, above);
    }

    private double Exposure(double x)
    {
        var (below, above) = one.Tails(x);
        return MinusLog(above, below);
    }
}
