using Anzen.Data.Tables;
using Anzen.Data.Winds;
using Anzen.Numerics;

namespace Anzen.Data;

/// <summary>
/// Reads a <see cref="WindRecord"/> with what its files leave open. Whatever is not set is found from them.
/// </summary>
public sealed record WindReader
{
    /// <summary>Which station, if a file holds several. A name that selects nothing is an error.</summary>
    public string? Station
    {
        get;
        init => field = NullIfBlank(value);
    }

    /// <summary>The header of the column that names each row's station.</summary>
    public string? StationColumn
    {
        get;
        init => field = NullIfBlank(value);
    }

    /// <summary>
    /// The header of the dates or years. For a date in several columns, give the headers of the year, the month and
    /// the day, with commas between them.
    /// </summary>
    public string? DateColumn
    {
        get;
        init => field = NullIfBlank(value);
    }

    /// <summary>Whether to look for mean speeds or for gusts.</summary>
    public WindMeasure Measure { get; init; }

    /// <summary>The header of the column of speeds.</summary>
    public string? Column
    {
        get;
        init => field = NullIfBlank(value);
    }

    /// <summary>The unit of the speeds: m/s, 0.1 m/s, km/h, knots, mph, ft/s or cm/s.</summary>
    public string? Unit
    {
        get;
        init =>
            field =
                NullIfBlank(value) is { } unit && UnitTable.Speed.Factor(unit) is null
                    ? throw new ArgumentException($"The unit '{unit}' is not known. Use one of: {UnitTable.Speed}.")
                    : NullIfBlank(value);
    }

    /// <summary>The time over which each speed is averaged. Up to 10 seconds, the speeds are gusts.</summary>
    public TimeSpan? AveragingTime
    {
        get;
        init
        {
            Require.Within(value?.TotalSeconds ?? 1, 0.1, 3600, "The averaging time in seconds");
            field = value;
        }
    }

    /// <summary>The anemometer's height above the ground, in m.</summary>
    public double? Height
    {
        get;
        init => field = value is { } height ? Require.Positive(height, nameof(Height)) : null;
    }

    /// <summary>A JSON file that describes more publishers, in the manner of data/wind-publishers.json.</summary>
    public string? Publishers { get; init; }

    /// <summary>The encoding, decimal mark, order of dates and sheet.</summary>
    public TableOptions TableOptions { get; init; } = new();

    /// <summary>Reads the parts of one record, in any order. They may overlap, but must then agree.</summary>
    /// <exception cref="DataFileException">A file has no such record, or is ambiguous.</exception>
    public WindRecord Read(params IEnumerable<string> paths)
    {
        var publishers = Publisher.All(Publishers);
        var request = AveragingTime is { } time
            ? this with
            {
                Measure = Averaging.Over(time.TotalSeconds).Measure,
            }
            : this;
        if (Measure == WindMeasure.Gust && request.Measure != Measure)
            throw new ArgumentException(
                Require.Text($"An averaging time of {AveragingTime?.TotalSeconds} s is too long for a gust. ")
                    + "Change one of the two."
            );

        var files = paths.Select(path => new WindFile(path, request, publishers)).ToList();
        if (files.Count == 0)
            throw new ArgumentException("Name at least one file.", nameof(paths));

        var stations = files.Where(file => file.Station is not null).DistinctBy(file => Words.Key(file.Station!));
        if (stations.ToList() is [var one, var other, ..])
            throw new DataFileException(
                other.Path,
                $"This is station '{other.Station}', but {one.Path} is '{one.Station}'. Read one station at a time."
            );
        if (files.Find(file => !file.IsOfKind(files[0])) is { } odd)
            throw new DataFileException(
                odd.Path,
                $"These are {odd.Averaging}, but {files[0].Path} holds {files[0].Averaging}. "
                    + "Read files of one kind together."
            );
        return new(files);
    }

    private static string? NullIfBlank(string? text) => string.IsNullOrWhiteSpace(text) ? null : text;
}
