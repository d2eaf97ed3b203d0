using System.Security.Cryptography;
using System.Text;
using System.Text.Json;

namespace Anzen.Data.Solvers;

/// <summary>
/// A line of the journal: one output of one run. The key is a hash of everything that decides the result.
/// </summary>
internal sealed record JournalEntry(string Key, SolverRun Run, bool TimedOut)
{
    /// <summary>The checks that the run was held to; null in a line from before solvers' messages were read.</summary>
    public TextChecks? Checks { get; init; }

    /// <inheritdoc cref="Reading.IsExplained"/>
    public bool IsExplained { get; init; }

    public Diagnostic[] Cautions { get; init; } = [];
}

/// <summary>The finished runs, as one line of JSON each. A line is on the disk before its result is used.</summary>
internal sealed class Journal
{
    private const int MostAttempts = 100;
    private static readonly TimeSpan Pause = TimeSpan.FromMilliseconds(50);
    private static readonly JsonSerializerOptions Json = new(JsonSerializerDefaults.Web)
    {
        RespectNullableAnnotations = true,
        RespectRequiredConstructorParameters = true,
    };

    private readonly string _path;
    private readonly Lock _gate = new();
    private readonly Dictionary<string, JournalEntry> _entries = [];

    public Journal(string folder)
    {
        _path = Path.Combine(Directory.CreateDirectory(folder).FullName, "journal.jsonl");
        ReadAll();
    }

    /// <summary>The entries, with those that other studies have added meanwhile, in the order of their keys.</summary>
    public JournalEntry[] ReadAll()
    {
        lock (_gate)
        {
            using var reader = new StreamReader(Open());
            while (reader.ReadLine() is { } line)
            {
                if (Parse(line) is { } entry)
                    _entries[entry.Key] = entry;
            }
            return [.. _entries.Values.OrderBy(entry => entry.Key, StringComparer.Ordinal)];
        }
    }

    /// <summary>The entries that there were when a study first asked. A file of its own keeps their keys.</summary>
    public JournalEntry[] ReadAsAtStartOf(string study)
    {
        var entries = ReadAll();
        string hash = Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(study)));
        string start = Path.Combine(Path.GetDirectoryName(_path)!, $"start-{hash[..16]}.txt");
        if (!File.Exists(start))
            File.WriteAllLines(start, entries.Select(entry => entry.Key));
        var keys = File.ReadLines(start).ToHashSet();
        return Array.FindAll(entries, entry => keys.Contains(entry.Key));
    }

    public JournalEntry? Find(string key)
    {
        lock (_gate)
            return _entries.GetValueOrDefault(key);
    }

    public void Add(JournalEntry entry)
    {
        lock (_gate)
        {
            using var file = Open();
            file.Seek(-Math.Min(file.Length, 1), SeekOrigin.End);
            bool lastLineIsTorn = file.ReadByte() is not (-1 or '\n');
            file.Write(
                Encoding.UTF8.GetBytes((lastLineIsTorn ? "\n" : "") + JsonSerializer.Serialize(entry, Json) + "\n")
            );
            file.Flush(flushToDisk: true);
            _entries[entry.Key] = entry;
        }
    }

    // A line that was cut short is no JSON, and its run is simply made again.
    private static JournalEntry? Parse(string line)
    {
        try
        {
            return JsonSerializer.Deserialize<JournalEntry>(line, Json);
        }
        catch (JsonException)
        {
            return null;
        }
    }

    // Another study may share the folder, and holds the file for a moment at a time.
    private FileStream Open()
    {
        for (int attempt = 1; ; attempt++)
        {
            try
            {
                return new(_path, FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.None);
            }
            catch (IOException) when (attempt < MostAttempts)
            {
                Thread.Sleep(Pause);
            }
        }
    }
}
