using System.Diagnostics;
using Anzen.Numerics;
using Anzen.Reliability.Formulas;
using Anzen.Reliability.Functions;

namespace Anzen.Reliability.Simulation;

/// <summary>
/// One run of a method, on a limit state or a model: the problem, the seed, the threads, the limit of calls, and the
/// link to the caller.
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

    /// <summary>What every result must say of the calls so far, and of the variables.</summary>
    public IReadOnlyList<Diagnostic> Diagnostics => DiagnosticLists.Join(meter.Diagnostics, limitState.Diagnostics);

    /// <summary>The error of the first probe at which the model threw; null if there was none.</summary>
    public string? FirstProbeError { get; private set; }

    /// <summary>The method now running, and the part of its stage that is done.</summary>
    public Func<(EstimationMethod Method, double Fraction)> Stage { get; set; } = () => default;

    /// <summary>
    /// The estimate as the user gets it: with all the calls of the run, a word on those that threw, and the diagnostics
    /// of the variables.
    /// </summary>
    public ProbabilityEstimate Finish(ProbabilityEstimate estimate) =>
        estimate with
        {
            Diagnostics = DiagnosticLists.Join(estimate.Diagnostics, Diagnostics),
            CrossCheck = estimate.CrossCheck?.Carrying(limitState.Diagnostics),
            Calls = Calls,
        };

    /// <summary>
    /// The model at a point so extreme that it may break down for nothing. There an error gives NaN, and only a fault
    /// of the set-up stops the method. The caller books the call.
    /// </summary>
    public double Probe(Tape tape, double[] x)
    {
        try
        {
            return new PointEvaluator(tape, meter).EvaluateBooked(x);
        }
        catch (Exception error) when (error is not (OperationCanceledException or ISetupFault))
        {
            FirstProbeError ??= error.Message;
            return double.NaN;
        }
    }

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
