using Anzen.Numerics;
using Anzen.Numerics.Simd;

namespace Anzen.Probability.Laws;

/// <summary>The law of e^Y, where Y has tails like Student's. It has every quantile, but no finite mean.</summary>
internal sealed class HeavyExpLaw(Distribution logarithm, string family) : Distribution
{
    // Far in the tail e^Y would overflow, and a formula would then meet ∞ − ∞.
    private const double LargestExponent = 300;

    public override double Mean => double.PositiveInfinity;

    public override double Sd => double.PositiveInfinity;

    public override double Lower => 0;

    internal override string Family => family;

    public override string ToString() =>
        Require.Text($"{Family}(median {Quantile(0.5):G5}, 5% value {Quantile(0.05):G5})");

    internal override void FromStandardNormal(Span<double> block)
    {
        logarithm.FromStandardNormal(block);
        foreach (ref double y in block)
            y = Math.Clamp(y, -LargestExponent, LargestExponent);
        Blocks.Math.Exp(block, 0, 1);
    }

    private protected override double DensityAt(double x) => x == 0 ? 0 : logarithm.Density(Math.Log(x)) / x;

    private protected override (double Below, double Above) TailsAt(double x) => logarithm.Tails(Math.Log(x));

    private protected override double InvertTails(double below, double above) => Exp(logarithm.Invert(below, above));

    private static double Exp(double y) => Math.Exp(Math.Clamp(y, -LargestExponent, LargestExponent));
}
