namespace Anzen.Calibration;

/// <summary>One situation under a set of factors.</summary>
/// <param name="Name">The situation.</param>
/// <param name="Weight">Its share of the total weight.</param>
/// <param name="Size">The design parameter z that the code gives it.</param>
/// <param name="Beta">Its safety index.</param>
public sealed record SituationResult(string Name, double Weight, double Size, double Beta) : IDiagnosed
{
    private readonly Attached _diagnostics;

    /// <summary>Why this β may mislead.</summary>
    public IReadOnlyList<string> Warnings
    {
        get => Diagnostics.Warnings();
        init => Diagnostics = Diagnostics.WithWarnings(value);
    }

    /// <inheritdoc/>
    public IReadOnlyList<Diagnostic> Diagnostics
    {
        get => _diagnostics.All;
        internal init => _diagnostics = new(value);
    }

    /// <inheritdoc/>
    public override string ToString() => RecordText.Of(this);

    /// <summary>How far noise or sampling may have moved β.</summary>
    internal double BetaError { get; init; }
}

/// <summary>A set of factors, and the safety that they give.</summary>
public sealed class CalibrationResult : IDiagnosed
{
    internal CalibrationResult(
        IReadOnlyDictionary<string, double> factors,
        SituationResult[] situations,
        double target,
        bool? identifiable,
        IReadOnlyList<Diagnostic> ofSearch,
        IReadOnlyList<Diagnostic> ofInputs
    )
    {
        (Factors, Situations, Identifiable) = (factors, situations.AsReadOnly(), identifiable);
        Diagnostics = DiagnosticLists.Join(ofSearch, Summaries(situations, ofInputs), ofInputs);
        MeanBeta = situations.Sum(s => s.Weight * s.Beta);
        Objective = situations.Sum(s => s.Weight * (s.Beta - target) * (s.Beta - target));
    }

    /// <summary>Every factor, fixed ones included.</summary>
    public IReadOnlyDictionary<string, double> Factors { get; }

    /// <summary>The weighted mean of β.</summary>
    public double MeanBeta { get; }

    /// <summary>The weighted mean of (β − target)²: equation 7 over the total weight.</summary>
    public double Objective { get; }

    /// <summary>After a calibration, false if other values of the factors are just as good.</summary>
    public bool? Identifiable { get; }

    /// <summary>
    /// A search that stuck or missed the target, factors that are not determined or that stopped at a bound, and
    /// whatever makes a situation's β doubtful.
    /// </summary>
    public IReadOnlyList<string> Warnings => Diagnostics.Warnings();

    /// <inheritdoc/>
    public IReadOnlyList<Diagnostic> Diagnostics { get; }

    /// <summary>Each situation, in the order given.</summary>
    public IReadOnlyList<SituationResult> Situations { get; }

    // A study may have hundreds of situations, so those with the same warning share a line.
    private static IEnumerable<Diagnostic> Summaries(
        SituationResult[] situations,
        IReadOnlyList<Diagnostic> ofInputs
    ) =>
        from situation in situations
        from diagnostic in situation.Diagnostics.Except(ofInputs)
        group situation.Name by diagnostic into alike
        let others = alike.Count() > 1 ? $" and {alike.Count() - 1} more" : ""
        select alike.Key.IsWarning ? alike.Key.About($"In '{alike.First()}'{others}") : alike.Key;
}
