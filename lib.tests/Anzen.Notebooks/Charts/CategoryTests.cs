using System.Text.Json.Nodes;
using Anzen.Notebooks;
using Anzen.Notebooks.Display;
using Deedle;
using Plotly.NET;

namespace Anzen.Tests.Notebooks;

/// <summary>No chart loses a row, or adds two rows together, because of their labels.</summary>
public sealed class CategoryTests
{
    [Theory]
    [InlineData("1", "2", "North", "South")]
    [InlineData("101", "102", "103", "Annex")]
    [InlineData("2020-01", "2020-02", "2020-03", "Total")]
    public void Labels_that_look_like_numbers_or_dates_stay_labels(params string[] labels)
    {
        var frame = Frame(labels);
        var numbers = Frame([1, 2]);
        GenericChart[] charts =
        [
            frame.Bars("label", "y"),
            frame.Lines("label", "y"),
            frame.Points("label", "y"),
            frame.Histogram("label"),
            frame.Band("label", "y", "y", "band"),
            frame.HeatMap("label", "y", "y"),
            frame.IndexRows<string>("label").Bars(),
            numbers.Points("label", "y").Overlay(frame.Bars("label", "y")),
        ];

        Assert.All(charts, chart => Assert.Equal("category", AxisType(chart, "xaxis")));
        Assert.Equal("category", AxisType(frame.Points("y", "label"), "yaxis"));
    }

    [Fact]
    public void Bars_with_one_label_stand_apart()
    {
        var frame = Frame(["Roof", "Roof", "Roof (2)", null]);
        string[] expected = ["Roof", "Roof (2)", "Roof (2) (2)", "(blank)"];

        Assert.Equal(expected, Labels(frame.Bars("label", "y"), "x"));
        Assert.Equal(expected, Labels(frame.IntervalBars("label", "y", "y", "y"), "x"));
        Assert.Equal(expected, Labels(frame.Tornado("label", "y", "y", 0, "y"), "y"));
        Assert.Equal(["5", "5 (2)"], Labels(Frame([5, 5]).Bars("label", "y"), "x"));
    }

    [Fact]
    public void A_label_that_repeats_in_another_group_is_the_same_label()
    {
        var frame = Sweep.Over("group", ["A", "B"], _ => [("label", "Roof"), ("y", 1)]);

        var traces = ChartJson.Of(frame.Bars("label", "y", by: "group"))["data"]!.AsArray();

        Assert.Equal(["Roof", "Roof"], traces.Select(trace => $"{trace!["x"]![0]}"));
    }

    [Fact]
    public void Numbers_and_dates_keep_their_scale_unless_the_bars_would_be_too_thin()
    {
        var days = Frame([new DateOnly(2020, 1, 1), new DateOnly(2020, 3, 1)]);

        Assert.Null(AxisType(Frame([1990, 1991, 1995]).Bars("label", "y"), "xaxis"));
        Assert.Null(AxisType(days.Lines("label", "y"), "xaxis"));
        Assert.Equal("category", AxisType(Frame([1, 10, 10_000]).Bars("label", "y"), "xaxis"));
    }

    private static Frame<int, string> Frame(IEnumerable<object?> labels) =>
        Sweep.Rows(labels.Index(), row => [("label", row.Item), ("y", row.Index + 1)]);

    private static string? AxisType(GenericChart chart, string axis) =>
        ChartJson.Of(chart)["layout"]![axis]!["type"]?.GetValue<string>();

    private static IEnumerable<string> Labels(GenericChart chart, string axis) =>
        ((JsonArray)ChartJson.Of(chart)["data"]![0]![axis]!).Select(label => $"{label}");
}
