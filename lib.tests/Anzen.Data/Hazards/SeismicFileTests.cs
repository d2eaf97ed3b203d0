using Anzen.Data;
using Anzen.Seismic;

namespace Anzen.Tests.Data;

/// <summary>
/// Synthetic files in each layout. Every curve has the annual rate 0.01 at 10 and 0.0001 at 100, so 0.001 at √1000.
/// </summary>
public sealed class SeismicFileTests : IDisposable
{
    private const string Jshis = """
        {"status":"Success","metaData":{"meshcode":"00000000"PERIOD},
        "sim":{"type":"bv","unit":"cm/s","value":["0.0","2.0","10.0","100.0","300.0"]},
        "prob":{"value":[1,1,0.39346934,0.0049875208,0]}}
        """;

    private readonly Files _files = new();

    [Theory]
    [InlineData(
        "# mean, investigation_time=5.0E+01, imt=\"PGA\"\n"
            + "lon,lat,depth,poe-1,poe-10,poe-100,poe-200\n1,2,0,1.0E+00,3.9346934E-01,4.9875208E-03,0.0E+00",
        GroundMotion.Pga
    )]
    [InlineData(
        "#,,,,\"kind='mean', investigation_time=1.0, imt='PGV'\"\n"
            + "lon,lat,depth,poe-10.0,poe-100.0\n1,2,0,9.9501663E-03,9.9995E-05",
        GroundMotion.Pgv
    )]
    [InlineData("name,lon,lat,10,100,200\nNowhere,1,2,1e-2,1e-4,0.0", GroundMotion.Pga)]
    [InlineData("PGV (cm/s),annual rate\n10,0.01\n100,0.0001", GroundMotion.Pgv)]
    [InlineData("再現期間(年);最大速度(kine)\n10000;100\n100;10", GroundMotion.Pgv)]
    [InlineData("PGA (gal),probability in 50 years (%)\n0,100\n10,39.346934\n100,0.49875208", GroundMotion.Pga)]
    [InlineData("PGV (cm/s),2020年版 五十年超過確率\n10,0.39346934\n100,0.0049875208", GroundMotion.Pgv)]
    [InlineData("PGV (cm/s),annual probability (percent)\n10,0.99501663\n100,0.0099995", GroundMotion.Pgv)]
    [InlineData("PGV (cm/s),poe (50 years)\n10,0.39346934\n100,0.0049875208", GroundMotion.Pgv)]
    [InlineData("地震動強さ,50年超過確率\n10,39.346934%\n100,0.49875208%", GroundMotion.Other)]
    public void Each_layout_gives_the_same_curve(string text, GroundMotion motion)
    {
        var curve = Assert.Single(HazardFile.Read(_files.Text(text)));
        Near.Relative(Math.Sqrt(1000), curve.IntensityAt(1000), 1e-6);
        Assert.Equal((10, 100, motion), (curve.Lowest, curve.Highest, curve.Unit.Motion));
    }

    [Fact]
    public void JSHIS_is_bedrock_velocity_and_needs_its_period()
    {
        string unstated = _files.Text(Jshis.Replace("PERIOD", "", StringComparison.Ordinal));
        Assert.All(
            [
                HazardFile.Read(unstated, years: 50)[0],
                HazardFile.Read(_files.Text(Jshis.Replace("PERIOD", ",\"t\":\"T50\"", StringComparison.Ordinal)))[0],
            ],
            curve =>
            {
                Near.Relative(Math.Sqrt(1000), curve.IntensityAt(1000), 1e-6);
                Assert.Equal((true, MotionUnit.PgvKine), (curve.OnBedrock, curve.Unit));
            }
        );
        Files.Refused(() => HazardFile.Read(unstated), "how many years");
        Files.Refused(() => HazardFile.Read(_files.Text("{\"sim\": 3")), "not the JSON");
    }

    [Theory]
    [InlineData("PGV (cm/s),annual rate\n10,0.01\n20,0.02", "rises")]
    [InlineData("PGV (cm/s),probability\n10,0.5\n20,0.2", "how many years")]
    [InlineData("PGV (cm/s),probability in 30 years\n10,50\n20,20", "row 2")]
    [InlineData("PGV (cm/s),50年超過率\n10,0.5\n20,0.2", "over what time")]
    [InlineData("PGV (cm/s),annual rate (x10^-3)\n10,5\n20,2", "unit")]
    [InlineData("PGV (cm/s),return period (months)\n10,5\n20,20", "unit")]
    [InlineData("speed,count\n10,5\n20,2", "annual rate")]
    public void A_bad_curve_is_explained(string text, string cause) =>
        Files.Refused(() => HazardFile.Read(_files.Text(text)), cause);

    [Fact]
    public void A_site_is_chosen_by_name_or_number_and_one_without_hazard_says_so()
    {
        string path = _files.Text("name,lon,lat,0.1,0.2,0.4\nA,1,2,1e-2,1e-3,0\nB,1,3,0,0,0");
        Files.Refused(() => HazardFile.ReadSite(path), "'A', 'B'");
        Assert.Equal(0.2, HazardFile.ReadSite(path, "a").IntensityAt(1000), 1e-12);
        Assert.Contains(
            "no hazard",
            Assert.Throws<InvalidOperationException>(() => HazardFile.ReadSite(path, "2").IntensityAt(475)).Message
        );
    }

    [Fact]
    public void A_municipal_list_accounts_for_every_row()
    {
        var list = BuildingList.Read(
            _files.Text(
                "耐震診断結果\n学校名,棟,建築年,構造,階数,面積,Ｉｓ値,補強単価(万円/㎡)\n東小,北棟,S47,RC,3,\"2,996\",0.76から0.84,8\n"
                    + ",体育館,S50,S,1,700,0.3,\n西小,校舎,H8,RC,3,\"1,200\",新基準,\n西小,別棟,H9,RC,2,300,,\n",
                "shift_jis"
            )
        );
        Assert.Equal([new("東小 北棟", 2996, 0.76, 80_000), new Building("東小 体育館", 700, 0.3)], list.Buildings);
        Assert.Equal(
            [new(5, "西小 校舎", "No Is (新基準); built H8"), new SkippedBuilding(6, "西小 別棟", "No Is; built H9")],
            list.Skipped
        );
        Assert.All(["lower end", "carried down", "reinforced concrete"], words =>
            Assert.Contains(list.Notes, note => note.Contains(words, StringComparison.Ordinal))
        );
        Assert.Equal(
            ["A total, not a building", "No Is (H22補強済)"],
            BuildingList
                .Read(_files.Text("name,area,Is\nA,100,0.4\n小計,100,0.4\nB,100,H22補強済\nC,5,0.5"))
                .Skipped.Select(row => row.Reason)
        );
        Files.Refused(() => BuildingList.Read(_files.Text("name,area,Is\nA,100,45")), "row 2", "is 45");
    }

    public void Dispose() => _files.Dispose();
}
