using System.Net;
using System.Text.RegularExpressions;
using Deedle;
using Plotly.NET;

namespace Anzen.Notebooks.Display;

/// <summary>What a viewer that shows no HTML gets in place of a table, a chart or a result.</summary>
internal static partial class PlainText
{
    private const int Longest = 20_000;

    /// <summary>Any value that <see cref="Html.Render(object)"/> takes.</summary>
    public static string Of(object value) =>
        value switch
        {
            GenericChart chart => Describe(chart),
            Captioned captioned => $"{captioned.Text}\n{Of(captioned.Content)}",
            Paragraph => value.ToString()!,
            Briefing or ShownAnswer => FromHtml(Html.Render(value)),
            _ when Grid.TryOf(value) is { } grid => grid.ToText(TableHtml.MostRows),
            _ => Shortened(FromHtml(Html.Render(value))),
        };

    /// <summary>A value for a console: its own text, unless that could leave out diagnostics.</summary>
    public static string ForConsole(object? value)
    {
        bool hasDiagnostics = value switch
        {
            IDiagnosed result => result.Diagnostics.Count > 0,
            IEnumerable<IDiagnosed> results => DiagnosticLists.Gather(results).Count > 0,
            IFrame frame => frame.Diagnostics().Count > 0,
            _ => false,
        };
        return hasDiagnostics ? Of(value!) : $"{value}";
    }

    /// <summary>Text for an output that came only in other forms, by their MIME types.</summary>
    public static string Instead(IReadOnlyDictionary<string, string> forms)
    {
        string text = forms.TryGetValue("text/html", out string? html)
            ? Shortened(FromHtml(html))
            : forms.GetValueOrDefault("text/markdown", "");
        return text.Length > 0 ? text : $"An output of the type {string.Join(" or ", forms.Keys)}.";
    }

    private static string Describe(GenericChart chart)
    {
        var notes = chart.Notes();
        string[] titles =
        [
            .. new[] { chart.AxisTitle("yaxis"), chart.AxisTitle("xaxis") }.Where(title => title.Length > 0),
        ];
        string what = titles.Length > 0 ? $"A chart of {FromHtml(string.Join(" against ", titles))}." : "A chart.";
        string description = $"{notes.caption} {what} {notes.method}".Trim();
        return $"{description}\n{Briefing.OfTexts(notes.warnings ?? [])}".TrimEnd();
    }

    private static string FromHtml(string html)
    {
        string laidOut = EndOfLine()
            .Replace(Hidden().Replace(html, ""), "\n")
            .Replace("<sub>", "_", StringComparison.Ordinal);
        laidOut = StartOfItem().Replace(EndOfCell().Replace(laidOut, "  "), "- ");
        string text = WebUtility.HtmlDecode(Tag().Replace(laidOut, ""));
        return string.Join(
            '\n',
            text.Split('\n', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries)
        );
    }

    private static string Shortened(string text) => text.Length > Longest ? text[..Longest] + "…" : text;

    [GeneratedRegex(
        @"<(script|style)\b.*?</\1>|<a download=[^>]*>CSV</a>",
        RegexOptions.Singleline | RegexOptions.IgnoreCase
    )]
    private static partial Regex Hidden();

    [GeneratedRegex(@"</(?:tr|p|div|figcaption|li|h\d|summary)>|<br ?/?>", RegexOptions.IgnoreCase)]
    private static partial Regex EndOfLine();

    [GeneratedRegex("</t[dh]>", RegexOptions.IgnoreCase)]
    private static partial Regex EndOfCell();

    [GeneratedRegex(@"<li\b[^>]*>", RegexOptions.IgnoreCase)]
    private static partial Regex StartOfItem();

    [GeneratedRegex("<[^>]*>")]
    private static partial Regex Tag();
}
