using Anzen.Numerics;
using Anzen.Probability;

namespace Anzen.Reliability;

/// <summary>How a probability was obtained.</summary>
public enum EstimationMethod
{
    /// <summary>Exactly 0 or 1, proved from the bounds of the variables.</summary>
    Bounds,

    /// <summary>Crude Monte Carlo.</summary>
    MonteCarlo,

    /// <summary>Importance sampling around the design points.</summary>
    ImportanceSampling,

    /// <summary>Subset simulation.</summary>
    SubsetSimulation,

    /// <summary>Sampling of a surrogate that chose its own runs of the model.</summary>
    ActiveLearning,

    /// <summary>Quasi-random calls of a <see cref="Uncertainty.Model"/>. Only a report of progress names it.</summary>
    QuasiRandom,

    /// <summary>Sampling of a <see cref="Uncertainty.SurrogateModel"/>, which was fitted to given runs.</summary>
    Surrogate,
}

/// <summary>How far a simulation has come.</summary>
/// <param name="Method">The method now running.</param>
/// <param name="Calls">Evaluations of g so far.</param>
/// <param name="Fraction">The part of the present stage that is done, from 0 to 1.</param>
public readonly record struct SimulationProgress(EstimationMethod Method, long Calls, double Fraction);

/// <summary>A failure probability with its sampling error.</summary>
public sealed record ProbabilityEstimate : IDiagnosed
{
    /// <summary>The code of the remark that FORM fails on this problem, which casts no doubt on the estimate.</summary>
    internal const string FormMisleads = "estimate.form-misleads";

    /// <summary>The code of the diagnostic that g is not a number in some samples.</summary>
    internal const string UndefinedSamples = "estimate.undefined-samples";

    /// <summary>The code of the diagnostic that the limit of calls left no estimate.</summary>
    internal const string TooFewCalls = "estimate.too-few-calls";

    /// <summary>The code of the caution that the limit of calls came before the wanted precision.</summary>
    internal const string Imprecise = "estimate.imprecise";

    /// <summary>The code of the caution that no sample failed, so that only the upper end is known.</summary>
    internal const string NoFailureSeen = "estimate.no-failure-seen";

    /// <summary>The code of the caution that every sample failed, so that only the lower end is known.</summary>
    internal const string NoSurvivalSeen = "estimate.no-survival-seen";

    /// <summary>The code of the diagnostic that a few samples carry the estimate.</summary>
    internal const string FewSamples = "estimate.few-samples";

    private readonly Attached _diagnostics;

    internal ProbabilityEstimate(
        EstimationMethod method,
        double value,
        double standardError,
        double lower,
        double upper,
        long calls
    ) => (Method, Value, StandardError, Lower, Upper, Calls) = (method, value, standardError, lower, upper, calls);

    /// <summary>
    /// The estimate. It throws if the samples do not support one, as when g was often undefined; the interval still
    /// holds.
    /// </summary>
    public double FailureProbability =>
        Refusal is null ? DiagnosticWatch.Note(this, Value) : throw new InvalidOperationException(Refusal);

    /// <summary>Whether the samples support a single number, so that reading it does not throw.</summary>
    public bool HasValue => Refusal is null;

    /// <summary>The lower end of the 95% interval.</summary>
    public double Lower { get; internal init; }

    /// <summary>
    /// The upper end of the 95% interval. With no failure among the samples, it is all that is known.
    /// </summary>
    public double Upper { get; internal init; }

    /// <summary>The standard error of the estimate.</summary>
    public double StandardError { get; }

    /// <summary>The standard error over the estimate; infinite if no failure was seen.</summary>
    public double Cov => StandardError == 0 ? 0 : StandardError / Value;

    /// <summary>The generalised safety index −Φ⁻¹(p).</summary>
    public double Beta => -StandardNormal.Quantile(FailureProbability);

    /// <summary>The method that gave the estimate.</summary>
    public EstimationMethod Method { get; }

    /// <summary>How often g was evaluated, searches and cross-checks included.</summary>
    public long Calls { get; internal init; }

    /// <summary>The result of the independent method, from <see cref="LimitState.Estimate"/>.</summary>
    public ProbabilityEstimate? CrossCheck { get; internal init; }

    /// <summary>The history and the surrogate, from <see cref="LimitState.ActiveLearning"/>.</summary>
    public LearningRecord? Learning { get; internal init; }

    /// <summary>What the reader should know before using the number.</summary>
    public IReadOnlyList<string> Warnings => Diagnostics.Warnings();

    /// <inheritdoc/>
    public IReadOnlyList<Diagnostic> Diagnostics
    {
        get => _diagnostics.All;
        internal init => _diagnostics = new(value);
    }

    internal double Value { get; }

    internal string? Refusal { get; init; }

    /// <summary>The estimate, its interval and its method, with any warnings.</summary>
    public override string ToString()
    {
        bool hasValue = Refusal is null && Cov < double.PositiveInfinity;
        string value = hasValue ? Require.Text($"{Value:G4}, ") : "";
        string summary = Require.Text($"{value}95% interval {Lower:G3} to {Upper:G3}, by {Method}.");
        return string.Join(' ', Warnings.Prepend(summary));
    }

    /// <summary>The result of a method that ran out of calls before it learnt anything.</summary>
    internal static ProbabilityEstimate Unknown(EstimationMethod method, long calls) =>
        new ProbabilityEstimate(method, 0, 1, 0, 1, calls).Refuse(
            TooFewCalls,
            "The limit of calls is too small for this method to learn anything. Raise it."
        );

    /// <summary>
    /// Where g is NaN the structure may be safe or failed, so that share widens the interval. If that matters, there is
    /// no single number.
    /// </summary>
    internal ProbabilityEstimate WithUndefined(double share, VariableValues example)
    {
        var widened = this with { Upper = Math.Min(Upper + share, 1) };
        string message =
            Require.Text($"g is not a number with a probability of about {share:G2}, as at {example}, ")
            + Require.Text($"so the failure probability lies between {Lower:G3} and {widened.Upper:G3}. ")
            + "Say with If what happens there, or give the variable a law that stays in range.";
        bool matters = share > Math.Max(StandardError, 0.01 * Value) || Value == 0;
        return matters ? widened.Refuse(UndefinedSamples, message) : widened.Warn(UndefinedSamples, message);
    }

    /// <summary>The same estimate with more diagnostics. Those that are null are left out.</summary>
    internal ProbabilityEstimate Carrying(params IEnumerable<Diagnostic?> diagnostics) =>
        this with
        {
            Diagnostics = DiagnosticLists.Join(Diagnostics, diagnostics),
        };

    /// <summary>The same estimate with a caution.</summary>
    internal ProbabilityEstimate Warn(string code, string text) => Carrying(Diagnostic.Caution(code, text));

    /// <summary>The same interval with no single number, which is unreliable for this reason.</summary>
    internal ProbabilityEstimate Refuse(string code, string reason) => Refuse(Diagnostic.Unreliable(code, reason));

    /// <inheritdoc cref="Refuse(string, string)"/>
    internal ProbabilityEstimate Refuse(Diagnostic reason) => Carrying(reason) with { Refusal = reason.Text };
}
