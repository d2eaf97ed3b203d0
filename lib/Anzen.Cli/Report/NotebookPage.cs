using Anzen.Cli.Documents;
using Anzen.Cli.Execution;
using Anzen.Notebooks.Display;
using Anzen.Notebooks.Figures;
using Anzen.Notebooks.Hosting;
using static System.Net.WebUtility;

namespace Anzen.Cli.Report;

/// <summary>One notebook as a web page.</summary>
internal static class NotebookPage
{
    // Markdown comments by which a notebook that teaches code has it unfolded: all of it, or that of one section.
    private const string ShowCode = "[//]: # (show code)";
    private const string ShowCodeOfSection = "[//]: # (show this section's code)";

    public static string Render(NotebookRun run, IEnumerable<KeyValuePair<string, string>> overrides, PageFrame frame)
    {
        var prose = new Prose(run.Source);
        string contents = string.Concat(
            prose
                .Headings.Where(h => h.Level is 2 or 3)
                .Select(h => $"<a class=\"level-{h.Level}\" href=\"#{h.Id}\">{h.Html}</a>\n")
        );
        string settings = string.Join(
            ", ",
            overrides.Select(pair => $"<code>{HtmlEncode(pair.Key)} = {HtmlEncode(pair.Value)}</code>")
        );
        return frame.Wrap(
            prose.Title,
            $"""
            <header>
            <a class="home" href="index.html">Anzen <span lang="ja">安全</span></a>
            <label><input type="checkbox" id="show-code"> Show all code</label>
            <a download href="{Uri.EscapeDataString(run.Source.Name)}.ipynb">Notebook</a>
            </header>
            <div class="layout">
            <nav aria-label="Contents">{(
                contents.Length > 0 ? $"<details open><summary>Contents</summary>\n{contents}</details>" : ""
            )}</nav>
            <main>
            {Problems(run, "")}
            {(settings.Length > 0 ? RunWith(settings) : "")}
            {(prose.HasTitle ? "" : $"<h1>{prose.TitleHtml}</h1>")}
            {string.Join(
                '\n',
                run.Source.Cells.Where(cell => cell.Number > 0).Select(cell => RenderCell(cell, run, prose))
            )}
            {Verdicts.Badges(run.Score)}
            {RunRecord.ToHtml(run)}
            </main>
            </div>
            """
        );
    }

    /// <summary>A notice of what went wrong, with links into <paramref name="page"/>.</summary>
    public static string Problems(NotebookRun run, string page)
    {
        string Where(Failure failure) =>
            failure.Cell switch
            {
                null => failure.Place,
                0 => $"in {failure.Place}",
                _ => $"in <a href=\"{page}#cell-{failure.Cell}\">{failure.Place}</a>",
            };
        var stops = run.Failures.Select(failure =>
            $"<p><b>Stopped {Where(failure)}.</b> {HtmlEncode(failure.Message)}</p>"
        );
        var misses = run.FailedRows.Select(row => $"<p>{HtmlEncode(Verdicts.DescribeFailed(row))}</p>");
        return run.Succeeded
            ? ""
            : $"<div class=\"problems\" role=\"alert\">{string.Concat([.. stops, .. misses])}</div>";
    }

    private static string RunWith(string settings) =>
        $"<p class=\"settings\">Run with {settings}. Figures, tables and computed sentences follow these values; "
        + "the fixed text describes the defaults.</p>";

    private static string RenderCell(Cell cell, NotebookRun run, Prose prose)
    {
        if (cell.Language == Cell.Markdown)
            return $"<div class=\"prose\">{prose.Render(cell)}</div>";
        if (!cell.IsCode)
            return $"<pre>{HtmlEncode(cell.Source)}</pre>";
        if (string.IsNullOrWhiteSpace(cell.Source))
            return "";

        var outputs = run.Outputs.GetValueOrDefault(cell.Number);
        bool failed = run.Failures.Any(failure => failure.Cell == cell.Number);
        bool open = failed || IsUnfolded(cell, run.Source);
        return $"""
            <div class="cell" id="cell-{cell.Number}"><details class="code"{(
                open ? " open" : ""
            )}><summary>Code, cell {cell.Number}{(outputs is null ? " (not run)" : "")}</summary>
            <pre><code>{(
                cell.Language == Cell.CSharp ? CodeColours.Render(cell.Source) : HtmlEncode(cell.Source)
            )}</code></pre></details>
            {string.Join('\n', (outputs ?? []).Select(RenderOutput))}</div>
            """;
    }

    private static bool IsUnfolded(Cell cell, SourceNotebook notebook)
    {
        var prose = notebook.Cells.Where(other => other.Language == Cell.Markdown).ToList();
        var heading = prose.FindLast(other =>
            other.Number < cell.Number && other.Source.StartsWith("## ", StringComparison.Ordinal)
        );
        bool isAsked = heading?.Source.Contains(ShowCodeOfSection, StringComparison.Ordinal) ?? false;
        return isAsked || prose.Exists(other => other.Source.Contains(ShowCode, StringComparison.Ordinal));
    }

    private static string RenderOutput(CellOutput output)
    {
        if (output is { Picture: { } png, Html: { } chart })
            return $"<div class=\"output\">{ChartHtml.WithPicture(chart, png, ChartCamera.Width)}</div>";
        if ((output.Html ?? output.Data.GetValueOrDefault("image/svg+xml")) is { } html)
            return html == KernelAdapter.StyleElement ? "" : $"<div class=\"output\">{html}</div>";
        if (output.Data.TryGetValue("text/markdown", out string? markdown))
        {
            var cell = new Cell(1, Cell.Markdown, markdown);
            var prose = new Prose(new SourceNotebook(Path.GetFullPath("output"), [cell]));
            return $"<div class=\"prose\">{prose.Render(cell)}</div>";
        }
        if (output.Data.Keys.FirstOrDefault(type => type is "image/png" or "image/jpeg") is { } image)
        {
            string source = $"data:{image};base64,{HtmlEncode(output.Data[image])}";
            return $"<div class=\"output\"><img alt=\"Cell output\" src=\"{source}\"></div>";
        }
        string style = output.Kind is OutputKind.Error or OutputKind.StandardError ? "output error" : "output";
        string? text = output.Data.GetValueOrDefault(CellOutput.PlainText) ?? output.Data.Values.FirstOrDefault();
        return $"<pre class=\"{style}\">{HtmlEncode(text)}</pre>";
    }
}
