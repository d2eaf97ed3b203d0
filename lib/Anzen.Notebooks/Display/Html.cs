using System.Collections;
using System.Net;
using System.Text;
using System.Text.RegularExpressions;
using Anzen.Notebooks.Display;
using Deedle;
using Plotly.NET;

namespace Anzen.Notebooks;

/// <summary>Turns frames, charts and the library's results into HTML.</summary>
internal static partial class Html
{
    public const string PlotlyFileName = "plotly-2.28.0.min.js";

    // Sixty Japanese letters are 180 bytes, which leaves room in a file name.
    private const int MostWords = 6;
    private const int LongestStem = 60;

    public const string Styles = """
        .anzen-table, .anzen-figure { margin: 1.2em 0; }
        .anzen-table figcaption, .anzen-figure figcaption { font: 0.88em/1.45 system-ui, sans-serif; margin: 0.4em 0; text-align: left; }
        .anzen-chart { width: 100%; max-width: 860px; background: #fff; }
        .anzen-scroll { overflow: auto; max-height: 46em; }
        .anzen-table table { border-collapse: collapse; width: auto; table-layout: auto; margin: 0; font: 13px/1.35 system-ui, sans-serif; font-variant-numeric: tabular-nums; border-top: 1.5px solid #777; border-bottom: 1.5px solid #777; }
        .anzen-table table th, .anzen-table table td { padding: 3px 9px; text-align: right; border: 0; white-space: nowrap; }
        .anzen-table table th { border-bottom: 1px solid #999; font-weight: 600; white-space: normal; vertical-align: bottom; }
        .anzen-table table .text { text-align: left; white-space: normal; }
        .anzen-table tbody tr:nth-child(even) { background: rgba(128, 128, 128, 0.08); }
        .anzen-foot { font: 11px system-ui, sans-serif; margin-top: 3px; opacity: 0.8; }
        .anzen-warning { font: 14px/1.45 system-ui, sans-serif; border-left: 4px solid #E69F00; background: rgba(230, 159, 0, 0.12); padding: 6px 12px; margin: 0.6em 0; }
        .anzen-unreliable { border-color: #c0392b; background: rgba(192, 57, 43, 0.1); }
        .anzen-mark { color: #c0392b; }
        .anzen-diagnostics { font: 13px/1.45 system-ui, sans-serif; text-align: left; overflow-wrap: anywhere; }
        .anzen-diagnostics p, .anzen-diagnostics ul { margin: 0; }
        .anzen-diagnostics ul { padding-left: 1.4em; }
        .anzen-diagnostics summary { display: list-item; cursor: pointer; }
        .anzen-read, .anzen-assumptions { margin: 0.8em 0; opacity: 0.78; }
        figure .anzen-warning { font-size: 12px; background: none; border-left-width: 3px; padding: 0 8px; }
        @media print { .anzen-scroll { max-height: none; } .anzen-foot a { display: none; } }
        """;

    /// <summary>The types that <see cref="Render(object)"/> takes.</summary>
    public static IEnumerable<Type> Types =>
        [
            typeof(IFrame),
            typeof(GenericChart),
            typeof(Captioned),
            typeof(Scorecard),
            typeof(Briefing),
            typeof(ShownAnswer),
            typeof(Paragraph),
            typeof(IDiagnosed),
            typeof(IEnumerable<IDiagnosed>),
            typeof(Series<,>),
            .. typeof(Html)
                .Assembly.GetReferencedAssemblies()
                .Where(a => a.Name is "Anzen.Data")
                .Select(a => a.Name!)
                .Append("Anzen")
                .SelectMany(name => Hosting.Libraries.Load(name).GetExportedTypes())
                .Where(t => ResultGrids.IsResult(t) && !t.IsGenericTypeDefinition)
                .SelectMany(t => new[] { t, typeof(IEnumerable<>).MakeGenericType(t) }),
        ];

