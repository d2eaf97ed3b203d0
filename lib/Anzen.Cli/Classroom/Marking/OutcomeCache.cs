using System.Collections.Concurrent;
using System.Security.Cryptography;
using System.Text.Json;
using System.Text.Json.Serialization;
using Anzen.Data;
using Anzen.Notebooks;
using Anzen.Notebooks.Hosting;

namespace Anzen.Cli.Classroom.Marking;

/// <summary>
/// Keeps the outcome of each run under a hash of all that went into it, so that only what changed runs again.
/// </summary>
internal sealed class OutcomeCache(string folder)
{
    private static readonly Guid[] Build = Array.ConvertAll(
        [typeof(Units), typeof(Table), typeof(Assignment), typeof(OutcomeCache)],
        type => type.Module.ModuleVersionId
    );

    private static readonly JsonSerializerOptions Json = new()
    {
        NumberHandling = JsonNumberHandling.AllowNamedFloatingPointLiterals,
    };

    private readonly ConcurrentBag<string> _used = [];
    private int _reused;

    /// <summary>How many outcomes were found here.</summary>
    public int Reused => _reused;

    public async Task<Outcome> GetAsync(object inputs, Func<Task<Outcome>> run)
    {
        byte[] hash = SHA256.HashData(JsonSerializer.SerializeToUtf8Bytes(new { Build, inputs }));
        string path = Path.Combine(folder, Convert.ToHexStringLower(hash) + ".json");
        _used.Add(path);
        if (Read(path) is { } known)
        {
            Interlocked.Increment(ref _reused);
            return known;
        }

        // A failed set-up is the machine's fault, and may not happen again.
        var outcome = await run();
        if (!outcome.Problems.Any(problem => problem.StartsWith("Set-up", StringComparison.Ordinal)))
            Disk.Write(path, JsonSerializer.Serialize(outcome, Json));
        return outcome;
    }

    /// <summary>Deletes every outcome that has not been asked for.</summary>
    public void Prune()
    {
        string[] kept = Directory.Exists(folder) ? Directory.GetFiles(folder, "*.json") : [];
        foreach (string path in kept.Except(_used))
            File.Delete(path);
    }

    private static Outcome? Read(string path)
    {
        try
        {
            var outcome = File.Exists(path) ? JsonSerializer.Deserialize<Outcome>(File.ReadAllText(path), Json) : null;
            return outcome is { AtEnd: not null, AtCheck: not null, Problems: not null } ? outcome : null;
        }
        catch (JsonException)
        {
            return null;
        }
    }
}
