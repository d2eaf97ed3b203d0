using Anzen.Numerics;
using Anzen.Reliability.Formulas;

namespace Anzen.Reliability.Evidence;

/// <summary>The limit states that are known not to have failed, and what follows from them without sampling.</summary>
internal sealed class SurvivedEvents
{
    private const double UnlikelySurvival = 0.01;

    public SurvivedEvents(LimitState[] events)
    {
        foreach (var survived in events)
        {
            ArgumentNullException.ThrowIfNull(survived);
            if (RangeAnalysis.Of(survived.Tape).High <= 0)
                throw new ArgumentException(
                    $"The event {survived} cannot have been survived: the bounds of its variables make it always fail. "
                        + "Check its units and signs, or widen the law of the resistance."
                );
        }
        Events = events;
    }

    public static Diagnostic Irrelevant { get; } =
        Diagnostic.Caution(
            "evidence.irrelevant",
            "What was survived shares no variable or correlation with the limit state, so it changes nothing. "
                + "Use the same Variable for the resistance in both."
        );

    public static Diagnostic NeverSeen { get; } =
        Diagnostic.Unreliable(
            "evidence.never-survived",
            "No sample survived the evidence, so the model makes it impossible or too rare to find, and nothing can be "
                + "concluded. Check its units and signs (a limit state is survived where g > 0), or raise maxCalls."
        );

    public static ProbabilityEstimate RuledOut { get; } =
        new ProbabilityEstimate(EstimationMethod.Bounds, 0, 0, 0, 0, 0).Warn(
            "evidence.rules-out-failure",
            "What was survived is at least as severe as this limit state, so failure is ruled out. "
                + "If a load is to come again, give its past value a Variable of its own."
        );

    public LimitState[] Events { get; }

    public static Diagnostic? AboutChance(double survival) =>
        survival < UnlikelySurvival
            ? Diagnostic.Caution(
                "evidence.unlikely",
                Require.Text($"The model gave what was survived a probability of only {survival:G2}. ")
                    + "That speaks against the model, and the result rests on the far tails of its distributions. "
                    + "Check them."
            )
            : null;

    public SurvivedEvents And(IEnumerable<LimitState> more) => new([.. Events, .. more]);

    /// <summary>The event that all were survived, as a limit state that is ≤ 0 there.</summary>
    public LimitState Survival() => LimitState.Series(Events).Complement();

    /// <summary>Whether survival proves that the limit state does not fail.</summary>
    public bool RuleOut(LimitState failure) => Events.Any(e => Dominance.IsAtLeast(failure.Margin, e.Margin));

    /// <summary>
    /// Whether any survived event shares a variable with these limit states. A correlation counts as a use.
    /// </summary>
    public bool BearOn(IEnumerable<LimitState> failures) =>
        failures.SelectMany(f => f.Variables).Intersect(Events.SelectMany(e => e.Variables)).Any();

    public override string ToString() => string.Join(" and ", Events.Select(e => $"{e.Margin} > 0"));
}
