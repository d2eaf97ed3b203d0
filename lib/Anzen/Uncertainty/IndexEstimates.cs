using Anzen.Probability;

namespace Anzen.Uncertainty;

/// <summary>The indices as one method finds them from the ordinary calls.</summary>
/// <param name="Indices">The indices in the design's order, with the method's own intervals.</param>
/// <param name="UnseenShare">The share of the variance that may lie in events too rare for those calls.</param>
internal sealed record IndexEstimates(IntervalEstimate[] Indices, double UnseenShare)
{
    /// <summary>Estimates beside which some variance is unseen. Both variances are in the same unit.</summary>
    public static IndexEstimates Of(IntervalEstimate[] indices, double seenVariance, double unseenVariance)
    {
        // The square of an output far out in the tails may overflow.
        bool isMeasured = seenVariance > 0 && double.IsFinite(unseenVariance);
        return new(indices, isMeasured ? unseenVariance / (seenVariance + unseenVariance) : 1);
    }

    /// <summary>
    /// The indices with intervals that also allow for the unseen variance, and for a share of the variance that is
    /// noise. Either may belong to an index wholly or not at all.
    /// </summary>
    public IntervalEstimate[] Widened(double noiseShare) =>
        Array.ConvertAll(Indices, index => Widen(index, noiseShare));

    private IntervalEstimate Widen(IntervalEstimate index, double noiseShare)
    {
        if (noiseShare >= 1)
            return new(index.Value, 0, 1);
        double lower = Math.Max((index.Lower - noiseShare) / (1 - noiseShare), 0);
        double upper = Math.Min(index.Upper / (1 - noiseShare), 1);
        return new(index.Value, lower * (1 - UnseenShare), upper + ((1 - upper) * UnseenShare));
    }
}
