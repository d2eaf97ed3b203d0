using System.Collections.Concurrent;
using Anzen.Reliability.Functions;

namespace Anzen.Data.Solvers;

/// <summary>Answers each point from the journal, or else by a run, which it adds to the journal.</summary>
internal sealed class SolverRunner
{
    private static readonly Diagnostic Unchecked = Diagnostic.Caution(
        "solver.unchecked-results",
        "Some results come from the journal of an earlier release, which read no messages and took part of a number "
            + "for the whole. If your solver can fail with exit code 0, or prints numbers such as 4.25-3, "
            + "use a new folder for the runs."
    );

    private readonly ExternalSolver _solver;
    private readonly SolverJob _job;
    private readonly ControlRuns _controls;
    private readonly Journal _journal;
    private readonly Diagnostic? _aboutAbandoned;

    private readonly ConcurrentDictionary<string, Lazy<JournalEntry[]>> _asked = [];
    private readonly OrderedDictionary<string, SolverRun> _finished = [];
    private SolverProgress _progress = new(0, 0, 0);
    private RunRequest? _lastSuccess;

    public SolverRunner(ExternalSolver solver, string[] command)
    {
        _solver = solver;
        _job = OnDisk(() => new SolverJob(solver, command));
        _controls = new(_job);
        _journal = OnDisk(() => new Journal(solver.Folder));
        _aboutAbandoned = AboutAbandoned(OnDisk(() => RunFolder.ClearAbandoned(solver.Folder)));
    }

    public IReadOnlyList<SolverRun> Finished
    {
        get
        {
            lock (_finished)
                return [.. _finished.Values];
        }
    }

    /// <summary>The run at a point. Points that give the same input file share one run.</summary>
    /// <param name="point">The variables' values.</param>
    /// <param name="isTrial">Whether only a result that passed today's checks may come from the journal.</param>
    public SolverRun At(IReadOnlyDictionary<string, double> point, bool isTrial = false)
    {
        var request = _job.Request(point);
        string key = request.Keys[0];
        try
        {
            var entries = _asked.GetOrAdd(key, _ => new(() => OnDisk(() => Answer(request, isTrial)))).Value;
            Report(entries);
            return Joined(entries);
        }
        finally
        {
            // From here on the journal answers, and what kept a run from finishing may be gone the next time.
            _asked.TryRemove(key, out _);
        }
    }

    /// <summary>
    /// The points that the journal can answer: those whose input file is unchanged, with a result that stands or a
    /// failure that is the model's own.
    /// </summary>
    public IEnumerable<IReadOnlyDictionary<string, double>> PaidPoints()
    {
        var entries = OnDisk(() => _solver.Study is { } study ? _journal.ReadAsAtStartOf(study) : _journal.ReadAll());
        foreach (var entry in entries.Where(entry => _solver.Template.CanFill(entry.Run.Inputs)))
        {
            if (TryRequest(entry.Run.Inputs) is not { } request || request.Keys[0] != entry.Key)
                continue;
            if (Known(request, needsExplanation: true) is not null)
                yield return entry.Run.Inputs;
        }
    }

    private static bool HasResult(JournalEntry entry) => entry.Run.Result is not null;

    private static Diagnostic? AboutAbandoned(int runs)
    {
        string text = $"A study that was killed had left {runs} of its runs unfinished. They were ended and deleted.";
        return runs > 0 ? Diagnostic.Assumption("solver.abandoned-runs", text) : null;
    }

    // Another study's point may not fit the fields of this template.
    private RunRequest? TryRequest(IReadOnlyDictionary<string, double> point)
    {
        try
        {
            return _job.Request(point);
        }
        catch (DataFileException)
        {
            return null;
        }
    }

    private JournalEntry[] Answer(RunRequest request, bool isTrial)
    {
        bool countsFailures = FunctionCall.CountsErrors;
        var known = Known(request, needsExplanation: countsFailures);
        if (isTrial && known?.All(entry => HasResult(entry) && entry.Checks is not null) == false)
            known = null;

        var entries = known ?? Make(request, countsFailures);
        if (entries.All(HasResult))
            _lastSuccess = request;
        Count(request, Joined(entries), wasMade: known is null);
        return entries;
    }

