using Anzen.Data.Ranges;

namespace Anzen.Tests.Data;

public sealed class PlausibleRangeTests
{
    private static readonly PlausibleRange Index = PlausibleRanges.Quantity("seismic index");

    [Fact]
    public void A_plausible_value_passes_in_silence()
    {
        Assert.Null(Index.Objection("Is", 0.31));
        Assert.Null(Index.Caution("Is", 0.31));
    }

    [Fact]
    public void A_caution_suggests_the_slip_that_makes_the_value_plausible() =>
        Assert.Equal(
            "Is is 3.1, and is seldom above 2. If it is ten times too large, 0.31 was meant.",
            Index.Caution("Is", 3.1)?.Text
        );

    [Fact]
    public void An_impossible_value_is_refused_with_the_limits_and_the_slip() =>
        Assert.Equal(
            "Is is 31, but must be at least 0.01 and at most 10. If it is a percentage, 0.31 was meant.",
            Index.Objection("Is", 31)
        );

    [Fact]
    public void An_open_limit_excludes_itself() =>
        Assert.Contains("above 0", PlausibleRanges.Quantity("floor area").Objection("The area", 0));

    [Fact]
    public void Every_row_of_every_table_is_read() => Assert.All(PlausibleRanges.Topics, topic =>
        {
            var lines = File.ReadLines(Path.Combine(Repository.Root, "data", "ranges", topic + ".csv"));
            int rows = lines.Count(line => line is [not '#', ..]) - 1;
            Assert.Equal(rows, PlausibleRanges.Of(topic).Count);
        });
}
