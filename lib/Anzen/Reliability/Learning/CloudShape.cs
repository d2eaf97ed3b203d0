using Anzen.Numerics;
using Anzen.Numerics.Simd;
using MathNet.Numerics.LinearAlgebra;

namespace Anzen.Reliability.Learning;

/// <summary>
/// The principal axes of a cloud of samples, so that moves can be long along a ridge and short across it.
/// </summary>
internal sealed class CloudShape
{
    private const double LeastSd = 0.02;

    private readonly Matrix<double> _axes;
    private readonly double[] _sds;

    public CloudShape(params Rows[] blocks)
    {
        double[] Centred(int variable)
        {
            double[] values = [.. blocks.SelectMany(block => block[variable].ToArray())];
            double mean = values.Average();
            return Array.ConvertAll(values, value => (value - mean) / Math.Sqrt(values.Length));
        }

        double[][] rows = [.. Enumerable.Range(0, blocks[0].Count).Select(Centred)];
        var covariance = CreateMatrix.Dense(rows.Length, rows.Length, (i, j) => Vectors.LongDot(rows[i], rows[j]));
        var principal = covariance.Evd(Symmetricity.Symmetric);
        _axes = principal.EigenVectors;
        _sds = [.. principal.EigenValues.Select(variance => Math.Sqrt(Math.Max(variance.Real, LeastSd * LeastSd)))];
    }

    /// <summary>The matrices of the move u → Memory·u + Spread·ξ, which is √(1 − s²)·u + s·ξ along each axis.</summary>
    public (double[][] Memory, double[][] Spread) Proposal(double boldness)
    {
        double[] steps = Array.ConvertAll(_sds, sd => Math.Min(boldness * sd, 1));
        var kept = CreateMatrix.DenseOfDiagonalArray(Array.ConvertAll(steps, step => Math.Sqrt(1 - (step * step))));
        var memory = _axes * kept * _axes.Transpose();
        var spread = _axes * CreateMatrix.DenseOfDiagonalArray(steps);
        return (memory.ToRowArrays(), spread.ToRowArrays());
    }
}
