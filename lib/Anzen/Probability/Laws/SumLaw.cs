using Anzen.Numerics;

namespace Anzen.Probability.Laws;

/// <summary>
/// The law of X + Y by convolution. Its map to standard normal space is tabulated in parabolas, refined only where it
/// is asked for, to about 1e-5. That keeps the upper tail to a relative 1e-4 down to 1e-30, and the lower one down to
/// 1e-5.
/// </summary>
internal sealed class SumLaw : DerivedLaw
{
    private const double Lowest = -8,
        Highest = 12,
        Tolerance = 1e-5;

    private readonly Distribution _x,
        _y;
    private readonly double[] _landmarks,
        _knots;
    private readonly Lazy<double>[] _atKnots;
    private readonly Piece?[] _roots;

    public SumLaw(Distribution x, Distribution y)
        : base(x, y)
    {
        (_x, _y) = (x, y);
        Atoms = [.. x.Atoms.SelectMany(_ => y.Atoms, (a, b) => a + b).Distinct()];
        _landmarks =
        [
            .. ((double[])[-8, -5, -2.5, 0, 2.5, 5, 8]).Select(y.FromStandardNormal).Concat(y.Atoms).Distinct(),
        ];

        // Sums of like quantiles follow the scale of the result, however heavy its tail.
        _knots =
        [
            .. Enumerable
                .Range(0, 11)
                .Select(k => double.Lerp(Lowest, Highest, k / 10.0))
                .Select(u => x.FromStandardNormal(u) + y.FromStandardNormal(u))
                .Distinct(),
        ];
        _atKnots = Array.ConvertAll(_knots, z => new Lazy<double>(() => Exact(z)));
        _roots = new Piece?[_knots.Length - 1];
    }

    public override double Mean => _x.Mean + _y.Mean;

    public override double Sd => double.Hypot(_x.Sd, _y.Sd);

    public override double Lower => _x.Lower + _y.Lower;

    public override double Upper => _x.Upper + _y.Upper;

    internal override string Family => "Sum";

    internal override double[] Atoms { get; }

    private protected override double DensityAt(double x) =>
        x > _knots[0] && x < _knots[^1] ? StandardNormal.Density(Find(x).At(x)) * Math.Max(Find(x).Slope(x), 0) : 0;

    private protected override (double Below, double Above) TailsAt(double x)
    {
        if (x < _knots[0])
            return (0, 1);
        if (x >= _knots[^1])
            return (1, 0);
        return StandardNormal.Tails(Atoms.Contains(x) ? Exact(x) : Find(x).At(x));
    }

    private protected override double InvertTails(double below, double above)
    {
        double u = StandardNormal.Invert(below, above);
        int knot = Array.FindIndex(_atKnots, at => at.Value >= u);
        if (knot <= 0)
            return knot == 0 ? _knots[0] : _knots[^1];
        var piece = Root(knot - 1);
        double resolution = 1e-11 * (piece.To - piece.From);
        while (!Refine(piece))
            piece = u <= piece.AtMiddle ? piece.Halves!.Left : piece.Halves!.Right;
        var half = u <= piece.AtMiddle ? piece.Halves!.Left : piece.Halves!.Right;
        double root = Solve.Root(x => half.At(x) - u, half.From, half.AtFrom - u, half.To, half.AtTo - u);
        return Atoms.Where(atom => Math.Abs(atom - root) < resolution).DefaultIfEmpty(root).First();
    }

    private Piece Root(int i) =>
        _roots[i] ??= new(
            _knots[i],
            _knots[i + 1],
            _atKnots[i].Value,
            Exact((_knots[i] + _knots[i + 1]) / 2),
            _atKnots[i + 1].Value,
            0
        );

    private Piece Find(double x)
    {
        for (var piece = Root(Array.FindLastIndex(_knots, knot => knot <= x)); ; )
        {
            bool settled = Refine(piece);
            piece = x < piece.Middle ? piece.Halves!.Left : piece.Halves!.Right;
            if (settled)
                return piece;
        }
    }

    // Splits a piece once, and says whether its parabola had already predicted the two new points. Racing threads do
    // the same work.
    private bool Refine(Piece piece)
    {
        if (piece.Halves is null)
        {
            double left = (piece.From + piece.Middle) / 2,
                right = (piece.Middle + piece.To) / 2,
                atLeft = Exact(left),
                atRight = Exact(right);
            double miss = Math.Max(Math.Abs(piece.At(left) - atLeft), Math.Abs(piece.At(right) - atRight));
            piece.Halves = new(
                new(piece.From, piece.Middle, piece.AtFrom, atLeft, piece.AtMiddle, piece.Depth + 1),
                new(piece.Middle, piece.To, piece.AtMiddle, atRight, piece.AtTo, piece.Depth + 1),
                piece.Depth >= 44 || (piece.Depth >= 1 && miss < 8 * Tolerance * (piece.AtTo < -5 ? 100 : 1))
            );
        }
        return piece.Halves.Settled;
    }

    private double Exact(double z)
    {
        double[] breaks = [.. _landmarks.Select(y => z - y)];
        double above = _x.Expectation(x => _y.Survival(z - x), breaks, 1e-6, 1e-38);
        return Math.Clamp(
            above < 0.9
                ? -StandardNormal.Quantile(above)
                : StandardNormal.Quantile(_x.Expectation(x => _y.Cdf(z - x), breaks, 1e-6, 1e-17)),
            Lowest,
            Highest
        );
    }

    private sealed record Split(Piece Left, Piece Right, bool Settled);

    private sealed record Piece(double From, double To, double AtFrom, double AtMiddle, double AtTo, int Depth)
    {
        public double Middle => (From + To) / 2;

        public Split? Halves { get; set; }

        public double At(double x) =>
            Math.Clamp(
                AtMiddle + (Position(x) * (AtTo - AtFrom + (Position(x) * Bend)) / 2),
                Math.Min(AtFrom, AtTo),
                Math.Max(AtFrom, AtTo)
            );

        public double Slope(double x) => (AtTo - AtFrom + (2 * Position(x) * Bend)) / (To - From);

        private double Bend => AtTo + AtFrom - (2 * AtMiddle);

        private double Position(double x) => 2 * (x - Middle) / (To - From);
    }
}
