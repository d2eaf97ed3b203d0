using Anzen.Data;
using static Anzen.Tests.Data.Files;

namespace Anzen.Tests.Data;

/// <summary>Which of the numbers in a municipal list is a building's Is.</summary>
public sealed class SeismicIndexTests : IDisposable
{
    private readonly Files _files = new();

    public void Dispose() => _files.Dispose();

    [Theory]
    [InlineData("Is値,改修後Is値", "0.32,0.78", 0.78)]
    [InlineData("Is値,改修後Is値", "0.32,-", 0.32)]
    [InlineData("Is値(補強前),Is値(補強後),備考", "0.32,0.78,H22耐震改修済", 0.78)]
    [InlineData("Is before,Is after retrofit", "0.32,0.78", 0.78)]
    [InlineData("Is値,補強後Is値,改修状況", "0.32,0.78,予定", 0.32)]
    [InlineData("Is値", "0.32→0.78", 0.78)]
    [InlineData("最低Is", "0.32", 0.32)]
    [InlineData("Is値,Iso,Is/Iso,目標Is値", "0.32,0.7,0.46,0.75", 0.32)]
    [InlineData("Isx,Isy", "0.81,0.25", 0.25)]
    [InlineData("Is値,\n,,X方向,Y方向", "0.81,0.25", 0.25)]
    [InlineData("第一次診断,第二次診断\n,,Is値,Is値", "0.55,0.41", 0.41)]
    [InlineData("Is値,\n,,1次,2次", "0.35,0.41", 0.41)]
    [InlineData("Is,retrofitted", "0.32,no", 0.32)]
    [InlineData("Is値,備考", "0.32,補強予定", 0.32)]
    [InlineData("Is値,備考", "0.32,トイレ改修済", 0.32)]
    [InlineData("Is値,補強の要否", "0.32,要", 0.32)]
    public void The_present_Is_is_read_without_a_caution(string headers, string cells, double index)
    {
        var list = Read(headers, cells);
        Assert.Equal(index, Assert.Single(list.Buildings).Is);
        Assert.Empty(list.Warnings);
    }

    [Fact]
    public void The_levels_of_diagnosis_may_stand_above_the_names() =>
        Assert.Equal(
            0.41,
            BuildingList
                .Read(_files.Text(",,第一次診断,第二次診断\n学校名,面積(㎡),Is値,Is値\n甲,1200,0.55,0.41\n"))
                .Buildings[0]
                .Is
        );

    [Theory]
    [InlineData("Is値,備考", "0.32,耐震改修済", "buildings.index-may-be-old")]
    [InlineData("Is値,補強年度", "0.32,H20", "buildings.index-may-be-old")]
    [InlineData("Is値,耐震化", "0.32,○", "buildings.index-may-be-old")]
    [InlineData("Is,notes", "0.32,Strengthened in 2009", "buildings.index-may-be-old")]
    [InlineData("Is,notes", "0.32,Steel braces added in 2009", "buildings.index-may-be-old")]
    [InlineData("Is値,工事後", "0.32,0.78\n乙,900,0.4,", "buildings.rival-index")]
    [InlineData("Is値,状況", "0.32,工事完了", "buildings.index-may-be-old")]
    [InlineData("Is値", "0.32\n甲,1200,0.78", "buildings.listed-twice")]
    [InlineData("Is値", "0.32\n乙(廃校),900,0.4", "buildings.may-be-gone")]
    [InlineData("Is 1998,Is 2015", "0.32,0.78", "buildings.rival-index")]
    [InlineData("一次診断Is値,二次診断Is値", "0.9,", "buildings.first-level-only")]
    [InlineData("Is値", "約0.3", "buildings.index-unread")]
    [InlineData("Is値", "3.1", "input.implausible")]
    [InlineData("Is値,補強単価(円/m2)", "0.31,8", "input.implausible")]
    [InlineData("Is値,収容人数", "0.31,22000", "input.implausible")]
    public void A_doubt_about_a_building_is_a_caution(string headers, string cells, string code) =>
        Assert.Equal(
            code,
            Assert.Single(Read(headers, cells).Diagnostics, one => one.Level == DiagnosticLevel.Caution).Code
        );

    [Fact]
    public void An_Is_in_percent_is_refused_with_the_likely_value() =>
        Refused(() => Read("Is値", "31"), "row 2", "0.31 was meant");

    [Theory]
    [InlineData("median PGV (m/s)", "40,160", "0.4 m/s was meant")]
    [InlineData("median PGV (cm/s)", "0.4,1.6", "0.4 m/s was meant")]
    [InlineData("median PGA (g)", "200,1300", "in gal")]
    public void Medians_in_the_wrong_unit_are_pointed_out(string header, string medians, string slip)
    {
        string rows = string.Concat(medians.Split(',').Select((median, i) => $"DS{i},{median},0.6,0.4\n"));
        var file = FragilityFile.Read(_files.Text($"state,{header},log sd,reference Is\n{rows}"));
        Assert.Contains(slip, Assert.Single(file.Fragility.Diagnostics, one => one.Code == "input.implausible").Text);
    }

    [Fact]
    public void A_safety_factor_in_percent_is_pointed_out() =>
        Assert.Contains(
            "2 was meant",
            Assert.Single(CladdingList.Read(_files.Text("name,kind,cost (yen),safety factor\na,roof,5,200\n")).Warnings)
        );

    private BuildingList Read(string headers, string cells) =>
        BuildingList.Read(_files.Text($"学校名,面積(㎡),{headers}\n甲,1200,{cells}\n"));
}
