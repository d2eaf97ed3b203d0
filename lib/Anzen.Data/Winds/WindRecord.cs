using Anzen.Data.Winds;
using Anzen.Numerics;

namespace Anzen.Data;

/// <summary>
/// One station's maximum wind speeds, from a weather service's downloads or a plain table. See docs/wind-records.md.
/// </summary>
public sealed class WindRecord
{
    private readonly IReadOnlyList<AnnualMaximum> _maxima;

    private readonly Averaging _averaging;

    // The warnings that a conversion does not change.
    private readonly IReadOnlyList<string> _cautions;

    internal WindRecord(List<WindFile> files)
    {
        var series = new Series(files);
        var years = new Years(series);
        bool Counts(Reading reading) => reading.Quality == Quality.Usable || years.CountedBounds.Contains(reading.Date);

        Station = files.Select(file => file.Station).FirstOrDefault(name => name is not null)
            ?? Path.GetFileNameWithoutExtension(files[0].Path);
        (_averaging, Height, Resolution) = (files[0].Averaging, files[0].Height, series.Resolution);
        Observations =
        [
            .. series
                .Readings.Where(Counts)
                .Select(r => new WindObservation(r.Date, r.Speed) { Completeness = r.Completeness }),
        ];
        LeftOut = series.LeftOut(Counts);
        (_maxima, IncompleteYears, YearsObserved) = (years.Complete, years.Incomplete, years.Observed);
        _cautions =
        [
            .. Gathered(files, file => file.Warnings),
            .. years.Warnings,
            .. SeriesChecks.Warnings(Observations, _maxima, Measure),
        ];
        Notes = [.. Gathered(files, file => file.Notes), .. series.Notes];
    }

    private WindRecord(
        WindRecord source,
        Func<double, double> convert,
        Averaging averaging,
        double? height,
        string caution
    )
    {
        (Station, Resolution, LeftOut) = (source.Station, source.Resolution, source.LeftOut);
        (YearsObserved, Notes) = (source.YearsObserved, source.Notes);
        (_averaging, Height, _cautions) = (averaging, height, [.. source._cautions, caution]);
        Observations = [.. source.Observations.Select(day => day with { Speed = convert(day.Speed) })];
        _maxima = [.. source._maxima.Select(year => year with { Speed = convert(year.Speed) })];
        IncompleteYears =
        [
            .. source.IncompleteYears.Select(year =>
                year with
                {
                    MaximumSeen = year.MaximumSeen is { } seen ? convert(seen) : null,
                }
            ),
        ];
    }

    /// <summary>The station's name, or the file's if it names none.</summary>
    public string Station { get; }

    /// <summary>Whether the speeds are gusts or means. <see cref="AveragingTime"/> says over how long.</summary>
    public WindMeasure Measure => _averaging.Measure;

    /// <summary>
    /// The time over which each speed is averaged; null if it is not known, or varies as the fastest mile's does.
    /// </summary>
    public TimeSpan? AveragingTime => _averaging.Seconds is { } seconds ? TimeSpan.FromSeconds(seconds) : null;

    /// <summary>The height of the speeds above the ground, in m; null if it is not known.</summary>
    public double? Height { get; }

    /// <summary>The period of which each value is the maximum.</summary>
    public WindResolution Resolution { get; }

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

    /// <summary>
    /// Reasons to doubt a fit, such as a guessed column or unit, a step in the series, or implausible speeds.
    /// </summary>
    public IReadOnlyList<string> Warnings => _averaging.Mismatch is { } mismatch ? [mismatch, .. _cautions] : _cautions;

    /// <summary>What was assumed or skipped in reading.</summary>
    public IReadOnlyList<string> Notes { get; }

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
        if (_averaging is { Seconds: null, IsFastestMile: false })
            throw new InvalidOperationException(
                "The record's own averaging time is not known. Name it with AveragingTime (averaging_time in a study)."
            );
        if (seconds == _averaging.Seconds)
            return this;

        var wanted = Averaging.Over(seconds);
        string caution =
            $"The speeds were converted from {_averaging} to {wanted} by {SpeedConversion.DurstSource}. "
            + "It holds for large storms over open country, and not for thunderstorms or towns.";
        return new(this, speed => SpeedConversion.ToAveragingTime(speed, _averaging, seconds), wanted, Height, caution);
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
        string caution = Require.Text(
            $"The speeds were converted from a height of {own} m to {height} m with the exponent {power:F3}{source}."
        );
        return height == own ? this : new(this, speed => factor * speed, _averaging, height, caution);
    }

    /// <summary>
    /// The maximum of each complete calendar year: one in which usable values cover at least 95% of the days.
    /// </summary>
    public IReadOnlyList<AnnualMaximum> AnnualMaxima() => _maxima;

    /// <summary>A one-line summary.</summary>
    public override string ToString() =>
        $"{Station}: {Observations.Count} values ({Resolution}, {Measure}), "
        + $"{_maxima.Count} complete years, {IncompleteYears.Count} incomplete";

    // What all files say is told once, and anything else with the name of its file.
    private static IEnumerable<string> Gathered(List<WindFile> files, Func<WindFile, IEnumerable<string>> texts) =>
        files
            .SelectMany(file => texts(file).Distinct().Select(text => (file.Path, Text: text)))
            .GroupBy(said => said.Text)
            .SelectMany(same =>
                same.Count() == files.Count
                    ? [same.Key]
                    : same.Select(said => $"{Path.GetFileName(said.Path)}: {said.Text}")
            );
}
