namespace Anzen.Reliability;

/// <summary>How active learning came to its estimate.</summary>
/// <param name="History">
/// The estimate after each round. All but the last come from a quick sampling of the surrogate.
/// </param>
/// <param name="Surrogate">
/// The last surrogate, as a limit state that costs no run of the model. Its <c>Form</c> gives the design point.
/// </param>
public sealed record LearningRecord(IReadOnlyList<LearningStep> History, LimitState Surrogate) : IDiagnosed
{
    /// <inheritdoc/>
    public IReadOnlyList<Diagnostic> Diagnostics => Surrogate.Diagnostics;

    /// <summary>The number of rounds.</summary>
    public override string ToString() => $"{History.Count} rounds";
}

/// <summary>What a surrogate said after some calls of the model.</summary>
/// <param name="Calls">The calls so far.</param>
/// <param name="FailureProbability">The estimate.</param>
/// <param name="Lower">The lower end of its 95% interval.</param>
/// <param name="Upper">The upper end.</param>
public sealed record LearningStep(long Calls, double FailureProbability, double Lower, double Upper);
