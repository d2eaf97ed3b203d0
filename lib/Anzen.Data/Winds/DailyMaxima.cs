using System.Runtime.InteropServices;

namespace Anzen.Data.Winds;

/// <summary>Gathers hourly and finer values into one maximum a day, with the hours that they cover.</summary>
internal sealed class DailyMaxima(bool midnightEndsDay)
{
    private const int MinutesInHour = 60;
    private const int MinutesInDay = Reading.HoursInDay * MinutesInHour;

    /// <summary>Readings further apart than this many minutes miss too many storms to give maxima.</summary>
    private const int LongestStep = 6 * MinutesInHour;

    private readonly Dictionary<DateOnly, Reading> _days = [];
    private readonly Dictionary<(int Year, long Minutes), int> _gaps = [];
    private readonly Dictionary<DateOnly, (int Minute, double Speed, int Line)> _firstOfDay = [];
    private long? _previous;

    /// <summary>
    /// For each day whose first time stands twice with different speeds, the numbers of the two rows.
    /// </summary>
    public Dictionary<DateOnly, (int First, int Second)> Clashes { get; } = [];

    /// <summary>
    /// The usual minutes from one row to the next, in the year where that is longest; null if there are no gaps.
    /// </summary>
    public long? Step => _gaps.Keys.Select(gap => gap.Year).Distinct().Max(StepIn);

    /// <summary>Whether the rows are close enough to give maxima.</summary>
    public bool IsDense => UsualGap(_gaps) <= LongestStep;

    public void Add(Reading reading, int minute)
    {
        long time = ((long)reading.Date.DayNumber * MinutesInDay) + minute;
        if (_previous is { } previous && previous != time)
        {
            var gap = (reading.Date.Year, Math.Abs(time - previous));
            _gaps[gap] = _gaps.GetValueOrDefault(gap) + 1;
        }
        _previous = time;
        LookForClash(reading, minute);

        bool endsDayBefore = midnightEndsDay && minute == 0;
        var date = endsDayBefore ? reading.Date.AddDays(-1) : reading.Date;
        int hour = minute / MinutesInHour % Reading.HoursInDay;
        var part = reading with { Date = date, Hours = reading.Quality == Quality.Usable ? 1u << hour : 0 };

        // This runs for each of millions of rows, so the day is looked up once and changed in place.
        ref var day = ref CollectionsMarshal.GetValueRefOrAddDefault(_days, date, out bool isBegun);
        day = isBegun ? day.JoinedWith(part) : part;
    }

    /// <summary>The days. In a year of 3-hourly readings, each covers three hours.</summary>
    public List<Reading> Days()
    {
        var widths = _days.Keys.Select(date => date.Year).Distinct().ToDictionary(year => year, HoursOfOneRow);
        return [.. _days.Values.Select(day => day with { Hours = Widened(day.Hours ?? 0, widths[day.Date.Year]) })];
    }

    private void LookForClash(Reading reading, int minute)
    {
        if (!reading.Counts)
            return;
        if (!_firstOfDay.TryGetValue(reading.Date, out var first))
            _firstOfDay[reading.Date] = (minute, reading.Speed, reading.Line);
        else if (first.Minute == minute && first.Speed != reading.Speed)
            Clashes.TryAdd(reading.Date, (first.Line, reading.Line));
    }

    private static uint Widened(uint hours, int width)
    {
        uint covered = 0;
        uint block = (1u << width) - 1;
        for (int start = 0; start < Reading.HoursInDay; start += width)
            covered |= (hours & (block << start)) == 0 ? 0 : block << start;
        return covered & ((1u << Reading.HoursInDay) - 1);
    }

    private static long? UsualGap(IEnumerable<KeyValuePair<(int Year, long Minutes), int>> gaps) =>
        gaps.GroupBy(gap => gap.Key.Minutes).OrderBy(same => same.Key).MaxBy(same => same.Sum(gap => gap.Value))?.Key;

    // A year with a few stray rows has no step of its own.
    private long? StepIn(int year) =>
        UsualGap(_gaps.Where(gap => gap.Key.Year == year)) is <= LongestStep and var step ? step : UsualGap(_gaps);

    private int HoursOfOneRow(int year) => (int)Math.Max(1, (StepIn(year) ?? 0) / MinutesInHour);
}
