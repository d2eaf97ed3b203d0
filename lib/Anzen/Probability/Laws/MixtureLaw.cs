using Anzen.Numerics;

namespace Anzen.Probability.Laws;

/// <summary>A value from one of several laws, chosen with weights that sum to 1.</summary>
internal sealed class MixtureLaw((double Weight, Distribution Law)[] parts)
    : DerivedLaw([.. parts.Select(part => part.Law)])
{
    public override double Mean => Average(law => law.Mean);

    public override double Sd =>
        double.IsFinite(Mean)
            ? Math.Sqrt(Average(law => Math.Pow(law.Sd, 2) + Math.Pow(law.Mean - Mean, 2)))
            : double.PositiveInfinity;

    public override double Lower { get; } = parts.Min(part => part.Law.Lower);

    public override double Upper { get; } = parts.Max(part => part.Law.Upper);

    internal override string Family => "Mixture";

    internal override double[] Atoms { get; } = [.. parts.SelectMany(part => part.Law.Atoms).Distinct()];

    private protected override double DensityAt(double x) => Average(law => law.Density(x));

    private protected override (double Below, double Above) TailsAt(double x) =>
        (Average(law => law.Cdf(x)), Average(law => law.Survival(x)));

    private protected override double InvertTails(double below, double above)
    {
        double ExcessAt(double x) => Excess(Tails(x), below, above);
        foreach (double atom in Atoms)
        {
            if (ExcessAt(atom) >= 0 && ExcessAt(Math.BitDecrement(atom)) < 0)
                return atom;
        }

        // The quantile lies among those of the parts.
        double[] quantiles = Array.ConvertAll(parts, part => part.Law.Invert(below, above));
        var (low, high) = (quantiles.Min(), quantiles.Max());
        if (ExcessAt(low) >= 0)
            return low;
        return ExcessAt(high) <= 0 ? high : Solve.Root(ExcessAt, low, high);
    }

    private double Average(Func<Distribution, double> quantity) => parts.Sum(part => part.Weight * quantity(part.Law));
}
