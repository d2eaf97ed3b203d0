using Anzen.Numerics;

namespace Anzen.Reliability.Time;

/// <summary>The weighted mean of the first failures that lie nearest to each centre of a plan.</summary>
internal sealed class FailureMeans(SamplingPlan plan)
{
    private const int FewestEffectiveSamples = 10;

    private readonly Dictionary<Centre, (double[] Sum, double Weight, double Squares)> _sums = [];

    public void Add(int year, double[] u, double weight)
    {
        var centres = plan.Centres[plan.SpanOfYear[year]];
        var nearest = centres.Length == 1 ? centres[0] : centres.MinBy(centre => Vectors.Distance(centre.U, u))!;
        if (!_sums.TryGetValue(nearest, out var sums))
            sums.Sum = new double[u.Length];
        Vectors.AddScaled(sums.Sum, weight, u);
        _sums[nearest] = (sums.Sum, sums.Weight + weight, sums.Squares + (weight * weight));
    }

    /// <summary>The mean, or the centre itself if too few failures were seen to place it better.</summary>
    public double[] Near(Centre centre)
    {
        if (!_sums.TryGetValue(centre, out var sums) || sums.Squares == 0)
            return centre.U;
        double effective = sums.Weight * sums.Weight / sums.Squares;
        return effective < FewestEffectiveSamples + centre.U.Length
            ? centre.U
            : Vectors.Times(sums.Sum, 1 / sums.Weight);
    }
}
