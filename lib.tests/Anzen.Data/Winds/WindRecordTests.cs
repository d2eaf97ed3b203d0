using Anzen.Data;
using Anzen.Data.Winds;
using static System.FormattableString;
using static Anzen.Tests.Data.Files;

namespace Anzen.Tests.Data;

public sealed class WindRecordTests : IDisposable
{
    private const string Stamp = "ダウンロードした時刻：2025/01/01 00:00:00\n\n";
    private readonly Files _files = new();

    public void Dispose() => _files.Dispose();

    [Fact]
    public void The_sample_is_as_described()
    {
        string path = Repository.PathOf("data/samples/wind-daily.csv");
        var record = WindRecord.Read(path);
        Assert.Equal(
            ("架空 Synthetic", WindResolution.Daily, 39),
            (record.Station, record.Resolution, record.AnnualMaxima().Count)
        );
        Assert.Equal(2004, Assert.Single(record.IncompleteYears).Year);
        Assert.Equal(40 * 365 + 10, record.Observations.Count + record.LeftOut.Values.Sum());
        Assert.InRange(record.AnnualMaxima().Average(m => m.Speed), 18.5, 19.5);
        Assert.Empty(record.Warnings);
        Assert.InRange(WindRecord.Read(path, measure: WindMeasure.Gust).AnnualMaxima().Average(m => m.Speed), 29, 35);
    }

