using Anzen.Numerics;
using Anzen.Numerics.Simd;
using Anzen.Probability;

namespace Anzen.Reliability.Learning;

/// <summary>
/// How much probability a surrogate may have on the wrong side of the surface, and where. It is measured on samples of
/// the region in which failure is plausible.
/// </summary>
internal sealed class Doubt
{
    /// <summary>Failure is plausible within this many standard deviations of the surrogate's mean.</summary>
    private const double Plausible = 3.3;

    private const int SampleBlocks = 8;

    /// <summary>
    /// If the whole surface errs together, with a standard deviation σ in the probability, then σ/√(2π) lies on each
    /// wrong side. Errors that are partly independent cancel, so this errs on the wide side.
    /// </summary>
    private static readonly double SdOverWrongSide = Math.Sqrt(Math.Tau);

    private readonly List<(double[] U, double WrongSide)> _samples = [];

    /// <summary>
    /// Measures the doubt, taking the surrogate's errors to be <paramref name="caution"/> times what it says. What
    /// the surrogates of earlier modes call failure is left out.
    /// </summary>
    public Doubt(ModeFit fit, IEnumerable<ModeFit> earlier, double caution, RandomStream random)
    {
        var pessimistic = fit.LowerBound(Plausible * caution);
        var region = new RegionSampler(fit.Features.Dimension, SampleBlocks, pessimistic, random).Run(
            wantsSamples: true
        );
        SeesFailure = region.WasReached;
        double weight = region.Probability / (SampleBlocks * Rows.Length);
        bool[] isCounted = ModeFit.AnyFails(earlier, region.Points);
        var predictor = new BlockPredictor(fit.Process, fit.Features);
        foreach (var block in region.Points)
        {
            var means = predictor.Means(block);
            var sds = predictor.Sds();
            for (int lane = 0; lane < Rows.Length; lane++)
            {
                if (isCounted[_samples.Count])
                {
                    _samples.Add((block.Column(lane), 0));
                    continue;
                }
                double wrongSide = StandardNormal.Cdf(-Math.Abs(means[lane]) / (caution * sds[lane]));
                _samples.Add((block.Column(lane), wrongSide));
                Failing += means[lane] <= 0 ? weight : 0;
                SdBelow += means[lane] <= 0 ? SdOverWrongSide * weight * wrongSide : 0;
                SdAbove += means[lane] > 0 ? SdOverWrongSide * weight * wrongSide : 0;
            }
        }
        SdAbove = SeesFailure ? SdAbove : region.Probability;
    }

    /// <summary>False if the surrogate finds failure implausible at any probability worth the name.</summary>
    public bool SeesFailure { get; }

    /// <summary>A rough probability of failure, by the surrogate's mean.</summary>
    public double Failing { get; }

    /// <summary>About the standard error of that, which grows with the number of levels that lead to it.</summary>
    public double SamplingError =>
        Failing > 0 ? 2 * Failing * Math.Sqrt(Math.Abs(Math.Log(Failing)) / _samples.Count) : 0;

    /// <summary>The surrogate's own error in that probability, on each side.</summary>
    public double SdBelow { get; }
    public double SdAbove { get; }

    /// <summary>The mean of the two errors.</summary>
    public double Sd => (SdBelow + SdAbove) / 2;

    /// <summary>Points of the plausible region, each of the same probability.</summary>
    public IEnumerable<double[]> Samples => _samples.Select(sample => sample.U);

    /// <summary>The half-space that has the same probability, in the direction of the samples' mean.</summary>
    public HalfSpace AsHalfSpace()
    {
        double[] sum = Samples.Aggregate((total, u) => Vectors.Plus(total, 1, u));
        return new(Vectors.Times(sum, 1 / Vectors.Norm(sum)), -StandardNormal.Quantile(Math.Min(Failing, 0.5)));
    }

    /// <summary>Up to so many samples, picked in proportion to their chance of lying on the wrong side.</summary>
    public double[][] Doubtful(int count)
    {
        const double LeastChance = 1e-12;
        double spacing = _samples.Sum(sample => sample.WrongSide + LeastChance) / count;
        double passed = spacing / 2;
        List<double[]> picked = [];
        foreach (var (u, wrongSide) in _samples)
        {
            passed += wrongSide + LeastChance;
            if (passed >= spacing)
                picked.Add(u);
            passed %= spacing;
        }
        return [.. picked];
    }
}
