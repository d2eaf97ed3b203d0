using System.Text.RegularExpressions;

namespace Anzen.Data.Solvers;

/// <summary>
/// No list knows every way in which a disk, a queue or a launcher refuses. So before a failure of a new kind is counted
/// against the structure, an input that should work is run as a control, and the failed one is run again.
/// </summary>
internal sealed partial class ControlRuns(SolverJob job)
{
    private readonly Lock _gate = new();
    private readonly HashSet<string> _kindsOfTheModel = [];

    /// <summary>The run to go by: the model's own failure, or a result. It throws if the control fails.</summary>
    public JournalEntry[] Confirm(
        JournalEntry[] failed,
        RunRequest request,
        RunRequest control,
        CancellationToken cancellation
    )
    {
        lock (_gate)
        {
            var outcome = failed;
            if (!_kindsOfTheModel.Contains(KindOf(failed)!))
            {
                RequireResult(job.Run(control, cancellation), failed);
                Discard(failed);
                outcome = job.Run(request, cancellation);
                if (KindOf(outcome) is { } kind)
                    _kindsOfTheModel.Add(kind);
            }
            return Array.ConvertAll(outcome, entry => entry with { IsExplained = true });
        }
    }

    private static void RequireResult(JournalEntry[] control, JournalEntry[] failed)
    {
        if (FailureIn(control) is { } failure)
        {
            Discard(failed);
            throw new DataFileException(
                failure.Folder!,
                $"A run failed, and so did a control run of an input that should work: {failure.Error}. So the fault "
                    + "lies with the machine, the launcher or the template, and not with the structure. "
                    + "Remove the cause, and run the study again."
            );
        }
        Discard(control);
    }

    private static void Discard(JournalEntry[] run)
    {
        if (run[0].Run.Folder is { } folder)
            RunFolder.Delete(folder);
    }

    private static SolverRun? FailureIn(JournalEntry[] run) =>
        run.Select(entry => entry.Run).FirstOrDefault(output => output.Result is null);

    /// <summary>The error without the numbers and folders that differ from run to run; null if there is none.</summary>
    private static string? KindOf(JournalEntry[] run) =>
        FailureIn(run) is { } failure ? Particulars().Replace(failure.Error!, "") : null;

    [GeneratedRegex(@"run-[0-9a-f-]{15}|(?<!exit code -?[0-9]*)[-+]?[0-9][0-9.]*(?:[Ee][-+]?[0-9]+)?")]
    private static partial Regex Particulars();
}
