using Anzen.Numerics;
using Anzen.Numerics.Simd;

namespace Anzen.Reliability.Learning;

/// <summary>The points of standard normal space that lie at least a distance along a unit normal.</summary>
internal sealed record HalfSpace(double[] Normal, double Distance)
{
    /// <summary>How far a point lies outside; negative inside.</summary>
    public double Shortfall(double[] u) => Distance - Vectors.Dot(Normal, u);
}

/// <summary>
/// A Gaussian process of one mode of failure. Outside its domain it predicts safety, so that it is never extrapolated
/// to where the other modes lie. The surrogate of the whole model has no such limit.
/// </summary>
internal sealed record ModeFit(GaussianProcess Process, Features Features, HalfSpace? Domain)
{
    /// <summary>The warped g at a point.</summary>
    public double MeanAt(double[] u) =>
        Math.Max(Process.MeanAt(Features.Of(u)), Domain?.Shortfall(u) ?? double.NegativeInfinity);

    /// <summary>The mean less some standard deviations, on blocks of points. The function serves one thread.</summary>
    public BlockFunction LowerBound(double sds)
    {
        var predictor = new BlockPredictor(Process, Features);
        double[] along = new double[Rows.Length];
        return (u, values) =>
        {
            predictor.Means(u).CopyTo(values);
            if (sds > 0)
                Blocks.Math.AddScaled(values, -sds, predictor.Sds());
            if (Domain is null)
                return;

            Array.Clear(along);
            Blocks.Math.AddCombination(along, Domain.Normal, u);
            for (int lane = 0; lane < Rows.Length; lane++)
                values[lane] = Math.Max(values[lane], Domain.Distance - along[lane]);
        };
    }

    /// <summary>For each point of some blocks, whether any of the fits predicts failure.</summary>
    public static bool[] AnyFails(IEnumerable<ModeFit> fits, Rows[] blocks)
    {
        bool[] fails = new bool[blocks.Length * Rows.Length];
        double[] means = new double[Rows.Length];
        foreach (var mean in fits.Select(fit => fit.LowerBound(sds: 0)))
        {
            foreach (var (index, block) in blocks.Index())
            {
                mean(block, means);
                for (int lane = 0; lane < Rows.Length; lane++)
                    fails[(index * Rows.Length) + lane] |= means[lane] <= 0;
            }
        }
        return fails;
    }
}
