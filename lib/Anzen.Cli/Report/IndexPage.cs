using System.Text;
using Anzen.Cli.Execution;
using Anzen.Notebooks;

namespace Anzen.Cli.Report;

/// <summary>The report's front page: what each notebook found.</summary>
internal static class IndexPage
{
    private const string Tour = "The tour",
        Papers = "Papers",
        Studies = "Studies",
        Assignments = "Assignments",
        Other = "Other notebooks";

    private static readonly string[] Groups = [Tour, Papers, Studies, Assignments, Other];

    public static string Render(IReadOnlyList<NotebookRun> runs, string csv, PageFrame frame)
    {
        var groups = runs.ToLookup(GroupOf);
        string Section(string title)
        {
            string heading = title == Other && groups.Count == 1 ? "Notebooks" : title;
            return $"<h2>{heading}</h2>\n{string.Concat(groups[title].Select(Card))}";
        }
        string sections = string.Concat(Groups.Where(groups.Contains).Select(Section));
        return frame.Wrap(
            "Anzen report",
            $"""
            <header><a class="home" href="index.html">Anzen <span lang="ja">安全</span></a></header>
            <main class="index">
            <h1>How safe should a structure be, and what does that cost?</h1>
            <p class="lead">Each page is an executed notebook, with the code beside every result.</p>
            {sections}
            {(runs.Any(run => run.Score.Count > 0) ? Key(csv) : "")}
            </main>
            """
        );
    }

    /// <summary>
    /// A paper's notebook scores the paper's own figures and tables; others at most cite a reference.
    /// </summary>
    private static bool IsPaper(NotebookRun run) =>
        run.Score.Any(row => row.Item.Split(' ')[0] is "Figure" or "Table" or "Appendix");

    private static string GroupOf(NotebookRun run) =>
        Path.GetFileName(run.Source.Folder) switch
        {
            "studies" => Studies,
            "assignments" => Assignments,
            _ when run.Source.Name.Split('-')[^1] == "tour" => Tour,
            _ => IsPaper(run) ? Papers : Other,
        };

    private static string Card(NotebookRun run)
    {
        var prose = new Prose(run.Source);
        string name = Uri.EscapeDataString(run.Source.Name);
        return $"""
            <article>
            <h3><a href="{name}.html">{prose.TitleHtml}</a></h3>
            {Verdicts.Badges(run.Score)}
            {NotebookPage.Problems(run, name + ".html")}
            {Unreliable(run)}
            <div class="prose">{prose.Findings()}</div>
            <p class="links"><a href="{name}.html">Read the page</a> <a download href="{name}.ipynb">Download the notebook</a></p>
            </article>

            """;
    }

    private static string Unreliable(NotebookRun run)
    {
        if (run.Objections.Count == 0)
            return "";
        string notice = $"<b>The answer is unreliable, so do not use it.</b> {Html.Label(run.Objections[0])}";
        return $"<div class=\"problems\" role=\"alert\"><p>{notice}</p></div>";
    }

    private static string Key(string csv) =>
        $"""
            <h2>Verdicts</h2>
            <p>Every comparison is a row of <a download href="replication.csv">replication.csv</a>
            (<a download="replication.csv" href="data:text/csv;base64,{Convert.ToBase64String(
                Encoding.UTF8.GetBytes("\uFEFF" + csv)
            )}">a copy for Excel</a>).</p>
            <dl class="key">{string.Concat(
                Scorecard.ReadingOrder.Select(v =>
                    $"<dt><span class=\"verdict {Verdicts.Name(v)}\">{Verdicts.Name(v)}</span></dt>" + $"<dd>{Verdicts.Meaning(v)}</dd>"
                )
            )}</dl>
            """;
}
