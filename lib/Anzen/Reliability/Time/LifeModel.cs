using Anzen.Reliability.Evidence;
using Anzen.Reliability.Formulas;

namespace Anzen.Reliability.Time;

/// <summary>The limit states of all years and the evidence, checked and placed in one standard normal space.</summary>
internal sealed class LifeModel
{
    public LifeModel(LimitState[] years, Variable[] yearly, SurvivedEvents survived, int pastYears)
    {
        (Years, Survived, PastYears) = (years, survived, pastYears);
        Whole = LimitState.Series([.. years, .. survived.Events]);
        Survival = survived.Events.Length == 0 ? null : survived.Survival();
        Check(yearly);

        var all = Enumerable.Range(0, Whole.Dimension);
        Yearly = [.. all.Where(i => yearly.Contains(Whole.Variables[i]))];
        Once = [.. all.Except(Yearly)];
        CannotFail = [.. years.Select(g => RangeAnalysis.Of(g.Tape).Low > 0 || survived.RuleOut(g))];
    }

    /// <summary>The limit state of year k + 1 is at index k.</summary>
    public LimitState[] Years { get; }

    public int PastYears { get; }

    public SurvivedEvents Survived { get; }

    /// <summary>It is ≤ 0 where all the evidence was survived; null without evidence.</summary>
    public LimitState? Survival { get; }

    /// <summary>Holds every variable and correlation.</summary>
    public LimitState Whole { get; }

    /// <summary>The positions in <see cref="Whole"/> of the variables that are drawn once.</summary>
    public int[] Once { get; }

    /// <summary>The positions of those that are drawn each year.</summary>
    public int[] Yearly { get; }

    /// <summary>For each year, whether bounds or evidence prove it safe.</summary>
    public bool[] CannotFail { get; }

    public int CallsPerLife => (2 * Years.Length) - PastYears + (Survival is null ? 0 : 1);

    /// <summary>Where the variables of a limit state stand in <see cref="Whole"/>.</summary>
    public int[] Positions(LimitState part) => [.. part.Variables.Select(v => Array.IndexOf(Whole.Tape.Variables, v))];

    private void Check(Variable[] yearly)
    {
        foreach (var variable in yearly)
        {
            ArgumentNullException.ThrowIfNull(variable, nameof(yearly));
            if (!Years.Any(year => year.Variables.Contains(variable)))
                throw new ArgumentException(
                    $"The yearly variable '{variable.Name}' is in no year's limit state. "
                        + "Name the same Variable object that the limit states use."
                );
            if (Survival is not null && Survival.Variables.Contains(variable))
                throw new ArgumentException(
                    $"A survived event uses '{variable.Name}', which is drawn anew each year. "
                        + "Give its past value a Variable of its own, or use GivenSurvival(years)."
                );
        }

        if (Whole.Correlations.FirstOrDefault(c => yearly.Contains(c.First) != yearly.Contains(c.Second)) is { } pair)
            throw new ArgumentException(
                $"'{pair.First.Name}' and '{pair.Second.Name}' are correlated, but only one is drawn each year. "
                    + "Write the yearly load as a formula of a lasting variable and an independent yearly one."
            );
    }
}
