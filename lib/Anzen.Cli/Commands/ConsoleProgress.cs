using System.Diagnostics;
using Anzen.Cli.Documents;
using Anzen.Cli.Execution;
using Anzen.Cli.Report;

namespace Anzen.Cli.Commands;

/// <summary>Progress as whole lines, which read the same in a terminal and in a log.</summary>
internal sealed class ConsoleProgress(TextWriter output, TextWriter errors)
{
    private static readonly TimeSpan Pause = TimeSpan.FromSeconds(5);

    /// <summary>Announces a notebook, and returns what to call as it advances and when it ends.</summary>
    public (Action<Message> Advance, Action<NotebookRun> Finish) Start(SourceNotebook notebook)
    {
        var clock = Stopwatch.StartNew();
        var lastLine = TimeSpan.Zero;
        int cells = notebook.Cells.Count(cell => cell.Number > 0);
        output.WriteLine($"running  {notebook.Name} ({cells} {(cells == 1 ? "cell" : "cells")})");
        return (Advance, run => Ended(run, clock.Elapsed));

        void Advance(Message message)
        {
            string? news = message.StartedCell > 0 ? $"cell {message.StartedCell} of {cells}" : message.Progress;
            if (news is null || clock.Elapsed - lastLine < Pause)
                return;
            lastLine = clock.Elapsed;
            output.WriteLine($"         {notebook.Name}: {news}");
        }
    }

    public void Finish(IReadOnlyList<NotebookRun> runs, string index)
    {
        string[] unreliable = [.. runs.Where(run => run.Objections.Count > 0).Select(run => run.Source.Name)];
        if (unreliable.Length > 0)
            output.WriteLine($"Do not use the unreliable answer of {string.Join(", ", unreliable)}.");
        output.WriteLine(
            $"{runs.Count(run => run.Succeeded)} of {runs.Count} "
                + $"{(runs.Count == 1 ? "notebook" : "notebooks")} succeeded. Report: {index}"
        );
    }

    private static string Status(NotebookRun run)
    {
        if (!run.Succeeded)
            return "FAILED";
        return run.Objections.Count > 0 ? "UNRELIABLE" : "ok";
    }

    private static string Cautions(NotebookRun run) =>
        run.Answers.Sum(answer => answer.Cautions) switch
        {
            0 => "",
            1 => ", 1 caution",
            var count => $", {count} cautions",
        };

    private void Ended(NotebookRun run, TimeSpan elapsed)
    {
        string verdicts = string.Concat(Verdicts.Count(run.Score).Select(v => $", {v.Count} {v.Name}"));
        output.WriteLine(
            $"{Status(run), -8} {run.Source.Name} ({elapsed.TotalSeconds:0.0} s{verdicts}{Cautions(run)})"
        );
        foreach (string objection in run.Objections)
            output.WriteLine($"         {run.Source.Name}: the answer is unreliable. {objection}");
        string file = Path.GetFileName(run.Source.FullPath);
        foreach (var failure in run.Failures)
            errors.WriteLine($"{file}, {failure.Place}: {failure.Message}");
        foreach (var row in run.FailedRows)
            errors.WriteLine($"{file}: {Verdicts.DescribeFailed(row)}");
    }
}
