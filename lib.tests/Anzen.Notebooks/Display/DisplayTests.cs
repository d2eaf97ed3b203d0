using System.Text.Json.Nodes;
using Anzen.Notebooks;
using Anzen.Notebooks.Display;
using Anzen.Probability;
using Anzen.Reliability;
using Deedle;
using Plotly.NET;
using Frame = Deedle.Frame;

namespace Anzen.Tests.Notebooks;

public class DisplayTests
{
    private static readonly Frame<int, string> Products = Sweep.Over("a", [1, 2], "b", [10, 20, 30], (a, b) =>
        [("ab", a * b)]
    );

    [Fact]
    public void A_sweep_has_a_row_for_each_pair_and_pivots()
    {
        Assert.Equal([10, 20, 30, 20, 40, 60], Products.GetColumn<double>("ab").Values);
        Assert.Equal("a,b = 10,b = 20,b = 30\r\n1,10,20,30\r\n2,20,40,60\r\n", Products.Pivot("a", "b", "ab").ToCsv());
    }

    [Fact]
    public void Digits_suit_the_column()
    {
        Assert.Equal(["3.054", "2.500", ""], Digits.Column([3.05431, 2.5, null]));
        Assert.Equal(["1990", "2020"], Digits.Column([1990.0, 2020.0]));
        Assert.Equal(["0.25", "2.87e−7"], Digits.Column([0.25, 2.8665e-7]));
        Assert.Equal(["−1,234,568"], Digits.Column([-1234567.8]));
    }

    [Fact]
    public void Text_stays_text_in_tables_charts_and_CSV()
    {
        const string Hostile = "=1+1</script><img src=x>";
        var frame = Sweep.Over(Hostile, [Hostile], _ => [("y", -1)]);
        Assert.DoesNotContain("<img", Html.Render(frame.Caption(Hostile)));
        Assert.DoesNotContain("<img", Html.Render(frame.Bars(Hostile, "y").Caption(Hostile)));
        Assert.Equal($"'{Hostile},y\r\n'{Hostile},-1\r\n", frame.ToCsv());
    }

    [Fact]
    public void A_long_frame_is_cut_on_the_page_and_says_so() =>
        Assert.Contains(
            "The first 100 of 5,000 rows",
            Html.Render(Sweep.Over("i", Enumerable.Range(0, 5000), _ => []))
        );

    [Fact]
    public void Row_keys_that_carry_meaning_are_shown() =>
        Assert.Contains(
            "1999",
            Html.Render(Frame.FromValues([(1999, "x", 1.0)], v => v.Item2, v => v.Item1, v => v.Item3))
        );

    [Fact]
    public void Each_kind_of_chart_carries_the_frame()
    {
        static JsonNode Data(GenericChart chart) => JsonNode.Parse(GenericChart.toFigureJson(chart))!["data"]!;
        Assert.All(
            [Products.Contour("a", "b", "ab"), Products.HeatMap("a", "b", "ab"), Products.Surface("a", "b", "ab")],
            chart => Assert.Equal(40, Data(chart)[0]!["z"]![1]![1]!.GetValue<double>())
        );
        Assert.All([Products.Lines("b", "ab", by: "a"), Products.Bars("b", "ab", by: "a")], chart =>
            Assert.Equal(
                ("a = 2", 60),
                (Data(chart)[1]!["name"]!.GetValue<string>(), Data(chart)[1]!["y"]![2]!.GetValue<double>())
            )
        );
        Assert.Contains(
            "Use one of: a, b, ab",
            Assert.Throws<ArgumentException>(() => Products.Lines("a", "c")).Message
        );
    }

    [Theory]
    [InlineData(false, 5.0, 70.0, "range", "[5,70]")]
    [InlineData(false, null, 70.0, "autorangeoptions", """{"maxallowed":70}""")]
    [InlineData(true, 10.0, null, "autorangeoptions", """{"minallowed":1}""")]
    public void An_axis_takes_either_limit_or_both(bool log, double? from, double? to, string property, string expected)
    {
        var figure = JsonNode.Parse(
            GenericChart.toFigureJson(Products.Lines("b", "ab", by: "a").YAxis(log, from, to))
        )!;
        Assert.True(JsonNode.DeepEquals(JsonNode.Parse(expected), figure["layout"]!["yaxis"]![property]));
    }

    [Fact]
    public void A_result_without_an_answer_shows_its_reason()
    {
        var x = new Variable("x", Distribution.Normal(0, 1));
        Assert.Contains(">3<", Html.Render(new LimitState(3 - x).Form()));
        Assert.Contains("not a number at the medians", Html.Render(new LimitState(Formula.Log(x - 1)).Form()));
    }
}
