namespace Anzen.Probability.Laws;

/// <summary>A law built from others, whose moments come from quadrature and which may have atoms.</summary>
internal abstract class DerivedLaw : Distribution
{
    private readonly Distribution[] _parts;
    private readonly Lazy<double> _mean;
    private readonly Lazy<double> _sd;

    protected DerivedLaw(params Distribution[] parts)
    {
        _parts = parts;
        Diagnostics = DiagnosticLists.Gather(parts);
        _mean = new(() => Lacks(law => law.Mean, order: 1) ? double.PositiveInfinity : Expectation(x => x, [], 1e-9));
        _sd = new(() =>
            Lacks(law => law.Sd, order: 2)
                ? double.PositiveInfinity
                : Math.Sqrt(Expectation(x => (x - Mean) * (x - Mean), [], 1e-9))
        );
    }

    public override double Mean => _mean.Value;

    public override double Sd => _sd.Value;

    internal abstract override double[] Atoms { get; }

    /// <summary>Whether the law may have a finite moment that one of its parts lacks.</summary>
    protected virtual bool MayLightenTails => false;

    internal override (double X, double Slope) Map(double u) =>
        base.Map(u) is var map && Atoms.Contains(map.X) ? (map.X, 0) : map;

    protected virtual bool PartsLack(Func<Distribution, double> moment) =>
        _parts.Any(part => double.IsInfinity(moment(part)));

    private bool Lacks(Func<Distribution, double> moment, int order) =>
        PartsLack(moment) && (!MayLightenTails || Diverges(order, side: -1) || Diverges(order, side: 1));

    /// <summary>Whether the integrand of a moment fails to die away in one tail.</summary>
    private bool Diverges(int order, int side)
    {
        double median = FromStandardNormal(0);
        double Integrand(double u) =>
            Math.Pow(Math.Abs(FromStandardNormal(side * u) - median), order) * StandardNormal.Density(u);

        // The nearer pair of places serves a law whose farthest values are cut off by rounding.
        bool stillRises = Integrand(7) > Integrand(6) && Integrand(7) > Integrand(1);
        return stillRises || Integrand(30) > 1e-6 * Math.Max(Integrand(1), Integrand(4));
    }
}
