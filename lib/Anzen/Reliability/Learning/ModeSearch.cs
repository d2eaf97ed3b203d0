using Anzen.Numerics;
using Anzen.Probability;
using Anzen.Reliability.Simulation;
using Run = (double[] U, double G);

namespace Anzen.Reliability.Learning;

/// <summary>
/// Looks for a mode of failure that the surrogates miss, and that is likely enough to matter. It runs the model where
/// they predict safety, until nearly every half-space of that probability holds a safe run.
/// </summary>
internal sealed class ModeSearch(Session session, ModelRuns runs, IReadOnlyList<ModeLearner> modes, int batch)
{
    /// <summary>A mode matters if it is at least this share of the probability found so far.</summary>
    private const double ShareThatMatters = 0.15;

    /// <summary>The probability that is searched for while no failure is known.</summary>
    private const double ProbabilityWithoutFailure = 1e-6;

    private const double WantedOpenShare = 0.003;
    private const double MostOpenShareWithoutCaution = 0.03;
    private const int MostProbes = 26;
    private const int MostTraces = 4;
    private const double ShrinkageAfterError = 0.85;

    private const int MostWeakRuns = 2;
    private const double SdsOfWeakRun = 5;
    private const double ShortOfSurface = 0.7;

    private readonly List<HalfSpace> _harmless = [];
    private readonly List<HalfSpace> _collapses = [];
    private readonly HashSet<double[]> _traced = [];
    private double _shrinkage = 1;
    private int _probes;
    private int _weakRunsMoved;

    private double _probability;
    private double _openShare = 1;
    private Traced.Unresolved? _unresolved;

    /// <summary>What the search has ruled out, or why it could not.</summary>
    public IEnumerable<Diagnostic> Findings()
    {
        if (_collapses.Count > 0)
        {
            var point = session.LimitState.Space.ToPhysical(
                Vectors.Times(_collapses[0].Normal, _collapses[0].Distance)
            );
            yield return Diagnostic.Caution(
                "learning.collapse-taken-as-flat",
                $"One mode of failure, near {point}, is known only from runs that gave no value and count as failed. "
                    + "Its boundary is taken as flat, and the interval does not allow for that. "
                    + "For a surer answer, let the model report a margin against that collapse."
            );
        }
        if (_unresolved is { } failure)
        {
            string cause = failure.IsAbrupt
                ? "g jumps there or gives no number"
                : "it could not be followed within the calls";
            var point = session.LimitState.Space.ToPhysical(failure.Point);
            yield return Diagnostic.Caution(
                "learning.unexplained-failure",
                $"The model failed where the surrogate sees no failure, at {point}. The estimate leaves that mode out, "
                    + $"because {cause}, so the probability may be much greater. Give that mode a limit state of its "
                    + "own with a continuous margin, raise maxCalls, or use Estimate."
            );
            yield break;
        }

        // An analysis that does not converge is often the first sign of a mode, such as buckling.
        if (Nearest(Unlearnt().Where(run => double.IsNaN(run.G))) is { } undefined)
        {
            yield return Diagnostic.Caution(
                "learning.no-number-far-out",
                "The model gave no number at an extreme point where the surrogate sees no failure: "
                    + $"{session.LimitState.Space.ToPhysical(undefined.U)}. If the structure fails there, a mode may "
                    + "be missing. If those inputs cannot occur, truncate their distributions."
                    + $" {runs.FirstProbeError}".TrimEnd()
            );
        }

        string met =
            Require.Text($"Safe runs or known failure lie in {Math.Floor(1000 * (1 - _openShare)) / 10}% ")
            + Require.Text($"of the half-spaces whose probability is {_probability:0.0e0}");
        yield return _openShare <= MostOpenShareWithoutCaution
            ? Diagnostic.Assumption(
                "learning.modes-ruled-out",
                $"{met}. So hardly any other mode with a flat boundary is that likely. "
                    + "A narrow or enclosed region of failure is not ruled out."
            )
            : Diagnostic.Caution(
                "learning.search-incomplete",
                $"The search for other modes of failure is incomplete. {met}, so a mode may be missing. "
                    + "Raise maxCalls, or use Estimate."
            );
    }

    /// <summary>A mode that matters; null if the search has ended without one.</summary>
    public Traced.Mode? NextMode()
    {
        double found = modes.Sum(mode => mode.Doubt.Failing);
        _probability = found > 0 ? ShareThatMatters * found : ProbabilityWithoutFailure;
        double distance = -StandardNormal.Quantile(_probability);
        int seed = unchecked((int)session.Seed + modes.Count);
        var halfSpaces = new HalfSpaces(session.LimitState.Space, distance, u => IsExpectedFailure(u, margin: 0), seed);
        var trace = new FailureTrace(runs, distance, IsKnownFailure);

        _probes = 0;
        int seen = 0;
        while (true)
        {
            foreach (var safe in runs.All.Skip(seen).Where(run => run.G > 0))
                halfSpaces.RuleOutWith(safe.U);
            seen = runs.All.Count;

            if (Surprise() is { } surprise)
            {
                if (Follow(trace, surprise) is Traced.Mode mode)
                    return mode;
                if (_unresolved is not null)
                    return null;
            }
            else if (!ProbeOnce(halfSpaces) && !ProbeWeakestRun())
            {
                _openShare = halfSpaces.OpenShare();
                return null;
            }
        }
    }

