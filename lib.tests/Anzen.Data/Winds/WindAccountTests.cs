using System.IO.Compression;
using System.Text;
using Anzen.Data;
using Anzen.Probability;
using static System.FormattableString;
using static Anzen.Tests.Data.Files;

namespace Anzen.Tests.Data;

/// <summary>Nothing in a wind record is dropped or merged in silence. All files are synthetic.</summary>
public sealed class WindAccountTests : IDisposable
{
    private const string Canadian =
        "Station Name,Date/Time,Max Temp (°C),Spd of Max Gust (km/h),Spd of Max Gust Flag\n";
    private const string TwoStations = "A,2001,20\nA,2002,21\nA,2003,22\nB,2001,30\nB,2002,31\nB,2003,32\n";

    private static readonly WindReader Gusts = new() { Measure = WindMeasure.Gust };

    private readonly Files _files = new();

    public void Dispose() => _files.Dispose();

    [Theory]
    [InlineData("gust (m/s),peak gust (m/s)", WindMeasure.Gust)]
    [InlineData("gust_old (m/s),gust_new (m/s)", WindMeasure.Gust)]
    [InlineData("gust (m/s),gust (m/s)", WindMeasure.Gust)]
    [InlineData("gust Dines (m/s),gust (m/s)", WindMeasure.Gust)]
    [InlineData("max 1min wind (m/s),max 10min wind (m/s)", WindMeasure.TenMinuteMean)]
    [InlineData("旧最大風速(m/s),最大風速(m/s)", WindMeasure.TenMinuteMean)]
    public void A_measure_that_moves_between_columns_gives_every_year(string headers, WindMeasure measure)
    {
        var record = Read(new() { Measure = measure }, $"year,{headers}\n2001,20,\n2002,21,\n2003,,22\n2004,,23\n");

        Assert.Equal([20, 21, 22, 23], record.AnnualSpeeds());
        Assert.Contains("2003-01-01", Caution(record, "record.instrument-changed"));
        Assert.DoesNotContain("record.instrument-changed", CautionCodes(record.Since(2003)));
    }

    [Fact]
    public void Each_of_a_publishers_columns_is_converted_by_its_own_averaging_time()
    {
        var record = Read(new() { Unit = "m/s" }, "DATE,WSF1,WSF2\n2001-01-01,24.8,\n2001-01-02,,10\n");

        // By Durst's curve, a minute's mean is 1.24 times the hour's.
        Assert.Equal(20, record.AveragedOver(TimeSpan.FromHours(1)).Observations[0].Speed, 1e-9);
    }

    [Fact]
    public void A_measure_may_move_from_one_file_of_a_publisher_to_the_next()
    {
        string early = _files.Text("DATE,WSFG\n2001-01-01,20\n");
        string late = _files.Text("DATE,WSF5\n2001-01-02,21\n");

        var record = (Gusts with { Unit = "m/s" }).Read(early, late);

        Assert.Contains("'WSFG' (taken as 3-second gusts)", Caution(record, "record.instrument-changed"));
    }

    [Fact]
    public void A_named_column_is_read_alone_and_the_years_that_it_lacks_are_pointed_out()
    {
        var record = Read(Gusts with { Column = "gust_b" }, "year,gust_a (m/s),gust_b (m/s)\n2001,20,\n2002,,21\n");

        Assert.Equal([21], record.AnnualSpeeds());
        Assert.Contains("gust_a", Caution(record, "record.speeds-elsewhere"));
    }

    [Theory]
    [InlineData("Böe")]
    [InlineData("max speed (m/s)")]
    public void A_column_of_unknown_meaning_that_takes_over_is_pointed_out(string header)
    {
        var record = Read(Gusts, $"year,gust (m/s),{header}\n2001,20,\n2002,,21\n");

        Assert.Equal([20], record.AnnualSpeeds());
        Assert.Contains(header, Caution(record, "record.speeds-elsewhere"));
    }

