using Anzen.Data.Tables;

namespace Anzen.Data.Winds;

/// <summary>
/// When a row's period starts, how long it is as far as the row shows, and any time of day in minutes.
/// </summary>
internal readonly record struct RowTime(DateOnly Start, WindResolution Length, int? Minute = null);

/// <summary>The time of each row: from one column, from year, month and day, or from a start and an end.</summary>
internal sealed class RowDates
{
    private static readonly WindResolution[] SpanLengths =
    [
        WindResolution.Daily,
        WindResolution.TenDay,
        WindResolution.Monthly,
        WindResolution.Annual,
    ];

    private readonly DateColumns _start;
    private readonly DateColumns? _end;
    private readonly TableColumn? _hour;
    private readonly TableColumn? _minute;
    private readonly bool _hasShortYears;

    public RowDates(WindLayout layout, string? named)
    {
        var table = layout.Table;
        if (layout.SpanEnd is { } end)
        {
            (_start, _end) = (
                DateColumns.In([.. table.Columns.Take(end.Index)]),
                DateColumns.In([.. table.Columns.Skip(end.Index).Take(end.Index)])
            );
            return;
        }

        var publisher = layout.Publisher;
        TableColumn? Find(string[]? own, string[] usual) =>
            own is [_, ..] ? Publisher.Find(table.Columns, own) : table.Find(usual);
        if (named is not null)
            _start = DateColumns.In(Named(table.Columns, named) ?? throw NoSuchColumn(table, named));
        else if (publisher is not null && Publisher.Find(table.Columns, publisher.Date) is { } described)
            _start = new(described);
        else
            _start = Choose(
                layout,
                Find(publisher?.Date, WindHeaders.Date),
                Find(publisher?.Year, WindHeaders.Year),
                Find(publisher?.Month, WindHeaders.Month),
                Find(publisher?.Day, WindHeaders.Day)
            );
        _hasShortYears = publisher?.Year is [_, ..];

        // Beside one row a date, an hour only says when the maximum came, and is not read.
        var hour = Publisher.Find(table.Columns, publisher?.Hour is [_, ..] ? publisher.Hour : WindHeaders.Hour);
        if (hour is not null && hour != Column && (publisher?.Hour is [_, ..] || DatesRepeat(layout.Rows)))
            (_hour, _minute) = (hour, Find(publisher?.Minute, WindHeaders.Minute));
        IsHourly = _hour is not null || Column.Matches([WindHeaders.JmaHour]);
    }

    /// <summary>The column to name in a message.</summary>
    public TableColumn Column => _start.First;

    /// <summary>Every column that the times are read from; null for each that the layout lacks.</summary>
    public IEnumerable<TableColumn?> Columns =>
        [_start.First, _start.Month, _start.Day, _end?.First, _end?.Month, _end?.Day, _hour, _minute];

    /// <summary>Whether the layout itself is one of hours, however few rows a day it has.</summary>
    public bool IsHourly { get; }

    public static bool AreNamed(IReadOnlyList<TableColumn> columns) =>
        columns.Any(column =>
            column.Matches([
                .. WindHeaders.Date,
                .. WindHeaders.Year,
                .. WindHeaders.Month,
                .. WindHeaders.Day,
                .. WindHeaders.OtherTime,
            ])
        );

    /// <summary>
    /// The column that the user named, or those of the year, the month and the day with commas between their names;
    /// null if one is not there.
    /// </summary>
    public static List<TableColumn>? Named(IReadOnlyList<TableColumn> columns, string names)
    {
        const int MostParts = 3;
        if (Publisher.Find(columns, names) is { } whole)
            return [whole];
        string[] parts = names.Split(',', StringSplitOptions.TrimEntries);
        List<TableColumn> found = [.. parts.Select(name => Publisher.Find(columns, name)).OfType<TableColumn>()];
        return found.Count == parts.Length && found.Count <= MostParts ? found : null;
    }

    public RowTime Of(TableRow row)
    {
        var time = Read(row, _start);
        if (_hour is not null)
            return time with { Minute = MinuteOf(row, _hour) };
        if (_end is null)
            return time;

        int days = Read(row, _end).Start.DayNumber - time.Start.DayNumber + 1;
        foreach (var length in SpanLengths)
        {
            if (Periods.Of(time.Start, length) == (time.Start, days))
                return new(time.Start, length);
        }
        throw row.Error(
            _end.First,
            "The period is not a day, a third of a month, a month or a calendar year. Download daily values."
        );
    }

