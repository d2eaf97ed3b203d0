using Anzen.Data;
using Deedle;

namespace Anzen.Notebooks;

/// <summary>The runs of an outside solver as a frame.</summary>
public static class SolverViews
{
    /// <summary>
    /// A row for each run, with its inputs and its outputs. Errors and their folders get columns if there are any.
    /// </summary>
    public static Frame<int, string> ToFrame(this IReadOnlyList<SolverRun> runs)
    {
        bool anyFailed = runs.Any(run => run.Error is not null);
        (string, object?)[] Fault(SolverRun run) =>
            anyFailed ? [("Solver's error", run.Error), ("Kept in", run.Folder)] : [];

        string[] outputs = [.. runs.SelectMany(run => run.Outputs.Keys).Distinct()];
        IEnumerable<(string, object?)> Results(SolverRun run) =>
            outputs.Length == 0
                ? [("Solver's result", run.Result)]
                : outputs.Select(name => ($"Solver's {name}", run.Result is null ? null : (object?)run.Outputs[name]));

        return Sweep.Rows(runs, run =>
            [
                .. run.Inputs.Select(input => (input.Key, (object?)input.Value)),
                .. Results(run),
                ("Time taken (s)", Math.Round(run.Seconds, 2)),
                .. Fault(run),
            ]
        );
    }
}