    public static string PlotlySource()
    {
        using var reader = new StreamReader(
            typeof(GenericChart).Assembly.GetManifestResourceStream("Plotly.NET." + PlotlyFileName)!
        );
        return reader.ReadToEnd();
    }

    public static string Render(object value) => Render(value, null);

    /// <summary>Text made safe for HTML, in which a symbol such as β_opt or C_I gets its subscript.</summary>
    public static string Label(string text) => Subscripts(WebUtility.HtmlEncode(text));

    public static string Subscripts(string encoded, string form = "$1<sub>$2</sub>") =>
        Subscript().Replace(encoded, form);

    public static string Caption(string text) =>
        NumberedItem().Match(text) is { Success: true } item
            ? $"<figcaption><b>{Label(item.Value)}</b>{Label(text[item.Length..])}</figcaption>"
            : $"<figcaption>{Label(text)}</figcaption>";

    /// <summary>A file name for a caption: "figure-4-1" for a numbered item, else its first words.</summary>
    public static string FileStem(string? caption, string fallback)
    {
        string title = NumberedItem().Match(caption ?? "") is { Success: true } item ? item.Value : caption ?? "";
        var words = Word().Matches(title);
        string stem = string.Join(
            '-',
            words.Take(MostWords).Select(word => word.Value.Normalize(NormalizationForm.FormKC).ToLowerInvariant())
        );
        return stem.Length > 0 ? stem[..Math.Min(stem.Length, LongestStem)] : fallback;
    }

    private static string Render(object value, string? caption) =>
        value switch
        {
            Captioned captioned => Render(captioned.Content, captioned.Text),
            Briefing briefing => BriefingHtml.Render(briefing),
            ShownAnswer answer => answer.ToHtml(),
            Paragraph paragraph => $"<p class=\"anzen-text\">{Label(paragraph.Text)}</p>",
            Diagnostic diagnostic => Render(new Briefing([diagnostic])),
            IEnumerable<Diagnostic> diagnostics => Render(new Briefing(diagnostics)),
            Uncertainty.SensitivityResult result => Render(
                SensitivityViews.Indices(result),
                $"{caption} {result.Summary}".Trim()
            ) + Render(new Briefing(result.Diagnostics)),
            _ when Grid.TryOf(value) is { } grid => Render(grid, caption),
            GenericChart chart => ChartHtml.Render(chart),
            Scorecard score => Render(
                score.Summary(),
                "Verdicts by item. Every comparison is in the report's replication.csv."
            ),
            IEnumerable results => ResultHtml.OfList(results, caption),
            _ => ResultHtml.Of(value, caption),
        };

    /// <summary>A grid that holds nothing but diagnostics is shown as diagnostics, and not as a table.</summary>
    private static string Render(Grid grid, string? caption)
    {
        if (grid.Columns is not [var only] || !CautionCells.Fill(only.Cells))
            return TableHtml.Render(grid, caption);
        return Render(new Briefing(only.Cells.SelectMany(CautionCells.In)) { Heading = caption ?? only.Name });
    }

    [GeneratedRegex(@"(?<![\p{L}\p{N}_.\-/\\])(\p{L})_([\p{L}\p{N}]{1,4})(?![\p{L}\p{N}_]|\.\p{L})")]
    private static partial Regex Subscript();

    [GeneratedRegex(
        @"^(Appendix )?(Figure|Table|Urn table) A?\d+(\.\d+)?[a-z]?\.|^付?[図表][ \-－]?A?\d+([.．-]\d+)?[a-z]?(?![\d])[.．:：]?"
    )]
    private static partial Regex NumberedItem();

    [GeneratedRegex(@"[A-Za-z0-9０-９Ａ-Ｚａ-ｚ々ぁ-ゖァ-ヺー\p{IsCJKUnifiedIdeographs}\p{IsHangulSyllables}]+")]
    private static partial Regex Word();
}
