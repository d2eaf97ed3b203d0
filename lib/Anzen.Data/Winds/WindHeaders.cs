namespace Anzen.Data.Winds;

/// <summary>The names that the columns beside the speeds go by.</summary>
internal static class WindHeaders
{
    /// <summary>The header of JMA's hourly downloads, which write 24:00 as 00:00 of the next day.</summary>
    public const string JmaHour = "年月日時";

    public static readonly string[] Date =
    [
        "date",
        "datetime",
        "timestamp",
        "date time",
        "observation date",
        "storm date",
        "year month",
        "年月日",
        "年月",
        "日付",
        "日時",
        JmaHour,
        "観測日",
        "起日",
    ];
    public static readonly string[] Year = ["year", "yr", "年", "西暦", "和暦", "観測年", "西暦年"];
    public static readonly string[] Month = ["month", "月"];
    public static readonly string[] Day = ["day", "日"];
    public static readonly string[] Hour = ["hour", "time", "時", "時刻"];
    public static readonly string[] Minute = ["minute", "分"];
    public static readonly string[] OtherTime = ["time", "period", "期間"];
    public static readonly string[] Station =
    [
        .. "station|station name|site|site name|location|地点|地点名|観測所|観測所名|観測地点".Split('|'),
        .. "poste|estación|estacion|stazione|stasjon|stationsname|airport|city".Split('|'),
        .. "station id|station no|station number|station code|stn|site id|地点番号|観測所番号".Split('|'),
    ];

    /// <summary>The longer names come first, so that a header loses the whole of its name.</summary>
    public static readonly string[] Quality =
    [
        .. "quality information|quality control|quality flag|quality code|qc flag|qc code|q flag".Split('|'),
        .. "quality|qualität|qualité|flags|flag|attributes|status|validity|qc|qa|qf|q|品質情報|品質|フラグ".Split('|'),
    ];

    /// <summary>What a user adds to a download. The ledger looks in it for words such as "invalid".</summary>
    public static readonly string[] Remarks =
    [
        .. "remark|remarks|note|notes|comment|comments|備考|メモ".Split('|'),
        .. "exclude|excluded|include|use|keep|除外".Split('|'),
    ];

    /// <summary>The days of a year that have a value.</summary>
    public static readonly string[] DaysObserved = ["days", "n days", "valid days", "days observed", "観測日数"];
    public static readonly string[] Homogeneity = ["均質番号", "homogeneity", "homogeneity number"];

    public static string Wanted(WindMeasure measure) =>
        measure == WindMeasure.Gust
            ? "of maximum gusts ('最大瞬間風速' or 'gust')"
            : "of maximum wind speed ('最大風速' or 'max 10min speed'; a daily mean or a count of windy days will not do)";
}
