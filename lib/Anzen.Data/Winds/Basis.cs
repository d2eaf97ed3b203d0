namespace Anzen.Data.Winds;

/// <summary>What a record is computed from. A conversion or a cut gives a new basis, and so a new record.</summary>
/// <param name="Station">The station's name, or the first file's.</param>
/// <param name="Series">The readings.</param>
/// <param name="Averaging">What the record as a whole is averaged over.</param>
/// <param name="Height">The height of the speeds in m, if it is known.</param>
/// <param name="Diagnostics">Those of the files and of each conversion, which hold whatever years are kept.</param>
internal sealed record Basis(
    string Station,
    Series Series,
    Averaging Averaging,
    double? Height,
    IReadOnlyList<Diagnostic> Diagnostics
)
{
    /// <summary>Whether every speed has been converted to <see cref="Averaging"/>, whatever its column held.</summary>
    public bool IsConverted { get; init; }

    public static Basis Of(List<WindFile> files)
    {
        string? named = files.Select(file => file.Station).FirstOrDefault(name => name is not null);
        string station = named ?? NameOf(files[0].Path);
        return new(station, new(files), files[0].Averaging, files[0].Height, [.. Gathered(files)]);
    }

    public Averaging AveragingOf(SpeedSource source) => IsConverted ? Averaging : source.Averaging;

    /// <summary>The basis after a change to its readings, which the diagnostic describes.</summary>
    public Basis After(Diagnostic change, Series series) =>
        this with
        {
            Series = series,
            Diagnostics = [.. Diagnostics, change],
        };

    private static string NameOf(string path)
    {
        bool isPacked = path.EndsWith(".gz", StringComparison.OrdinalIgnoreCase);
        return Path.GetFileNameWithoutExtension(isPacked ? Path.ChangeExtension(path, null) : path);
    }

    // What all files say is told once, and anything else with the name of its file.
    private static IEnumerable<Diagnostic> Gathered(List<WindFile> files) =>
        files
            .SelectMany(file =>
                file.Diagnostics.Select(diagnostic => (File: Path.GetFileName(file.Path), Said: diagnostic))
            )
            .GroupBy(entry => (entry.Said.Code, entry.Said.Text))
            .SelectMany(same =>
                same.Count() == files.Count ? [same.First().Said] : same.Select(entry => entry.Said.About(entry.File))
            );
}
