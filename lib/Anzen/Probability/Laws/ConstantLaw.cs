using Anzen.Numerics;

namespace Anzen.Probability.Laws;

internal sealed class ConstantLaw(double value) : Distribution
{
    public override double Mean => value;

    public override double Sd => 0;

    public override double Lower => value;

    public override double Upper => value;

    internal override string Family => "Constant";

    internal override double[] Atoms => [value];

    public override double ToStandardNormal(double x) => x == value ? 0 : base.ToStandardNormal(x);

    public override string ToString() => Require.Text($"Constant({value:G5})");

    internal override (double X, double Slope) Map(double u) => (value, 0);

    internal override void FromStandardNormal(Span<double> block) => block.Fill(value);

    private protected override double DensityAt(double x) => 0;

    private protected override (double Below, double Above) TailsAt(double x) => (1, 0);

    private protected override double InvertTails(double below, double above) => value;
}
