namespace Anzen.Seismic;

/// <summary>What a plan does with one building. Money is in the currency of the loss model.</summary>
/// <param name="Building">The building.</param>
/// <param name="NewIs">Its Is after the work.</param>
/// <param name="Cost">The cost of the work, with any fixed cost.</param>
/// <param name="LossAvoided">Today's value of the repairs that it saves.</param>
public sealed record RetrofitWork(Building Building, double NewIs, double Cost, double LossAvoided) : IDiagnosed
{
    private readonly Attached _diagnostics;

    /// <summary>The expected deaths that the work avoids in a year.</summary>
    public double DeathsAvoided { get; init; }

    /// <summary>The expected days of closure that it avoids in a year; null if the plan counts no people.</summary>
    public double? ClosureDaysAvoided { get; init; }

    /// <summary>
    /// One occupant's annual chance of death after the work; null if it is empty, or no people are counted.
    /// </summary>
    public double? RiskToOne { get; init; }

    /// <inheritdoc/>
    public IReadOnlyList<Diagnostic> Diagnostics
    {
        get => _diagnostics.All;
        internal init => _diagnostics = new(value);
    }

    /// <inheritdoc/>
    public override string ToString() => RecordText.Of(this);
}

/// <summary>What a budget buys, at today's value.</summary>
/// <param name="Budget">The budget.</param>
/// <param name="NetSaving">The loss avoided less the cost, under the planner's choice.</param>
/// <param name="WeakestFirst">The same when the weakest buildings go first.</param>
public sealed record BudgetBenefit(double Budget, double NetSaving, double WeakestFirst) : IDiagnosed
{
    private readonly Attached _diagnostics;

    /// <inheritdoc/>
    public IReadOnlyList<Diagnostic> Diagnostics
    {
        get => _diagnostics.All;
        internal init => _diagnostics = new(value);
    }

    /// <inheritdoc/>
    public override string ToString() => RecordText.Of(this);
}

/// <summary>
/// How far to strengthen each building. Money is in the currency of the loss model, at today's value.
/// </summary>
public sealed class RetrofitPlan : IDiagnosed
{
    internal RetrofitPlan(
        IEnumerable<RetrofitWork> ranked,
        double presentLoss,
        double gap,
        IReadOnlyList<Diagnostic> diagnostics
    )
    {
        Works = [.. ranked];
        Cost = Works.Sum(work => work.Cost);
        LossAvoided = Works.Sum(work => work.LossAvoided);
        DeathsAvoided = Works.Sum(work => work.DeathsAvoided);
        LifeCycleCost = presentLoss - NetSaving;
        (Gap, Diagnostics) = (gap, diagnostics);
    }

    /// <summary>The cost of all the work.</summary>
    public double Cost { get; }

    /// <summary>The repairs that it saves.</summary>
    public double LossAvoided { get; }

    /// <summary>The loss avoided less the cost.</summary>
    public double NetSaving => LossAvoided - Cost;

    /// <summary>The expected deaths that it avoids in a year, among the occupants who were given.</summary>
    public double DeathsAvoided { get; }

    /// <summary>The cost of the work plus the loss that remains.</summary>
    public double LifeCycleCost { get; }

    /// <summary>
    /// No plan within this budget, on the planner's steps of Is, saves more than this beyond it. Zero proves it
    /// optimal. It is money, or deaths in a year if the planner minimises those.
    /// </summary>
    public double Gap { get; }

    /// <summary>Every building, ranked by what its work gains for its cost; those left alone come last.</summary>
    public IReadOnlyList<RetrofitWork> Works { get; }

    /// <summary>The warnings of the planner.</summary>
    public IReadOnlyList<string> Warnings => Diagnostics.Warnings();

    /// <inheritdoc/>
    public IReadOnlyList<Diagnostic> Diagnostics { get; }
}
