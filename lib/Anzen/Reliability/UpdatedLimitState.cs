using Anzen.Numerics;
using Anzen.Reliability.Evidence;

namespace Anzen.Reliability;

/// <summary>
/// A failure event of a structure that has survived others, from <see cref="LimitState.GivenSurvival"/>.
/// </summary>
public sealed class UpdatedLimitState : IDiagnosed
{
    // Evidence often leaves no failure to find, and the search for one spends the whole budget.
    private const int DefaultBudgetDivisor = 5;

    private readonly LimitState _failure;
    private readonly SurvivedEvents _survived;
    private readonly LimitState _whole;

    internal UpdatedLimitState(LimitState failure, SurvivedEvents survived)
    {
        (_failure, _survived) = (failure, survived);
        _whole = LimitState.Series([failure, .. survived.Events]);
    }

    /// <inheritdoc/>
    public IReadOnlyList<Diagnostic> Diagnostics => _whole.Diagnostics;

    /// <summary>The same structure with more evidence.</summary>
    public UpdatedLimitState GivenSurvival(params IEnumerable<LimitState> survived) =>
        new(_failure, _survived.And(survived));

    /// <summary>
    /// The probability of failure given the survival. One call evaluates the limit state and each survived event once.
    /// </summary>
    /// <inheritdoc cref="LimitState.Estimate"/>
    public ProbabilityEstimate Estimate(
        double targetCov = 0.05,
        long seed = 1,
        long? maxCalls = null,
        IProgress<SimulationProgress>? progress = null,
        int? threads = null,
        CancellationToken cancellation = default
    )
    {
        var effort = Simulation.Effort.For(_whole, Require.Within(targetCov, 1e-6, 1), maxCalls ?? _whole.MaxCalls);
        bool isDefaultForFormula = (maxCalls ?? _whole.MaxCalls) is null && !_whole.HasPlainFunction;
        long budget = isDefaultForFormula ? effort.Budget / DefaultBudgetDivisor : effort.Budget;
        var meter = _whole.Meter(budget, cancellation);
        Require.Positive(threads ?? 1, nameof(threads));
        cancellation.ThrowIfCancellationRequested();

        if (_survived.RuleOut(_failure))
            return DiagnosticWatch.Report(() => SurvivedEvents.RuledOut.Carrying(Diagnostics));
        if (!_survived.BearOn([_failure]))
        {
            var unchanged = _failure.Estimate(targetCov, seed, maxCalls, progress, threads, cancellation);
            return DiagnosticWatch.Report(() => unchanged.Carrying([SurvivedEvents.Irrelevant, .. Diagnostics]));
        }

        var estimator = new ConditionalEstimator(effort, seed, progress, threads, meter);
        return DiagnosticWatch.Report(() => estimator.Run(_failure, _survived.Survival(), targetCov));
    }

    /// <summary>The failure condition and the evidence, as text.</summary>
    public override string ToString() => $"{_failure}, given {_survived}";
}
