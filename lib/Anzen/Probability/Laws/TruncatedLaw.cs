using Anzen.Numerics;

namespace Anzen.Probability.Laws;

/// <summary>A law given that the value lies between two bounds, both included.</summary>
internal sealed class TruncatedLaw : DerivedLaw
{
    /// <summary>A probability below this share of the tail beside it would lose digits as a difference.</summary>
    private const double ThinShare = 1e-3;

    private const double LeastKept = 1e-250;

    private readonly Distribution _whole;
    private readonly double _kept;

    // The tails of the whole law at each bound. An atom on a bound is kept.
    private readonly (double Below, double Above) _atLower;
    private readonly (double Below, double Above) _atUpper;

    public TruncatedLaw(Distribution whole, double lower, double upper)
        : base(whole)
    {
        _whole = whole;
        Lower = Math.Max(lower, whole.Lower);
        Upper = Math.Min(upper, whole.Upper);
        Atoms = [.. whole.Atoms.Where(atom => atom >= Lower && atom <= Upper)];
        _atLower = whole.Tails(Atoms.Contains(Lower) ? Math.BitDecrement(Lower) : Lower);
        _atUpper = whole.Tails(Upper);
        _kept = Lower < Upper ? Between(Lower, _atLower, Upper, _atUpper) : 0;
        if (!(_kept > LeastKept))
        {
            throw new ArgumentException(
                Require.Text(
                    $"{whole} has no probability between {lower} and {upper}. Check the bounds and their unit."
                )
            );
        }
    }

    public override double Lower { get; }

    public override double Upper { get; }

    internal override string Family => "Truncated " + _whole.Family;

    internal override double[] Atoms { get; }

    protected override bool MayLightenTails => true;

    private protected override double DensityAt(double x) => _whole.Density(x) / _kept;

    private protected override (double Below, double Above) TailsAt(double x)
    {
        var at = _whole.Tails(x);
        double below = Between(Lower, _atLower, x, at) / _kept;
        return below <= 0.5 ? (below, 1 - below) : FromAbove(Between(x, at, Upper, _atUpper) / _kept);
    }

    private protected override double InvertTails(double below, double above)
    {
        bool isLow = below <= above;
        var edge = isLow ? _atLower : _atUpper;
        double tail = _kept * Math.Min(below, above);
        double thin = ThinShare * Math.Min(edge.Below, edge.Above);
        double Inward(double by) =>
            isLow ? _whole.Invert(edge.Below + by, edge.Above - by) : _whole.Invert(edge.Below - by, edge.Above + by);
        if (tail > thin || Atoms.Length > 0)
            return Inward(tail);

        // So near a bound, the probability of the whole law has too few digits to place the value.
        double Excess(double x) => isLow ? TailsAt(x).Below - below : above - TailsAt(x).Above;
        double beyond = Math.Clamp(Inward(2 * thin), Lower, Upper);
        return Solve.Root(Excess, isLow ? Lower : Upper, beyond);
    }

    private static (double Below, double Above) FromAbove(double above) => (1 - above, above);

    private double Between(
        double from,
        (double Below, double Above) atFrom,
        double to,
        (double Below, double Above) atTo
    )
    {
        bool usesLowerTails = atFrom.Below < atTo.Above;
        double difference = usesLowerTails ? atTo.Below - atFrom.Below : atFrom.Above - atTo.Above;
        bool isThin = difference < ThinShare * Math.Min(atFrom.Below, atTo.Above) && Atoms.Length == 0;
        return isThin && from < to ? Quadrature.Integrate(_whole.Density, [from, to], 1e-8) : difference;
    }
}
