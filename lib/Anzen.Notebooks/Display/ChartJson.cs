using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Anzen.Notebooks.Figures;
using Plotly.NET;

namespace Anzen.Notebooks.Display;

/// <summary>A chart as plotly.js takes it.</summary>
internal static partial class ChartJson
{
    public const string MimeType = "application/vnd.plotly.v1+json";

    private const int LineHeight = 18;

    public static JsonNode Of(GenericChart chart)
    {
        var figure = JsonNode.Parse(GenericChart.toFigureJson(chart.WithLimitsApplied("x").WithLimitsApplied("y")))!;
        if (chart.Notes().monochrome)
            Monochrome.Apply(figure);
        return figure;
    }

    /// <summary>
    /// A viewer that draws the JSON shows nothing beside it, so the caption and the warnings go into a title.
    /// </summary>
    public static JsonNode StandingAlone(JsonNode figure)
    {
        var copy = figure.DeepClone();
        if (copy["layout"] is not JsonObject layout || layout["meta"] is not JsonObject notes)
            return copy;

        var warnings = notes["warnings"]?.AsArray().Select(warning => $"Warning. {warning}") ?? [];
        string[] texts = [$"{notes["caption"]} {notes["method"]}", .. warnings];
        string[] lines =
        [
            .. texts.SelectMany(text => Line().Matches(text)).Select(line => Theme.Label(line.Value.Trim())),
        ];
        if (lines.Length == 0)
            return copy;

        int room = LineHeight * (lines.Length + 1);
        layout["title"] = new JsonObject
        {
            ["text"] = string.Join("<br>", lines),
            ["font"] = new JsonObject { ["size"] = 13 },
            ["x"] = 0.02,
            ["y"] = 1 - (12.0 / (ChartCamera.SizeOf(figure).Height + room)),
            ["yanchor"] = "top",
        };
        layout["height"] = ChartCamera.SizeOf(figure).Height + room;
        (layout["margin"] ??= new JsonObject())["t"] = room + 40;
        return copy;
    }

    [GeneratedRegex(@"\S.{0,99}(?=\s|$)|\S{1,50}")]
    private static partial Regex Line();
}
