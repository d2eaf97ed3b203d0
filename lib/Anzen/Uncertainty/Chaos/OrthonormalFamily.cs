using Anzen.Numerics;
using Anzen.Probability;

namespace Anzen.Uncertainty.Chaos;

/// <summary>
/// Polynomials that are orthonormal under one input's law, by Stieltjes' recurrence. A bounded input is its own
/// coordinate, which gives Legendre's for a uniform law. Any other uses its normal score, which gives Hermite's.
/// </summary>
internal sealed class OrthonormalFamily
{
    public const int HighestDegree = 20;
    private const double GridStep = 1.0 / 32;
    private const int GridHalfLength = 14 * 32;

    private static readonly double[] Grid =
    [
        .. Enumerable.Range(-GridHalfLength, (2 * GridHalfLength) + 1).Select(k => k * GridStep),
    ];

    private readonly Distribution _law;
    private readonly bool _isBounded;
    private readonly double[] _centres = new double[HighestDegree];
    private readonly double[] _norms = new double[HighestDegree + 1];

    public OrthonormalFamily(Distribution law)
    {
        _law = law;
        _isBounded = double.IsFinite(law.Upper - law.Lower) && law.Upper > law.Lower && law.Atoms.Length == 0;

        double[] nodes = Coordinates(Grid);

        // Each polynomial is held at the nodes, times the root of their weights, so that inner products are plain.
        double[] current = Array.ConvertAll(Grid, z => Math.Sqrt(StandardNormal.Density(z) * GridStep));
        double[] previous = new double[nodes.Length];
        for (int degree = 0; degree < HighestDegree; degree++)
        {
            double[] next = [.. nodes.Zip(current, (node, value) => node * value)];
            _centres[degree] = Vectors.Dot(next, current);
            Vectors.AddScaled(next, -_centres[degree], current);
            Vectors.AddScaled(next, -_norms[degree], previous);
            _norms[degree + 1] = Vectors.Norm(next);
            (previous, current) = (current, Vectors.Times(next, 1 / _norms[degree + 1]));
        }
    }

    /// <summary>The values at some normal scores: one array for each degree from 0 to the given one.</summary>
    public double[][] Values(double[] scores, int highestDegree)
    {
        double[] nodes = Coordinates(scores);
        double[][] values = new double[highestDegree + 1][];
        values[0] = [.. Enumerable.Repeat(1.0, nodes.Length)];
        for (int degree = 0; degree < highestDegree; degree++)
        {
            double[] current = values[degree];
            double[] previous = values[Math.Max(degree - 1, 0)];
            double[] next = values[degree + 1] = new double[nodes.Length];
            for (int k = 0; k < nodes.Length; k++)
            {
                double raised = (nodes[k] - _centres[degree]) * current[k];
                next[k] = (raised - (_norms[degree] * previous[k])) / _norms[degree + 1];
            }
        }
        return values;
    }

    /// <summary>The part of the mean square of Σ coefficient·polynomial that lies beyond ± a normal score.</summary>
    public double MeanSquareBeyond(double reach, (int Degree, double Coefficient)[] series)
    {
        double[] scores = Array.FindAll(Grid, z => Math.Abs(z) > reach);
        double[][] polynomials = Values(scores, series.Max(term => term.Degree));
        double[] sums = new double[scores.Length];
        foreach (var (degree, coefficient) in series)
            Vectors.AddScaled(sums, coefficient, polynomials[degree]);
        return scores.Zip(sums, (z, sum) => sum * sum * StandardNormal.Density(z) * GridStep).Sum();
    }

    private double[] Coordinates(double[] scores)
    {
        if (!_isBounded)
            return scores;
        var (mean, sd) = (_law.Mean, _law.Sd);
        return Array.ConvertAll(scores, z => (_law.FromStandardNormal(z) - mean) / sd);
    }
}
