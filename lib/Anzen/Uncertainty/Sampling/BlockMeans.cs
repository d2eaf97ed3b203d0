using System.Numerics;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;

namespace Anzen.Uncertainty.Sampling;

/// <summary>
/// The error of a quasi-random average. The sequence is cut into 16 to 31 blocks, each of a power of two in length and
/// so evenly spread by itself. The blocks fill each other's gaps, so their scatter errs on the large side.
/// </summary>
internal static class BlockMeans
{
    public const int FewestBlocks = 16;

    /// <summary>The length of a block when at most this many points can be afforded.</summary>
    public static int BlockLength(long points) => 1 << BitOperations.Log2((ulong)(points / FewestBlocks));

    /// <summary>As many of these points as fill whole blocks.</summary>
    public static int InWholeBlocks(int points) => points - (points % BlockLength(points));

    /// <summary>The distances from the mean of the blocks' values to the two ends of its 95% interval.</summary>
    public static (double Below, double Above) Margins(double[] values)
    {
        // Equal values have no skewness, although rounding may give them a standard deviation.
        if (values.Min() == values.Max())
            return (0, 0);

        int count = values.Length;
        double standardError = values.StandardDeviation() / Math.Sqrt(count);

        // Skewed values hide a long tail. Johnson's correction of t is applied on that side only.
        double t = StudentT.InvCDF(0, 1, count - 1, 0.975);
        double shift = values.Skewness() * ((2 * t * t) + 1) / (6 * Math.Sqrt(count));
        return ((t + Math.Max(-shift, 0)) * standardError, (t + Math.Max(shift, 0)) * standardError);
    }
}
