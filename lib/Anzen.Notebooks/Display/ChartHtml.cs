using System.Security.Cryptography;
using System.Text;
using System.Text.Json.Nodes;
using Plotly.NET;

namespace Anzen.Notebooks.Display;

/// <summary>A chart as HTML that draws itself with the page's plotly.js, or else with a pinned copy from its publisher.</summary>
internal static class ChartHtml
{
    private static readonly Lazy<string> Integrity = new(() => "sha384-" + Convert.ToBase64String(SHA384.HashData(Encoding.UTF8.GetBytes(Html.PlotlySource()))));

    public static string Render(GenericChart chart)
    {
        var figure = JsonNode.Parse(GenericChart.toFigureJson(chart))!;
        string? caption = figure["layout"]?["meta"] is JsonObject meta ? meta["caption"]?.GetValue<string>() : null;
        string id = "chart-" + Guid.NewGuid().ToString("N");

        // System.Text.Json escapes < and >, so no text in the figure can close the script.
        return $$$"""
            <figure class="anzen-figure"><div class="anzen-chart" id="{{{id}}}" data-name="{{{Html.FileStem(caption, "chart")}}}"></div><script>(function () {
            var figure = {{{figure.ToJsonString()}}}, box = document.getElementById("{{{id}}}");
            function draw() { Plotly.newPlot(box, figure.data, figure.layout, {responsive: true, displaylogo: false, toImageButtonOptions: {format: "svg", filename: box.dataset.name}}); }
            if (window.Plotly) return draw();
            window.anzenPlotly = window.anzenPlotly || new Promise(function (done, fail) {
              var script = document.createElement("script"), amd = window.define;
              window.define = undefined;
              script.src = "https://cdn.plot.ly/{{{Html.PlotlyFileName}}}"; script.integrity = "{{{Integrity.Value}}}"; script.crossOrigin = "anonymous";
              script.onload = script.onerror = function () { window.define = amd; (window.Plotly ? done : fail)(); };
              document.head.appendChild(script);
            });
            window.anzenPlotly.then(draw, function () { box.textContent = "plotly.js did not load. Run the notebook's first cell, then this one."; });
            })();</script>{{{(caption is null ? "" : Html.Caption(caption))}}}</figure>
            """;
    }
}
