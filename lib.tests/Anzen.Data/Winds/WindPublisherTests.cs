using Anzen.Data;
using static System.FormattableString;
using static Anzen.Tests.Data.Files;

namespace Anzen.Tests.Data;

/// <summary>Synthetic files in the layouts of the weather services.</summary>
public sealed class WindPublisherTests : IDisposable
{
    private const double Knot = 1852.0 / 3600;
    private const string Gsod =
        "STN--- WBAN   YEARMODA    TEMP       WDSP     MXSPD   GUST    MAX\n"
        + "123450 99999  20010101    41.0 24    9.5 24   20.0   30.0    95.0*\n"
        + "123450 99999  20010102    40.0  8    5.0  8    8.0  999.9    44.1\n";

    private readonly Files _files = new();

    public void Dispose() => _files.Dispose();

    [Theory]
    [InlineData(
        "SOURCE: an office, with commas\n\n# STN,YYYYMMDD,   FG,  FHX,  FXX\n\n  1,20010101,  50,  90,  170\n",
        9,
        3600,
        17
    )]
    [InlineData("# STN,YYYYMMDD,HH,FH,FF,FX\n1,20010101,23,70,80,110\n1,20010101,24,60,90,120\n", 9, 600, 12)]
    [InlineData(
        "STATIONS_ID;MESS_DATUM;QN;FF_10;FX_10;eor\n1;200101010000;3;-999;9.5;eor\n1;200101010010;3;4.5;-999;eor\n",
        4.5,
        600,
        9.5
    )]
    [InlineData(
        "STATION,DATE,WDSP,MXSPD,GUST,MAX\n1,2001-01-01,9.5,20.0,30.0,95.0\n1,2001-01-02,999.9,999.9,999.9,90\n",
        20 * Knot,
        null,
        30 * Knot
    )]
    [InlineData(Gsod, 20 * Knot, null, 30 * Knot)]
    [InlineData(
        "station,valid,sknt,gust,peak_wind_gust\nA,2001-01-01 00:51,20,41,M\nA,2001-01-01 01:51,M,M,40\n",
        20 * Knot,
        120,
        41 * Knot
    )]
    [InlineData(
        "#YY  MM DD hh mm WDIR WSPD GST\n#yr  mo dy hr mn degT m/s  m/s\n2001 02 01 00 10 999 99.0 8.5\n2001 "
            + "02 01 00 00 231  6.5  MM\n",
        6.5,
        480,
        8.5
    )]
    [InlineData("time,wspd,wpgt\n2001-01-01 00:00:00,36,54\n2001-01-01 01:00:00,18,72\n", 10, 3600, 20)]
    [InlineData(
        "latitude,utc_offset_seconds\n1,0\n\ntime,wind_speed_10m_max (mp/h),wind_gusts_10m_max "
            + "(kn)\n2001-01-01,10,10\n",
        4.4704,
        null,
        10 * Knot
    )]
    public void Each_layout_gives_its_mean_and_its_gust(string text, double mean, int? seconds, double gust)
    {
        string path = _files.Text(text);

        var means = WindRecord.Read(path);

        Assert.Equal(mean, means.Observations.Max(o => o.Speed), 1e-9);
        Assert.Equal(seconds, means.AveragingTime?.TotalSeconds);
        Assert.Equal(seconds != 600, means.Warnings.Any(w => w.Contains("10-minute means", StringComparison.Ordinal)));
        Assert.Equal(gust, WindRecord.Read(path, measure: WindMeasure.Gust).Observations.Max(o => o.Speed), 1e-9);
    }

    [Theory]
    [InlineData("STATIONS_ID;MESS_DATUM;FX;FM;eor\n1;20010101;  18.0;5.0;eor\n")]
    [InlineData("date,tavg,tmin,tmax,wdir,wspd,wpgt\n2001-01-01,1,0,2,90,20,64.8\n")]
    [InlineData(
        "\"Daily observations for a town, a state\"\n\n,Date,Speed of maximum wind gust (km/h),Time of maximum "
            + "wind gust,9am wind speed (km/h)\n,2001-01-1,64.8,14:10,Calm\n"
    )]
    public void A_daily_mean_or_a_reading_at_nine_is_no_maximum(string text)
    {
        string path = _files.Text(text);

        Refused(() => WindRecord.Read(path), "no column of maximum wind speed", "Gust");
        Assert.Equal(18, WindRecord.Read(path, measure: WindMeasure.Gust).Observations[0].Speed, 1e-9);
    }

    [Fact]
    public void A_unit_that_the_downloader_chose_must_be_named()
    {
        string path = _files.Text("STATION,NAME,DATE,AWND,WSF2,WSF5\nX1,\"A, B\",2001-01-01,5,25,50\n");

        Refused(() => WindRecord.Read(path), "GHCN", "Unit");
        Assert.Equal(
            22.352,
            new WindReader { Unit = "mph", Measure = WindMeasure.Gust }
                .Read(path)
                .Observations[0]
                .Speed,
            1e-9
        );
    }

