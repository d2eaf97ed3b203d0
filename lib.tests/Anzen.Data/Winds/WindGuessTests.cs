using Anzen.Data;
using static System.FormattableString;
using static Anzen.Tests.Data.Files;

namespace Anzen.Tests.Data;

/// <summary>No guess passes as a fact. All files are synthetic.</summary>
public sealed class WindGuessTests : IDisposable
{
    private const string JmaHeader =
        ",甲,甲,甲\n年月日,最大風速(m/s),最大風速(m/s),最大風速(m/s)\n,,品質情報,均質番号\n";

    private readonly Files _files = new();

    public void Dispose() => _files.Dispose();

    [Theory]
    [InlineData(
        "AverageWindSpeed,MaximumWindSpeed,MaximumWindSpeedWindDirection,MaximumInstantaneousWindSpeed",
        "3,17,N,41"
    )]
    [InlineData("max,wind speed,max 10-min mean wind,peak gust", "30,3,17,41")]
    [InlineData("wspd,max_wind,max gust,gust direction", "3,17,41,270")]
    public void The_better_matching_column_wins(string headers, string values)
    {
        string path = _files.Text($"date,{headers}\n2001-01-01,{values}\n");

        Assert.Equal(17, WindRecord.Read(path).Observations[0].Speed);
        Assert.Equal(41, WindRecord.Read(path, measure: WindMeasure.Gust).Observations[0].Speed);
    }

    [Theory]
    [InlineData("speed (m/s)", WindMeasure.TenMinuteMean, "gusts or means")]
    [InlineData("speed (m/s)", WindMeasure.Gust, "gusts or means")]
    [InlineData("wspd (m/s)", WindMeasure.TenMinuteMean, "daily mean")]
    [InlineData("max (m/s)", WindMeasure.TenMinuteMean, "not known to be wind")]
    [InlineData("gust", WindMeasure.Gust, "states no unit")]
    public void A_guess_is_a_warning_until_the_user_settles_it(string header, WindMeasure measure, string words)
    {
        string path = _files.Text($"year,{header}\n2001,20\n");
        var settled = new WindReader
        {
            Column = header,
            Unit = "m/s",
            AveragingTime = TimeSpan.FromSeconds(measure == WindMeasure.Gust ? 3 : 600),
        };

        Assert.Contains(words, Assert.Single(WindRecord.Read(path, measure: measure).Warnings));
        Assert.Empty(settled.Read(path).Warnings);
        Assert.Equal(measure, settled.Read(path).Measure);
    }

    [Fact]
    public void A_named_column_of_gusts_never_passes_as_means()
    {
        var record = new WindReader { Column = "gust" }.Read(_files.Text("year,gust (m/s)\n2001,30\n"));

        Assert.Equal(WindMeasure.Gust, record.Measure);
        Assert.Contains("gusts", Assert.Single(record.Warnings));
    }

    [Theory]
    [InlineData("date,min,max\n2001-01-01,3,12\n", "no column of maximum wind")]
    [InlineData("date,mean wind speed (m/s)\n2001-01-01,3\n", "a mean is no maximum")]
    [InlineData("年月日時,風速(m/s)\n2001/1/1 9:00:00,3\n2001/1/2 9:00:00,4\n", "no maxima")]
    [InlineData("Units: Beaufort\nyear,speed\n2001,9\n", "'Beaufort'")]
    public void What_is_not_known_to_be_maxima_of_wind_is_refused(string text, string cause) =>
        Refused(() => WindRecord.Read(_files.Text(text)), cause);

    [Fact]
    public void JMAs_midnight_ends_the_day_before()
    {
        var record = WindRecord.Read(_files.Text("年月日時,風速(m/s)\n2001/12/31 23:00:00,3\n2002/1/1 0:00:00,9\n"));

        Assert.Equal(
            (new DateOnly(2001, 12, 31), 9),
            (record.Observations.Single().Date, record.Observations[0].Speed)
        );
        Assert.Contains("one reading in 60 minutes", Assert.Single(record.Warnings));
    }

    [Theory]
    [InlineData("年月日,最大風速(m/s),最大風速(m/s)-品質情報,最大風速(m/s)-均質番号,備考\n")]
    [InlineData("年月日,最大風速(m/s),最大風速(m/s)_品質情報,最大風速(m/s)_均質番号\n")]
    [InlineData(JmaHeader)]
    [InlineData(",甲,甲,甲,備考\n年月日,最大風速(m/s),最大風速(m/s),最大風速(m/s)\n,,品質情報,均質番号\n")]
    [InlineData(",甲,甲,甲\n年月日,最大風速(m/s),最大風速(m/s),最大風速(m/s),備考\n,,品質情報,均質番号\n")]
    public void Flags_count_in_any_header_and_remarks_do_no_harm(string header)
    {
        var record = WindRecord.Read(
            _files.Text(header + "2001/1/1,10,8,1\n2001/1/2,40,2,1,台風15号\n2001/1/3,12,8,2,移設\n")
        );

        Assert.Equal([10, 12], record.Observations.Select(o => o.Speed));
        Assert.Contains("2001-01-03", Assert.Single(record.Warnings));
    }

    [Theory]
    [InlineData("25.2,4", "15,8", "too few data")]
    [InlineData("25.2,5", ",1", "may have failed in the storm")]
    public void A_storm_that_the_instrument_did_not_see_out_counts_with_a_warning(
        string storm,
        string nextDay,
        string words
    )
    {
        string[] cells = [storm, nextDay, .. Enumerable.Repeat("15,8", 363)];
        var rows = cells.Select((cell, i) => Invariant($"{new DateOnly(2001, 1, 1).AddDays(i):yyyy/M/d},{cell},1\n"));

        var record = WindRecord.Read(_files.Text(JmaHeader + string.Concat(rows)));

        Assert.Equal([new(2001, 25.2)], record.AnnualMaxima());
        Assert.Contains(words, Assert.Single(record.Warnings));
    }

    [Fact]
    public void A_period_may_start_and_end_in_three_columns_each() =>
        Assert.Equal(
            [new(2020, 20)],
            WindRecord
                .Read(
                    _files.Text(
                        "集計開始,,,集計終了,,,甲,甲,甲\n年,月,日,年,月,日,最大風速(m/s),最大風速(m/s),最大風速(m/s)\n,,,,,,,品質情報,均質番号\n2020,1,1,2020,12,31,20.0,8,1\n"
                    )
                )
                .AnnualMaxima()
        );
}
