using System.Security.Cryptography;
using System.Text.Json;

namespace Anzen.Data.Solvers;

/// <summary>A point, the input file that it gives, and the journal's key for each output.</summary>
internal sealed record RunRequest(IReadOnlyDictionary<string, double> Point, byte[] Input, string[] Keys);

/// <summary>Makes single runs of a solver, each in a folder of its own. It remembers none of them.</summary>
internal sealed class SolverJob
{
    private readonly ExternalSolver _solver;
    private readonly Lazy<string[]> _words;
    private readonly byte[][] _identities;

    public SolverJob(ExternalSolver solver, string[] command)
    {
        _solver = solver;
        string?[] made = [Template.FileName, .. solver.Rules.Select(rule => rule.File)];
        Command = new(command, Template.Folder, solver.Files, made);
        Checks = new([.. solver.MustSay], [.. solver.MustNotSay], [.. solver.MaySay]);
        _words = new(() => Command.Prepare(solver.Folder));
        string[] ofCommand = Command.Identity;
        _identities = Array.ConvertAll(solver.Rules, rule => Identity(ofCommand, rule));
    }

    public SolverCommand Command { get; }

    public TextChecks Checks { get; }

    private InputTemplate Template => _solver.Template;

    public RunRequest Request(IReadOnlyDictionary<string, double> point)
    {
        byte[] input = Template.Fill(point);
        string KeyOf(byte[] identity) => Convert.ToHexStringLower(SHA256.HashData([.. identity, .. input]));
        return new(point.ToDictionary(), input, Array.ConvertAll(_identities, KeyOf));
    }

    /// <summary>An entry for each output. The folder is kept if the run failed, or if the user asks for it.</summary>
    public JournalEntry[] Run(RunRequest request, CancellationToken cancellation)
    {
        string[] words = _words.Value;
        using var folder = new RunFolder(_solver.Folder, request.Keys[0]);
        var ending = Execute(words, request.Input, folder, cancellation);
        folder.RequireRoom();
        var readings = new RunJudge(folder.FullName, ending, _solver.Rules, Checks).Judge();

        bool keep = _solver.KeepFolders || readings.Any(reading => reading.Value is null);
        if (!keep)
            RunFolder.Delete(folder.FullName);
        return [.. request.Keys.Zip(readings, Entry)];

        JournalEntry Entry(string key, Reading reading)
        {
            string? kept = keep ? folder.FullName : null;
            var run = new SolverRun(request.Point, reading.Value, ending.Seconds, reading.Error, kept);
            return new(key, run, TimedOut: ending.Code is null)
            {
                Checks = Checks,
                IsExplained = reading.IsExplained,
                Cautions = reading.Cautions,
            };
        }
    }

    private Ending Execute(string[] words, byte[] input, RunFolder folder, CancellationToken cancellation)
    {
        Command.CopyFilesTo(folder.FullName);
        File.WriteAllBytes(Path.Combine(folder.FullName, Template.FileName), input);
        byte[]? piped = _solver.ReadsStandardInput ? input : null;
        try
        {
            return SolverProcess.Run(words, folder.FullName, _solver.TimeLimit, piped, folder.NoteSolver, cancellation);
        }
        catch (OperationCanceledException)
        {
            RunFolder.Delete(folder.FullName);
            throw;
        }
    }

    // Users' journals are keyed by these bytes, so any change here makes them pay for every run again.
    private byte[] Identity(string[] ofCommand, ResultRule rule)
    {
        var ofRule = new
        {
            rule.File,
            rule.After,
            rule.Position,
        };
        object[] setup = [ofCommand, Template.FileName, Template.Text, ofRule, _solver.ReadsStandardInput];
        return SHA256.HashData(JsonSerializer.SerializeToUtf8Bytes(setup));
    }
}
