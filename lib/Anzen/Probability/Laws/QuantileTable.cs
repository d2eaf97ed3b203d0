using Anzen.Numerics.Simd;
using MathNet.Numerics.LinearAlgebra;

namespace Anzen.Probability.Laws;

/// <summary>
/// x(u) as short polynomials, by which any law is simulated with vector instructions. A piece is made when a sample
/// first falls into it, and checked against the law. One that misses, as at a kink or an atom, is split into shorter
/// ones.
/// </summary>
internal sealed class QuantileTable(Distribution law)
{
    private const int Parts = 8;
    private const int MostSplits = 3;

    /// <summary>The error allowed in x, as the change in u that would cause it.</summary>
    private const double ErrorInU = 1e-10;

    private const double Rounding = 1e-15;

    // Chebyshev and Lobatto's nodes include the ends, so no kink can hide beyond them.
    private static readonly double[] Nodes =
    [
        .. Enumerable.Range(0, Quintics.Terms).Select(k => -0.5 * Math.Cos(Math.PI * k / (Quintics.Terms - 1))),
    ];

    private static readonly double[] Checks = [-0.3, 0, 0.3];

    private static readonly Matrix<double> Interpolate = CreateMatrix
        .Dense(Quintics.Terms, Quintics.Terms, (i, j) => Math.Pow(Nodes[i], j))
        .Inverse();

    private readonly Quintics _vectors = new();
    private readonly Piece?[] _pieces = new Piece?[Quintics.Pieces];
    private readonly double _lower = law.Lower;
    private readonly double _upper = law.Upper;

    public void Apply(Span<double> scores)
    {
        while (scores.Length > 0)
        {
            scores = scores[_vectors.Evaluate(scores, _lower, _upper)..];
            int stuck = Math.Min(4, scores.Length);
            foreach (ref double score in scores[..stuck])
                score = At(score);
            scores = scores[stuck..];
        }
    }

    // Two threads may make the same piece. They make it alike, so no result depends on which is kept.
    private double At(double u)
    {
        var (index, place) = Quintics.Find(u);
        if (index is not { } top)
            return law.FromStandardNormal(u);
        var piece = _pieces[top] ??= TopPiece(top);
        for (int splits = 0; piece.Terms is null; splits++)
        {
            if (splits == MostSplits)
                return law.FromStandardNormal(u);
            int part = Math.Clamp((int)((place + 0.5) * Parts), 0, Parts - 1);
            double offset = ((part + 0.5) / Parts) - 0.5;
            piece = piece.Shorter[part] ??= Fit(piece.Middle + (offset * piece.Width), piece.Width / Parts);
            place = (place - offset) * Parts;
        }
        return Math.Clamp(Quintics.Sum(piece.Terms, place), _lower, _upper);
    }

    private Piece TopPiece(int index)
    {
        var piece = Fit(Quintics.MiddleOf(index), Quintics.PieceWidth);
        if (piece.Terms is not null)
            _vectors.Set(index, piece.Terms);
        return piece;
    }

    private Piece Fit(double middle, double width)
    {
        double Exact(double place) => law.FromStandardNormal(middle + (place * width));
        double[] values = Array.ConvertAll(Nodes, Exact);
        double[] terms = (Interpolate * CreateVector.Dense(Quintics.Terms, k => values[k] - values[0])).ToArray();
        terms[0] += values[0];

        double slope = (values[^1] - values[0]) / width;
        double allowed = (ErrorInU * slope) + (Rounding * Math.Abs(terms[0]));
        bool Fits(double place) => Math.Abs(Quintics.Sum(terms, place) - Exact(place)) <= allowed;
        bool isGood = double.IsFinite(allowed) && Array.TrueForAll(Checks, Fits);
        return isGood ? new(middle, width, terms, []) : new(middle, width, null, new Piece?[Parts]);
    }

    /// <summary>A stretch of u, with its polynomial or else the shorter pieces that have been made of it.</summary>
    private sealed record Piece(double Middle, double Width, double[]? Terms, Piece?[] Shorter);
}
