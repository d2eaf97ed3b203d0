using System.Globalization;
using System.Text.RegularExpressions;

namespace Anzen.Data.Winds;

/// <summary>
/// What the words of a header say of a speed. A header with any other word, such as "direction", names none.
/// </summary>
/// <param name="Meaning">What the column holds.</param>
/// <param name="SaysMaximum">Whether a word such as "max" is among them.</param>
/// <param name="SaysWind">Whether they show that it is wind, as a bare "max" does not.</param>
/// <param name="Height">The height in m, as in wind_speed_10m.</param>
internal sealed partial record SpeedHeader(SpeedMeaning Meaning, bool SaysMaximum, bool SaysWind, double? Height)
{
    private const double LongestGust = 10;

    public static SpeedHeader? Of(TableColumn column)
    {
        if (Vocabulary().Match(column.Key) is not { Success: true } match)
            return null;
        bool Has(string word) => match.Groups[word].Success;
        double? Number(string word) =>
            Has(word) ? double.Parse(match.Groups[word].Value, CultureInfo.InvariantCulture) : null;

        // In Japan 最大風速 is by definition the greatest 10-minute mean.
        bool isJapaneseMaximum = column.Key.EndsWith("最大風速", StringComparison.Ordinal);
        double? seconds = Has("ten") || isJapaneseMaximum ? 600 : Number("seconds") ?? (60 * Number("minutes"));
        bool saysWind = Has("wind") || Has("gust") || Has("mile") || Has("sustained") || seconds is not null;
        if (!saysWind && !Has("max"))
            return null;

        var statistic = Statistic.Unknown;
        if (Has("gust") || seconds <= LongestGust)
            statistic = Statistic.Gust;
        else if (Has("mile"))
            statistic = Statistic.FastestMile;
        else if (Has("max") && (Has("mean") || Has("sustained") || seconds is not null))
            statistic = Statistic.Maximum;
        else if (Has("sustained") || seconds is not null)
            statistic = Statistic.Sample;
        else if (Has("mean"))
            statistic = Statistic.Mean;
        return new(new(column.Header, statistic) { Seconds = seconds }, Has("max"), saysWind, Number("height"));
    }

    [GeneratedRegex(
        "^(?:(?<gust>gusts?|instantaneous|instant|momentary|瞬間)"
            + "|(?<max>maximum|maxima|max|peak|highest|fastest|greatest|strongest|最大)"
            + "|(?<mean>mean|average|avg|平均)"
            + "|(?<wind>wind|speed|spd|velocity|風速|wspd|ws|^[uv](?=max|$))"
            + "|(?<mile>mile)|(?<sustained>sustained)|(?<ten>tenminute)"
            + "|(?<minutes>[0-9]{1,2})(?:minutes?|mins?|分間?)"
            + "|(?<seconds>[0-9])(?:seconds?|secs?|s|秒間?)"
            + "|(?<height>[0-9]{1,3})m"
            + "|annual|yearly|monthly|daily|hourly|of|at|[年月旬日])+$"
    )]
    private static partial Regex Vocabulary();
}