    [Theory]
    [InlineData("corrected gust (m/s)", "24", "25", true)]
    [InlineData("gust at the mast", "18", "19", true)]
    [InlineData("homogenised (m/s)", "22", "23", true)]
    [InlineData("wind (m/s)", "11", "12", false)]
    [InlineData("gust again (km/h)", "72", "76", false)]
    [InlineData("gust direction", "270", "180", false)]
    [InlineData("max 10min wind (m/s)", "12", "13", false)]
    [InlineData("gust typhoon,gust other", "20,15", ",21", false)]
    public void Another_column_is_a_rival_only_if_it_could_be_the_answer(string header, string a, string b, bool rivals)
    {
        var record = Read(Gusts, $"year,gust (m/s),{header}\n2001,20,{a}\n2002,21,{b}\n");

        Assert.Equal([20, 21], record.AnnualSpeeds());
        Assert.Equal(rivals ? ["record.rival-speeds"] : [], CautionCodes(record));
    }

    [Theory]
    [InlineData("DATE,WSF5,WSF5_ATTRIBUTES", "\",,W\"", "\",X,W\"")]
    [InlineData("AAAAMMJJ,FXI,QFXI,NUM_POSTE", "9,1", "2,1")]
    [InlineData("date,gust,quality", "good", "suspect")]
    [InlineData("date,max gust,gust_qc", "", "FAIL")]
    [InlineData("date,gust,QC gust,rain,QC rain", "ok,1,bad", "bad,1,ok")]
    public void A_value_that_failed_a_check_is_left_out(string header, string good, string bad)
    {
        var record = Read(
            Gusts with
            {
                Unit = "m/s",
            },
            $"{header}\n2001-01-01,20,{good}\n2001-01-02,60,{bad}\n2001-01-03,21,{good}\n"
        );

        Assert.Equal([20, 21], record.Observations.Select(day => day.Speed));
        Assert.Equal([3], Assert.Single(Account(record).SetAside).Lines);
        Assert.Empty(CautionCodes(record));
    }

    [Theory]
    [InlineData("qc", "0", "8")]
    [InlineData("flag", "", "S")]
    [InlineData("Q", "1", "3")]
    [InlineData("gust status", "A", "Z")]
    public void A_flag_that_is_not_understood_is_named(string header, string usual, string odd)
    {
        var record = Read(Gusts, $"year,gust (m/s),{header}\n2001,20,{usual}\n2002,30,{odd}\n2003,21,{usual}\n");

        Assert.Equal([20, 30, 21], record.AnnualSpeeds());
        Assert.Contains($"'{odd}' on 1", Caution(record, "record.flags-unknown"));
    }

    [Theory]
    [InlineData("", 30, true)]
    [InlineData("", 31, false)]
    [InlineData("0", 334, false)]
    [InlineData("<31", 334, true)]
    public void Blanks_for_more_than_a_month_are_missing_and_not_calm(string cell, int days, bool isComplete)
    {
        string rows = Days(365, (date, i) => $"A,{date},-3.0,{(i >= 10 && i < 10 + days ? cell : "72")},");

        Assert.Equal(isComplete ? [20] : [], Read(Gusts, Canadian + rows).AnnualSpeeds());
    }

    [Theory]
    [InlineData(10, true)]
    [InlineData(18, false)]
    public void Months_without_gusts_are_calm_only_if_the_means_were_low(int mean, bool isComplete)
    {
        string rows = Days(365, (date, i) => $"{date},{mean},{(i == 0 ? "20" : "999.9")}");

        Assert.Equal(isComplete, Read(Gusts, "DATE,MXSPD,GUST\n" + rows).AnnualMaxima().Count == 1);
    }

    [Theory]
    [InlineData("poste")]
    [InlineData("mittauspaikka")]
    [InlineData("")]
    public void A_station_is_found_under_any_header(string header)
    {
        string text = $"{header},year,gust (m/s)\n{TwoStations}";

        var record = Read(Gusts with { Station = "b" }, text);

        Assert.Equal([30, 31, 32], record.AnnualSpeeds());
        Assert.Equal([2, 3, 4], Assert.Single(Account(record).SetAside).Lines);
        Refused(() => Read(Gusts with { Station = "Nowhere" }, text), "station 'Nowhere'");
        Refused(() => Read(Gusts, text), "stations");
    }

    [Fact]
    public void A_file_without_stations_is_of_the_one_in_its_title()
    {
        const string Text = "Gusts at Eastport\n\nyear,gust (m/s)\n2001,20\n";

        Assert.Equal("Eastport", Read(Gusts with { Station = "Eastport" }, Text).Station);
        Refused(() => Read(Gusts with { Station = "Westport" }, Text), "station 'Westport'");
    }

