using Anzen.Data.Winds;
using Anzen.Numerics;
using Anzen.Probability;

namespace Anzen.Data;

/// <summary>
/// One station's maximum wind speeds, from a weather service's downloads or a plain table. See docs/wind-records.md.
/// </summary>
public sealed class WindRecord : IDiagnosed
{
    private readonly Basis _basis;
    private readonly DiagnosedList<AnnualMaximum> _maxima;

    internal WindRecord(List<WindFile> files)
        : this(Basis.Of(files)) { }

    private WindRecord(Basis basis)
    {
        _basis = basis;
        var series = basis.Series;
        var years = new Years(series);
        var checks = new SeriesChecks(series, years.Complete, Measure);
        Diagnostics = DiagnosticLists.Once([
            basis.Averaging.Mismatch,
            .. checks.Diagnostics(),
            .. basis.Diagnostics,
            .. years.Diagnostics,
            .. series.Diagnostics,
        ]);

        bool Counts(Reading reading) => reading.Quality == Quality.Usable || years.CountedBounds.Contains(reading.Date);
        var observations = series
            .Readings.Where(Counts)
            .Select(reading => new WindObservation(reading.Date, reading.Speed)
            {
                Completeness = reading.Completeness,
            });
        Observations = observations.RestingOn(this);
        _maxima = years.Complete.RestingOn(this);
        LeftOut = series.LeftOut(Counts);
        (IncompleteYears, YearsObserved, StepYear) = (years.Incomplete, years.Observed, checks.StepYear);
    }

    /// <summary>The station's name, or the file's if it names none.</summary>
    public string Station => _basis.Station;

    /// <summary>Whether the speeds are gusts or means. <see cref="AveragingTime"/> says over how long.</summary>
    public WindMeasure Measure => _basis.Averaging.Measure;

    /// <summary>
    /// The time over which each speed is averaged; null if it is not known, or varies as the fastest mile's does.
    /// </summary>
    public TimeSpan? AveragingTime => _basis.Averaging.Seconds is { } seconds ? TimeSpan.FromSeconds(seconds) : null;

    /// <summary>The height of the speeds above the ground, in m; null if it is not known.</summary>
    public double? Height => _basis.Height;

    /// <summary>The period of which each value is the maximum.</summary>
    public WindResolution Resolution => _basis.Series.Resolution;

    /// <summary>The usable values in order of date, those of incomplete years included.</summary>
    public IReadOnlyList<WindObservation> Observations { get; }

    /// <summary>The years, from the first value to the last, that are not in <see cref="AnnualMaxima"/>.</summary>
    public IReadOnlyList<IncompleteYear> IncompleteYears { get; }

    /// <summary>How many values are not in <see cref="Observations"/>, by reason.</summary>
    public IReadOnlyDictionary<string, int> LeftOut { get; }

    /// <summary>
    /// The time that <see cref="Observations"/> cover, in years. For a list of storms, every calendar year from the
    /// first to the last.
    /// </summary>
    public double YearsObserved { get; }

    /// <summary>The first year after a significant step in the annual maxima; null if they show none.</summary>
    public int? StepYear { get; }

    /// <summary>The account of each file, what was assumed in reading, and the reasons to doubt a fit.</summary>
    public IReadOnlyList<Diagnostic> Diagnostics { get; }

    /// <summary>
    /// Reasons to doubt a fit, such as a guessed column or unit, a step in the series, or implausible speeds.
    /// </summary>
    public IReadOnlyList<string> Warnings => Diagnostics.Warnings();

    /// <summary>What else was assumed or skipped in reading.</summary>
    public IReadOnlyList<string> Notes => Diagnostics.Where(diagnostic => !diagnostic.IsWarning).Notes();

    /// <summary>Reads one file. To name its column, unit or averaging time, use a <see cref="WindReader"/>.</summary>
    /// <param name="path">A weather service's download, or a table of date or year and speed.</param>
    /// <param name="station">Which station, if the file holds several.</param>
    /// <param name="measure">Which speed.</param>
    /// <param name="options">Settles what the file leaves open.</param>
    /// <exception cref="DataFileException">The file has no such record, or is ambiguous.</exception>
    public static WindRecord Read(
        string path,
        string? station = null,
        WindMeasure measure = WindMeasure.TenMinuteMean,
        TableOptions? options = null
    ) => Read([path], station, measure, options);

    /// <summary>Reads the parts of one record, in any order. They may overlap, but must then agree.</summary>
    public static WindRecord Read(
        IEnumerable<string> paths,
        string? station = null,
        WindMeasure measure = WindMeasure.TenMinuteMean,
        TableOptions? options = null
    ) =>
        new WindReader
        {
            Station = station,
            Measure = measure,
            TableOptions = options ?? new(),
        }.Read(paths);

