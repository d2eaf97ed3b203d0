using Anzen.Numerics;
using Anzen.Reliability.Simulation;

namespace Anzen.Reliability.Learning;

/// <summary>
/// Runs the model where its surrogate is most in doubt, until the doubt is small. It stops only if the doubt stays
/// small after further runs, some of them far from all the others.
/// </summary>
internal sealed class ActiveLearner
{
    private const int Candidates = 300;
    private const int Scouts = 3;

    /// <summary>Scouts look this far beyond the surface, in standard deviations.</summary>
    private const double ScoutMargin = 1;

    /// <summary>A round adds at least this share of the runs so far, which keeps the work per run in bounds.</summary>
    private const double RoundShare = 0.04;

    private readonly Session _session;
    private readonly double _targetCov;
    private readonly int _batch;
    private readonly Formulas.Tape _tape;
    private readonly Features _features;
    private readonly Surrogate _surrogate;
    private readonly List<LearningStep> _history = [];

    public ActiveLearner(Session session, double targetCov, int batch)
    {
        (_session, _targetCov, _batch) = (session, targetCov, batch);
        _tape = session.LimitState.Balanced(session.Meter, bySlope: false);
        _features = new(session.LimitState.Space);
        _surrogate = new(_features);
    }

    private int Dimension => _features.Dimension;
    private int RunCount => _surrogate.Runs.Count;
    private int FirstRuns => Math.Max(10, Dimension + 6);

    public ProbabilityEstimate Run()
    {
        RunFirstCloud();
        var report = new LearningReport(_session, _surrogate, _features, _history);
        if (_surrogate.Process is null || RunCount < FirstRuns)
            return report.WithoutSurrogate(FirstRuns);

        int settledRounds = 0;
        while (true)
        {
            var doubt = new Doubt(_surrogate.Process, _features, _surrogate.Caution, new(_session.Seed, RunCount));
            Record(doubt);
            settledRounds = IsSettled(doubt) ? settledRounds + 1 : 0;
            bool isConfirmed = settledRounds > 1;
            if (isConfirmed || _session.Meter.Left == 0)
                return report.Conclude(doubt, _targetCov, isConfirmed);

            int count = WholeBatches(Math.Max(1, (int)(RoundShare * RunCount)));
            RunModel(settledRounds == 0 ? Telling(doubt, count) : Confirming(doubt, count));
        }
    }

    // A model that has not yet varied gets a few more clouds to do so.
    private void RunFirstCloud()
    {
        const int MostClouds = 5;
        var clouds = NextRuns.Cloud(Dimension, _session.Seed).Chunk(WholeBatches(FirstRuns)).Take(MostClouds);
        foreach (double[][] cloud in clouds.TakeWhile(_ => _surrogate.Process is null))
            RunModel(cloud);
    }

    private int WholeBatches(int count) => (count + _batch - 1) / _batch * _batch;

    private bool IsSettled(Doubt doubt)
    {
        if (!doubt.SeesFailure)
            return RunCount >= 2 * FirstRuns;
        bool hasSeenFailure = _surrogate.Runs.Any(run => run.G <= 0);
        return hasSeenFailure && doubt.Cov <= _targetCov;
    }

    private List<double[]> Telling(Doubt doubt, int count)
    {
        double[][] candidates = doubt.Doubtful(Math.Max(Candidates, 2 * count));
        var covariances = _surrogate.Process!.Covariances(Array.ConvertAll(candidates, _features.Of));
        return NextRuns.MostTelling(candidates, covariances, count);
    }

    // Some runs test the surface where it is known, and the scouts look for a mode of failure where nothing is.
    private List<double[]> Confirming(Doubt doubt, int count)
    {
        double radius = Math.Min(doubt.Samples.Average(u => Vectors.Norm(u)), Math.Sqrt(Dimension) + 8) + ScoutMargin;
        var directions = NextRuns.Directions(Dimension, Candidates, _session.Seed + RunCount);
        List<double[]> sphere = [.. directions.Select(direction => Vectors.Times(direction, radius))];

        var chosen = Telling(doubt, WholeBatches(count + 1 + Scouts) - Scouts);
        for (int scout = 0; scout < Scouts; scout++)
        {
            var visited = _surrogate.Runs.Select(run => run.U).Concat(chosen).ToList();
            chosen.Add(sphere.MaxBy(u => visited.Min(other => Vectors.Distance(u, other)))!);
        }
        return chosen;
    }

    private void RunModel(IReadOnlyList<double[]> wanted)
    {
        double[][] points = [.. wanted.Take((int)Math.Min(wanted.Count, _session.Meter.Left))];
        _surrogate.Add(points.Zip(_session.LimitState.ValuesAt(_tape, points, _session.Meter)));
    }

    private void Record(Doubt doubt)
    {
        double below = double.Hypot(doubt.SdBelow, doubt.SamplingError);
        double above = double.Hypot(doubt.SdAbove, doubt.SamplingError);
        var (lower, upper) = LearningReport.Interval(doubt.Failing, below, above);
        _history.Add(new(_session.Calls, doubt.Failing, lower, upper));
        _session.Stage = () => (EstimationMethod.ActiveLearning, (double)_session.Calls / _session.Meter.Limit);
        _session.Tick(always: true);
    }
}