    private JournalEntry[] Make(RunRequest request, bool countsFailures)
    {
        var cancellation = FunctionCall.Current?.Meter.Cancellation ?? default;
        var entries = _job.Run(request, cancellation);
        bool isUnexplained = entries.Any(entry => !HasResult(entry) && !entry.IsExplained);
        if (isUnexplained && countsFailures)
            entries = _controls.Confirm(entries, request, _lastSuccess ?? AtMedians(request), cancellation);
        Array.ForEach(entries, _journal.Add);
        return entries;
    }

    // An input that the calling function sets for itself keeps its value.
    private RunRequest AtMedians(RunRequest request)
    {
        var medians = ExternalSolver.Medians(FunctionCall.Current!.Value.Function.Variables);
        double ValueOf(KeyValuePair<string, double> input) => medians.GetValueOrDefault(input.Key, input.Value);
        return _job.Request(request.Point.ToDictionary(input => input.Key, ValueOf));
    }

    /// <summary>The journal's entry for each output, or null unless all of them still hold.</summary>
    private JournalEntry[]? Known(RunRequest request, bool needsExplanation)
    {
        bool Holds(JournalEntry entry) => HasResult(entry) ? ResultHolds(entry) : FailureHolds(entry, needsExplanation);
        JournalEntry[] entries = [.. request.Keys.Select(_journal.Find).OfType<JournalEntry>().Where(Holds)];
        return entries.Length == request.Keys.Length ? entries : null;
    }

    // Earlier releases journalled an analysis of OpenSees that broke off as a result, and nothing tells which.
    private bool ResultHolds(JournalEntry entry)
    {
        if (entry.Checks is null && _job.Command.Mentions("OpenSees"))
            return false;
        return (entry.Checks ?? TextChecks.None).Imply(_job.Checks);
    }

    // A failure stands until its folder is deleted, the checks change, or the time that it ran out of is raised.
    private bool FailureHolds(JournalEntry entry, bool needsExplanation)
    {
        bool hasSameChecks = entry.Checks is { } checks && checks.Imply(_job.Checks) && _job.Checks.Imply(checks);
        bool hasMoreTime = entry.TimedOut && _solver.TimeLimit.TotalSeconds > entry.Run.Seconds;
        bool isExplainedEnough = entry.IsExplained || !needsExplanation;
        return hasSameChecks && !hasMoreTime && isExplainedEnough && Directory.Exists(entry.Run.Folder);
    }

    /// <summary>The outputs as one run, which failed if any of them is missing.</summary>
    private SolverRun Joined(JournalEntry[] entries)
    {
        if (entries.FirstOrDefault(entry => !HasResult(entry)) is { } failed)
            return failed.Run;
        var outputs = _solver.OutputNames.Zip(entries, (name, entry) => (name, entry.Run.Result!.Value));
        return entries[0].Run with { Outputs = outputs.ToDictionary() };
    }

    private void Count(RunRequest request, SolverRun run, bool wasMade)
    {
        lock (_finished)
        {
            if (!wasMade && _finished.ContainsKey(request.Keys[0]))
                return;
            _finished[request.Keys[0]] = run;
            _progress = new(
                _progress.Made + (wasMade ? 1 : 0),
                _progress.Reused + (wasMade ? 0 : 1),
                _progress.Failed + (run.Result is null ? 1 : 0)
            );
            _solver.Progress?.Report(_progress);
        }
    }

    /// <summary>Tells the method that asked, or a watch on a plain number, what the reader must know.</summary>
    private void Report(JournalEntry[] entries)
    {
        var cautions = entries.SelectMany(entry => entry.Checks is null ? [Unchecked] : entry.Cautions);
        bool IsHarmless(Diagnostic caution) => caution.Code == RunJudge.Warned && _job.Checks.Allow(caution.Text);
        foreach (var diagnostic in cautions.Where(caution => !IsHarmless(caution)).Append(_aboutAbandoned).Once())
        {
            FunctionCall.Current?.Meter.Note(diagnostic);
            DiagnosticWatch.Note(diagnostic, diagnostic);
        }
    }

    /// <summary>Turns a fault of the disk into an error that no rule counts as a failure of the structure.</summary>
    private T OnDisk<T>(Func<T> work)
    {
        try
        {
            return work();
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new DataFileException(
                _solver.Folder,
                $"The runs' files cannot be written or read ({error.Message.TrimEnd('.')}). Free some space or "
                    + "release the file, and run the study again."
            );
        }
    }
}