    [Fact]
    public void Stations_of_different_years_are_not_merged_in_silence()
    {
        var rows = Enumerable.Range(2001, 8).Select(year => $"{(year < 2005 ? 101 : 202)},{year},20\n");
        string text = "kennung,year,gust (m/s)\n" + string.Concat(rows);

        Assert.Contains("'101', '202'", Caution(Read(Gusts, text), "record.groups-merged"));
        Assert.Equal(4, Read(Gusts with { Station = "202" }, text).AnnualMaxima().Count);
    }

    [Fact]
    public void Two_stations_of_hourly_values_are_refused_in_one_file_or_in_two()
    {
        static string Hours(int speed) =>
            string.Concat(Enumerable.Range(0, 24).Select(hour => $"2001-01-01 {hour:00}:00,{speed}\n"));
        const string Header = "time,max gust (m/s)\n";

        Refused(() => Read(Gusts, Header + Hours(9) + Hours(12)), "rows 2 and 26");
        Refused(() => Gusts.Read(_files.Text(Header + Hours(9)), _files.Text(Header + Hours(12))), "several stations");
    }

    [Theory]
    [InlineData("päivä", "2001-03-04", "päivä")]
    [InlineData("an,mois,jour", "2001,3,4", "an, mois, jour")]
    public void The_user_can_name_the_dates_and_the_stations(string headers, string cells, string dateColumn)
    {
        string text = $"paikka,{headers},gust (m/s)\nA,{cells},20\n";

        var record = Read(Gusts with { DateColumn = dateColumn, StationColumn = "paikka" }, text);

        Assert.Equal(("A", new DateOnly(2001, 3, 4)), (record.Station, record.Observations[0].Date));
        Refused(() => Read(Gusts, text), "DateColumn");
        Refused(() => Read(Gusts with { DateColumn = "when" }, text), "'when'");
        Refused(() => Read(Gusts with { DateColumn = dateColumn, StationColumn = "where" }, text), "'where'");
    }

    [Fact]
    public void A_bracket_in_a_publishers_own_header_is_no_unit()
    {
        const string Text = "Navn;Stasjon;Tid(norsk normaltid);Høyeste middelvind (døgn)\nA;SN1;13.01.2001;7,5\n";

        var record = Read(new(), Text);

        Assert.Equal(7.5, record.Observations[0].Speed);
        Assert.Empty(record.Warnings);
    }

    [Fact]
    public void A_code_for_no_value_that_the_title_states_is_applied()
    {
        var record = Read(Gusts, "999999 marks a missing value\n\nyear,gust (m/s)\n2001,20\n2002,999999\n");

        Assert.Equal([20], record.AnnualSpeeds());
    }

    [Fact]
    public void A_count_of_days_shows_a_year_that_was_seen_in_part()
    {
        var record = Read(Gusts, "year,gust (m/s),gust_days\n2001,20,120\n2002,21,365\n");

        Assert.Contains("2001 (120 days)", Caution(record, "record.short-years"));
        Assert.Empty(CautionCodes(record.Since(2002)));
    }

    [Theory]
    [InlineData("72,76,80,70,90", "input.implausible", "km/h")]
    [InlineData("300,320,280,310,350", "input.implausible", "tenths")]
    [InlineData("20,22,95,21,25", "record.lone-maximum", "row 4")]
    public void A_slip_in_the_speeds_gets_a_caution(string speeds, string code, string words)
    {
        var rows = speeds.Split(',').Select((speed, i) => $"{2001 + i},{speed}\n");

        Assert.Contains(words, Caution(Read(Gusts, "year,gust (m/s)\n" + string.Concat(rows)), code));
    }

    [Fact]
    public void The_strongest_storm_is_not_left_out_in_silence()
    {
        string text = "year,gust (m/s)\n2001,20\n2002,22\n2003,21\n2004,23\n2005,19\n2006,35 ]\n";

        Assert.Contains("35.0 m/s", Caution(Read(Gusts, text), "record.strongest-left-out"));
    }

    [Fact]
    public void Every_row_and_column_is_in_the_account()
    {
        const string Text =
            "year,gust (km/h),gust direction,rain (mm)\n2001,72,N,3\n2002,,S,4\n2003,90,E,0\n2001,72,N,3\n";

        var account = Account(Read(Gusts, Text));

        Assert.Equal((4, 2), (account.RowCount, account.RowsUsed));
        Assert.Equal([true, true, false, false], account.Columns.Select(column => column.IsUsed));
        Assert.Equal("km/h", account.Columns[1].Unit);
    }

