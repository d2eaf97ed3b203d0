using System.Collections.Concurrent;
using System.Security.Cryptography;

namespace Anzen.Notebooks.Hosting;

/// <summary>
/// What a run took in: the value of each parameter, the SHA-256 of each file, and the version of each added package.
/// </summary>
internal sealed record Provenance(
    IReadOnlyDictionary<string, string> Parameters,
    IReadOnlyDictionary<string, string> Files,
    IReadOnlyDictionary<string, string> Packages
)
{
    private static readonly ConcurrentDictionary<string, string> ParametersSoFar = [];
    private static readonly ConcurrentDictionary<string, string> FilesSoFar = [];
    private static readonly ConcurrentDictionary<string, string> PackagesSoFar = [];

    public static Provenance Current => new(Sorted(ParametersSoFar), Sorted(FilesSoFar), Sorted(PackagesSoFar));

    public static T NoteParameter<T>(string name, T value)
    {
        ParametersSoFar[name] = FormattableString.Invariant($"{value}");
        return value;
    }

    public static void NotePackage(string name, string version) => PackagesSoFar[name] = version;

    /// <summary>
    /// A file is hashed when it is first used. One that cannot be read is left for its reader to report.
    /// </summary>
    public static string NoteFile(string path)
    {
        try
        {
            FilesSoFar.GetOrAdd(Path.GetFullPath(path), Hash);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException) { }
        return path;
    }

    public static string Hash(string path)
    {
        using var file = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite);
        return Convert.ToHexStringLower(SHA256.HashData(file));
    }

    private static Dictionary<string, string> Sorted(ConcurrentDictionary<string, string> entries) =>
        entries.ToArray().OrderBy(entry => entry.Key, StringComparer.Ordinal).ToDictionary();
}
