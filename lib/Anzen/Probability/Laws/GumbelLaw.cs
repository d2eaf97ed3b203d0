using Anzen.Numerics;
using Anzen.Numerics.Simd;
using MathNet.Numerics;

namespace Anzen.Probability.Laws;

internal sealed class GumbelLaw(double location, double scale) : Distribution
{
    public override double Mean => location + (Constants.EulerMascheroni * scale);

    public override double Sd => scale * Math.PI / Math.Sqrt(6);

    internal override string Family => "Gumbel";

    internal override bool HasUniformMap => true;

    public override Distribution MaximumOf(double count) =>
        new GumbelLaw(location + (scale * Math.Log(Require.Positive(count))), scale).Carrying(Diagnostics);

    internal override (double X, double Slope) Map(double u)
    {
        var (below, above) = StandardNormal.Tails(u);
        double rate = MinusLog(below, above);
        return (location - (scale * Math.Log(rate)), scale * StandardNormal.Density(u) / (below * rate));
    }

    internal override void FromUniform(Span<double> block)
    {
        Blocks.Math.Log(block, 0, -1);
        Blocks.Math.Log(block, location, -scale);
    }

    private protected override double DensityAt(double x)
    {
        double z = (location - x) / scale;
        return Math.Exp(z - Math.Exp(z)) / scale;
    }

    private protected override (double Below, double Above) TailsAt(double x) =>
        FromExposure(Math.Exp((location - x) / scale));

    private protected override double InvertTails(double below, double above) =>
        location - (scale * Math.Log(MinusLog(below, above)));
}