    [Fact]
    public void A_packed_file_is_read_beside_a_plain_one()
    {
        string packed = _files.Next("csv.gz");
        using (var stream = new GZipStream(File.Create(packed), CompressionLevel.Fastest))
            stream.Write(Encoding.UTF8.GetBytes("year,gust (m/s)\n2001,20\n"));

        var record = Gusts.Read(packed, _files.Text("year,gust (m/s)\n2002,21\n"));

        Assert.Equal([20, 21], record.AnnualSpeeds());
        Assert.Equal("file1", record.Station);
    }

    [Fact]
    public void A_fit_carries_the_diagnostics_of_its_record()
    {
        var record = WindRecord.Read(Repository.PathOf("data/samples/wind-daily.csv"));

        var toMaxima = ExtremeValues.FitGumbel(record.AnnualSpeeds());
        var toPeaks = ExtremeValues.FitPareto(record.StormPeaks(15), 15, record.AnnualMaxima().Count);

        Assert.Empty(record.Diagnostics.Except(toMaxima.Diagnostics));
        Assert.Contains(Account(record), toPeaks.Diagnostics);
    }

    [Fact]
    public void One_measure_in_two_units_leaves_no_choice()
    {
        var record = Read(Gusts, "year,gust (m/s),gust (km/h)\n2001,20.3,73\n2002,21.4,77\n");

        Assert.Equal([20.3, 21.4], record.AnnualSpeeds());
        Assert.Empty(CautionCodes(record));
    }

    [Theory]
    [InlineData("2001,52\n2002,58\n2003,55\n", true)]
    [InlineData("2001,52.3\n2002,58.1\n2003,55.4\n", false)]
    public void Whole_speeds_that_only_a_summit_has_may_be_in_km_per_hour(string rows, bool isCaution) =>
        Assert.Equal(isCaution, CautionCodes(Read(Gusts, "year,gust (m/s)\n" + rows)).Contains("input.implausible"));

    [Fact]
    public void A_gale_on_every_day_may_be_in_km_per_hour()
    {
        var record = Read(Gusts, "date,gust (m/s)\n" + Days(365, (date, i) => $"{date},{25 + (i % 20)}.4"));

        Assert.Contains("km/h", Caution(record, "input.implausible"));
    }

    [Fact]
    public void A_stuck_instrument_is_pointed_out()
    {
        var record = Read(Gusts, "date,gust (m/s)\n" + Days(365, (date, i) => $"{date},{(i < 59 ? 7 : 5 + (i % 20))}"));

        Assert.Contains("2001-01-01 to 2001-02-28", Caution(record, "record.stuck"));
    }

    [Theory]
    [InlineData("40,R", 40, true)]
    [InlineData("6,R", 24, false)]
    [InlineData("99.9,G", 24, false)]
    public void A_rare_code_in_any_column_matters_on_a_maximum(string oddDay, double maximum, bool isCaution)
    {
        string Row(string date, int i) => i == 100 ? $"{date},{oddDay}" : $"{date},{5 + (i % 20)},G";

        var record = Read(Gusts, "date,gust (m/s),laatu\n" + Days(365, Row));

        Assert.Equal([maximum], record.AnnualSpeeds());
        Assert.Equal(isCaution, CautionCodes(record).Contains("table.unused-flag"));
    }

    private static string Days(int count, Func<string, int, string> row)
    {
        var first = new DateOnly(2001, 1, 1);
        return string.Concat(Enumerable.Range(0, count).Select(i => row(Invariant($"{first.AddDays(i):O}"), i) + "\n"));
    }

    private static FileAccount Account(WindRecord record) => record.Diagnostics.OfType<FileAccount>().Single();

    private static List<string> CautionCodes(WindRecord record) =>
        [.. record.Diagnostics.Where(one => one.Level > DiagnosticLevel.Assumption).Select(one => one.Code)];

    private static string Caution(WindRecord record, string code) =>
        Assert.Single(record.Diagnostics, one => one.Code == code && one.Level == DiagnosticLevel.Caution).Text;

    private WindRecord Read(WindReader reader, string text) => reader.Read(_files.Text(text));
}
