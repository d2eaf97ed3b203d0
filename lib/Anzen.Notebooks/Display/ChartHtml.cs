using System.Security.Cryptography;
using System.Text;
using System.Text.RegularExpressions;
using Plotly.NET;

namespace Anzen.Notebooks.Display;

/// <summary>
/// A chart as HTML that draws itself with the page's plotly.js, or else with a pinned copy from its publisher.
/// </summary>
internal static partial class ChartHtml
{
    private static readonly Lazy<string> Integrity = new(() =>
        "sha384-" + Convert.ToBase64String(SHA384.HashData(Encoding.UTF8.GetBytes(Html.PlotlySource())))
    );

    /// <summary>What stands in a chart's place until a script draws it.</summary>
    private const string Undrawn =
        "<p>This chart is not drawn, because scripts do not run here or plotly.js did not load. Trust the notebook and "
        + "run its cells, open its page in the report, or use anzen run with a browser installed to embed a "
        + "picture.</p>";

    public static string Render(GenericChart chart)
    {
        var figure = ChartJson.Of(chart);
        var notes = chart.Notes();
        string? caption = notes.caption;
        string text = $"{caption} {notes.method}".Trim();
        var diagnostics = (notes.warnings ?? []).Select(warning => DiagnosticLists.FromText(warning));
        string warnings = BriefingHtml.Beneath(diagnostics, Notebook.LatestAnswer);
        string id = "chart-" + Guid.NewGuid().ToString("N");

        // System.Text.Json escapes < and >, so no text in the figure can close the script.
        return $$$"""
            <figure class="anzen-figure"><div class="anzen-chart" id="{{{id}}}" data-name="{{{Html.FileStem(
                caption,
                "chart"
            )}}}">{{{Undrawn}}}</div><script>(function () {
            var figure = {{{figure.ToJsonString()}}}, box = document.getElementById("{{{id}}}");
            function draw() { box.textContent = ""; Plotly.newPlot(box, figure.data, figure.layout, {responsive: true, displaylogo: false, toImageButtonOptions: {format: "svg", filename: box.dataset.name}}); }
            if (window.Plotly) return draw();
            window.anzenPlotly = window.anzenPlotly || new Promise(function (done, fail) {
              var script = document.createElement("script"), amd = window.define;
              window.define = undefined;
              script.src = "https://cdn.plot.ly/{{{Html.PlotlyFileName}}}"; script.integrity = "{{{Integrity.Value}}}"; script.crossOrigin = "anonymous";
              script.onload = script.onerror = function () { window.define = amd; (window.Plotly ? done : fail)(); };
              document.head.appendChild(script);
            });
            window.anzenPlotly.then(draw, function () {});
            })();</script>{{{(text.Length == 0 ? "" : Html.Caption(text))}}}{{{warnings}}}</figure>
            """;
    }

    /// <summary>
    /// The name and plotly.js's JSON of a chart that <see cref="Render"/> wrote; null for any other HTML.
    /// </summary>
    public static (string Name, string Figure)? Parse(string html) =>
        Rendered().Match(html) is { Success: true } match
            ? (match.Groups["name"].Value, match.Groups["figure"].Value)
            : null;

    /// <summary>Adds a PNG, given in base 64, which shows until the script draws the chart in its place.</summary>
    public static string WithPicture(string html, string png, int width) =>
        html.Replace(
            Undrawn,
            $"<img alt=\"{Parse(html)?.Name}\" width=\"{width}\" style=\"max-width: 100%\" "
                + $"src=\"data:image/png;base64,{png}\">",
            StringComparison.Ordinal
        );

    [GeneratedRegex(
        """^<figure class="anzen-figure"><div [^>]* data-name="(?<name>[\w-]+)">(?:<p>[^<]*</p>)?</div><script>.*\nvar figure = (?<figure>.*), box = document"""
    )]
    private static partial Regex Rendered();
}
