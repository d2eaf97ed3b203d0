using Anzen.Numerics;

namespace Anzen.Probability.Laws;

/// <summary>A law that is known by its CDF. Quantiles come from a root finder, and moments from quadrature.</summary>
internal sealed class OwnLaw : DerivedLaw
{
    private const double Rounding = 1e-12;
    private const double Mismatch = 1e-6;
    private const double Far = 1e300;

    private readonly Func<double, double> _cdf;
    private readonly Func<double, double>? _survival;
    private readonly Func<double, double>? _density;
    private readonly double _median;
    private readonly double _spread;

    public OwnLaw(
        Func<double, double> cdf,
        Func<double, double>? survival,
        Func<double, double>? density,
        double lower,
        double upper
    )
    {
        (_cdf, _survival, _density, Lower, Upper) = (cdf, survival, density, lower, upper);
        RequireEnd(lower, 0);
        RequireEnd(upper, 1);
        double start = Math.Clamp(0, lower, upper);
        double Level(double share) => Solve.RootOfIncreasing(x => Cdf(x) - share, start, 1);
        _median = Level(0.5);
        _spread = Math.Abs(Level(0.9) - Level(0.1));
        if (!(_spread > 1e-14 * Math.Abs(_median)))
            throw new ArgumentException(
                Require.Text($"The CDF jumps at {_median}. ")
                    + "For a value with a probability of its own, put a Constant in a Mixture."
            );
    }

    public override double Lower { get; }

    public override double Upper { get; }

    internal override string Family => "Own law";

    internal override double[] Atoms => [];

    protected override bool MayLightenTails => true;

    /// <summary>Scans the law closely near its median, and ever more coarsely out to both ends.</summary>
    public OwnLaw Checked()
    {
        const int Points = 8000;
        const double Step = 0.002;
        var (previous, highest) = (Lower, 0.0);
        for (int k = -Points; k <= Points; k++)
        {
            double x = Math.Clamp(_median + (_spread * Math.Sinh(k * Step)), Lower, Upper);
            var (below, above) = Tails(x);
            if (below < highest - Rounding)
            {
                throw new ArgumentException(
                    Require.Text($"The CDF is not monotone: it falls from {highest:G6} at {previous:G6} ")
                        + Require.Text($"to {below:G6} at {x:G6}. Give P(X ≤ x), which never falls.")
                );
            }
            if (Math.Abs(below + above - 1) > Mismatch)
                throw new ArgumentException(
                    Require.Text($"At {x:G6} the CDF is {below:G6} and the survival {above:G6}. They must sum to 1.")
                );
            if (below >= highest)
                (previous, highest) = (x, below);
            if (below == 1 && k > 0 && Cdf(_median + (2 * (x - _median))) == 1)
                break;
        }

        double[] places = [Quantile(0.23), Quantile(0.54), Quantile(0.81)];
        if (places.Count(x => !(Math.Abs((DensityAt(x) / SlopeAt(x)) - 1) < 1e-3)) > 1 && _density is not null)
            throw new ArgumentException("The density is not the slope of the CDF. Correct it, or leave it out.");
        return this;
    }

    // Nothing is known of its tails beforehand.
    protected override bool PartsLack(Func<Distribution, double> moment) => true;

    private protected override double DensityAt(double x) => _density?.Invoke(x) ?? SlopeAt(x);

    private protected override (double Below, double Above) TailsAt(double x)
    {
        if (x == Lower)
            return (0, 1);
        double below = Probability(_cdf, x);
        return (below, _survival is null ? 1 - below : Probability(_survival, x));
    }

    private protected override double InvertTails(double below, double above)
    {
        // 1 − CDF cannot be smaller than the rounding of 1.
        if (_survival is null)
            above = Math.Max(above, 1e-16);
        double ExcessAt(double x) => Math.Abs(x) > Far ? Math.Sign(x) : Excess(Tails(x), below, above);
        return Solve.RootOfIncreasing(ExcessAt, _median, _spread / 2);
    }

    private static double Probability(Func<double, double> function, double x)
    {
        double probability = function(x);
        return probability is >= -Rounding and <= 1 + Rounding
            ? Math.Clamp(probability, 0, 1)
            : throw new ArgumentException(
                Require.Text($"The law gives {probability} at {x:G6}, which is no probability. ")
                    + "Correct it, or give the bounds within which it holds."
            );
    }

    private void RequireEnd(double bound, double wanted)
    {
        // A formula may overflow far out, so the farthest place at which it has a value is taken.
        double[] places = double.IsFinite(bound)
            ? [bound]
            : [.. Enumerable.Range(0, 100).Select(k => Math.CopySign(Math.Pow(10, k), bound))];
        double end = places.Select(_cdf).LastOrDefault(double.IsFinite, wanted);
        if (Math.Abs(end - wanted) > Mismatch)
        {
            throw new ArgumentException(
                Require.Text($"The CDF is {end:G6} at {bound}, and not {wanted}. It must be monotone, from 0 to 1. ")
                    + "Correct it or its bounds; to cut a law off, use Truncated."
            );
        }
    }

    private double SlopeAt(double x)
    {
        double room = Math.Min(x - Lower, Upper - x);
        double step = room > 0 ? 1e-5 * Math.Min(_spread, 10 * room) : 1e-8 * _spread;
        var (from, to) = (Math.Max(x - step, Lower), Math.Min(x + step, Upper));
        double rise = x <= _median ? Cdf(to) - Cdf(from) : Survival(from) - Survival(to);
        return to > from ? Math.Max(rise, 0) / (to - from) : 0;
    }
}
