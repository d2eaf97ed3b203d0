using Anzen.Data.Tables;

namespace Anzen.Data.Winds;

/// <summary>The readings of one file: one for each row, or one a day where rows are finer.</summary>
internal sealed class WindFile
{
    public WindFile(string path, WindReader request, Publisher[] publishers)
    {
        var layout = new WindLayout(path, request, publishers);
        if (layout.Rows.Count == 0)
            throw layout.Table.Error("There is a header but no data. Add rows of date or year and speed.");
        (Path, Station) = (path, layout.Station);
        Height = request.Height ?? layout.Speed.Header?.Height ?? layout.Publisher?.Height;

        var dates = new RowDates(layout);
        var speeds = new RowSpeeds(layout, request.Unit);
        Length = dates.Of(layout.Rows[0]).Length;
        double? step = null;
        if (HasSeveralRowsADay(layout, dates))
            step = ReadDays(layout, dates, speeds);
        else
            ReadRows(layout, dates, speeds);

        IsKnownDaily = step is not null || layout.Publisher?.Date is [_, ..];
        Averaging = Averaging.Of(layout, request, step, Warnings);
        if (layout.Homogeneity is { } homogeneity)
            FindBreaks(layout, dates, homogeneity);
        Report(layout, speeds);
    }

    public string Path { get; }
    public string? Station { get; }
    public Averaging Averaging { get; }

    /// <summary>Whether a day without a row is known to be missing, as it is not in a list of storms.</summary>
    public bool IsKnownDaily { get; }

    /// <summary>The anemometer's height in m, if it is known.</summary>
    public double? Height { get; }

    /// <summary>The period that the dates are written to. Full dates count as daily here.</summary>
    public WindResolution Length { get; private set; }
    public List<Reading> Readings { get; private set; } = [];
    public List<string> Warnings { get; } = [];
    public List<string> Notes { get; } = [];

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

    /// <summary>Returns the seconds from one row to the next.</summary>
    private double ReadDays(WindLayout layout, RowDates dates, RowSpeeds speeds)
    {
        var days = new DailyMaxima(midnightEndsDay: dates.Column.Matches([WindHeaders.JmaHour]));
        foreach (var row in layout.Rows)
        {
            var time = TimeOf(row, dates);

            // A spreadsheet leaves the time out at midnight.
            days.Add(new(time.Start, speeds.Of(row), row.Line, this), time.Minute ?? 0);
        }
        if (!days.IsDense)
        {
            throw layout.Table.Error(
                $"{Words.Quote(layout.Speed.Column.Header)} holds readings at fixed hours, more than six hours apart. "
                    + "These are no maxima. Download the daily maxima, or the values of every hour."
            );
        }

        Readings = days.Days();
        Notes.Add("The rows of each day were reduced to its maximum.");
        return 60.0 * days.Step!.Value;
    }

    private void ReadRows(WindLayout layout, RowDates dates, RowSpeeds speeds)
    {
        Readings =
        [
            .. layout.Rows.Select(row => new Reading(TimeOf(row, dates).Start, speeds.Of(row), row.Line, this)),
        ];
        if (layout.Speed.Meaning.Is == Statistic.Sample)
            Warnings.Add($"Column '{layout.Speed.Column.Header}' does not say that it holds maxima, and was taken to.");

        bool isOneMonthAYear =
            Length == WindResolution.Monthly
            && !layout.IsJma
            && Readings.Count > 2
            && Readings.DistinctBy(reading => reading.Date.Year).Count() == Readings.Count
            && Readings.Exists(reading => reading.Date.Month != Readings[0].Date.Month);
        if (!isOneMonthAYear)
            return;
        Length = WindResolution.Annual;
        Readings = Readings.ConvertAll(reading => reading with { Date = new(reading.Date.Year, 1, 1) });
        Notes.Add("There is one row a year, so each was taken as an annual maximum, with the month in which it came.");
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

    private void FindBreaks(WindLayout layout, RowDates dates, TableColumn column)
    {
        var numbered = layout
            .Rows.Where(row => !row.IsMissing(column) && !row.IsMissing(layout.Speed.Column))
            .Select(row => (Number: row[column], Date: dates.Of(row).Start))
            .OrderBy(row => row.Date)
            .ToList();
        List<string> breaks =
        [
            .. numbered
                .Zip(numbered.Skip(1))
                .Where(pair => pair.First.Number != pair.Second.Number)
                .Select(pair => FormattableString.Invariant($"{pair.Second.Date:yyyy-MM-dd}")),
        ];
        if (breaks.Count > 0)
        {
            Warnings.Add(
                $"The homogeneity number (均質番号) changes on {Words.Some(breaks, 10)}: "
                    + "the site or the instrument changed, so the speeds before and after may not be comparable."
            );
        }
    }

    private void Report(WindLayout layout, RowSpeeds speeds)
    {
        var table = layout.Table;
        Warnings.AddRange(
            table.Warnings.Select(guess => $"{guess} If that is wrong, name the Unit (unit in a study).")
        );
        Warnings.AddRange(speeds.Warnings);
        Notes.InsertRange(0, table.Notes.Except(table.Warnings));
        if (speeds.Calms > 0)
            Notes.Add("A speed below the publisher's threshold of reporting counts as calm, with the value 0.");
        if (layout.Publisher is not { } publisher)
            return;

        Notes.Add($"Read in the layout of {publisher.Name}, from column '{layout.Speed.Column.Header}'.");
        if (publisher.Caution is { } caution)
            Warnings.Add(caution);
    }
}
