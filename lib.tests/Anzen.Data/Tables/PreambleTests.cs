using Anzen.Data;
using static Anzen.Tests.Data.Files;

namespace Anzen.Tests.Data;

/// <summary>Tables under prose, and columns that spaces separate.</summary>
public sealed class PreambleTests : IDisposable
{
    private const string Prose = "Tests of an invented timber, made in 1991\nSource: a laboratory, page 3\n\n";

    private readonly Files _files = new();

    public void Dispose() => _files.Dispose();

    [Theory]
    [InlineData(Prose + "  Y\n------\n1.5\n2.5\n", "Y")]
    [InlineData(Prose + "Stress   Lab\n  Y       X1\n-----------\n1.5       1\n2.5   2\n", "Y|X1")]
    [InlineData(Prose + "load,lab\n1.5,1\n2.5,2\n", "load|lab")]
    [InlineData("load (kN) lab\n1,5 1\n2,5 2\nTaken from a report\n", "load (kN)|lab")]
    [InlineData("Peak load   Lab no\n      1.5\n      2.5        2\n", "Peak load|Lab no")]
    [InlineData("load\n1.5\n2.5\n", "load")]
    [InlineData(Prose + "  Y\n------\n1.500\n2.500\n", "Y")]
    public void The_table_is_found(string text, string headers)
    {
        var table = Table.Read(_files.Text(text));

        Assert.Equal(headers.Split('|'), table.Headers);
        Assert.Equal([1.5, 2.5], table.Rows.Select(row => row.Number(table.Columns[0])));
    }

    [Fact]
    public void A_remark_in_the_blank_row_of_a_JMA_header_does_no_harm()
    {
        const string Header = ",架空,架空,Remarks\n年月日,最大風速(m/s),最大風速(m/s),seen\n,,,seen\n,,品質情報,seen\n";

        var record = WindRecord.Read(_files.Text(Header + "1985/1/1,3.9,8,seen\n1985/1/2,5.2,8,seen\n"));

        Assert.Equal([3.9, 5.2], record.Observations.Select(day => day.Speed));
    }

    [Fact]
    public void A_short_row_that_no_alignment_explains_is_refused() =>
        Refused(() => Table.Read(_files.Text("year speed gust\n1 10 20\n2 11 21\n3 22\n")), "row 4", "2 cells");

    [Fact]
    public void A_sentence_under_a_list_of_names_is_no_row() =>
        Assert.Single(Table.Read(_files.Text("name,area\nEast,900\nAll areas are still provisional.\n")).Rows);

    [Fact]
    public void A_list_with_no_rows_or_an_unknown_unit_in_its_title_is_refused()
    {
        Refused(() => BuildingList.Read(_files.Text("name,area,Is\n")), "no building");
        Refused(() => CladdingList.Read(_files.Text("(単位: 千ウォン)\nname,kind,cost\nRoof,roof,5\n")), "千ウォン");
        Assert.Contains(
            "no unit",
            Assert.Single(BuildingList.Read(_files.Text("name,area,Is\nEast,900,0.4\n")).Warnings)
        );
    }

    [Theory]
    [InlineData("EUR", "cost (thousand €)", 5000)]
    [InlineData("CHF", "cost (CHF)", 5)]
    public void Costs_are_read_in_the_named_currency_and_in_no_other(string currency, string header, double cost)
    {
        string path = _files.Text($"name,kind,{header}\nRoof,roof,5\n");

        Assert.Equal(cost, CladdingList.Read(path, options: new() { Currency = currency }).Parts[0].Cost);
        Refused(() => CladdingList.Read(path), "Currency");
        Refused(
            () =>
                CladdingList.Read(
                    _files.Text("name,kind,cost (万円)\nRoof,roof,5\n"),
                    options: new() { Currency = currency }
                ),
            "万円"
        );
    }
}
