using System.Globalization;
using System.Text.RegularExpressions;
using Anzen.Data.Tables;
using Anzen.Numerics;
using Anzen.Seismic;

namespace Anzen.Data.Hazards;

/// <summary>A plain table: a level in each row, with its annual rate, return period or probability.</summary>
internal static partial class LevelRows
{
    private static readonly string[] PlaceHeaders = ["lon", "longitude", "lat", "latitude", "depth", "経度", "緯度"];

    public static List<SeismicHazard> Read(Table table, double? years)
    {
        TableColumn? Matching(Regex words) => table.Single(column => words.IsMatch(Words.Plain(column.Header)));
        TableColumn? rate = Matching(RateWords()),
            period = Matching(PeriodWords()),
            chance = Matching(ProbabilityWords()),
            site = table.Find("site", "name", "地点");
        var frequency = rate ?? period ?? chance;
        var level = table.Single(column =>
            column != rate && column != period && column != chance && LevelWords().IsMatch(Words.Plain(column.Header))
        );
        if (level is null || frequency is null)
        {
            throw table.Error(
                "A hazard curve needs a column such as 'PGV (cm/s)' or 'PGA (g)', "
                    + "and one of 'annual rate', 'return period' or 'probability in 50 years'. "
                    + $"The headers are {Words.List(table.Headers, 12)}."
            );
        }

        double[] stated = StatedYears(Words.Plain(frequency.Header));
        if (stated.Length > 1 || (frequency != chance && (years is not null || stated is [not 1])))
            throw table.Error(
                $"It is unclear over what time {Words.Quote(frequency.Header)} holds. "
                    + "Give a rate per year with years left out, or name the column like 'probability in 50 years'."
            );
        double? statedTime = stated is [var one] ? one : Exceedance.InvestigationTime(table);
        double time = frequency == chance ? Exceedance.Years(table.Path, statedTime, years) : 1;

        // A probability's brackets may hold its time, with or without a percent sign. The table reader has scaled a
        // cell such as 5%.
        bool timed = frequency == chance && frequency.Unit is { } unit && StatedYears(unit).Length > 0;
        var units = frequency.Unit is null || timed ? null : UnitsOfFrequency();

        UnitTable UnitsOfFrequency()
        {
            if (frequency == chance)
                return UnitTable.Ratio;
            return frequency == rate ? UnitTable.PerYear : UnitTable.Years;
        }

        double Rate(TableRow row)
        {
            bool percent =
                units is null
                && Words.Plain(frequency.Header).Contains('%', StringComparison.Ordinal)
                && !Words.Plain(row[frequency]).EndsWith('%');
            double value = units is null ? row.Number(frequency) : row.Number(frequency, units);
            if (percent)
                value *= 0.01;
            if (frequency == period)
                return 1 / Require.Positive(value, "The return period");
            if (frequency == rate)
                return Require.NotNegative(value, "The rate");
            return Exceedance.Rate(value, time);
        }

        // OpenQuake names the measure in a column or in its first line, and calls the levels iml.
        var measure = table.Find("imt");
        MotionUnit UnitOf(TableRow row)
        {
            if ((row.OptionalText(measure) ?? SiteRows.MeasureAbove(table)) is { } named)
                return level.Unit is null ? Measures.InUsualUnit(named) : Measures.Unit(named, level.Unit);
            return Measures.Spectral(level.Header) is null
                ? Measures.Unit(level.Name, level.Unit)
                : Measures.Unit(level.Header, null);
        }
        string NameOf(TableRow row) =>
            (site ?? measure) is null
                ? Path.GetFileNameWithoutExtension(table.Path)
                : string.Join(' ', new[] { site, measure }.OfType<TableColumn>().Select(row.Text));

        var curves = table
            .Rows.GroupBy(NameOf)
            .Select(rows =>
                (
                    Name: rows.Key,
                    First: rows.First(),
                    Points: rows.Select(row => table.Build(row, () => (row.Number(level), Rate(row)))).ToList()
                )
            )
            .ToList();
        table.Ledger.Use(level, "level of shaking");
        table.Ledger.Use(frequency, frequency == chance ? "probability" : "annual rate or return period");
        table.Ledger.Use(site, "name of the curve");
        table.Ledger.Use(measure, "measure");
        (table.Ledger.CountsRepeats, table.Ledger.ExpectsNoOtherNumbers) = (false, true);
        foreach (var place in table.Columns.Where(column => column.Matches(PlaceHeaders)))
            table.Ledger.SetAside(place, "the place of the site");
        foreach (var other in new[] { period, chance }.OfType<TableColumn>().Where(column => column != frequency))
            SetAsideIfItAgrees(table, other, isPeriod: other == period, Rate);
        CurveChecks.ReportKind(table, level, frequency);
        var ofFile = table.Ledger.Close();

        SeismicHazard Curve(string name, TableRow first, List<(double Level, double Rate)> points)
        {
            var motion = UnitOf(first);
            var ofScale = CurveChecks.OfScale(motion, points.Max(point => point.Level));
            return new(points, motion, BedrockWords().IsMatch(level.Header))
            {
                Name = name,
                Diagnostics = ofFile.Append(ofScale?.About(Path.GetFileName(table.Path))).Once(),
            };
        }

        return curves.ConvertAll(curve =>
            table.Build(curves.Count == 1 ? null : curve.First, () => Curve(curve.Name, curve.First, curve.Points))
        );
    }