    [Fact]
    public void Flags_leave_values_out_and_a_break_is_reported()
    {
        var record = WindRecord.Read(
            Jma(
                "2001/1/1,10,8,北,1,1",
                "2001/1/2,11,5,北,8,1",
                "2001/1/3,30,4,北,8,1",
                "2001/1/4,40,2,北,8,1",
                "2001/1/5,,1,,1,1",
                "2001/1/6,,0,,0,1",
                "2001/1/7,12,8,北,8,2"
            )
        );
        Assert.Equal([10, 11, 12], record.Observations.Select(o => o.Speed));
        Assert.Equal(
            new Dictionary<string, int>
            {
                ["too few data"] = 1,
                ["doubtful"] = 1,
                ["missing"] = 1,
                ["not observed"] = 1,
            },
            record.LeftOut
        );
        Assert.Equal([new(2001, "usable values cover 3 of 365 days", 30)], record.IncompleteYears);
        Assert.Contains("2001-01-07", Assert.Single(record.Warnings), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(347, 1)]
    [InlineData(346, 0)]
    public void A_complete_year_has_95_percent_of_its_days(int days, int complete)
    {
        var record = WindRecord.Read(
            _files.Text(
                "年,月,日,風速\n"
                    + string.Concat(
                        Enumerable
                            .Range(0, days)
                            .Select(i => Invariant($"{new DateOnly(2001, 1, 1).AddDays(i):yyyy,M,d},9\n"))
                    )
            )
        );
        Assert.Equal((complete, 1 - complete), (record.AnnualMaxima().Count, record.IncompleteYears.Count));
        Assert.Equal(days / 365.0, record.YearsObserved);
    }

    [Fact]
    public void Files_merge_if_they_agree()
    {
        string first = Jma("2001/1,10,8,北,8,1", "2001/2,9,4,北,8,1");
        var record = WindRecord.Read([Jma("2001/2,11,8,北,8,1", "2001/1,10,8,北,8,1"), first]);
        Assert.Equal([10, 11], record.Observations.Select(o => o.Speed));
        Assert.Equal((WindResolution.Monthly, 2), (record.Resolution, record.LeftOut["repeated"]));
        Refused(() => WindRecord.Read([first, Jma("2001/1,10.5,8,北,8,1")]), first, "10.5", "row 7");
        Refused(() => WindRecord.Read([first, Jma("2002,10,8,北,8,1")]), "one kind");
        Refused(() => WindRecord.Read([first, _files.Text("station,date,speed\n乙,2002-01,9\n")]), "one station");
    }

    [Fact]
    public void Several_stations_need_a_choice()
    {
        string wide = _files.Text(
            Stamp
                + "集計開始,集計終了,甲,甲,乙,乙\n年月日,年月日"
                + string.Concat(Enumerable.Repeat(",最大風速(m/s)", 4))
                + "\n,,,平年値(m/s),,平年値(m/s)\n2001/2/11,2001/2/20,5,1,7,1\n2001/2/21,2001/2/28,6,1,8,1\n",
            "shift_jis"
        );
        string tall = _files.Text("station,year,speed\n甲,2001,5\n乙,2001,7\n乙,2002,8\n");
        Assert.All([wide, tall], path => Refused(() => WindRecord.Read(path), "'甲', '乙'"));
        Assert.All([wide, tall], path =>
            Assert.Equal([7, 8], WindRecord.Read(path, "乙").Observations.Select(o => o.Speed))
        );
        Assert.Equal(
            (WindResolution.TenDay, 18 / 365.0),
            (WindRecord.Read(wide, "甲").Resolution, WindRecord.Read(wide, "甲").YearsObserved)
        );
    }

    [Fact]
    public void Marks_of_web_tables_are_honoured()
    {
        var record = WindRecord.Read(
            _files.Text(
                ",平均風速 (m/s),最大風速 (m/s),最大風速の風向\n2001,3,15.0 ),北\n"
                    + "2002,3,16.0 ],北\n2003,3,///,\n2004,3,-999,\n2005,3,17.0,北\n"
            )
        );
        Assert.Equal([new(2001, 15), new(2005, 17)], record.AnnualMaxima());
        Assert.Equal(
            [(2002, 16), (2003, null), (2004, null)],
            record.IncompleteYears.Select(y => (y.Year, y.MaximumSeen))
        );
    }

    [Theory]
    [InlineData("Speed (km/h)", 10)]
    [InlineData("max_wind_speed_kt", 18.52)]
    [InlineData("Annual maximum [mph]", 16.09344)]
    [InlineData("max_10min_m_s", 36)]
    [InlineData("年最大風速m/s", 36)]
    public void Speeds_convert_by_the_header(string header, double expected) =>
        Assert.Equal(expected, WindRecord.Read(_files.Text($"year,{header}\n2001,36\n")).AnnualMaxima()[0].Speed, 10);

    [Theory]
    [InlineData("年月,平均風速(m/s),日最大風速15m/s以上日数(日)\n2001/1,3,1\n", "no column of maximum wind speed")]
    [InlineData("year,gust\n2001,30\n", "measure Gust")]
    [InlineData("year,speed (Bft)\n2001,9\n", "'Bft'")]
    [InlineData("year,speed,wind\n2001,9,8\n", "could each be")]
    [InlineData("year,speed\n2001,-9\n", "negative")]
    [InlineData("year,speed\n2001,\n", "usable speed")]
    [InlineData("year,speed\n", "no data")]
    public void What_is_no_record_is_refused(string text, string cause) =>
        Refused(() => WindRecord.Read(_files.Text(text)), cause);

    [Theory]
    [InlineData("2001-09-10 2002-01-30 2003-10-02", WindResolution.Annual, 3)]
    [InlineData("2001-01-01 2001-02-01 2001-03-01", WindResolution.Monthly, 90 / 365.0)]
    [InlineData("2001-12-31 2002-01-01", WindResolution.Daily, 2 / 365.0)]
    [InlineData("2001-02-10 2001-09-03 2001-09-28 2004-08-30", WindResolution.Irregular, 4)]
    public void The_spacing_of_dates_gives_the_resolution(string dates, WindResolution resolution, double years)
    {
        var record = WindRecord.Read(
            _files.Text("date,speed\n" + string.Concat(dates.Split(' ').Select(date => date + ",20\n")))
        );
        Assert.Equal(resolution, record.Resolution);
        Assert.Equal(years, record.YearsObserved, 12);
    }

    [Fact]
    public void A_step_and_an_implausible_speed_are_reported()
    {
        WindRecord Annual(Func<int, int> speed) =>
            WindRecord.Read(
                _files.Text(
                    "year,最大風速(m/s)\n"
                        + string.Concat(
                            Enumerable.Range(1960, 40).Select(year => $"{year},{speed(year) + (year * 3 % 5)}\n")
                        )
                )
            );
        Assert.Empty(Annual(_ => 18).Warnings);
        Assert.Contains(
            "down near 1972",
            Assert.Single(Annual(year => year < 1972 ? 24 : 18).Warnings),
            StringComparison.Ordinal
        );
        Assert.Contains(
            "1980-01-01",
            Assert.Single(Annual(year => year == 1980 ? 180 : 18).Warnings),
            StringComparison.Ordinal
        );

        // Five low values and then five high ones: K = 25.
        Assert.Equal(2 * Math.Exp(-6 * 625 / 1100.0), SeriesChecks.Pettitt([1, 2, 3, 4, 5, 6, 7, 8, 9, 10]), 12);
    }

    private string Jma(params string[] rows) =>
        _files.Text(
            Stamp
                + ",甲,甲,甲,甲,甲\n年月日"
                + string.Concat(Enumerable.Repeat(",最大風速(m/s)", 5))
                + "\n,,,風向,風向,\n,,品質情報,,品質情報,均質番号\n"
                + string.Join('\n', rows),
            "shift_jis"
        );
}
