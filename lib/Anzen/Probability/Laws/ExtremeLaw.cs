namespace Anzen.Probability.Laws;

/// <summary>
/// The greatest of n values, Fⁿ, computed as exp(n·ln F) from the smaller tail, so that millions of repetitions lose no
/// digits. The least of n is the same with the two tails exchanged.
/// </summary>
internal sealed class ExtremeLaw(Distribution one, double count, bool isLeast) : DerivedLaw(one)
{
    public override double Lower => one.Lower;

    public override double Upper => one.Upper;

    internal override string Family => (isLeast ? "Minimum of " : "Maximum of ") + one.Family;

    internal override double[] Atoms => one.Atoms;

    protected override bool MayLightenTails => isLeast;

    private protected override double DensityAt(double x) =>
        Exposure(x) is var h && double.IsFinite(h) ? count * Math.Exp(-(count - 1) * h) * one.Density(x) : 0;

    private protected override (double Below, double Above) TailsAt(double x) =>
        ExchangedIfLeast(FromExposure(count * Exposure(x)));

    private protected override double InvertTails(double below, double above)
    {
        (below, above) = ExchangedIfLeast(FromExposure(ExposureOf((below, above)) / count));
        return one.Invert(below, above);
    }

    private double Exposure(double x) => ExposureOf(one.Tails(x));

    private double ExposureOf((double Below, double Above) tails)
    {
        var (raised, other) = ExchangedIfLeast(tails);
        return MinusLog(raised, other);
    }

    private (double, double) ExchangedIfLeast((double Below, double Above) tails) =>
        isLeast ? (tails.Above, tails.Below) : tails;
}
