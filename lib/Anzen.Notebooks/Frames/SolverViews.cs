using Anzen.Data;
using Deedle;

namespace Anzen.Notebooks;

/// <summary>The runs of an outside solver as a frame.</summary>
public static class SolverViews
{
    /// <summary>
    /// A row for each run, with its inputs and its result. Errors and their folders get columns if there are any.
    /// </summary>
    public static Frame<int, string> ToFrame(this IReadOnlyList<SolverRun> runs)
    {
        bool anyFailed = runs.Any(run => run.Error is not null);
        (string, object?)[] Fault(SolverRun run) =>
            anyFailed ? [("Solver's error", run.Error), ("Kept in", run.Folder)] : [];

        return Sweep.Rows(runs, run =>
            [
                .. run.Inputs.Select(input => (input.Key, (object?)input.Value)),
                ("Solver's result", run.Result),
                ("Time taken (s)", Math.Round(run.Seconds, 2)),
                .. Fault(run),
            ]
        );
    }
}
