using Anzen.Notebooks;
using Anzen.Notebooks.Display;
using Deedle;

namespace Anzen.Tests.Notebooks;

/// <summary>Whatever Deedle returns shows as a small table, and charts against its keys.</summary>
public class DeedleDisplayTests
{
    private static readonly Frame<int, string> Runs = Sweep.Over(
        "law",
        ["normal", "gumbel"],
        "cov",
        [0.1, 0.2, 0.3],
        (law, cov) => [("beta", law == "normal" ? 40 * cov : 30 * cov)]
    );

    private static readonly Dictionary<string, (object Value, string Shown)> Values = new()
    {
        ["column"] = (Runs["beta"], "12"),
        ["column of text"] = (Runs.GetColumn<string>("law"), "gumbel"),
        ["row"] = (Runs.Rows[4], "gumbel"),
        ["rows"] = (Runs.Rows, "gumbel"),
        ["columns"] = (Runs.Columns, "gumbel"),
        ["grouped"] = (Runs.GroupRowsBy<string>("law"), "gumbel"),
        ["means of groups"] = (Runs.GroupRowsBy<string>("law")["beta"].MeanLevel(key => key.Item1), "gumbel"),
        ["pivoted"] = (
            Runs.PivotTable<int, string, string, double, double>("law", "cov", cell => cell["beta"].Sum()),
            "0.3"
        ),
        ["joined"] = (Runs.Join(Sweep.Over("n", [7, 8], _ => [])), "8"),
        ["transposed"] = (Runs.Transpose(), "gumbel"),
    };

    public static TheoryData<string> Kinds => [.. Values.Keys];

    [Theory]
    [MemberData(nameof(Kinds))]
    public void It_shows_as_one_compact_table_and_as_text(string kind)
    {
        var (value, shown) = Values[kind];

        string html = Html.Render(value);

        Assert.Equal(2, html.Split("<table").Length);
        Assert.InRange(html.Length, 100, 4000);
        Assert.Contains(shown, html);
        Assert.DoesNotContain("Deedle.", html);
        Assert.Contains(shown, PlainText.Of(value));
    }

    [Fact]
    public void A_series_is_drawn_against_its_keys()
    {
        var byYear = new SeriesBuilder<int, double> { { 1990, 3 }, { 2000, 5 } }.Series;

        var trace = ChartJson.Of(byYear.Lines())["data"]![0]!;

        Assert.Equal([1990, 2000], trace["x"]!.AsArray().Select(x => (double)x!));
        Assert.Equal([3, 5], trace["y"]!.AsArray().Select(y => (double)y!));
    }

    [Fact]
    public void A_grouped_series_has_a_line_for_each_group()
    {
        var traces = ChartJson.Of(Runs.GroupRowsBy<string>("law")["beta"].Lines())["data"]!.AsArray();

        Assert.Equal(["normal", "gumbel"], traces.Select(trace => (string?)trace!["name"]));
    }

    [Fact]
    public void A_series_without_numbers_cannot_be_drawn() =>
        Assert.Contains(
            "no numbers",
            Assert.Throws<ArgumentException>(() => Runs.GetColumn<string>("law").Bars()).Message
        );
}
