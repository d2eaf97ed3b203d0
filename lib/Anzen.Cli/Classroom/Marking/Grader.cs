using Anzen.Cli.Classroom.Intake;
using Anzen.Cli.Documents;
using Anzen.Cli.Execution;
using Anzen.Notebooks.Exercises;
using Anzen.Notebooks.Hosting;

namespace Anzen.Cli.Classroom.Marking;

/// <summary>
/// Runs a submission for its values. The worker only reports them; <see cref="Grade"/> decides the marks.
/// </summary>
internal sealed class Grader(Master master, TimeSpan cellTimeout, long memoryLimit, OutcomeCache cache)
{
    private const int MostRestarts = 8;
    private const int MostProblems = 30;
    private const int LongestProblem = 600;

    public async Task<Grade> GradeAsync(Submission submission, AnswerKey key, CancellationToken interrupt)
    {
        if (submission.Work is not { } work)
        {
            var (status, reason) = WhyNotRun(submission);
            return new(submission, key, status, Outcome.NotRun(Shorten(reason)));
        }

        var cells = master.Prepare(work.Cells, key);
        var inputs = new
        {
            cells,
            cellTimeout,
            memoryLimit,
        };
        var outcome = await cache.GetAsync(inputs, () => RunAsync(cells, interrupt));
        if (work.Label?.Student is { } inside && inside != key.Student)
        {
            string problem =
                $"This copy draws the numbers of '{inside}', but the answers are marked by those of '{key.Student}'.";
            outcome = outcome with { Problems = [Shorten(problem), .. outcome.Problems] };
        }
        return new(submission, key, GradeStatus.Marked, outcome);
    }

    private static (GradeStatus, string) WhyNotRun(Submission submission) =>
        submission switch
        {
            { Doubt: { } doubt } => (GradeStatus.Unmarked, doubt),
            { Files: [] } => (GradeStatus.Missing, "No notebook was found for this id."),
            { Files: [{ IsNotebook: false } other, ..] } => (
                GradeStatus.Unmarked,
                $"No notebook was handed in. {other.Path}: {other.Problem}"
            ),
            { Files: [var only] } => (GradeStatus.Unreadable, only.Problem!),
            _ => (
                GradeStatus.Duplicate,
                $"{submission.Files.Count} notebooks are this student's, so none was marked. Keep one, and grade again."
            ),
        };

    // A full heap fails later cells too, so it counts as the end of the process.
    private static bool EndsProcess(Failure failure) =>
        failure.IsFatal || failure.Message.Contains(nameof(OutOfMemoryException), StringComparison.Ordinal);

    private static string Describe(Failure failure) =>
        $"{(failure.Cell > 0 ? $"Cell {failure.Cell}" : "Set-up")}: {Shorten(failure.Message)}";

    private static string Shorten(string text) =>
        text.Length > LongestProblem + 100 ? text[..LongestProblem] + "…" : text;

    private async Task<Outcome> RunAsync(List<Cell> cells, CancellationToken interrupt)
    {
        List<Failure> dropped = [];
        while (true)
        {
            var left = cells.FindAll(cell => !dropped.Exists(failure => failure.Cell == cell.Number));
            var run = await RunOnceAsync(left, interrupt);
            var fatal = run.Failures.FirstOrDefault(EndsProcess);
            if (fatal is not { Cell: > 0 } || dropped.Count == MostRestarts)
            {
                var failures = dropped.Concat(run.Failures).OrderBy(failure => failure.Cell).Take(MostProblems);
                return new(run.Values, run.Checked, [.. failures.Select(Describe)]);
            }
            dropped.Add(
                fatal with
                {
                    Message = $"{Shorten(fatal.Message)} The notebook was run again without this cell.",
                }
            );
        }
    }

    private async Task<NotebookRun> RunOnceAsync(List<Cell> cells, CancellationToken interrupt)
    {
        using var scratch = new ScratchFolder();
        var wholeTimeout = (10 * cellTimeout) + TimeSpan.FromMinutes(1);
        var options = new RunOptions(scratch.Path, wholeTimeout, ContinueAfterError: true, memoryLimit)
        {
            CellTimeout = cellTimeout,
            ValuesOnly = true,
            IsGrading = true,
        };
        var run = await NotebookRunner.RunAsync(new(scratch.PathOf("submission.dib"), cells), options, null, interrupt);
        interrupt.ThrowIfCancellationRequested();
        return run;
    }
}
