using Anzen.Numerics;
using Anzen.Numerics.Simd;
using Anzen.Reliability.Simulation;
using MathNet.Numerics.Statistics;

namespace Anzen.Reliability.Learning;

/// <summary>
/// Turns the surrogates into an estimate, with an interval and warnings that allow for what it does not know.
/// </summary>
internal sealed class LearningReport(
    Session session,
    IReadOnlyList<ModeLearner> modes,
    Features features,
    List<LearningStep> history
)
{
    private const double Z95 = 1.96;

    // The surrogate is sampled in independent runs, until their error is this share of the wanted one.
    private const double ShareOfError = 0.4;
    private const int RunsAtOnce = 16;
    private const int MostRuns = 64;
    private const int BlocksPerRun = 32;
    private const long FirstStream = 1L << 40;

    private List<(double[] U, double G)> Runs => [.. modes.SelectMany(mode => mode.Surrogate.Runs)];

    /// <summary>The lower end is found on a logarithmic scale, so that it stays positive.</summary>
    public static (double Lower, double Upper) Interval(double value, double sdBelow, double sdAbove) =>
        (value > 0 ? value * Math.Exp(-Z95 * sdBelow / value) : 0, Math.Min(value + (Z95 * sdAbove), 1));

    public ProbabilityEstimate WithoutSurrogate(int needed)
    {
        string reason =
            Runs.Count < needed
                ? Require.Text(
                    $"A surrogate of {features.Dimension} variables needs {needed} calls to start. Raise maxCalls."
                )
                : Require.Text(
                    $"The model gave no two different numbers in {session.Calls} calls, so there is nothing to learn. "
                ) + "Check that g is a margin that varies with the inputs.";
        return session.Finish(
            new ProbabilityEstimate(EstimationMethod.ActiveLearning, 0, 1, 0, 1, 0).Refuse(
                "learning.no-surrogate",
                reason
            )
        );
    }

    public ProbabilityEstimate Conclude(double targetCov, IEnumerable<Diagnostic> ofSearch)
    {
        double rough = modes.Sum(mode => mode.Doubt.Failing);
        var parts = modes.Select(mode => PartOf(mode, ShareOfError * targetCov * rough / mode.Doubt.Failing)).ToList();
        double value = parts.Sum(part => part.Value);
        double below = Vectors.Norm([.. parts.Select(part => part.Below)]);
        double above = Vectors.Norm([.. parts.Select(part => part.Above)]);
        var (lower, upper) = Interval(value, below, above);
        if (history[^1].Calls == session.Calls)
            history.RemoveAt(history.Count - 1);
        history.Add(new(session.Calls, value, lower, upper));

        var estimate = new ProbabilityEstimate(
            EstimationMethod.ActiveLearning,
            value,
            (below + above) / 2,
            lower,
            upper,
            0
        )
        {
            Learning = new(history.AsReadOnly(), AsLimitState()),
        };
        return session.Finish(WithUndefined(WithCautions(estimate, rough).Carrying([.. ofSearch])));
    }

    /// <summary>The probability that a mode adds to the earlier ones, with its standard error on each side.</summary>
    private (double Value, double Below, double Above) PartOf(ModeLearner mode, double wantedCov)
    {
        var doubt = mode.Doubt;
        var (value, samplingError) = doubt.Failing > 0 ? Sample(mode, wantedCov) : (0, 0);

        // The doubt is a share of its own rough probability, and carries over as such.
        double scale = value > 0 ? value / doubt.Failing : 1;
        return (
            value,
            double.Hypot(scale * doubt.SdBelow, samplingError),
            double.Hypot(scale * doubt.SdAbove, samplingError)
        );
    }

    private ProbabilityEstimate WithCautions(ProbabilityEstimate estimate, double rough)
    {
        const double MostDisagreement = 2.5;
        if (!Runs.Any(run => run.G <= 0) || estimate.Value == 0)
        {
            return (estimate with { Lower = 0 }).Refuse(
                "learning.no-failure-confirmed",
                Require.Text($"In {session.Calls} calls the surrogate found no failure that a run confirms, so its ")
                    + Require.Text($"bound of {estimate.Upper:G2} is an extrapolation. Check g, or raise maxCalls.")
            );
        }
        if (!modes[^1].IsConfirmed)
        {
            estimate = estimate.Warn(
                "learning.not-settled",
                Require.Text($"The limit of {session.Meter.Limit:N0} calls came before the surrogate had settled, so ")
                    + "the interval may be too narrow and a mode of failure may be missing. Raise maxCalls. "
                    + "If g jumps, no surrogate will settle: use Estimate."
            );
        }
        if (Math.Abs(Math.Log(estimate.Value / rough)) > Math.Log(MostDisagreement))
        {
            string text =
                Require.Text($"Two samplings of the surrogate disagree: the other gives {rough:G2}. ")
                + "A mode of failure may be hard to reach. Treat the result with doubt, and use Estimate.";
            var widened = estimate with { Upper = Math.Max(estimate.Upper, rough) };
            return widened.Carrying(Diagnostic.Unreliable("learning.samplings-disagree", text));
        }
        return estimate;
    }

    // A point counts as unknown if the nearest run was NaN. That is judged both near failure and at large.
    private ProbabilityEstimate WithUndefined(ProbabilityEstimate estimate)
    {
        const int CommonSamples = 4000;
        var runs = Runs;
        if (runs.FirstOrDefault(run => double.IsNaN(run.G)).U is not { } example)
            return estimate;

        double UnknownShare(IEnumerable<double[]> points) =>
            points.Average(u => double.IsNaN(runs.MinBy(run => Vectors.Distance(run.U, u)).G) ? 1 : 0);

        double[] normals = Probability
            .Distribution.Normal(0, 1)
            .Sample(CommonSamples * features.Dimension, session.Seed);
        double share = Math.Max(
            UnknownShare(normals.Chunk(features.Dimension)),
            modes.Max(mode => UnknownShare(mode.Doubt.Samples)) * estimate.Upper
        );
        return estimate.WithUndefined(share, session.LimitState.Space.ToPhysical(example));
    }

    private (double Value, double Error) Sample(ModeLearner mode, double wantedCov)
    {
        double Run(int number)
        {
            var random = new RandomStream(session.Seed, FirstStream + number);
            var sampler = new RegionSampler(features.Dimension, BlocksPerRun, mode.Fit.LowerBound(sds: 0), random);
            var region = sampler.Run(wantsSamples: mode.Earlier.Count > 0);
            bool[] areCounted = ModeFit.AnyFails(mode.Earlier.Select(other => other.Fit), region.Points);
            double newShare = areCounted.Average(isCounted => isCounted ? 0 : 1);
            return region.WasReached ? newShare * region.Probability : 0;
        }

        List<double> runs = [];
        double Error() => runs.StandardDeviation() / Math.Sqrt(runs.Count);
        while (runs.Count == 0 || (runs.Count < MostRuns && Error() > wantedCov * runs.Mean()))
        {
            session.Tick();
            runs.AddRange(Concurrently.Map(RunsAtOnce, Environment.ProcessorCount, k => Run(runs.Count + k)));
        }

        // So few runs measure their own scatter only roughly, which widens the interval as Student's t does.
        const double Allowance = 1.15;
        return (runs.Mean(), Allowance * Error());
    }

    private LimitState AsLimitState()
    {
        var fits = modes.Select(mode => mode.Fit).ToList();
        double MarginOf(ModeFit fit, double[] point) =>
            fit.Process.Warp.Undo(
                fit.Domain is null ? fit.Process.MeanAt(point) : fit.MeanAt(features.ToStandard(point))
            );
        double Least(double[] point) => fits.Min(fit => MarginOf(fit, point));
        return session.LimitState.WithFunction(x => Least(features.Of(x)));
    }
}
