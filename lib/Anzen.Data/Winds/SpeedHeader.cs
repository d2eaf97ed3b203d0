using System.Globalization;
using System.Text.RegularExpressions;
using Anzen.Data.Tables;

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

    /// <summary>
    /// What a header says that has other words too, such as <c>gust_old</c> or <c>corrected wind</c>; null if it names
    /// no speed. Such a column is never read on its own unless the user names it.
    /// </summary>
    public static SpeedHeader? Loosely(TableColumn column)
    {
        bool hasOtherUnit = column.Unit is { } unit && UnitTable.Speed.Factor(unit) is null;
        bool isOtherThing = hasOtherUnit || IsDirectionOrTime(column) || NoSpeed().IsMatch(column.Key);
        if (!MentionsWind(column) || isOtherThing || IsOfOneClimate(column))
            return null;
        bool Has(params string[] words) => words.Any(word => column.Key.Contains(word, StringComparison.Ordinal));

        bool saysMaximum = Has("max", "peak", "highest", "最大");
        var statistic = Statistic.Unknown;
        if (Has("gust", "瞬間"))
            statistic = Statistic.Gust;
        else if (!saysMaximum && Has("mean", "average", "avg", "平均"))
            statistic = Statistic.Mean;
        return new(new(column.Header, statistic), saysMaximum, SaysWind: true, Height: null);
    }

    public static bool MentionsWind(TableColumn column) => Wind().IsMatch(column.Key);

    public static bool IsDirectionOrTime(TableColumn column) =>
        MentionsWind(column) && DirectionOrTime().IsMatch(column.Key);

    /// <summary>Whether the column is of one kind of storm or one season, and so of a part of the wind alone.</summary>
    public static bool IsOfOneClimate(TableColumn column) => MentionsWind(column) && OneClimate().IsMatch(column.Key);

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

    [GeneratedRegex("wind(?!ow)|gust|speed|wspd|風速|風向")]
    private static partial Regex Wind();

    [GeneratedRegex("typhoon|hurricane|cyclone|monsoon|thunder|synoptic|winter|summer|other$|台風|季節風")]
    private static partial Regex OneClimate();

    [GeneratedRegex("dir|bearing|deg|time|(?<!up)date|風向|時分|起日")]
    private static partial Regex DirectionOrTime();

    [GeneratedRegex(
        "flag|^q|q[acf]?$|qual|qc|attrib|status|valid|days|count|chill|run|factor|ratio|height|source"
            + "|日数|品質|均質|平年|の平均"
    )]
    private static partial Regex NoSpeed();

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