    [Fact]
    public void Fastest_miles_under_prose_convert_by_their_own_averaging_time()
    {
        var record = WindRecord.Read(
            _files.Text(
                "A TOWN, A STATE\nVARIABLE 1 = FASTEST MILE WIND SPEED (MPH)\n\nSPEED   YEAR\n------------\n "
                    + "80     1945\n 60     1946\n"
            )
        );

        // A mile at 80 mph takes 45 s. The commentary to ASCE 7-95 makes that a 3-second gust of 95.6 mph.
        var gusts = record.AveragedOver(TimeSpan.FromSeconds(3));

        Assert.Equal(80 * 0.44704, record.AnnualMaxima()[0].Speed, 1e-9);
        Assert.Equal(95.6, gusts.AnnualMaxima()[0].Speed / 0.44704, 0.05);
        Assert.Equal(WindMeasure.Gust, gusts.Measure);
        Assert.Contains("Durst", Assert.Single(gusts.Warnings));
    }

    [Fact]
    public void A_height_is_kept_and_converted_only_on_request()
    {
        var record = WindRecord.Read(_files.Text("year,max_10min_wind_80m (m/s)\n2001,40\n"));

        Assert.Equal((80, 40), (record.Height, record.AnnualMaxima()[0].Speed));
        Assert.Equal(20, record.AtHeight(10, exponent: 1 / 3.0).AnnualMaxima()[0].Speed, 1e-9);
        Assert.Throws<InvalidOperationException>(() =>
            WindRecord.Read(_files.Text("year,speed\n2001,9\n")).AtHeight(10)
        );
    }

    [Theory]
    [InlineData("<31", "", 1)]
    [InlineData("", "", 0)]
    [InlineData("", "M", 0)]
    public void A_year_below_the_threshold_of_reporting_is_calm_only_if_it_says_so(
        string cell,
        string flag,
        int completeYears
    )
    {
        var days = Enumerable
            .Range(1, 364)
            .Select(i => Invariant($"A,{new DateOnly(2001, 1, 1).AddDays(i):yyyy-MM-dd},-3.0,{cell},{flag}\n"));
        string path = _files.Text(
            "Station Name,Date/Time,Max Temp (°C),Spd of Max Gust (km/h),Spd of Max Gust Flag\nA,2001-01-01,1.0,72,\n"
                + string.Concat(days)
        );

        Assert.Equal(completeYears, WindRecord.Read(path, measure: WindMeasure.Gust).AnnualMaxima().Count);
    }

    [Fact]
    public void A_year_whose_strongest_wind_has_no_gust_is_incomplete()
    {
        var days = Enumerable
            .Range(1, 364)
            .Select(i => Invariant($"{new DateOnly(2001, 1, 1).AddDays(i):yyyy-MM-dd},{(i == 9 ? 50 : 5)},999.9\n"));

        var record = WindRecord.Read(
            _files.Text("DATE,MXSPD,GUST\n2001-01-01,15,20\n" + string.Concat(days)),
            measure: WindMeasure.Gust
        );

        Assert.Equal(50 * Knot, Assert.Single(record.IncompleteYears).MaximumSeen!.Value, 1e-9);
    }

    [Fact]
    public void Finer_values_become_daily_maxima_with_their_completeness()
    {
        static string Rows(int from, int count) =>
            "time,max gust (m/s)\n"
            + string.Concat(
                Enumerable
                    .Range(from, count)
                    .Select(i => Invariant($"{new DateTime(2001, 1, 1).AddMinutes(10 * i):s},{i / 10.0}\n"))
            );

        // The first day is split between the files, and the second stops at 6:00.
        var record = WindRecord.Read(
            [_files.Text(Rows(0, 100)), _files.Text(Rows(100, 80))],
            measure: WindMeasure.Gust
        );

        Assert.Equal([(14.3, 1), (17.9, 0.25)], record.Observations.Select(day => (day.Speed, day.Completeness)));
        Assert.Equal(1.25 / 365, record.YearsObserved, 1e-12);
    }

    [Fact]
    public void A_user_describes_a_publisher_of_their_own()
    {
        string path = _files.Text("TAG;BOE\n20010101;150\n20010102;9998\n");
        const string Own =
            """[{"name": "Ours", "signature": ["TAG"], "date": ["TAG"], "unit": "0.1 m/s", "missing": ["9998"], "speeds": [{"column": "BOE", "is": "gust"}]}]""";
        WindRecord Read(string json) =>
            new WindReader { Publishers = _files.Text(json), Measure = WindMeasure.Gust }.Read(path);

        Assert.Equal(15, Assert.Single(Read(Own).Observations).Speed);
        Refused(() => Read(Own.Replace("missing", "mising")), "mising");
        Refused(() => Read(Own.Replace("0.1 m/s", "Bft")), "Bft");
    }
}
