namespace Anzen.Probability.Laws;

/// <summary>A law built from others, whose moments come from quadrature and which may have atoms.</summary>
internal abstract class DerivedLaw : Distribution
{
    private readonly Lazy<(double Mean, double Sd)> _moments;

    protected DerivedLaw() => _moments = new(() =>
    {
        double mean = Expectation(x => x, [], 1e-9);
        return (mean, Math.Sqrt(Expectation(x => (x - mean) * (x - mean), [], 1e-9)));
    });

    public override double Mean => _moments.Value.Mean;

    public override double Sd => _moments.Value.Sd;

    internal abstract override double[] Atoms { get; }

    internal override (double X, double Slope) Map(double u) => base.Map(u) is var map && Atoms.Contains(map.X) ? (map.X, 0) : map;
}