    /// <summary>
    /// A table may give each level both a rate and a period or a probability. They should say the same.
    /// </summary>
    private static void SetAsideIfItAgrees(Table table, TableColumn other, bool isPeriod, Func<TableRow, double> rateOf)
    {
        // Rounding and the difference between a rate and an annual probability stay within this.
        const double Tolerance = 0.1;
        const double FrequentRate = 0.1;
        double[] years = StatedYears(Words.Plain(other.Header));
        bool Agrees(TableRow row)
        {
            double rate = rateOf(row);
            if (rate is 0 or > FrequentRate || WrittenNumber.Parse(row[other]) is not { } number)
                return true;
            double expected = isPeriod ? 1 / rate : 1 - Math.Exp(-rate * years[0]);
            double?[] readings = [number.WithPoint, number.WithComma, number.WithPoint / 100, number.WithComma / 100];
            return readings.Take(isPeriod ? 2 : 4).Any(value => Math.Abs((value ?? 0) / expected - 1) < Tolerance);
        }

        if ((isPeriod || years.Length == 1) && table.Rows.All(Agrees))
            table.Ledger.SetAside(other, "the same hazard in another form");
    }

    // A number from 1900 to 2100 is the edition of a map, not a time.
    private static double[] StatedYears(string header)
    {
        header = header
            .Replace("五十年", "50年", StringComparison.Ordinal)
            .Replace("三十年", "30年", StringComparison.Ordinal);
        double[] times =
        [
            .. InYears()
                .Matches(header)
                .Select(m => double.Parse(m.Groups[1].Value, CultureInfo.InvariantCulture))
                .Where(t => t is < 1900 or > 2100)
                .Distinct(),
        ];
        return times.Length == 0 && Annual().IsMatch(header) ? [1] : times;
    }

    [GeneratedRegex(
        @"pg[avd]|^sa(?![a-z])|intensity|^level|^iml|velocity|acceleration|速度|地震動",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex LevelWords();

    [GeneratedRegex(
        @"(?<![a-z])(rate|frequency|afe|lambda)(?![a-z])|annualrate|頻度|発生率|超過率",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex RateWords();

    [GeneratedRegex(@"return[ _-]?period|recurrence|再現期間", RegexOptions.IgnoreCase)]
    private static partial Regex PeriodWords();

    [GeneratedRegex(@"prob|^poe|確率", RegexOptions.IgnoreCase)]
    private static partial Regex ProbabilityWords();

    [GeneratedRegex(@"rock|基盤", RegexOptions.IgnoreCase)]
    private static partial Regex BedrockWords();

    [GeneratedRegex(@"(\d+(?:\.\d+)?)[ _-]*(?:y|年)", RegexOptions.IgnoreCase)]
    private static partial Regex InYears();

    [GeneratedRegex(@"annual|per[ _]year|(?<![\d一二三四五六七八九十百千])年", RegexOptions.IgnoreCase)]
    private static partial Regex Annual();
}
