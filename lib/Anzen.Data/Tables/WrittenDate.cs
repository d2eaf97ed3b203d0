using System.Globalization;
using System.Text.RegularExpressions;

namespace Anzen.Data.Tables;

internal enum DatePrecision
{
    Year,
    Month,
    Day,
}

/// <summary>
/// A date, a month or a year as text. If <paramref name="OrderIsOpen"/>, month and day may be the other way round.
/// </summary>
internal readonly partial record struct WrittenDate(
    int Year,
    int Month,
    int Day,
    DatePrecision Precision,
    bool OrderIsOpen = false
)
{
    private static readonly (string Names, int First, int Length)[] Eras =
    [
        ("M 明 明治", 1868, 45),
        ("T 大 大正", 1912, 15),
        ("S 昭 昭和", 1926, 64),
        ("H 平 平成", 1989, 31),
        ("R 令 令和", 2019, 99),
    ];

    /// <summary>The minutes since midnight, if a time of day is written.</summary>
    public int? Minute { get; private init; }

    /// <summary>The first day; null if the calendar has none such.</summary>
    public DateOnly? Start =>
        Month is >= 1 and <= 12 && Day >= 1 && Day <= DateTime.DaysInMonth(Year, Month) ? new(Year, Month, Day) : null;

    public static WrittenDate? Parse(string text)
    {
        if (text.Length > 60)
            return null;
        text = Words.Plain(text).TrimStart('\'');
        if ((Stamp(text) ?? Numeric(text)) is { } common)
            return common;

        var time = TimeOfDay().Match(text);
        if (!time.Success)
            return WithoutTime(text);
        return WithoutTime(text[..time.Index]) is { } day ? day with { Minute = MinuteOf(time.ValueSpan) } : null;
    }

    /// <summary>The minutes since midnight of 14:30, 2:30 PM or 14時30分; null for anything else.</summary>
    public static int? ParseTime(string text) =>
        TimeOfDay().Match(" " + Words.Plain(text)) is { Success: true, Index: 0 } time
            ? MinuteOf(time.ValueSpan)
            : null;

    private static int MinuteOf(ReadOnlySpan<char> time)
    {
        time = time.TrimStart("T, ");
        int digits = time.IndexOfAnyExceptInRange('0', '9');
        int hour = Whole(time[..digits]);
        var rest = time[(digits + 1)..];
        int minuteDigits = rest.IndexOfAnyExceptInRange('0', '9') is >= 0 and int end ? end : rest.Length;
        bool isMorning = rest.Contains("AM", StringComparison.OrdinalIgnoreCase);
        bool isAfternoon = rest.Contains("PM", StringComparison.OrdinalIgnoreCase);
        if (isMorning || isAfternoon)
            hour = (hour % 12) + (isAfternoon ? 12 : 0);
        return (60 * hour) + Whole(rest[..minuteDigits]);
    }

    private static int Whole(ReadOnlySpan<char> digits) =>
        digits.IsEmpty ? 0 : int.Parse(digits, NumberStyles.None, CultureInfo.InvariantCulture);

    /// <summary>
    /// A logger's stamp: 2024013114, 202401311430, 2024013114:30, or 2024-01-31 14:30 with or without seconds.
    /// </summary>
    private static WrittenDate? Stamp(ReadOnlySpan<char> text)
    {
        Span<char> shape = stackalloc char[text.Length];
        for (int i = 0; i < text.Length; i++)
            shape[i] = char.IsAsciiDigit(text[i]) ? '0' : text[i];
        var (dateLength, hourAt, minuteAt) = shape switch
        {
            "0000000000" => (8, 8, 0),
            "000000000000" => (8, 8, 10),
            "0000000000:00" => (8, 8, 11),
            "0000-00-00 00:00" or "0000-00-00T00:00" or "0000-00-00 00:00:00" or "0000-00-00T00:00:00" => (10, 11, 14),
            _ => (0, 0, 0),
        };
        if (dateLength == 0 || Numeric(text[..dateLength]) is not { } day)
            return null;
        int minute = (60 * Whole(text.Slice(hourAt, 2))) + (minuteAt > 0 ? Whole(text.Slice(minuteAt, 2)) : 0);
        return minute <= 24 * 60 ? day with { Minute = minute } : null;
    }

    private static WrittenDate? WithoutTime(string text)
    {
        text = Weekday().Replace(text, "").Trim();
        if (Era().Match(text) is { Success: true } era)
        {
            var (_, first, length) = Array.Find(Eras, e =>
                e.Names.Split(' ').Contains(era.Groups[1].Value.ToUpperInvariant())
            );
            int year = era.Groups[2].Value == "元" ? 1 : int.Parse(era.Groups[2].Value, CultureInfo.InvariantCulture);
            return year >= 1 && year <= length ? Numeric($"{first + year - 1}{text[era.Length..]}") : null;
        }
        return Numeric(text) ?? WithMonthName(text);
    }

    private static WrittenDate? Numeric(ReadOnlySpan<char> text)
    {
        Span<int> parts = stackalloc int[3],
            lengths = stackalloc int[3];
        int count = 0;
        for (; !text.IsEmpty; count++)
        {
            int length = text.IndexOfAnyExceptInRange('0', '9') is >= 0 and int at ? at : text.Length;
            if (count == 3 || length is 0 or > 8)
                return null;
            (parts[count], lengths[count]) = (int.Parse(text[..length], CultureInfo.InvariantCulture), length);
            text = text[length..].TrimStart("-/. 年度月日");
        }
        WrittenDate? date = lengths[..count] switch
        {
            [4] => new(parts[0], 1, 1, DatePrecision.Year),
            [4, 1] when parts[1] == 0 => new(parts[0], 1, 1, DatePrecision.Year), // 1990.0, from a column of floats
            [6] => new(parts[0] / 100, parts[0] % 100, 1, DatePrecision.Month),
            [8] => new(parts[0] / 10_000, parts[0] / 100 % 100, parts[0] % 100, DatePrecision.Day),
            [4, <= 2] => new(parts[0], parts[1], 1, DatePrecision.Month),
            [<= 2, 4] => new(parts[1], parts[0], 1, DatePrecision.Month),
            [4, <= 2, <= 2] => new(parts[0], parts[1], parts[2], DatePrecision.Day),
            [<= 2, <= 2, 4] => new(parts[2], parts[0], parts[1], DatePrecision.Day, OrderIsOpen: true),
            _ => null,
        };
        return date is { Year: >= 1000 and < 3000 } ? date : null;
    }

    private static WrittenDate? WithMonthName(string text)
    {
        if (MonthName().Match(text) is not { Success: true } match)
            return null;
        int month =
            1
            + Array.FindIndex(DateTimeFormatInfo.InvariantInfo.MonthNames, name =>
                name.StartsWith(match.Groups["m"].Value, StringComparison.OrdinalIgnoreCase)
            );
        return month == 0 ? null : Numeric($"{match.Groups["y"].Value}-{month}-{match.Groups["d"].Value}");
    }

    [GeneratedRegex(
        @"(?:T|,? +)[0-9]{1,2}(?::[0-9]{2}(?::[0-9]{2}(?:[.,][0-9]+)?)?|時(?:[0-9]{1,2}分)?)"
            + @" *(?:[AP]M)? *(?:Z|UTC|GMT|JST|[+-][0-9]{2}:?(?:[0-9]{2})?)?$",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex TimeOfDay();

    [GeneratedRegex(@"^(?:Mon|Tue|Wed|Thu|Fri|Sat|Sun)[a-z]*,? |\([月火水木金土日]\)$", RegexOptions.IgnoreCase)]
    private static partial Regex Weekday();

    [GeneratedRegex(@"^(明治?|大正?|昭和?|平成?|令和?|[MTSHRmtshr])[. ]?(元|[0-9]{1,2})(?![0-9])")]
    private static partial Regex Era();

    [GeneratedRegex(
        @"^(?:(?:(?<d>[0-9]{1,2})(?:st|nd|rd|th)?[-/. ]*)?(?<m>[a-z]{3,9})[-/., ]*(?<y>[0-9]{4})"
            + @"|(?<m>[a-z]{3,9})[-/. ]*(?<d>[0-9]{1,2})(?:st|nd|rd|th)?[-/, ]+(?<y>[0-9]{4})"
            + @"|(?<y>[0-9]{4})[-/ ](?<m>[a-z]{3,9})(?:[-/ ](?<d>[0-9]{1,2}))?)$",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex MonthName();
}
