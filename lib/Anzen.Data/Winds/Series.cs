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

        var inOrder = files
            .SelectMany(file => file.Readings)
            .OrderBy(r => (r.Date, r.Quality, r.Quality == Quality.LowerBound ? -r.Speed : 0));
        foreach (var reading in inOrder)
        {
            if (Readings.Count == 0 || Readings[^1].Date != reading.Date)
            {
                Readings.Add(reading);
            }
            else if (ArePartsOfDay(Readings[^1], reading))
            {
                Readings[^1] = Readings[^1].JoinedWith(reading);
            }
            else
            {
                RequireAgreement(Readings[^1], reading);
                _repeats++;
            }
        }

        bool mayBeSparse = files[0].Length == WindResolution.Daily && files.TrueForAll(file => !file.IsKnownDaily);
        Resolution = mayBeSparse ? Periods.Infer([.. Readings.Select(r => r.Date)]) : files[0].Length;
        var silence = Resolution == WindResolution.Daily ? Silences.MarkMissing(Readings) : null;
        if (!Readings.Exists(r => r.Counts))
            throw new DataFileException(
                files[0].Path,
                "No row has a usable speed. Choose another station, measure or period."
            );
        Diagnostics = DiagnosticLists.Once([Inferred(files[0].Length), Repeated(), silence]);
    }

    private Series(Series source, IEnumerable<Reading> readings)
    {
        (Resolution, Diagnostics, _repeats) = (source.Resolution, source.Diagnostics, source._repeats);
        Readings = [.. readings];
    }

    public List<Reading> Readings { get; } = [];

    public WindResolution Resolution { get; }

    public IReadOnlyList<Diagnostic> Diagnostics { get; }

    /// <summary>The readings of a year and of all later ones.</summary>
    public Series Since(int year) => new(this, Readings.Where(reading => reading.Date.Year >= year));

    /// <summary>The series with each speed converted by a function of its column and its value.</summary>
    public Series Converted(Func<SpeedSource, double, double> convert)
    {
        Reading Convert(Reading reading)
        {
            double Of(double speed) => speed > 0 ? convert(reading.Source, speed) : speed;
            var old = reading.Value;
            var value = old with
            {
                Speed = Of(old.Speed),
                MeanIfCalm = Of(old.MeanIfCalm),
                LeastGust = Of(old.LeastGust),
            };
            return reading with { Value = value };
        }

        return new(this, Readings.Select(Convert));
    }

    /// <summary>How many values do not count, by reason.</summary>
    public Dictionary<string, int> LeftOut(Func<Reading, bool> counts)
    {
        var reasons = Readings.Where(reading => !counts(reading)).CountBy(r => r.Value.Defect).ToDictionary();
        if (_repeats > 0)
            reasons["repeated"] = _repeats;
        return reasons;
    }

    // One file may end in the middle of a day, and the next go on. Two whole days must agree, as daily rows must.
    private static bool ArePartsOfDay(Reading kept, Reading other)
    {
        bool areOfHours = kept.Hours is not null && other.Hours is not null;
        bool clash = kept.Completeness == 1 && other.Completeness == 1 && kept.Speed != other.Speed;
        return areOfHours && !clash;
    }

    private Diagnostic? Inferred(WindResolution written)
    {
        if (Resolution == written)
            return null;
        string kind = Resolution == WindResolution.Irregular ? "a list of storms" : $"{Resolution} maxima";
        return Diagnostic.Assumption(
            "record.resolution",
            $"From the spacing of its dates, the record was taken as {kind}."
        );
    }

    private Diagnostic? Repeated() =>
        _repeats == 0
            ? null
            : Diagnostic.Assumption(
                "record.repeated-dates",
                $"Rows that repeat an earlier row's date, and agree with it, were counted once: {_repeats} of them."
            );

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
                    + "for each date, or give hourly values their time of day. "
                    + WindFile.SeveralStations,
                other.Line
            );
        }
    }
}
