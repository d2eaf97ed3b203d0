using Anzen.Numerics;
using Anzen.Reliability.Simulation;

namespace Anzen.Reliability.Learning;

/// <summary>
/// Active learning of a failure probability: learns a surrogate of the model, searches for a mode of failure that it
/// misses, learns that one too, and so on until the search finds none.
/// </summary>
internal sealed class ActiveLearner
{
    private const int MostModes = 6;

    /// <summary>
    /// A mode's domain begins this many standard deviations before its surface. The search covers the rest.
    /// </summary>
    private const double DomainMargin = 1;

    private const int RunsBeforeStalling = 30;
    private const int RunsOfTrial = 12;
    private const double LeastShareOfTrial = 0.15;
    private const double StalledCov = 0.25;

    private readonly Session _session;
    private readonly double _targetCov;
    private readonly int _batch;
    private readonly ModelRuns _runs;
    private readonly Features _features;
    private readonly List<ModeLearner> _modes = [];
    private readonly List<LearningStep> _history = [];

    public ActiveLearner(Session session, double targetCov, int batch)
    {
        (_session, _targetCov, _batch) = (session, targetCov, batch);
        _runs = new(session);
        _features = new(session.LimitState.Space);
        _session.Stage = () => (EstimationMethod.ActiveLearning, (double)_session.Calls / _session.Meter.Limit);
    }

    private int FirstRuns => ModeLearner.FirstRuns(_features.Dimension);

    public ProbabilityEstimate Run()
    {
        var report = new LearningReport(_session, _modes, _features, _history);
        var first = new ModeLearner(_session, _runs, _features, earlier: []);
        _modes.Add(first);
        RunFirstCloud(first);
        if (first.Surrogate.Process is null || first.Surrogate.Runs.Count < FirstRuns)
            return report.WithoutSurrogate(FirstRuns);

        var search = new ModeSearch(_session, _runs, _modes, _batch);
        SettleLastMode(search);
        while (_modes[^1].IsConfirmed && search.NextMode() is { } found)
        {
            if (_modes.Count == MostModes || FirstRunsOf(found, _modes) is not { } firstRuns)
            {
                search.GiveUp(found);
                break;
            }
            var mode = AddMode(found, firstRuns);
            if (found.IsCollapse)
                mode.Accept(_targetCov);
            else
                SettleLastMode(search);
        }
        return report.Conclude(_targetCov, _modes[^1].IsConfirmed ? search.Findings() : []);
    }

    /// <summary>
    /// A surrogate stalls where its runs straddle a kink among many variables. Then the mode of its deepest failure is
    /// tried alone, since that is the steepest and so the least disturbed by others. If that settles quickly and is
    /// likely enough, it takes over and the search finds the rest. If not, the first surrogate goes on.
    /// </summary>
    private void SettleLastMode(ModeSearch search)
    {
        var mode = _modes[^1];
        bool CanAffordTrial() => _runs.Left >= (3 * FirstRuns) + RunsBeforeStalling;
        Settle(mode, until: () => IsStalled(mode, RunsBeforeStalling) && CanAffordTrial());
        if (mode.IsConfirmed || _runs.Left == 0)
            return;

        if (
            search.SteepestModeOf(mode) is { IsCollapse: false } found
            && FirstRunsOf(found, mode.Earlier) is { } firstRuns
        )
        {
            _modes.Remove(mode);
            var trial = AddMode(found, firstRuns);
            Settle(trial, until: () => IsStalled(trial, RunsOfTrial));
            bool explainsEnough = trial.Doubt.Failing >= LeastShareOfTrial * mode.Doubt.Failing;
            if (explainsEnough && !IsStalled(trial, RunsOfTrial))
                return;

            _modes[^1] = mode;
            mode.Learn(trial.Surrogate.Runs);
        }
        Settle(mode, until: () => false);
    }

    private bool IsStalled(ModeLearner mode, int runsAllowed)
    {
        bool hasHadItsChance = mode.Surrogate.Runs.Count >= FirstRuns + runsAllowed;
        bool isFarFromSettled = mode.Doubt.Sd > StalledCov * _modes.Sum(one => one.Doubt.Failing);
        bool hasFailure = mode.Surrogate.Runs.Any(run => run.G is <= 0 and > double.NegativeInfinity);
        return ModeLearner.CannotLearnKinks(_features) && hasHadItsChance && isFarFromSettled && hasFailure;
    }

    /// <summary>The first runs of a mode; null if they give nothing to learn from.</summary>
    private (double[] U, double G)[]? FirstRunsOf(Traced.Mode found, IReadOnlyList<ModeLearner> earlier)
    {
        const int MostTried = 20;
        const double GreatestDepth = 2;
        var cloud = NextRuns
            .CloudIn(found.Region, GreatestDepth, _session.Seed + _runs.All.Count)
            .Take(MostTried * FirstRuns);

        // The surrogate of a collapse is its plane, which costs no further run.
        if (found.IsCollapse)
            return [.. cloud.Take(2 * FirstRuns).Select(u => (u, found.Region.Shortfall(u)))];

        var outsideEarlier = cloud.Where(u => !earlier.Any(mode => mode.PredictsFailure(u)));
        var runs = _runs.Probe([.. outsideEarlier.Take(FirstRuns)]);
        bool varies =
            runs.Where(run => run.G is <= 0 and > double.NegativeInfinity).DistinctBy(run => run.G).Count() > 1;
        return runs.Length == FirstRuns && varies ? [found.Failed, .. runs] : null;
    }

    private ModeLearner AddMode(Traced.Mode found, (double[] U, double G)[] firstRuns)
    {
        var domain = found.Region with { Distance = found.Region.Distance - DomainMargin };
        var mode = new ModeLearner(_session, _runs, _features, [.. _modes]) { Domain = domain };
        mode.Learn(firstRuns);
        _modes.Add(mode);
        return mode;
    }

    // Earlier runs take the place of the first cloud. A model that has not yet varied gets a few more clouds to do so.
    private void RunFirstCloud(ModeLearner mode)
    {
        const int MostClouds = 5;
        var adopted = NextRuns.BestToStartFrom(_runs.Earlier);
        mode.Learn(adopted);

        int WholeBatches(int count) => (count + _batch - 1) / _batch * _batch;
        var cloud = NextRuns.Cloud(_features.Dimension, _session.Seed).Where(_runs.IsNew);
        if (adopted.Count < FirstRuns)
            mode.Learn(_runs.Run([.. cloud.Take(WholeBatches(FirstRuns - adopted.Count))]));
        for (int clouds = 1; clouds < MostClouds && mode.Surrogate.Process is null; clouds++)
            mode.Learn(_runs.Run([.. cloud.Take(WholeBatches(FirstRuns))]));
    }

    private void Settle(ModeLearner mode, Func<bool> until)
    {
        while (true)
        {
            mode.Assess(_targetCov);
            Record();
            if (mode.IsConfirmed || _runs.Left == 0 || until())
                return;
            mode.Improve(_batch);
        }
    }

    private void Record()
    {
        var doubts = _modes.ConvertAll(mode => mode.Doubt);
        double value = doubts.Sum(doubt => doubt.Failing);
        double below = Vectors.Norm([.. doubts.Select(doubt => double.Hypot(doubt.SdBelow, doubt.SamplingError))]);
        double above = Vectors.Norm([.. doubts.Select(doubt => double.Hypot(doubt.SdAbove, doubt.SamplingError))]);
        var (lower, upper) = LearningReport.Interval(value, below, above);
        _history.Add(new(_session.Calls, value, lower, upper));
        _session.Tick(always: true);
    }
}