    /// <summary>The mode of a surrogate's deepest failure; null if it is a known one, or cannot be followed.</summary>
    public Traced.Mode? SteepestModeOf(ModeLearner stalled)
    {
        // Its probability is too rough to judge by, so even a much rarer mode is taken.
        const double RarestShare = 0.001;
        const double LeastProbability = 1e-12;
        double distance = -StandardNormal.Quantile(RarestShare * Math.Max(stalled.Doubt.Failing, LeastProbability));
        bool IsKnown(double[] u) => stalled.Earlier.Any(mode => mode.PredictsFailure(u));
        var failed = stalled.Surrogate.Runs.Where(run => double.IsFinite(run.G)).MinBy(run => run.G);
        var trace = new FailureTrace(runs, distance, IsKnown);
        return NearestSafeRun() is { } safe ? trace.Follow(safe, failed) as Traced.Mode : null;
    }

    /// <summary>Records a mode that is one too many to learn.</summary>
    public void GiveUp(Traced.Mode mode) => _unresolved = new(mode.Failed.U, IsAbrupt: false);

    private bool IsKnownFailure(double[] u) => modes.Any(mode => mode.PredictsFailure(u));

    // The plane of a harmless mode or a collapse is only a tangent, so far from where it was taken it gets a margin.
    private bool IsExpectedFailure(double[] u, double margin = 1) =>
        IsKnownFailure(u) || _harmless.Concat(_collapses).Any(plane => plane.Shortfall(u) <= margin);

    /// <summary>The nearest failed run that nothing explains.</summary>
    private Run? Surprise() => Nearest(Unlearnt().Where(run => run.G <= 0 && !IsExpectedFailure(run.U)));

    /// <summary>The runs that no surrogate has learnt from, and that have not been followed up.</summary>
    private IEnumerable<Run> Unlearnt()
    {
        var learnt = modes.SelectMany(mode => mode.Surrogate.Runs).Select(run => run.U).ToHashSet();
        return runs.All.Where(run => !learnt.Contains(run.U) && !_traced.Contains(run.U));
    }

    private Run? NearestSafeRun() => Nearest(runs.All.Where(run => run.G is > 0 and < double.PositiveInfinity));

    private static Run? Nearest(IEnumerable<Run> among) => among.Cast<Run?>().MinBy(run => Vectors.Norm(run!.Value.U));

    private Traced Follow(FailureTrace trace, Run surprise)
    {
        int before = runs.All.Count;
        var outcome =
            _harmless.Count < MostTraces && NearestSafeRun() is { } safe
                ? trace.Follow(safe, surprise)
                : new Traced.Unresolved(surprise.U, IsAbrupt: false);

        _traced.UnionWith(runs.All.Skip(before).Append(surprise).Select(run => run.U));
        _unresolved = outcome as Traced.Unresolved;
        if (outcome is Traced.Harmless plane)
            _harmless.Add(plane.Region);
        if (outcome is Traced.Mode { IsCollapse: true } collapse)
            _collapses.Add(collapse.Region);
        return outcome;
    }

    /// <summary>
    /// A safe run that is far weaker than predicted may have lost a part of its strength, and fail only when the known
    /// load is high too. So it is moved to just short of the likeliest mode, and run again. False if there is none.
    /// </summary>
    private bool ProbeWeakestRun()
    {
        var known = modes.MaxBy(mode => mode.Doubt.Failing)!;
        if (_weakRunsMoved == MostWeakRuns || runs.Left == 0 || known.Doubt.Failing == 0)
            return false;

        var region = known.Doubt.AsHalfSpace();
        double[] Moved(Run run) => Vectors.Plus(run.U, region.Shortfall(run.U) - ShortOfSurface, region.Normal);
        double Weakness(Run run) => modes.Min(mode => mode.Shortfall(run));
        bool IsWorthMoving(Run run) =>
            region.Shortfall(run.U) > ShortOfSurface && Weakness(run) > SdsOfWeakRun && !IsExpectedFailure(Moved(run));
        List<Run> weak = [.. Unlearnt().Where(run => run.G > 0 && IsWorthMoving(run))];
        if (weak.Count == 0)
            return false;

        var weakest = weak.MaxBy(Weakness);
        _weakRunsMoved++;
        _traced.Add(weakest.U);
        _traced.UnionWith(runs.Probe(Moved(weakest)).Where(run => run.G > 0).Select(run => run.U));
        return true;
    }

    /// <summary>Makes one batch of probes; false if the search is over.</summary>
    private bool ProbeOnce(HalfSpaces halfSpaces)
    {
        if (halfSpaces.ShareToProbe <= WantedOpenShare || _probes >= MostProbes || runs.Left == 0)
            return false;

        var results = runs.Probe(halfSpaces.BestProbes(batch, u => !IsExpectedFailure(u), _shrinkage));
        _probes += results.Length;
        if (results.Any(run => double.IsNaN(run.G)))
            _shrinkage *= ShrinkageAfterError;
        return results.Length > 0;
    }
}
