using Anzen.Cli.Execution;
using Anzen.Notebooks;

namespace Anzen.Cli.Report;

/// <summary>The scorecard's verdicts in words, counts and CSV.</summary>
internal static class Verdicts
{
    public static string Name(Verdict verdict) => verdict.ToString().ToLowerInvariant();

    public static string Meaning(Verdict verdict) =>
        verdict switch
        {
            Verdict.Reproduced => "The source's stated method gives the printed value.",
            Verdict.Checked => "A value from another reference agrees. It says nothing about the source's own print.",
            Verdict.Erratum => "The print contradicts the source's own method; the computed value is the right one.",
            Verdict.Approximate => "The source omits an input. The assumption and the remaining gap are shown.",
            Verdict.Redrawn => "Computed from the equations, with no printed number to compare.",
            Verdict.Unavailable => "The source's data are lost. The note says what stands in.",
            _ => "A comparison is outside its tolerance.",
        };

    public static IEnumerable<(string Name, int Count)> Count(IEnumerable<ScoreRow> rows) =>
        rows.CountBy(row => row.Verdict)
            .OrderBy(pair => Array.IndexOf(Scorecard.ReadingOrder, pair.Key))
            .Select(pair => (Name(pair.Key), pair.Value));

    public static string Badges(IReadOnlyList<ScoreRow> rows)
    {
        var badges = Count(rows).Select(v => $"<span class=\"verdict {v.Name}\"><b>{v.Count}</b> {v.Name}</span>");
        return rows.Count == 0 ? "" : $"<p class=\"verdicts\">{string.Join(' ', badges)}</p>";
    }

    public static string DescribeFailed(ScoreRow row)
    {
        string numbers = $"printed {row.Printed}, computed {row.Computed}, tolerance {row.Tolerance}";
        return $"{row.Item}, {row.Quantity} failed: {numbers}. {row.Note}".Trim();
    }

    public static string ToCsv(IEnumerable<NotebookRun> runs) =>
        Csv.Write(
            ["notebook", "item", "quantity", "printed", "computed", "tolerance", "verdict", "note"],
            from run in runs
            from row in run.Score
            select new object?[]
            {
                run.Source.Name,
                row.Item,
                row.Quantity,
                row.Printed,
                row.Computed,
                row.Tolerance,
                Name(row.Verdict),
                row.Note,
            }
        );
}
