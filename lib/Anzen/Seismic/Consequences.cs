using Anzen.Numerics;

namespace Anzen.Seismic;

/// <summary>What each rank of damage does to the people who use a building.</summary>
public sealed class Consequences : IDiagnosed
{
    /// <summary>The code of the assumption that both the death rates and the days of closure are borrowed.</summary>
    internal const string BorrowedRates = "consequences.borrowed-rates";

    private const string ClosureIsAssumed =
        "The days of closure are assumed, from Hazus 6.1 for schools in the United States.";

    private const double KilledInCollapse = 0.10;
    private const double CollapsedIfComplete = 0.13;

    private const string HazusSource =
        "Deaths and closure rest on assumed rates, borrowed from Hazus 6.1 for low-rise concrete frames in the "
        + "United States";

    private static readonly double[] HazusClosure = [10, 10, 30, 120, 240];

    /// <summary>Rates of your own.</summary>
    /// <param name="deathRates">For each of the five ranks, the share of those indoors who are killed.</param>
    /// <param name="closureDays">For each rank, the days for which the building is closed.</param>
    public Consequences(IEnumerable<double> deathRates, IEnumerable<double> closureDays)
    {
        DeathRates = Rising(
            [.. deathRates.Select(rate => Require.Probability(rate, "A death rate"))],
            nameof(deathRates)
        );
        ClosureDays = Rising(
            [.. closureDays.Select(days => Require.NotNegative(days, "A closure"))],
            nameof(closureDays)
        );
        Diagnostics = DiagnosticLists.Gather(deathRates as IDiagnosed, closureDays as IDiagnosed);
    }

    /// <summary>Assumed rates from the United States, for a fragility whose worst rank is a collapse.</summary>
    public static Consequences Hazus { get; } =
        new([0, 0, 0, 0, KilledInCollapse], HazusClosure)
        {
            Diagnostics = [Borrowed("a collapse kills 10% of those indoors")],
        };

    /// <summary>
    /// The same, for a fragility whose worst rank is complete damage, which is a collapse in 13% of cases.
    /// </summary>
    public static Consequences HazusCompleteDamage { get; } =
        new([0, 0, 0, 0, CollapsedIfComplete * KilledInCollapse], HazusClosure)
        {
            Diagnostics = [Borrowed("13% of completely damaged buildings collapse, which kills 10% of those indoors")],
        };

    /// <summary>For each rank, the share of those indoors who are killed.</summary>
    public IReadOnlyList<double> DeathRates { get; }

    /// <summary>For each rank, the days of closure.</summary>
    public IReadOnlyList<double> ClosureDays { get; }

    /// <summary>What is assumed. Every result that rests on these rates repeats it.</summary>
    public IReadOnlyList<string> Warnings
    {
        get => Diagnostics.Warnings();
        init => Diagnostics = Diagnostics.WithWarnings(value);
    }

    /// <inheritdoc/>
    public IReadOnlyList<Diagnostic> Diagnostics { get; internal init; }

    /// <summary>The assumption that is left where only the death rates are the user's own.</summary>
    internal static Diagnostic BorrowedClosure =>
        Diagnostic.Assumption("consequences.borrowed-closure", ClosureIsAssumed).AlsoInWarnings();

    /// <summary>These rates with your own share of deaths in the worst rank.</summary>
    public Consequences WithWorstDeathRate(double rate)
    {
        double[] rates = [.. DeathRates.Select(old => old == DeathRates[^1] && old > 0 ? rate : old).SkipLast(1), rate];
        var stillTrue = Diagnostics.Select(old => old.Code == BorrowedRates ? BorrowedClosure : old);
        return new(rates, ClosureDays) { Diagnostics = [.. stillTrue] };
    }

    /// <summary>The expected amount, from the amount of each rank and the rate of that rank or worse.</summary>
    internal static double Expected(IReadOnlyList<double> amounts, Func<DamageRank, double> orWorse)
    {
        double Extra(DamageRank rank) => amounts[(int)rank] - (rank == 0 ? 0 : amounts[(int)rank - 1]);
        return Enum.GetValues<DamageRank>().Sum(rank => orWorse(rank) * Extra(rank));
    }

    private static Diagnostic Borrowed(string deaths) =>
        Diagnostic.Assumption(BorrowedRates, $"{HazusSource}: {deaths}.").AlsoInWarnings();

    private static double[] Rising(double[] values, string name) =>
        values.Length == 5 && values.SequenceEqual(values.Order())
            ? values
            : throw new ArgumentException(
                Require.Text(
                    $"The {name} are {string.Join("; ", values)}. Give five, rising from slight damage to collapse."
                ),
                name
            );
}

/// <summary>What earthquakes mean for the people who use a building, in an average year.</summary>
/// <param name="Deaths">The expected deaths; 0 if the building has no count of occupants.</param>
/// <param name="RiskToOne">The chance of death for one person who is there in all its hours of use.</param>
/// <param name="ClosureDays">The expected days of closure.</param>
/// <param name="Warnings">What is assumed or missing.</param>
public sealed record OccupantRisk(double Deaths, double RiskToOne, double ClosureDays, IReadOnlyList<string> Warnings)
    : IDiagnosed
{
    private readonly Attached _diagnostics = new(DiagnosticLists.FromWarnings(Warnings));

    /// <summary>What is assumed or missing.</summary>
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
}
