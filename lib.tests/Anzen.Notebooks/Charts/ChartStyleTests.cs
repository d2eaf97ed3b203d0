using Anzen.Notebooks;
using Anzen.Notebooks.Display;
using Plotly.NET;
using PlotlyStyles = Plotly.NET.CSharp.GenericChartExtensions;

namespace Anzen.Tests.Notebooks;

public class ChartStyleTests
{
    private static GenericChart Chart =>
        Sweep.Over("x", [1, 2, 3], x => [("a", x), ("b", 2 * x), ("c", 3 * x)]).Lines("x", ["a", "b", "c"], "y");

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void Our_styles_and_those_of_Plotly_merge_in_either_order(bool oursFirst)
    {
        static GenericChart Ours(GenericChart chart) => chart.YAxis(log: true).Caption("Figure 1.").Height(333);
        static GenericChart Theirs(GenericChart chart) =>
            PlotlyStyles.WithYAxisStyle<double, double, string>(chart, TitleText: "theirs");

        var chart = oursFirst ? Theirs(Ours(Chart)) : Ours(Theirs(Chart));

        var layout = ChartJson.Of(chart)["layout"]!;
        Assert.Equal("log", (string?)layout["yaxis"]!["type"]);
        Assert.Equal("theirs", (string?)layout["yaxis"]!["title"]!["text"]);
        Assert.Equal("x", (string?)layout["xaxis"]!["title"]!["text"]);

        Assert.Equal(333, (int?)layout["height"]);
        Assert.Equal("Figure 1.", chart.Notes().caption);
    }

    [Fact]
    public void In_black_and_white_every_colour_is_grey_and_lines_differ_in_dash()
    {
        var traces = ChartJson.Of(Chart.BlackAndWhite())["data"]!.AsArray();

        Assert.All(traces, trace => Assert.Matches(@"^#(..?)\1\1$", (string?)trace!["line"]!["color"]));
        Assert.Equal(3, traces.Select(trace => (string?)trace!["line"]!["dash"]).Distinct().Count());
    }

    [Theory]
    [InlineData("Figure 4.1. Anything", "figure-4-1")]
    [InlineData("図3 再現期間と設計風速", "図3")]
    [InlineData("風速の分布", "風速の分布")]
    [InlineData("../..", "chart")]
    public void A_caption_gives_a_usable_file_name(string caption, string stem) =>
        Assert.Equal(stem, Html.FileStem(caption, "chart"));
}
