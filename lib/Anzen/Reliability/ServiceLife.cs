using Anzen.Numerics;
using Anzen.Reliability.Evidence;
using Anzen.Reliability.Simulation;
using Anzen.Reliability.Time;

namespace Anzen.Reliability;

/// <summary>
/// A structure that is drawn once, may deteriorate, and meets new loads each year. It is not repaired after failure.
/// </summary>
public sealed class ServiceLife : IDiagnosed
{
    private const int LongestLife = 1000;

    private readonly Func<int, LimitState> _inYear;
    private readonly Variable[] _yearly;

    /// <summary>A structure given by its limit state in each year.</summary>
    /// <param name="inYear">
    /// The limit state of a year, counted from 1. Make its variables once, outside this function.
    /// </param>
    /// <param name="yearly">
    /// The variables that are drawn anew each year, such as annual maxima. All others are drawn once.
    /// </param>
    public ServiceLife(Func<int, LimitState> inYear, IEnumerable<Variable> yearly)
    {
        ArgumentNullException.ThrowIfNull(inYear);
        ArgumentNullException.ThrowIfNull(yearly);
        (_inYear, _yearly) = (inYear, [.. yearly]);
    }

    /// <summary>Those of its first year, its yearly variables and what it has survived.</summary>
    public IReadOnlyList<Diagnostic> Diagnostics => DiagnosticLists.Gather([InYear(1), .. _yearly, .. Survived.Events]);

    private SurvivedEvents Survived { get; init; } = new([]);

    private int PastYears { get; init; }

    /// <summary>The same structure, known to have survived other events, such as a proof load.</summary>
    /// <param name="survived">
    /// Limit states that are known not to have failed. They may not use a yearly variable.
    /// </param>
    public ServiceLife GivenSurvival(params IEnumerable<LimitState> survived) =>
        new(_inYear, _yearly) { Survived = Survived.And(survived), PastYears = PastYears };

    /// <summary>
    /// The same structure, known to have stood through its first years. Its curve starts with the next.
    /// </summary>
    /// <param name="years">Its present age.</param>
    public ServiceLife GivenSurvival(int years) =>
        new(_inYear, _yearly) { Survived = Survived, PastYears = (int)Require.Within(years, 0, LongestLife - 1) };

    /// <summary>The annual and the cumulative probability of failure in each year.</summary>
    /// <param name="lastYear">The last year of the curve, counted like the years of the limit state.</param>
    /// <param name="targetCov">The wanted standard error of every probability, as a fraction of it.</param>
    /// <param name="seed">Fixes the random numbers.</param>
    /// <param name="maxCalls">
    /// A hard limit on the calls of g over all years. One sampled life takes two for each year to come. By default it
    /// is 5 million for a plain function, and some seconds' worth for a formula.
    /// </param>
    /// <param name="progress">Told how far the run has come, about ten times a second.</param>
    /// <param name="threads">The most threads to use; all cores by default.</param>
    /// <param name="cancellation">Stops the run with an <see cref="OperationCanceledException"/>.</param>
    public LifeCurve Estimate(
        int lastYear,
        double targetCov = 0.05,
        long seed = 1,
        long? maxCalls = null,
        IProgress<SimulationProgress>? progress = null,
        int? threads = null,
        CancellationToken cancellation = default
    )
    {
        Require.Within(lastYear, PastYears + 1, LongestLife);
        Require.Within(targetCov, 1e-6, 1);
        var model = new LifeModel([.. Enumerable.Range(1, lastYear).Select(InYear)], _yearly, Survived, PastYears);

        var dearest = model.Years.Concat(Survived.Events).MaxBy(g => (g.HasPlainFunction, g.Tape.Steps.Length))!;
        long budget = Effort.For(dearest, targetCov, maxCalls ?? model.Whole.MaxCalls).Budget;
        var session = new Session(model.Whole, seed, progress, threads, model.Whole.Meter(budget, cancellation));
        return DiagnosticWatch.Report(new LifeEstimator(model, session, targetCov).Run);
    }

    private LimitState InYear(int year) =>
        _inYear(year)
        ?? throw new ArgumentException($"The limit state of year {year} is null. Give one for every year.");
}
