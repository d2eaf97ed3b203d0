using System.Runtime.CompilerServices;
using Anzen.Numerics;
using Anzen.Numerics.Simd;

namespace Anzen.Probability.Laws;

/// <summary>A CDF that runs straight from point to point, from 0 to 1. Two points at one value make an atom.</summary>
internal sealed class TabulatedLaw : DerivedLaw
{
    /// <summary>Its block map is Φ.</summary>
    private static readonly Distribution UnitUniform = Uniform(0, 1);

    private readonly double[] _values;
    private readonly double[] _probabilities;

    // For sampling: the first piece within each of many equal ranges of probability.
    private readonly int[] _guide;

    public TabulatedLaw(string source, List<(double Value, double Probability)> points)
    {
        _values = [.. points.Select(point => point.Value)];
        _probabilities = [.. points.Select(point => point.Probability)];
        int ranges = 4 * points.Count;
        _guide = [.. Enumerable.Range(0, ranges + 1).Select(k => PieceOf(_probabilities, (double)k / ranges))];
        Family = "From a " + source;
        var pieces = points
            .Zip(points.Skip(1), (a, b) => (From: a.Value, To: b.Value, Share: b.Probability - a.Probability))
            .ToList();
        Atoms = [.. pieces.Where(piece => piece.From == piece.To && piece.Share > 0).Select(p => p.From).Distinct()];
        Mean = pieces.Sum(piece => piece.Share * (piece.From + piece.To) / 2);
        double SpreadOf(double from, double to) =>
            Math.Pow(((from + to) / 2) - Mean, 2) + (Math.Pow(to - from, 2) / 12);
        Sd = Math.Sqrt(pieces.Sum(piece => piece.Share * SpreadOf(piece.From, piece.To)));
        string bounded =
            Require.Text($"A law from a {source} knows nothing beyond its data: it gives no value under {Lower:G6} ")
            + Require.Text($"or over {Upper:G6}, so a rare failure may be missed. Fit a family to reach further.");
        Diagnostics = [Diagnostic.Caution("distribution.no-tails", bounded)];
    }

    public override double Mean { get; }

    public override double Sd { get; }

    public override double Lower => _values[0];

    public override double Upper => _values[^1];

    internal override string Family { get; }

    internal override double[] Atoms { get; }

    // A kink at every point would defeat a table of polynomials in u, so only Φ comes from one.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    internal override void FromStandardNormal(Span<double> block)
    {
        Span<double> buffer = stackalloc double[Rows.Length];
        for (int start = 0; start < block.Length; start += Rows.Length)
        {
            var scores = block.Slice(start, Math.Min(Rows.Length, block.Length - start));
            var tails = buffer[..scores.Length];
            for (int i = 0; i < scores.Length; i++)
                tails[i] = -Math.Abs(scores[i]);
            UnitUniform.FromStandardNormal(tails);
            for (int i = 0; i < scores.Length; i++)
                scores[i] = FromTail(tails[i], isUpper: scores[i] > 0);
        }
    }

    private protected override double DensityAt(double x) => x == Upper ? 0 : SlopeOf(PieceOf(_values, x));

    private protected override (double Below, double Above) TailsAt(double x)
    {
        int piece = PieceOf(_values, x);
        double below = _probabilities[piece] + (SlopeOf(piece) * (x - _values[piece]));
        double above = 1 - _probabilities[piece + 1] + (SlopeOf(piece) * (_values[piece + 1] - x));
        return (below, above);
    }

    private protected override double InvertTails(double below, double above)
    {
        int piece = PieceOf(_probabilities, Math.BitDecrement(Math.Min(below, 1)));
        return below <= above
            ? _values[piece] + ((below - _probabilities[piece]) / SlopeOf(piece))
            : _values[piece + 1] - ((above - (1 - _probabilities[piece + 1])) / SlopeOf(piece));
    }

    /// <summary>The last piece that starts at or under a value.</summary>
    private static int PieceOf(double[] starts, double value)
    {
        var (low, high) = (0, starts.Length - 1);
        while (high - low > 1)
        {
            int middle = (low + high) / 2;
            (low, high) = starts[middle] <= value ? (middle, high) : (low, middle);
        }
        return low;
    }

    // It measures from the end of the piece that is nearer the tail, which keeps a small tail's digits.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double FromTail(double tail, bool isUpper)
    {
        int side = isUpper ? 1 : 0;
        double sign = 1 - (2 * side);
        double below = side + (sign * tail);
        int piece = _guide[(int)(below * (_guide.Length - 1))];
        while (piece < _values.Length - 2 && _probabilities[piece + 1] < below)
            piece++;
        double beyond = (side - _probabilities[piece + side]) + (sign * tail);
        double width = _probabilities[piece + 1] - _probabilities[piece];
        double step = width > 0 ? beyond / width * (_values[piece + 1] - _values[piece]) : 0;
        return Math.Clamp(_values[piece + side] + step, _values[piece], _values[piece + 1]);
    }

    private double SlopeOf(int piece) =>
        (_probabilities[piece + 1] - _probabilities[piece]) / (_values[piece + 1] - _values[piece]);
}
