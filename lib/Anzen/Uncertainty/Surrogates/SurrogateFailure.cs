using Anzen.Numerics;
using Anzen.Numerics.Simd;
using Anzen.Probability;
using Anzen.Reliability;
using Anzen.Reliability.Learning;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;

namespace Anzen.Uncertainty.Surrogates;

/// <summary>
/// The probability of failure on a surrogate, by subset simulation. The ends of its interval are the probabilities if
/// the model lay at one end of the surrogate's 95% interval everywhere, as is usual with Kriging.
/// </summary>
internal sealed class SurrogateFailure(
    ValidatedFit fit,
    LimitState joint,
    Func<double, VariableValues, double> margin,
    long seed
)
{
    private const int Simulations = 16;
    private const int BlocksPerSimulation = 8;

    /// <summary>Fewer samples than this do not measure the ratio of two probabilities.</summary>
    private const int FewestForRatio = 100;

    /// <summary>An interval whose upper end is more than this many times the estimate earns a caution.</summary>
    private const double WideInterval = 2;

    private readonly BlockOutputs _outputs = new(fit, joint);
    private readonly RandomStream _random = new(seed);

    public ProbabilityEstimate Estimate(int runCount)
    {
        var regions = Enumerable.Range(0, Simulations).Select(_ => Simulate(Margins, wantsSamples: false));
        var (value, sd) = regions.Select(region => region.WasReached ? region.Probability : 0).MeanStandardDeviation();
        var possible = Simulate(WorstMargins, wantsSamples: true);
        var support = new FailureSupport(fit, joint, Margin);
        if (value == 0)
            return WithoutFailure(Math.Max(possible.Probability, support.LikeliestHiddenMode()), runCount);

        var (lower, upper) = Bounds(value, possible);
        double samplingReach = StudentT.InvCDF(0, 1, Simulations - 1, 0.975) * sd / Math.Sqrt(Simulations) / value;
        lower = value * Math.Exp(-double.Hypot(Math.Log(value / lower), samplingReach));
        upper = Math.Min(value * Math.Exp(double.Hypot(Math.Log(upper / value), samplingReach)), 1);

        const double WidthInErrors = 2 * 1.96;
        double error = (upper - lower) / WidthInErrors;
        var estimate = new ProbabilityEstimate(EstimationMethod.Surrogate, value, error, lower, upper, runCount);
        var failures = Failures(Simulate(Margins, wantsSamples: true));
        return support.Qualify(estimate, failures).Carrying(Imprecision(value, upper));
    }

    private static ProbabilityEstimate WithoutFailure(double upper, int runCount) =>
        new ProbabilityEstimate(EstimationMethod.Surrogate, 0, upper, 0, upper, runCount).Refuse(
            "surrogate.no-failure",
            Require.Text($"The surrogate finds no failure, and the runs rule out only a probability above {upper:G2}. ")
                + "Check the sign and the unit of the margin, or add runs where the structure fails."
        );

    private static Diagnostic? Imprecision(double value, double upper)
    {
        if (upper <= WideInterval * value)
            return null;
        return Diagnostic.Caution(
            "surrogate.imprecise",
            Require.Text($"The surrogate's own error allows a probability {upper / value:G2} times as large. ")
                + "Add runs near failure, which ActiveLearning can choose."
        );
    }

    private Region Simulate(BlockFunction margins, bool wantsSamples) =>
        new RegionSampler(joint.Dimension, BlocksPerSimulation, margins, _random).Run(wantsSamples);

    private double Margin(double output, VariableValues x)
    {
        double g = margin(output, x);
        return !double.IsNaN(g)
            ? g
            : throw new ArgumentException(
                Require.Text($"The margin is not a number for the output {output:G5} at {x}. Define it there.")
            );
    }

    private void Margins(Rows u, Span<double> margins)
    {
        foreach (var (lane, output) in _outputs.Values(u).Index())
            margins[lane] = Margin(output, _outputs.Point(lane));
    }

    private void WorstMargins(Rows u, Span<double> margins)
    {
        foreach (var (lane, range) in MarginRanges(u).Index())
            margins[lane] = range.Lower;
    }

    /// <summary>The margin at each point, with its least and its greatest value over the output's interval.</summary>
    private IntervalEstimate[] MarginRanges(Rows u)
    {
        IntervalEstimate Range(IntervalEstimate output, int lane)
        {
            var x = _outputs.Point(lane);
            double[] margins = [Margin(output.Value, x), Margin(output.Lower, x), Margin(output.Upper, x)];
            return new(margins[0], margins.Min(), margins.Max());
        }
        return [.. _outputs.Intervals(u).Select(Range)];
    }

    // The region where failure is possible holds the one where it is predicted, and that the one where it is certain.
    // Their ratios, counted on the same samples, are free of most of the sampling error.
    private (double Lower, double Upper) Bounds(double value, Region possible)
    {
        var margins = possible.Points.SelectMany(MarginRanges).ToList();
        int predicted = margins.Count(range => range.Value <= 0);
        int certain = margins.Count(range => range.Upper <= 0);
        if (predicted < FewestForRatio)
            return (0, Math.Max(possible.Probability, value * margins.Count / FewestForRatio));
        return (value * certain / predicted, value * margins.Count / predicted);
    }

    private List<Run> Failures(Region region)
    {
        List<Run> failures = [];
        foreach (var block in region.Points)
            failures.AddRange(_outputs.Values(block).Select((output, lane) => new Run(_outputs.Point(lane), output)));
        return failures;
    }
}
