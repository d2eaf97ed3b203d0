namespace Anzen.Data.Winds;

/// <summary>The readings of all files, merged into one a date.</summary>
internal sealed class Series
{
    private readonly int _repeats;

    public Series(List<WindFile> files)
    {
        if (files.Find(file => file.Length != files[0].Length) is { } odd)
            throw new DataFileException(
                odd.Path,
                $"The values are {odd.Length}, but those of {files[0].Path} are {files[0].Length}. "
                    + "Read files of one kind together."
            );

        foreach (
            var reading in files
                .SelectMany(file => file.Readings)
                .OrderBy(r => (r.Date, r.Quality, r.Quality == Quality.LowerBound ? -r.Speed : 0))
        )
        {
            if (Readings.Count == 0 || Readings[^1].Date != reading.Date)
            {
                Readings.Add(reading);
                continue;
            }
            if (Readings[^1].Hours is not null && reading.Hours is not null)
            {
                Readings[^1] = Readings[^1].JoinedWith(reading);
                continue;
            }
            RequireAgreement(Readings[^1], reading);
            _repeats++;
        }
        if (!Readings.Exists(r => r.Quality <= Quality.LowerBound))
            throw new DataFileException(
                files[0].Path,
                "No row has a usable speed. Choose another station, measure or period."
            );

        bool mayBeSparse = files[0].Length == WindResolution.Daily && files.TrueForAll(file => !file.IsKnownDaily);
        Resolution = mayBeSparse ? Periods.Infer([.. Readings.Select(r => r.Date)]) : files[0].Length;
        if (Resolution != files[0].Length)
            Notes.Add(
                "From the spacing of its dates, the record was taken as "
                    + $"{(Resolution == WindResolution.Irregular ? "a list of storms" : $"{Resolution} maxima")}."
            );
    }

    public List<Reading> Readings { get; } = [];

    public WindResolution Resolution { get; }

    public List<string> Notes { get; } = [];

    /// <summary>How many values do not count, by reason.</summary>
    public Dictionary<string, int> LeftOut(Func<Reading, bool> counts)
    {
        var reasons = Readings.Where(reading => !counts(reading)).CountBy(r => Reason(r.Quality)).ToDictionary();
        if (_repeats > 0)
            reasons["repeated"] = _repeats;
        return reasons;
    }

    private static string Reason(Quality quality) =>
        quality switch
        {
            Quality.LowerBound => "too few data",
            Quality.Doubtful => "doubtful",
            Quality.NotObserved => "not observed",
            _ => "missing",
        };

    // A later download may fill a gap or raise a lower bound.
    private static void RequireAgreement(Reading kept, Reading other)
    {
        bool differs = other.Quality switch
        {
            Quality.Usable => Math.Abs(kept.Speed - other.Speed) > 1e-9,
            Quality.LowerBound => other.Speed > kept.Speed + 1e-9,
            _ => false,
        };
        if (differs)
        {
            string where = kept.File == other.File ? $"row {kept.Line}" : $"{kept.File.Path}, row {kept.Line}";
            throw new DataFileException(
                other.File.Path,
                FormattableString.Invariant($"The speed for {other.Date:yyyy-MM-dd} is {other.Speed:0.###} m/s ")
                    + FormattableString.Invariant($"here, but {kept.Speed:0.###} m/s in {where}. Keep one maximum ")
                    + "for each date, or give hourly values their time of day.",
                other.Line
            );
        }
    }
}
