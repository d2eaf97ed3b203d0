namespace Anzen.Probability;

/// <summary>One point of a quantile plot.</summary>
/// <param name="Observed">A value of the sample.</param>
/// <param name="Fitted">
/// Where the fitted law puts the value of that rank, with the band that holds it in 95% of samples.
/// </param>
public sealed record QuantilePoint(double Observed, IntervalEstimate Fitted);

/// <summary>
/// What the peaks above one threshold give. Above a good threshold, the shape and the modified scale stay level.
/// </summary>
/// <param name="Threshold">The threshold.</param>
/// <param name="Count">How many peaks exceed it.</param>
/// <param name="MeanExcess">Their mean excess, which is linear in the threshold where the Pareto law holds.</param>
/// <param name="Shape">The shape of the Pareto fit; null if that has no standard errors.</param>
/// <param name="ModifiedScale">Its scale less the shape times the threshold; null likewise.</param>
public sealed record ThresholdPoint(
    double Threshold,
    int Count,
    IntervalEstimate MeanExcess,
    IntervalEstimate? Shape,
    IntervalEstimate? ModifiedScale
);
