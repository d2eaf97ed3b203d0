using System.Text.RegularExpressions;
using Anzen.Numerics;
using static Anzen.Data.Solvers.SolverMessages;

namespace Anzen.Data.Solvers;

/// <summary>What a run gave for one rule: a value, or else the reason why not.</summary>
internal sealed record Reading(double? Value, string? Error)
{
    /// <summary>Whether the failure is known to be the model's own, and so to say something of the structure.</summary>
    public bool IsExplained { get; init; }

    public Diagnostic[] Cautions { get; init; } = [];
}

/// <summary>Decides from what a run left in its folder whether it counts. An exit code of 0 proves nothing.</summary>
internal sealed class RunJudge(string folder, Ending ending, ResultRule[] rules, TextChecks checks)
{
    /// <summary>The code of the caution that quotes a solver's warning.</summary>
    public const string Warned = "solver.warned";

    private const string Resume = "That is no failure of the structure. Remove the cause, and run the study again.";

    /// <summary>The exit codes that a launcher or the system gives, and a solver does not.</summary>
    private static readonly Dictionary<int, string> OutsideCodes = new()
    {
        [126] = "could not be executed",
        [127] = "or a program that it needs was not found",
        [129] = "was stopped by signal 1",
        [130] = "was stopped by signal 2",
        [131] = "was stopped by signal 3",
        [137] = "was stopped by signal 9",
        [141] = "lost its output pipe",
        [143] = "was stopped by signal 15",
        [152] = "used up its allowance of processor time",
        [153] = "reached the limit on the size of a file",
        [253] = "ran out of memory under srun",
    };

    private static readonly string[] Logs = [SolverProcess.OutputFile, SolverProcess.ErrorFile];

    /// <summary>The messages of the logs and of the result files. They are streamed, since a log may be huge.</summary>
    private IEnumerable<string> Messages => MessagesOf(Logs.Union(rules.Select(rule => rule.Source)));

    /// <summary>A reading for each rule. It throws if the fault lies with the machine or with the template.</summary>
    public Reading[] Judge()
    {
        RefuseOutsideFault();
        RefuseMistypedInput();
        if (OwnFailure() is { } explained)
            return Array.ConvertAll(rules, _ => new Reading(null, explained) { IsExplained = true });

        string? failure = OtherFailure();
        var readings = Array.ConvertAll(rules, rule => failure is null ? Read(rule) : new Reading(null, failure));
        if (readings.Any(reading => reading.Value is null) && First(MachineFault()) is { } message)
            throw Fault($"The solver could not do its work, saying {Quote(message)}. {Resume}");
        return readings;
    }

    private void RefuseOutsideFault()
    {
        if (ending.Code is { } code && OutsideCodes.TryGetValue(code, out string? meaning))
            throw Fault($"The solver {meaning} (exit code {code}){LastWords()}. {Resume}");
        if (First(DiskFault()) is { } message)
            throw Fault($"The solver could not write, saying {Quote(message)}. {Resume}");
        if (ending.Code is null && First(Queued()) is { } waiting && First(Dequeued()) is null)
            throw Fault($"The time limit passed in the queue, at {Quote(waiting)}. Raise it, and run the study again.");
    }

    private void RefuseMistypedInput()
    {
        if (First(Mistyped()) is { } message)
            throw Fault(
                $"The solver did not understand its input, saying {Quote(message)}. Correct the template. "
                    + "If the message is harmless, name a part of it in MaySay (may_say in the study)."
            );
    }

    private string? OwnFailure()
    {
        string? message = First(Diverged()) ?? Messages.FirstOrDefault(checks.Forbid);
        return message is null ? null : $"it said {Quote(message)}";
    }

    private string? OtherFailure()
    {
        if (ending.Code is null)
            return Require.Text($"it reached its time limit of {ending.Seconds} s");
        if (First(Error()) is { } message)
            return $"it said {Quote(message)}";
        if (ending.Code != 0)
            return $"it ended with exit code {ending.Code}{LastWords()}";

        bool IsMissing(string text) => !Messages.Any(said => said.Contains(text, StringComparison.Ordinal));
        return checks.MustSay.FirstOrDefault(IsMissing) is { } missing ? $"it did not say '{missing}'" : null;
    }

    private Reading Read(ResultRule rule)
    {
        string path = Path.Combine(folder, rule.Source);
        if (!File.Exists(path))
            return new(null, $"it wrote no file '{rule.Source}'{LastWords()}");
        try
        {
            var (value, ofNumber) = rule.Read(File.ReadAllText(path));
            return new(value, null) { Cautions = [.. new[] { ofNumber, AboutWarning(), AboutLeftover() }.Once()] };
        }
        catch (FormatException error)
        {
            return new(null, error.Message);
        }
    }

    private Diagnostic? AboutWarning()
    {
        const string Cure = "If that is harmless, name a part of it in MaySay (may_say in the study).";
        return First(Warning()) is { } message
            ? Diagnostic.Caution(Warned, $"The solver gave a result, but warned {Quote(message)}. {Cure}")
            : null;
    }

    private Diagnostic? AboutLeftover()
    {
        const string Text =
            "The command ended but left a process running, so its result may have been read too early. "
            + "End that process, and make the command wait for the solver.";
        return ending.LeftProcess ? Diagnostic.Caution("solver.left-running", Text) : null;
    }

    private string? First(Regex kind) =>
        Messages.FirstOrDefault(message => kind.IsMatch(message) && !checks.Allow(message));

    private string LastWords() => MessagesOf(Logs).LastOrDefault() is { } last ? $", saying {Quote(last)}" : "";

    private IEnumerable<string> MessagesOf(IEnumerable<string> names) =>
        names.Select(name => Path.Combine(folder, name)).Where(File.Exists).SelectMany(In);

    private DataFileException Fault(string problem) => new(folder, problem);
}
