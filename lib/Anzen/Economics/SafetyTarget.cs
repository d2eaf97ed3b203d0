using Anzen.Numerics;
using Anzen.Probability;

namespace Anzen.Economics;

/// <summary>A level of safety for one year, with the design that has it.</summary>
public sealed class SafetyTarget : IDiagnosed
{
    private readonly DesignFamily _designs;

    internal SafetyTarget(
        DesignFamily designs,
        double factor,
        double probability,
        string basis,
        IReadOnlyList<Diagnostic> diagnostics
    ) =>
        (_designs, CentralFactor, FailureProbability, Basis, Diagnostics) = (
            designs,
            factor,
            probability,
            basis,
            diagnostics
        );

    /// <summary>The safety index for one year.</summary>
    public double Beta => -StandardNormal.Quantile(FailureProbability);

    /// <summary>The period of <see cref="Beta"/> and <see cref="FailureProbability"/> in years, which is 1.</summary>
    public double ReferencePeriod { get; } = 1;

    /// <summary>The probability of failure in one year.</summary>
    public double FailureProbability { get; }

    /// <summary>p: the mean resistance over the mean annual maximum load.</summary>
    public double CentralFactor { get; }

    /// <summary>What set the target, with any price on life that went into it.</summary>
    public string Basis { get; }

    /// <summary>What the reader should know before using the number.</summary>
    public IReadOnlyList<string> Warnings => Diagnostics.Warnings();

    /// <inheritdoc/>
    public IReadOnlyList<Diagnostic> Diagnostics { get; }

    /// <summary>The safety index of the same design over one or more years, which share its resistance.</summary>
    public double BetaOver(double years) =>
        -StandardNormal.Quantile(_designs.FailureProbability(CentralFactor, Require.Within(years, 1, 1e6)));

    /// <summary>β with its period and its basis, and any warnings.</summary>
    public override string ToString() =>
        string.Join(' ', Warnings.Prepend(Require.Text($"β = {Beta:F3} for one year, from {Basis}.")));
}

/// <summary>What decides a recommended target.</summary>
public enum Criterion
{
    /// <summary>The cheapest design is already safe enough.</summary>
    Cost,

    /// <summary>The cheapest design would spend less on lives than society is willing to.</summary>
    LifeSafety,
}

/// <summary>The safer of the cheapest design and the life-safety limit.</summary>
/// <param name="Optimum">The cheapest design.</param>
/// <param name="Limit">The least safety that is acceptable for the lives at risk.</param>
public sealed record RecommendedTarget(SafetyTarget Optimum, SafetyTarget Limit) : IDiagnosed
{
    /// <summary>Which of the two is the safer.</summary>
    public Criterion Governs => Limit.Beta > Optimum.Beta ? Criterion.LifeSafety : Criterion.Cost;

    /// <summary>The safer of the two.</summary>
    public SafetyTarget Target => Governs == Criterion.LifeSafety ? Limit : Optimum;

    /// <summary>The warnings of both.</summary>
    public IReadOnlyList<string> Warnings => Diagnostics.Warnings();

    /// <inheritdoc/>
    public IReadOnlyList<Diagnostic> Diagnostics => DiagnosticLists.Gather(Optimum, Limit);

    /// <summary>The target, and what governs it.</summary>
    public override string ToString() =>
        string.Join(' ', Warnings.Prepend(Require.Text($"β = {Target.Beta:F3} for one year: {Target.Basis} governs.")));
}
