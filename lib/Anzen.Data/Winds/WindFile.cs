using Anzen.Data.Tables;

namespace Anzen.Data.Winds;

/// <summary>The readings of one file: one for each row, or one a day where rows are finer.</summary>
internal sealed class WindFile
{
    /// <summary>What to do about a time that stands twice with different speeds.</summary>
    public const string SeveralStations =
        "If the rows are of several stations, name one with Station (station in a study).";

    private readonly Publisher? _publisher;

    public WindFile(string path, WindReader request, Publisher[] publishers)
    {
        var layout = new WindLayout(path, request, publishers);
        if (layout.Rows.Count == 0)
            throw layout.Table.Error("There is a header but no data. Add rows of date or year and speed.");
        (Path, Station, _publisher) = (path, layout.Station, layout.Publisher);
        double?[] heights = [.. layout.Speeds.Select(speed => speed.Header?.Height).Distinct()];
        Height = request.Height ?? (heights is [var only] ? only : null) ?? layout.Publisher?.Height;

        // Rows of one time are merged, so a row that stands twice counts once.
        layout.Table.Ledger.CountsRepeats = false;
        var dates = new RowDates(layout, request.DateColumn);
        var speeds = new RowSpeeds(layout, request.Unit);
        Length = dates.Of(layout.Rows[0]).Length;
        double? step = null;
        if (HasSeveralRowsADay(layout, dates))
            step = ReadDays(layout, dates, speeds);
        else
            ReadRows(layout, dates, speeds);

        IsKnownDaily = step is not null || layout.Publisher?.Date is [_, ..];
        Sources =
        [
            .. layout.Speeds.Select(speed => new SpeedSource(
                layout.NameOf(speed.Column),
                Averaging.Of(layout, speed, request, step)
            )),
        ];
        Averaging = Sources[Readings.Where(r => r.Counts).Min(r => (int?)r.Value.Source) ?? 0].Averaging;

        speeds.Report();
        var side = new SideColumns(layout, dates);
        Breaks = side.Breaks();
        ShortYears = Length == WindResolution.Annual ? side.ShortYears() : [];
        side.ExplainTheRest(PeakLines());

        // The record adds the file's name to a diagnostic, and only if its other files do not share that one.
        var account = layout.Table.Ledger.Close().OfType<FileAccount>();
        Diagnostics = new Guesses(layout, request, Averaging, step).With([
            .. account,
            .. layout.Table.Grid.Diagnostics,
        ]);
    }

    public string Path { get; }
    public string? Station { get; }

    /// <summary>The columns that the readings come from.</summary>
    public IReadOnlyList<SpeedSource> Sources { get; }

    /// <summary>That of the first source that has any speed.</summary>
    public Averaging Averaging { get; }

    /// <summary>The dates on which JMA's homogeneity number changes.</summary>
    public IReadOnlyList<DateOnly> Breaks { get; }

    /// <summary>The annual maxima that a column beside them shows to rest on too few days.</summary>
    public IReadOnlyList<ShortYear> ShortYears { get; }

    /// <summary>Whether a day without a row is known to be missing, as it is not in a list of storms.</summary>
    public bool IsKnownDaily { get; }

    /// <summary>The anemometer's height in m, if it is known.</summary>
    public double? Height { get; }

    /// <summary>The period that the dates are written to. Full dates count as daily here.</summary>
    public WindResolution Length { get; private set; }
    public List<Reading> Readings { get; private set; } = [];

    /// <summary>The file's account, and all that was noted in reading it.</summary>
    public IReadOnlyList<Diagnostic> Diagnostics { get; }

    /// <summary>Whether the two can be parts of one record. A publisher may change its averaging time.</summary>
    public bool IsOfKind(WindFile other)
    {
        bool samePublisher = _publisher is not null && _publisher == other._publisher;
        return Averaging == other.Averaging || (samePublisher && Averaging.Measure == other.Averaging.Measure);
    }