    private static DataFileException NoSuchColumn(Table table, string name) =>
        table.Error(
            $"There is no column named {Words.Quote(name)}. Set DateColumn (date_column in a study) "
                + $"to one of {Words.List(table.Headers, 30)}."
        );

    private static DateColumns Choose(
        WindLayout layout,
        TableColumn? date,
        TableColumn? year,
        TableColumn? month,
        TableColumn? day
    )
    {
        if (year is not null && date is null)
            return new(year, month, month is null ? null : day);

        // Beside one row a year, a date only says when the maximum came.
        if (year is not null && date is not null && HasOneDateAYear(layout.Rows, year, date))
            return new(year);
        if ((date ?? day ?? month ?? layout.Table.Find(WindHeaders.OtherTime)) is { } named)
            return new(named);

        // Row numbers in an unnamed column are refused later, as no dates.
        layout.Table.Grid.Assume("record.dates-unnamed", "The first column has no name, and was taken as the dates.");
        return new(layout.Table.Columns[0]);
    }

    private static bool HasOneDateAYear(IReadOnlyList<TableRow> rows, TableColumn year, TableColumn date)
    {
        Dictionary<string, string> dateOf = [];
        return rows.All(row => dateOf.TryAdd(row[year], row[date]) || dateOf[row[year]] == row[date]);
    }

    private static int? WholeNumber(string text, int least, int most) =>
        WrittenNumber.Parse(text) is { WithPoint: double value, Suffix: "" or "月" or "日" or "時" or "分" }
        && double.IsInteger(value)
        && value >= least
        && value <= most
            ? (int)value
            : null;

    private static int Part(TableRow row, TableColumn column)
    {
        if (WholeNumber(row[column], 1, 31) is { } number)
            return number;
        if (WrittenDate.Parse($"{row[column]} 2000") is { Precision: DatePrecision.Month } named)
            return named.Month;
        throw row.Error(column, "This is not the number of a month or a day. Correct it.");
    }

    private bool DatesRepeat(IReadOnlyList<TableRow> rows)
    {
        const int Sample = 100;
        var first = rows.Take(Sample).ToList();
        return 2 * first.DistinctBy(row => Read(row, _start).Start).Count() <= first.Count;
    }

    private int MinuteOf(TableRow row, TableColumn hourColumn)
    {
        if (WholeNumber(row[hourColumn], 0, 24) is not { } hour)
            return WrittenDate.ParseTime(row[hourColumn])
                ?? throw row.Error(hourColumn, "This is no time of day. Write it as 14 or 14:30.");
        if (_minute is null)
            return 60 * hour;
        return (60 * hour)
            + (WholeNumber(row[_minute], 0, 59) ?? throw row.Error(_minute, "This is no minute. Correct it."));
    }

    private RowTime Read(TableRow row, DateColumns columns)
    {
        if (columns.Month is null)
        {
            var (start, precision, minute) = row.Period(columns.First);
            var length = precision switch
            {
                DatePrecision.Year => WindResolution.Annual,
                DatePrecision.Month => WindResolution.Monthly,
                _ => WindResolution.Daily,
            };
            return new(start, length, minute);
        }

        // Publishers wrote years with two digits only before 2000.
        int year =
            _hasShortYears && WholeNumber(row[columns.First], 0, 99) is { } brief
                ? 1900 + brief
                : row.Year(columns.First);
        var date = new WrittenDate(
            year,
            Part(row, columns.Month),
            columns.Day is null ? 1 : Part(row, columns.Day),
            default
        );
        var atFault = date.Month > 12 ? columns.Month : columns.Day ?? columns.Month;
        var first = date.Start ?? throw row.Error(atFault, "The calendar has no such date. Correct it.");
        return new(first, columns.Day is null ? WindResolution.Monthly : WindResolution.Daily);
    }

    /// <summary>A whole date in one column, or a year with a month and perhaps a day.</summary>
    private sealed record DateColumns(TableColumn First, TableColumn? Month = null, TableColumn? Day = null)
    {
        public static DateColumns In(List<TableColumn> columns) =>
            new(columns[0], columns.ElementAtOrDefault(1), columns.ElementAtOrDefault(2));
    }
}
