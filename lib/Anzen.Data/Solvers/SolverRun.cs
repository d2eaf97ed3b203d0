using System.Collections.ObjectModel;
using System.Text.Json.Serialization;
using Anzen.Reliability.Functions;

namespace Anzen.Data;

/// <summary>One finished run of an outside solver.</summary>
/// <param name="Inputs">The variables' values, by name.</param>
/// <param name="Result">The number that was read; null if the run failed.</param>
/// <param name="Seconds">How long it took.</param>
/// <param name="Error">Why it failed; null if it did not.</param>
/// <param name="Folder">Where its files were kept; null if they were deleted.</param>
public sealed record SolverRun(
    IReadOnlyDictionary<string, double> Inputs,
    double? Result,
    double Seconds,
    string? Error,
    string? Folder
)
{
    /// <summary>Every output of a solver that was given named outputs. It is empty if the run failed.</summary>
    [JsonIgnore]
    public IReadOnlyDictionary<string, double> Outputs { get; internal init; } =
        ReadOnlyDictionary<string, double>.Empty;
}

/// <summary>How far the runs of an outside solver have come.</summary>
/// <param name="Made">The runs that were made now.</param>
/// <param name="Reused">The runs that the journal already held.</param>
/// <param name="Failed">Those of both kinds that gave no result.</param>
public sealed record SolverProgress(int Made, int Reused, int Failed)
{
    /// <summary>The counts as a sentence.</summary>
    public override string ToString() => $"Solver runs: {Made} made, {Reused} from the journal, {Failed} failed.";
}

/// <summary>A run of an outside solver that gave no result. The message says why, and names the run's folder.</summary>
public sealed class SolverException : Exception
{
    internal SolverException(SolverRun run, bool atMedians = false)
        : base(
            $"The solver failed{(atMedians ? " at the medians" : "")}: {run.Error}. "
                + $"It ran in {run.Folder}, which holds its input and what it printed. {Cure(atMedians)}"
        ) => Run = run;

    /// <summary>The run.</summary>
    public SolverRun Run { get; }

    private static string Cure(bool atMedians)
    {
        const string Again = "To try the same run again, delete that folder.";
        if (atMedians)
            return "Correct the template, the rule or the command, whose files are sought beside the template.";
        if (FunctionCall.CountsErrors)
            return Again;
        return "If such a run means that the structure has failed, use WithErrorsAs(ErrorRule.Failed), or "
            + $"errors=Failed in the study. {Again}";
    }
}
