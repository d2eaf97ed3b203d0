using Anzen.Numerics;
using Anzen.Reliability.Formulas;
using Anzen.Reliability.Simulation;

namespace Anzen.Reliability.Learning;

/// <summary>
/// Runs the model at points of standard normal space, within the limit of calls, and keeps every result.
/// </summary>
internal sealed class ModelRuns
{
    private readonly Session _session;
    private readonly Tape _tape;
    private readonly List<(double[] U, double G)> _all;

    public ModelRuns(Session session)
    {
        _session = session;
        Earlier = session.LimitState.EarlierRuns(session.Meter);
        _all = [.. Earlier];

        // Earlier runs give g on its own scale, so the parts of a system cannot be brought to another.
        _tape =
            Earlier.Count > 0 ? session.LimitState.Tape : session.LimitState.Balanced(session.Meter, bySlope: false);
    }

    /// <summary>The runs that were made before this study, as those of a journal.</summary>
    public IReadOnlyList<(double[] U, double G)> Earlier { get; }

    public IReadOnlyList<(double[] U, double G)> All => _all;

    public long Left => _session.Meter.Left;

    /// <summary>The error of the first probe at which the model threw; null if there was none.</summary>
    public string? FirstProbeError => _session.FirstProbeError;

    /// <summary>Whether no run was made at a point, up to the rounding of an input file.</summary>
    public bool IsNew(double[] u) => !_all.Exists(run => Vectors.Distance(run.U, u) < 1e-3);

    /// <summary>Runs as many of the points as the limit allows.</summary>
    public (double[] U, double G)[] Run(IReadOnlyList<double[]> wanted) => Run(wanted, Evaluate);

    /// <summary>
    /// The same, at points so extreme that a model may break down for nothing. There an error does not stop the study,
    /// and the result is NaN.
    /// </summary>
    public (double[] U, double G)[] Probe(params IReadOnlyList<double[]> wanted) => Run(wanted, EvaluateOrNaN);

    private (double[] U, double G)[] Run(IReadOnlyList<double[]> wanted, Func<double[], double> evaluate)
    {
        double[][] points = [.. wanted.Take((int)Math.Min(wanted.Count, Left))];
        _session.Meter.Spend(points.Length);
        double[] values = Concurrently.Map(points.Length, _session.LimitState.ParallelCalls, k => evaluate(points[k]));
        (double[], double)[] runs = [.. points.Zip(values)];
        _all.AddRange(runs);
        _session.Tick();
        return runs;
    }

    private double Evaluate(double[] u) =>
        new PointEvaluator(_tape, _session.Meter).EvaluateBooked([.. _session.LimitState.Space.ToPhysical(u).Values]);

    private double EvaluateOrNaN(double[] u) =>
        _session.Probe(_tape, [.. _session.LimitState.Space.ToPhysical(u).Values]);
}
