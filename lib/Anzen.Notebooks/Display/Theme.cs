global using Properties = System.Collections.Generic.Dictionary<string, object?>;
using Plotly.NET;

namespace Anzen.Notebooks.Display;

/// <summary>The one look of every chart.</summary>
internal static class Theme
{
    /// <summary>
    /// Okabe and Ito's colours, which survive the common forms of colour blindness, then two of Tol's.
    /// </summary>
    private static readonly string[] Palette =
    [
        "#0072B2",
        "#D55E00",
        "#009E73",
        "#CC79A7",
        "#E69F00",
        "#56B4E9",
        "#000000",
        "#999999",
        "#332288",
        "#882255",
    ];

    public const string Ink = "#222";

    /// <summary>A property of the layout which says that the series are an ordered family.</summary>
    public const string GradedMark = "anzenGraded";

    /// <summary>A property of a trace which remembers whether the theme put it in the legend.</summary>
    private const string LegendMark = "anzenLegend";

    public static string Colour(int index) => Palette[index % Palette.Length];

    /// <summary>Text for plotly.js, which reads a few HTML tags and entities in its labels.</summary>
    public static string Label(string text) =>
        Html.Subscripts(text.Replace("&", "&amp;").Replace("<", "&lt;").Replace(">", "&gt;"));

    public static Properties Title(string text) => new() { ["text"] = Label(text), ["standoff"] = 10 };

    public static Trace Trace(string type, Properties properties)
    {
        Trace trace = type == "surface" ? new Trace3D(type) : new Trace2D(type);
        return trace.With(properties.Select(pair => (pair.Key, pair.Value)));
    }

    public static GenericChart Chart(IEnumerable<Trace> traces, string xTitle, string yTitle)
    {
        var properties = new Properties
        {
            ["height"] = 400,
            ["font"] = new
            {
                family = "Helvetica, Arial, 'Noto Sans CJK JP', sans-serif",
                size = 13,
                color = Ink,
            },
            ["margin"] = new
            {
                l = 64,
                r = 32,
                t = 28,
                b = 52,
            },
            ["paper_bgcolor"] = "#fff",
            ["plot_bgcolor"] = "#fff",
            ["legend"] = new Properties
            {
                ["orientation"] = "h",
                ["x"] = 0,
                ["y"] = 1.02,
                ["yanchor"] = "bottom",
                ["traceorder"] = "normal",
            },
            ["modebar"] = new { orientation = "v" },
            ["xaxis"] = Axis(xTitle),
            ["yaxis"] = Axis(yTitle),
        };
        return Assemble(traces, new Layout().With(properties.Select(pair => (pair.Key, pair.Value))));
    }

    /// <summary>Joins traces into a chart. Series of one name share a colour and one entry in the legend.</summary>
    public static GenericChart Assemble(IEnumerable<Trace> traces, Layout layout)
    {
        List<Trace> copies = [.. traces.Select(trace => trace.With())];
        var series = copies.Where(IsSeries).GroupBy(trace => trace.GetPropertyValue("legendgroup")).ToList();
        bool isGraded = layout.TryGetPropertyValue(GradedMark) is not null;
        foreach (var (index, group) in series.Index())
        {
            string colour = isGraded ? Shade(index, series.Count) : Colour(index);
            foreach (var (position, trace) in group.Index())
            {
                // What the user has set through Plotly.NET stays. Its colours have a type of their own.
                var marker = trace.Part("marker") ?? new Plotly.NET.TraceObjects.Marker();
                if (marker.Value("color") is null or string)
                    trace.SetProperty("marker", marker.With(("color", colour)));
                if (Equals(trace.Value("showlegend"), trace.Value(LegendMark)))
                {
                    trace.SetProperty("showlegend", position == 0 && series.Count > 1);
                    trace.SetProperty(LegendMark, position == 0 && series.Count > 1);
                }
            }
        }
        var list = Microsoft.FSharp.Collections.ListModule.OfSeq(copies);
        return GenericChart.NewMultiChart(list, layout.With(), new Config(), new DisplayOptions());
    }

    private static bool IsSeries(Trace trace) =>
        trace.type is "scatter" or "bar" or "histogram" && trace.TryGetPropertyValue("legendgroup") is not null;

    /// <summary>From a light green through teal and blue to a dark violet, falling steadily in lightness.</summary>
    private static string Shade(int index, int count)
    {
        int[][] stops =
        [
            [160, 205, 58],
            [38, 166, 132],
            [49, 104, 142],
            [68, 1, 84],
        ];
        double position = (stops.Length - 1.0) * index / Math.Max(count - 1, 1);
        int below = Math.Min((int)position, stops.Length - 2);
        var channels = stops[below].Zip(stops[below + 1], (a, b) => (int)double.Lerp(a, b, position - below));
        return $"rgb({string.Join(',', channels)})";
    }

    private static Properties Axis(string title) =>
        new()
        {
            ["title"] = Title(title),
            ["automargin"] = true,
            ["showline"] = true,
            ["mirror"] = true,
            ["linecolor"] = "#555",
            ["ticks"] = "outside",
            ["gridcolor"] = "#e8e8e8",
            ["zeroline"] = false,
            ["exponentformat"] = "power",
            ["minexponent"] = 4,
        };
}
