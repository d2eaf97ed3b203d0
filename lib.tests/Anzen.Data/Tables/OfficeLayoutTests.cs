using Anzen.Data;
using static Anzen.Tests.Data.Files;

namespace Anzen.Tests.Data;

/// <summary>What people put above, beside and under a table, through each reader.</summary>
public sealed class OfficeLayoutTests : IDisposable
{
    private const string Years = "1991,36\n1992,45\n1993,54\n";
    private const double Knot = 1852.0 / 3600;
    private readonly Files _files = new();

    [Theory]
    [InlineData("年最大風速（単位：ノット）,\n年,最大風速\n" + Years, Knot)]
    [InlineData(",単位:ノット\n年,最大風速\n" + Years, Knot)]
    [InlineData("Annual maxima (in km/h)\nyear,speed\n" + Years, 1 / 3.6)]
    [InlineData("Annual maxima (knots)\nyear,speed (m/s)\n" + Years, 1)]
    [InlineData("year,speed,unit\n1991,36,knots\n1992,45,kt\n1993,54,knots\n", Knot)]
    [InlineData("年,最大風速\n年,ノット\n" + Years, Knot)]
    [InlineData("year,speed,direction\n,kt,deg\n" + Years, Knot)]
    [InlineData("year,speed\n" + Years + "\nSource: an office, 2021\n", 1)]
    [InlineData("year,speed\n" + Years + "平均,45\n標準偏差,9\n\n出典,気象庁\n", 1)]
    [InlineData("year,speed\n" + Years + "Mean,45\nMax,54\n", 1)]
    [InlineData("year,month,speed\n1991,9,36\n1992,2,45\n1993,10,54\n", 1)]
    [InlineData("年月,最大風速\n1991/9,36\n1992/2,45\n1993/10,54\n", 1)]
    public void A_wind_record_keeps_its_years_and_its_unit(string text, double unit)
    {
        var record = WindRecord.Read(_files.Text(text));
        Assert.Equal(
            [(1991, 36), (1992, 45), (1993, 54)],
            record.AnnualMaxima().Select(m => (m.Year, Math.Round(m.Speed / unit, 9)))
        );
        Assert.DoesNotContain("単位", record.Station ?? "");
    }

    [Fact]
    public void A_title_with_two_units_is_refused() =>
        Refused(() => WindRecord.Read(_files.Text("Units: knots; mph\nyear,speed\n" + Years)), "'knots', 'mph'");

    [Theory]
    [InlineData(",,（単位：万円）\n部材,部位,コスト\n屋根,屋根,30\n")]
    [InlineData("部材,部位,コスト\n,,万円\n屋根,屋根,30\n注,金額は税抜き\n")]
    [InlineData("name,kind,cost_万円\n※roof,roof,30\n")]
    public void A_cost_keeps_its_unit(string text) =>
        Assert.Equal(300_000, Assert.Single(CladdingList.Read(_files.Text(text)).Parts).Cost);

    [Theory]
    [InlineData("PGV,annual rate\ncm/s,1/yr\n10,0.1\n100,0.001\n")]
    [InlineData("PGV,return period\ncm/s,years\n10,10\n100,1000\n")]
    public void A_hazard_has_a_row_of_units(string text) =>
        Assert.Equal(100, HazardFile.Read(_files.Text(text))[0].IntensityAt(1000), 1e-6);

    [
        Theory,
        InlineData("合計(2校)"),
        InlineData("第一小（小計）"),
        InlineData("小学校計"),
        InlineData("平均"),
        InlineData("Average"),
        InlineData("Minimum")
    ]
    public void A_summary_is_not_a_building(string summary)
    {
        var list = BuildingList.Read(
            _files.Text($"学校名,面積,Is値\n第一小,1334,0.31\n{summary},1334,0.31\n時計,50,0.45\n")
        );
        Assert.Equal(["第一小", "時計"], list.Buildings.Select(b => b.Name));
        Assert.Equal(summary, Assert.Single(list.Skipped).Name);
    }

    [Fact]
    public void A_column_without_a_name_is_not_dropped_in_silence()
    {
        Refused(
            () => BuildingList.Read(_files.Text("学校名,面積,Is値,,備考\n第一小,1334,0.81,0.25,\n")),
            "row 2",
            "second direction"
        );
        Assert.Contains(BuildingList.Read(_files.Text("name,,area,Is\nA,north,1334,0.81\n")).Notes, note =>
            note.Contains("not used: 'no. 2'", StringComparison.Ordinal)
        );
    }

    [Fact]
    public void A_value_in_the_wrong_unit_is_refused()
    {
        Refused(() => CladdingList.Read(_files.Text("name,kind,cost,strength\na,roof,5,3.5\n")), "row 2", "(kPa)");
        Refused(
            () =>
                CalibrationFile.Read(
                    _files.Text("name,type,distribution,mean,cov,factor\nG,permanent,normal,1,10,1.2\n"),
                    _files.Text("G\n1\n")
                ),
            "row 2",
            "(%)"
        );
    }

    [Fact]
    public void One_set_of_options_serves_several_files()
    {
        var options = new TableOptions { DecimalMark = DecimalMark.Comma, Sheet = "schools/curve" };
        Assert.Equal(1334, Table.Read(_files.Text("name;x\nA;1.334\n"), options).Rows[0].Number("x"));
        Assert.Equal(0.5, Table.Read(_files.Text("name;x\nA;0.5\n"), options).Rows[0].Number("x"));
        Assert.Equal(1.334, Table.Read(_files.Text("y,x\n0.5,1.334\n"), options).Rows[0].Number("x"));

        string path = _files.Next("xlsx");
        Xlsx.Write(
            path,
            (
                "other",
                [
                    ["x"],
                    [1.0],
                ]
            ),
            (
                "curve",
                [
                    ["x"],
                    [2.0],
                ]
            )
        );
        Assert.Equal(2, Table.Read(path, options, ["x"]).Rows[0].Number("x"));
    }

    [Fact]
    public void A_remark_among_students_is_pointed_out() =>
        Assert.Contains(
            "'担当教員' has no digit",
            ClassList.Read(_files.Text("id,name\n01,A\n02,B\n\n担当教員,C\n")).Notes[^1]
        );

    public void Dispose() => _files.Dispose();
}
