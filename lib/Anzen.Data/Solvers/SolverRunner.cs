using System.Collections.Concurrent;
using System.Diagnostics;
using System.Security.Cryptography;
using System.Text.Json;
using Anzen.Numerics;

namespace Anzen.Data.Solvers;

/// <summary>Answers each point from the journal, or else by a run in a folder of its own.</summary>
internal sealed class SolverRunner
{
    /// <summary>The exit codes of a program that was hung up, interrupted, killed or terminated from outside.</summary>
    private static readonly int[] SignalCodes = [129, 130, 137, 143];

    private readonly ExternalSolver _solver;
    private readonly InputTemplate _template;
    private readonly SolverCommand _command;
    private readonly Lazy<string[]> _words;
    private readonly Journal _journal;
    private readonly byte[] _identity;

    private readonly ConcurrentDictionary<string, Lazy<SolverRun>> _asked = [];
    private readonly List<SolverRun> _finished = [];
    private SolverProgress _progress = new(0, 0, 0);

    public SolverRunner(ExternalSolver solver, InputTemplate template, string[] command)
    {
        (_solver, _template) = (solver, template);
        _command = new(command, template.Folder, solver.Files, made: [template.FileName, solver.Rule.File]);
        _words = new(() => _command.Prepare(solver.Folder));
        _journal = new(solver.Folder);
        object[] setup = [_command.Identity, template.FileName, template.Text, solver.Rule, solver.ReadsStandardInput];
        _identity = SHA256.HashData(JsonSerializer.SerializeToUtf8Bytes(setup));
    }

    public IReadOnlyList<SolverRun> Finished
    {
        get
        {
            lock (_finished)
                return [.. _finished];
        }
    }

    /// <summary>Points that give the same input file share one run.</summary>
    public SolverRun At(IReadOnlyDictionary<string, double> point)
    {
        byte[] input = _template.Fill(point);
        string key = Convert.ToHexStringLower(SHA256.HashData([.. _identity, .. input]));
        try
        {
            return _asked.GetOrAdd(key, _ => new(() => Answer(key, input, point.ToDictionary()))).Value;
        }
        catch (Exception)
        {
            // What kept the run from finishing may be gone when it is asked for again.
            _asked.TryRemove(key, out _);
            throw;
        }
    }

    private SolverRun Answer(string key, byte[] input, Dictionary<string, double> point)
    {
        var known = _journal.Find(key) is { } entry && StillHolds(entry) ? entry.Run : null;
        var run = known ?? Make(key, input, point);
        lock (_finished)
        {
            _finished.Add(run);
            _progress = new(
                _progress.Made + (known is null ? 1 : 0),
                _progress.Reused + (known is null ? 0 : 1),
                _progress.Failed + (run.Result is null ? 1 : 0)
            );
            _solver.Progress?.Report(_progress);
        }
        return run;
    }

    // A failure stands until its folder is deleted, or the time that it ran out of is raised.
    private bool StillHolds(JournalEntry entry)
    {
        bool hasMoreTime = entry.TimedOut && _solver.TimeLimit.TotalSeconds > entry.Run.Seconds;
        return entry.Run.Result is not null || (Directory.Exists(entry.Run.Folder) && !hasMoreTime);
    }

    private SolverRun Make(string key, byte[] input, Dictionary<string, double> point)
    {
        string[] words = _words.Value;
        string folder = Path.Combine(_solver.Folder, $"run-{key[..8]}-{Guid.NewGuid().ToString("N")[..6]}");
        Directory.CreateDirectory(folder);
        _command.CopyFilesTo(folder);
        File.WriteAllBytes(Path.Combine(folder, _template.FileName), input);

        var watch = Stopwatch.StartNew();
        int? code = SolverProcess.Run(words, folder, _solver.TimeLimit, _solver.ReadsStandardInput ? input : null);
        double seconds = code is null ? _solver.TimeLimit.TotalSeconds : watch.Elapsed.TotalSeconds;
        var (result, error) = Outcome(code, folder);
        bool keep = error is not null || _solver.KeepFolders;
        var run = new SolverRun(point, result, seconds, error, keep ? folder : null);

        // A run that was stopped from outside says nothing about the structure.
        if (code is { } exit && SignalCodes.Contains(exit))
            throw new DataFileException(
                folder,
                $"The solver was stopped by signal {exit - 128}. Run the same command again to resume."
            );
        _journal.Add(new(key, run, TimedOut: code is null));
        if (!keep)
            Directory.Delete(folder, recursive: true);
        return run;
    }

    private (double? Result, string? Error) Outcome(int? code, string folder)
    {
        if (code is null)
            return (null, Require.Text($"it reached its time limit of {_solver.TimeLimit.TotalSeconds} s"));
        if (code != 0)
            return (null, $"it ended with exit code {code}{LastWords(folder)}");

        string name = _solver.Rule.File ?? SolverProcess.OutputFile;
        if (!File.Exists(Path.Combine(folder, name)))
            return (null, $"it wrote no file '{name}'{LastWords(folder)}");
        try
        {
            return (_solver.Rule.Read(File.ReadAllText(Path.Combine(folder, name))), null);
        }
        catch (FormatException error)
        {
            return (null, error.Message);
        }
    }

    private static string LastWords(string folder)
    {
        string[] logs = [SolverProcess.OutputFile, SolverProcess.ErrorFile];
        var lines = logs.SelectMany(log => File.ReadLines(Path.Combine(folder, log)));
        string? last = lines.LastOrDefault(line => line.Trim().Length > 0)?.Trim();

        // The cause tends to stand at the end, after a long path.
        const int Longest = 300;
        return last is null ? "" : $", saying '{(last.Length > Longest ? "…" + last[^Longest..] : last)}'";
    }
}