    // Rows from all over the file are tried, since a station may have reported less often in its early years.
    private static bool HasSeveralRowsADay(WindLayout layout, RowDates dates)
    {
        const int Trials = 200;
        int stride = Math.Max(1, layout.Rows.Count / Trials);
        var pairs = Enumerable
            .Range(0, (layout.Rows.Count - 1) / stride)
            .Select(i => (First: dates.Of(layout.Rows[i * stride]), Next: dates.Of(layout.Rows[(i * stride) + 1])))
            .ToList();
        int sameDay = pairs.Count(pair => pair.First.Start == pair.Next.Start && pair.First.Minute != pair.Next.Minute);
        bool isHourlyLayout = dates.IsHourly && layout.Speed.Header?.SaysMaximum != true;
        return isHourlyLayout || 5 * sameDay > 2 * pairs.Count;
    }

    private static void SetAsideIfUnusable(WindLayout layout, TableRow row, Reading reading)
    {
        if (!reading.Counts)
            layout.Table.Ledger.SetAside(row, reading.Quality == Quality.Doubtful ? "flagged as doubtful" : "no speed");
    }

    private HashSet<int> PeakLines()
    {
        var years = Readings.Where(reading => reading.Counts).GroupBy(reading => reading.Date.Year);
        return [.. years.Select(year => year.MaxBy(reading => reading.Speed).Line)];
    }

    // A few clashes may be corrections, or the hour that comes twice when summer time ends.
    private void ReportClashes(Table table, DailyMaxima days)
    {
        if (days.Clashes.Count == 0)
            return;
        var (first, second) = days.Clashes.Values.First();
        string problem =
            $"The same time stands twice with different speeds, as in rows {first} and {second}. "
            + $"Days on which that was seen: {days.Clashes.Count}. {SeveralStations}";
        if (2 * days.Clashes.Count > Readings.Count)
            throw table.Error(problem);
        table.Grid.Caution("record.same-time-twice", $"{problem} The greater speed was taken.");
    }

    /// <summary>Returns the seconds from one row to the next.</summary>
    private double ReadDays(WindLayout layout, RowDates dates, RowSpeeds speeds)
    {
        var days = new DailyMaxima(midnightEndsDay: dates.Column.Matches([WindHeaders.JmaHour]));
        foreach (var row in layout.Rows)
        {
            var time = TimeOf(row, dates);
            var reading = new Reading(time.Start, speeds.Of(row), row.Line, this);
            SetAsideIfUnusable(layout, row, reading);

            // A spreadsheet leaves the time out at midnight.
            days.Add(reading, time.Minute ?? 0);
        }
        if (!days.IsDense)
        {
            throw layout.Table.Error(
                $"{Words.Quote(layout.Speed.Column.Header)} holds readings at fixed hours, more than six hours apart. "
                    + "These are no maxima. Download the daily maxima, or the values of every hour."
            );
        }

        Readings = days.Days();
        ReportClashes(layout.Table, days);
        layout.Table.Grid.Assume("record.daily-maxima", "The rows of each day were reduced to its maximum.");
        return 60.0 * days.Step!.Value;
    }

    private void ReadRows(WindLayout layout, RowDates dates, RowSpeeds speeds)
    {
        HashSet<(DateOnly, RowSpeed)> seen = [];
        foreach (var row in layout.Rows)
        {
            var reading = new Reading(TimeOf(row, dates).Start, speeds.Of(row), row.Line, this);
            Readings.Add(reading);
            SetAsideIfUnusable(layout, row, reading);
            if (!seen.Add((reading.Date, reading.Value)))
                layout.Table.Ledger.SetAside(row, "a repeat of an earlier row");
        }

        bool isOneMonthAYear =
            Length == WindResolution.Monthly
            && !layout.IsJma
            && seen.Count > 2
            && Readings.DistinctBy(reading => reading.Date.Year).Count() == seen.Count
            && Readings.Exists(reading => reading.Date.Month != Readings[0].Date.Month);
        if (!isOneMonthAYear)
            return;
        Length = WindResolution.Annual;
        Readings = Readings.ConvertAll(reading => reading with { Date = new(reading.Date.Year, 1, 1) });
        layout.Table.Grid.Assume(
            "record.one-row-a-year",
            "There is one row a year, so each was taken as an annual maximum, with the month in which it came."
        );
    }

    private RowTime TimeOf(TableRow row, RowDates dates)
    {
        var time = dates.Of(row);
        return time.Length == Length
            ? time
            : throw row.Error(
                dates.Column,
                $"This row is {time.Length}, but the first is {Length}. Write every date in the same way."
            );
    }
}
