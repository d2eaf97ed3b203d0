using static System.Net.WebUtility;

namespace Anzen.Notebooks.Display;

/// <summary>
/// The one display of diagnostics: a few cautions, what was read, and the assumptions. Whatever is folded away opens
/// without a script. The plain text is made from this HTML.
/// </summary>
internal static class BriefingHtml
{
    private const int MostCautions = 3;
    private const int MostFiles = 3;
    private const string Recalled = "Cautions beside the answer hold here too.";

    public static string Render(Briefing briefing)
    {
        if (briefing.IsEmpty)
            return "";
        return $"<div class=\"anzen-diagnostics\">{Cautions(briefing)}{Files(briefing)}{Assumptions(briefing)}</div>";
    }

    /// <summary>The diagnostics of a table or a chart. Those that the answer has told are only recalled.</summary>
    public static string Beneath(IEnumerable<Diagnostic> diagnostics, ShownAnswer? answer)
    {
        var byTold = diagnostics.ToLookup(diagnostic => answer?.HasCaution(diagnostic) ?? false);
        string recalled = byTold[true].Any() ? $"<div class=\"anzen-foot\">{Recalled}</div>" : "";
        return Render(new Briefing(byTold[false])) + recalled;
    }

    /// <summary>An element that shows its summary, and its content after a click.</summary>
    public static string Folded(string summary, string content) =>
        $"<details><summary>{summary}</summary>{content}</details>";

    public static string List(IEnumerable<Diagnostic> diagnostics)
    {
        var items = diagnostics.Select(diagnostic => $"<li {Tooltip(diagnostic)}>{Html.Label(diagnostic.Text)}</li>");
        return $"<ul>{string.Concat(items)}</ul>";
    }

    private static string Cautions(Briefing briefing)
    {
        string shown = string.Concat(briefing.Cautions.Take(MostCautions).Select(Entry));
        var rest = briefing.Cautions.Skip(MostCautions).SelectMany(entry => entry).ToList();
        if (rest.Count == 0)
            return shown;

        string summary = rest.Count == 1 ? "1 more caution" : $"{rest.Count} more cautions";
        return shown + Folded(summary, string.Concat(rest.Select(caution => Box(caution, more: ""))));
    }

    private static string Entry(IReadOnlyList<Diagnostic> alike)
    {
        string more = alike.Count > 1 ? Folded($"{alike.Count - 1} more of this kind", List(alike.Skip(1))) : "";
        return Box(alike[0], more);
    }

    private static string Box(Diagnostic diagnostic, string more)
    {
        string style = diagnostic.Level == DiagnosticLevel.Unreliable ? " anzen-unreliable" : "";
        return $"<div class=\"anzen-warning{style}\" {Tooltip(diagnostic)}>"
            + $"<p><b>{diagnostic.Level}.</b> {Html.Label(diagnostic.Text)}</p>{more}</div>";
    }

    private static string Files(Briefing briefing)
    {
        string shown = string.Concat(briefing.Files.Take(MostFiles).Select(AccountHtml.Render));
        var rest = briefing.Files.Skip(MostFiles).ToList();
        if (rest.Count > 0)
            shown += Folded(AccountHtml.Summary(rest), string.Concat(rest.Select(AccountHtml.Unfolded)));
        return shown.Length == 0 ? "" : $"<div class=\"anzen-read\">{shown}</div>";
    }

    private static string Assumptions(Briefing briefing)
    {
        if (briefing.Assumptions.Count == 0)
            return "";
        string heading = $"<p><b>{Html.Label(briefing.Heading)}</b></p>";
        return $"<div class=\"anzen-assumptions\">{heading}{List(briefing.Assumptions)}</div>";
    }

    private static string Tooltip(Diagnostic diagnostic) => $"title=\"{HtmlEncode(diagnostic.Code)}\"";
}
