using Anzen.Data;
using Anzen.Wind;

namespace Anzen.Tests.Data;

public sealed class CladdingListTests : IDisposable
{
    private readonly Files _files = new();

    [Fact]
    public void Units_and_price_years_are_applied()
    {
        var prices = CladdingList.ReadCostIndex(_files.Text("年度,デフレーター\nH12,80\n2020,120\n"));
        var list = CladdingList.Read(
            _files.Text(
                "部材,部位,コスト(千円),耐力(kPa),変動係数(%),年度,補強費(万円)\n窓,窓ガラス,\"1,000\",3.5,20,2000,10\n",
                "shift_jis"
            ),
            prices
        );
        Assert.Equal(
            (CladdingKind.Opening, 1.5e6, 3500, 0.2),
            (list.Parts[0].Kind, list.Parts[0].Cost, list.Parts[0].Strength, list.Parts[0].StrengthCov)
        );
        Assert.Equal(new("窓", 1.2, 150_000), list.Upgrades[0]);
        Assert.Contains(list.Notes, note => note.Contains("20% of strength", StringComparison.Ordinal));
    }

    [Theory]
    [
        InlineData("a,floor,5,0.3", "roof, wall, opening"),
        InlineData("a,roof,-5,0.3", "above 0"),
        InlineData("a,roof,5,30", "(%)"),
        InlineData("a,roof,5,0.3\na,wall,5,0.3", "earlier row")
    ]
    public void A_bad_row_is_explained(string rows, string cure) =>
        Files.Refused(() => CladdingList.Read(_files.Text("name,kind,cost,cov\n" + rows)), "row", cure);

    [Fact]
    public void An_upgrade_in_percent_is_not_taken_for_a_factor() =>
        Files.Refused(
            () => CladdingList.Read(_files.Text("name,kind,cost,upgrade factor (%)\na,roof,5,20")),
            "Write 1.2"
        );

    [Theory]
    [InlineData("FoS", "1.2", true)]
    [InlineData("safety factor,Streuung", "2,0.15", true)]
    [InlineData("area (m2)", "4900", false)]
    [InlineData("safety factor,cov,drawing", "2,0.15,118", false)]
    public void Unknown_numbers_are_a_caution_where_a_default_stands_in(string headers, string cells, bool isCaution)
    {
        var list = CladdingList.Read(_files.Text($"name,kind,cost (yen),{headers}\na,roof,500000,{cells}"));
        Assert.Equal(isCaution, list.Diagnostics.Any(one => one.Code == "table.unused-numbers"));
    }

    [Fact]
    public void Unknown_numbers_beside_a_fragility_are_a_caution()
    {
        var file = FragilityFile.Read(_files.Text("state,median PGA (g),log sd,Todesrate\ncollapse,0.9,0.6,0.2"));
        Assert.Contains(file.Diagnostics, one => one.Code == "table.unused-numbers");
    }

    public void Dispose() => _files.Dispose();
}
