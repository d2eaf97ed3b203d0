using System.Diagnostics;
using Anzen.Numerics;
using Anzen.Reliability.Functions;

namespace Anzen.Reliability.Simulation;

/// <summary>
/// What the methods of one call share: the problem, the seed, the threads, and the link to the caller.
/// </summary>
internal sealed class Session(
    LimitState limitState,
    long seed,
    IProgress<SimulationProgress>? progress,
    int? threads,
    CallMeter meter
)
{
    private readonly Lock _gate = new();
    private long _lastReport = Stopwatch.GetTimestamp();

    public LimitState LimitState => limitState;

    public long Seed => seed;

    public CallMeter Meter => meter;

    /// <summary>
    /// A plain function runs one block at a time, and its own setting spreads the block over threads.
    /// </summary>
    public int Threads { get; } =
        Math.Min(
            (int)Require.Positive(threads ?? Environment.ProcessorCount, nameof(threads)),
            limitState.HasPlainFunction ? 1 : int.MaxValue
        );

    public long Calls => meter.Calls;

    /// <summary>The method now running, and the part of its stage that is done.</summary>
    public Func<(EstimationMethod Method, double Fraction)> Stage { get; set; } = () => default;

    /// <summary>
    /// The estimate as the user gets it: with all the calls of the run, a word on those that threw, and the diagnostics
    /// of the variables.
    /// </summary>
    public ProbabilityEstimate Finish(ProbabilityEstimate estimate) =>
        estimate with
        {
            Diagnostics = DiagnosticLists.Join(estimate.Diagnostics, meter.Diagnostics, limitState.Diagnostics),
            CrossCheck = estimate.CrossCheck?.Carrying(limitState.Diagnostics),
            Calls = Calls,
        };

    /// <summary>Honours a cancellation, and reports progress if it is due.</summary>
    public void Tick(bool always = false)
    {
        meter.Cancellation.ThrowIfCancellationRequested();
        if (progress is null || (!always && Stopwatch.GetElapsedTime(_lastReport).TotalMilliseconds < 100))
            return;
        lock (_gate)
        {
            _lastReport = Stopwatch.GetTimestamp();
            var (method, fraction) = Stage();
            progress.Report(new(method, Calls, fraction));
        }
    }
}