    /// <summary>
    /// The record converted to an averaging time from a second to an hour, by Durst's curve for open country.
    /// </summary>
    public WindRecord AveragedOver(TimeSpan time)
    {
        double seconds = Require.Within(time.TotalSeconds, 1, 3600, "The averaging time in seconds");
        var wanted = Averaging.Over(seconds);
        var sources = _basis.Series.Readings.Where(reading => reading.Counts).Select(reading => reading.Source);
        List<Averaging> own = [.. sources.Select(_basis.AveragingOf).Distinct()];
        if (own.Exists(averaging => !averaging.IsKnown))
            throw new InvalidOperationException(
                "The record's own averaging time is not known. Name it with AveragingTime (averaging_time in a study)."
            );
        if (own.TrueForAll(averaging => averaging == wanted))
            return this;

        var series = _basis.Series.Converted(
            (source, speed) => SpeedConversion.ToAveragingTime(speed, _basis.AveragingOf(source), seconds)
        );
        var conversion = Diagnostic.Assumption(
            "record.averaging-converted",
            $"The speeds were converted from {string.Join(" and ", own)} to {wanted} by {SpeedConversion.DurstSource}. "
                + "It holds for large storms over open country, and not for thunderstorms or towns."
        );
        return new(_basis.After(conversion.AlsoInWarnings(), series) with { Averaging = wanted, IsConverted = true });
    }

    /// <summary>The record converted to another height in m, by a power law.</summary>
    /// <param name="height">The new height.</param>
    /// <param name="exponent">
    /// By default that of ASCE 7-16 for open country: 1/6.5 for means and 1/9.5 for gusts.
    /// </param>
    public WindRecord AtHeight(double height, double? exponent = null)
    {
        double own = Height
            ?? throw new InvalidOperationException(
                "The record's own height is not known. Name it with Height (anemometer_height in a study)."
            );
        double power = Require.Within(exponent ?? SpeedConversion.Exponent(Measure), 0, 1, nameof(exponent));
        double factor = Math.Pow(Require.Positive(height) / own, power);
        string source = exponent is null ? ", which is that of ASCE 7-16 for open country" : "";
        if (height == own)
            return this;

        var conversion = Diagnostic.Assumption(
            "record.height-converted",
            Require.Text($"The speeds were converted from a height of {own} m to {height} m ")
                + Require.Text($"with the exponent {power:F3}{source}.")
        );
        var series = _basis.Series.Converted((_, speed) => factor * speed);
        return new(_basis.After(conversion.AlsoInWarnings(), series) with { Height = height });
    }

    /// <summary>The record from the start of a year on, without the cautions that concern only earlier years.</summary>
    public WindRecord Since(int year)
    {
        var (first, last) = (_basis.Series.Readings[0].Date.Year, _basis.Series.Readings.Last(r => r.Counts).Date.Year);
        if (year <= first)
            return this;
        if (year > last)
            throw new ArgumentException(
                $"The record ends in {last}, so none of it is from {year} on. Name an earlier year."
            );

        var cut = Diagnostic.Assumption(
            "record.earlier-years",
            $"The years before {year} were left out, as you asked."
        );
        return new(_basis.After(cut, _basis.Series.Since(year)));
    }

    /// <summary>
    /// The maximum of each complete calendar year: one in which usable values cover at least 95% of the days. The
    /// list holds no diagnostics, so fit <see cref="AnnualSpeeds"/>, which carries those of the record.
    /// </summary>
    public IReadOnlyList<AnnualMaximum> AnnualMaxima() => _maxima;

    /// <summary>The speeds of <see cref="AnnualMaxima"/>. A fit to them carries the record's diagnostics.</summary>
    public DiagnosedList<double> AnnualSpeeds() => _maxima.Select(year => year.Speed).RestingOn(this);

    /// <summary>
    /// The peak of each storm in the complete years of a daily record. A fit to them carries the record's diagnostics.
    /// </summary>
    /// <param name="threshold">The speed above which a day belongs to a storm, in m/s.</param>
    /// <param name="calmDays">The number of days in a row below the threshold that end a storm.</param>
    public DiagnosedList<double> StormPeaks(double threshold, int calmDays = 3)
    {
        if (Resolution is not (WindResolution.Daily or WindResolution.Irregular))
            throw new InvalidOperationException($"The values are {Resolution}, but storms need a daily record.");
        var years = _maxima.Select(year => year.Year).ToHashSet();
        var days = Observations.Where(day => years.Contains(day.Date.Year)).Select(day => (day.Date, day.Speed));
        return ExtremeValues.Decluster(days, threshold, calmDays).RestingOn(this);
    }

    /// <summary>A one-line summary.</summary>
    public override string ToString() =>
        $"{Station}: {Observations.Count} values ({Resolution}, {Measure}), "
        + $"{_maxima.Count} complete years, {IncompleteYears.Count} incomplete";
}
