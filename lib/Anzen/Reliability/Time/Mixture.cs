using System.Runtime.CompilerServices;
using Anzen.Numerics.Simd;

namespace Anzen.Reliability.Time;

/// <summary>A likely point of failure in standard normal space, with its share of the samples.</summary>
internal sealed record Centre(double[] U, double Share);

/// <summary>
/// A sampling density over some axes of standard normal space: unit normals at the centres and at the origin, and a
/// wide one for what the centres miss.
/// </summary>
internal sealed class Mixture
{
    /// <summary>No weight exceeds the inverse of this.</summary>
    public const double OriginShare = 0.15;

    private const double WideShare = 0.1;
    private const double LeastReach = 3;

    private readonly int[] _axes;
    private readonly double _wideSd;

    // Component 0 is the wide one.
    private readonly double[][] _centres;
    private readonly double[] _shares;
    private readonly double[] _logFactors;

    public Mixture(int[] axes, IReadOnlyList<Centre> centres)
    {
        _axes = axes;
        double[] origin = new double[axes.Length];
        _centres = [origin, origin, .. centres.Select(centre => Array.ConvertAll(axes, i => centre.U[i]))];

        double scale = (1 - WideShare - OriginShare) / centres.Sum(centre => centre.Share);
        _shares = [WideShare, OriginShare, .. centres.Select(centre => scale * centre.Share)];

        double[] squares = Array.ConvertAll(_centres, u => u.Sum(x => x * x));
        _wideSd = Math.Sqrt(1 + (Math.Max(squares.Max(), LeastReach * LeastReach) / Math.Max(axes.Length, 1)));
        _logFactors = [.. _shares.Select((share, c) => Math.Log(share) - (squares[c] / 2))];
        _logFactors[0] -= axes.Length * Math.Log(_wideSd);
    }

    /// <summary>
    /// Fills its rows of u, and gives this density over the standard normal one, the inverse of a weight.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Draw(RandomStream random, Rows u, Span<double> density, Span<double> spare)
    {
        random.FillUniform(spare);
        Span<int> component = stackalloc int[Rows.Length];
        double passed = 0;
        for (int c = 0; c < _shares.Length - 1; c++)
        {
            passed += _shares[c];
            for (int k = 0; k < component.Length; k++)
                component[k] += spare[k] > passed ? 1 : 0;
        }

        for (int j = 0; j < _axes.Length; j++)
        {
            var row = u[_axes[j]];
            random.FillNormal(row);
            for (int k = 0; k < row.Length; k++)
                row[k] = _centres[component[k]][j] + (row[k] * (component[k] == 0 ? _wideSd : 1));
        }
        Measure(u, density, spare);
    }

    private void Measure(Rows u, Span<double> density, Span<double> exponent)
    {
        density.Clear();
        for (int c = 0; c < _centres.Length; c++)
        {
            exponent.Fill(_logFactors[c]);
            for (int j = 0; j < _axes.Length; j++)
            {
                if (c == 0)
                    Blocks.Math.AddSquares(exponent, 0.5 - (0.5 / (_wideSd * _wideSd)), u[_axes[j]]);
                else
                    Blocks.Math.AddScaled(exponent, _centres[c][j], u[_axes[j]]);
            }
            Blocks.Math.Exp(exponent, 0, 1);
            Blocks.Math.AddScaled(density, 1, exponent);
        }
    }
}
