using Anzen.Numerics;
using Anzen.Probability;
using Anzen.Reliability.FirstOrder;
using Anzen.Reliability.Functions;

namespace Anzen.Reliability;

/// <summary>How widely FORM looks for design points.</summary>
public enum FormSearch
{
    /// <summary>From the medians, from every branch of the formula, and along rays in many directions.</summary>
    Wide,

    /// <summary>
    /// From the medians alone, for inner loops. It widens only if that start fails, and may miss a nearer point.
    /// </summary>
    SingleStart,
}

/// <summary>What FORM found.</summary>
public enum FormStatus
{
    /// <summary>There is a design point.</summary>
    Converged,

    /// <summary>No design point: the bounds of the variables prove that g is always positive. β is +∞.</summary>
    CannotFail,

    /// <summary>No design point: the bounds of the variables prove that g is never positive. β is −∞.</summary>
    AlwaysFails,

    /// <summary>The search ended without a design point and without a proof. Asking for β throws.</summary>
    NotConverged,
}

/// <summary>
/// The outcome of FORM. Without an answer, its numbers throw and <see cref="Warnings"/> gives the reason.
/// </summary>
public sealed class FormResult : IDiagnosed
{
    private readonly LimitState _limitState;

    internal FormResult(
        LimitState limitState,
        FormStatus status,
        DesignPoint[] points,
        CallMeter meter,
        IEnumerable<Diagnostic> ofSearch
    )
    {
        (_limitState, Status, Calls) = (limitState, status, meter.Calls);
        Diagnostics = [.. ofSearch, .. meter.Diagnostics, .. limitState.Diagnostics];
        DesignPoints = new DiagnosedList<DesignPoint>(points, Diagnostics);
        BetaOrBound = status switch
        {
            FormStatus.Converged => points[0].Beta,
            FormStatus.CannotFail => double.PositiveInfinity,
            FormStatus.AlwaysFails => double.NegativeInfinity,
            _ => null,
        };
    }

    /// <summary>Whether there is a design point.</summary>
    public FormStatus Status { get; }

    /// <summary>The safety index: the distance to the nearest design point, negative if the medians fail.</summary>
    public double Beta =>
        Status == FormStatus.NotConverged
            ? throw new InvalidOperationException(Reason)
            : DiagnosticWatch.Note(this, BetaOrBound!.Value);

    /// <summary>The first-order probability Φ(−β).</summary>
    public double FailureProbability => StandardNormal.Cdf(-Beta);

    /// <summary>The most likely failure point, in the variables' own units.</summary>
    public VariableValues DesignPoint => Nearest.Values;

    /// <inheritdoc cref="Reliability.DesignPoint.Alpha"/>
    public VariableValues Alpha => Nearest.Alpha;

    /// <summary>Every design point found, nearest first.</summary>
    public IReadOnlyList<DesignPoint> DesignPoints { get; }

    /// <summary>How far the rounding and noise of a plain function may have moved β; null if g is exact.</summary>
    public double? BetaError => Precision.IsExact ? null : Precision.BetaError(Math.Abs(Beta));

    /// <summary>How often g was evaluated.</summary>
    public long Calls { get; }

    /// <summary>Why the answer is missing or may mislead.</summary>
    public IReadOnlyList<string> Warnings => Diagnostics.Warnings();

    /// <inheritdoc/>
    public IReadOnlyList<Diagnostic> Diagnostics { get; }

    /// <summary>β, or ±∞ where no change of sign was seen within reach; null if nothing is known.</summary>
    internal double? BetaOrBound { get; init; }

    internal Precision Precision { get; init; }

    /// <summary>Whether the search stopped at its limit of calls.</summary>
    internal bool WasCutShort { get; init; }

    /// <summary>Why there is no design point, where there is none.</summary>
    internal string Reason => Diagnostics[0].Text;

    internal DesignPoint Nearest =>
        DesignPoints.Count > 0 ? DesignPoints[0] : throw new InvalidOperationException(Reason);

    /// <summary>
    /// How β changes with the mean and the sd of each variable whose sd is neither zero nor infinite.
    /// </summary>
    public IReadOnlyList<Sensitivity> Sensitivities() => MomentSensitivity.Of(_limitState, Nearest).RestingOn(this);

    /// <summary>β and the probability, with any warnings.</summary>
    public override string ToString() =>
        string.Join(
                ' ',
                Warnings.Prepend(
                    Status == FormStatus.NotConverged
                        ? ""
                        : Require.Text($"β = {Beta:F4}, pf = {FailureProbability:G4}.")
                )
            )
            .Trim();
}

/// <summary>The outcome of inverse FORM.</summary>
/// <param name="Parameter">The value of the design parameter that meets the target.</param>
/// <param name="Form">FORM at that value.</param>
public sealed record InverseFormResult(double Parameter, FormResult Form) : IDiagnosed
{
    /// <summary>The warnings of FORM at that value, which hold for the parameter too.</summary>
    public IReadOnlyList<string> Warnings => Form.Warnings;

    /// <inheritdoc/>
    public IReadOnlyList<Diagnostic> Diagnostics => Form.Diagnostics;

    /// <inheritdoc/>
    public override string ToString() => RecordText.Of(this);
}

/// <summary>The slopes of β, per unit of a variable.</summary>
/// <param name="Variable">The variable's name.</param>
/// <param name="ToMean">∂β/∂mean, with the sd held.</param>
/// <param name="ToSd">∂β/∂sd, with the mean held.</param>
public sealed record Sensitivity(string Variable, double ToMean, double ToSd);
