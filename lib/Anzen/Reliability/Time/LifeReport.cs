using Anzen.Numerics;
using Anzen.Reliability.Evidence;
using Anzen.Reliability.Functions;

namespace Anzen.Reliability.Time;

/// <summary>Turns the sums of sampled lives into probabilities, and says which of them cannot be trusted.</summary>
internal sealed class LifeReport(LifeModel model, LifeTally tally, double targetCov)
{
    private const EstimationMethod Method = EstimationMethod.ImportanceSampling;
    private const double FewestEffectiveLives = 30;

    // Once this share has failed, no more lives are sampled for the sake of the annual risk of the rest.
    private const double NearlyAll = 0.99;

    // An event that was never seen is expected fewer times than this, with 97.5% confidence.
    private const double UnseenCount = 3.69;

    private const string Unseen = "No sampled life failed, so only the upper end of the interval is known.";
    private const string NoneStands = "No sampled life is left standing, so there is no annual probability.";
    private const string AllFailed = "Every sampled life failed, so only the lower end of the interval is known.";
    private const string FewLives = "A few lives carry the estimate, so its interval cannot be trusted.";
    private const string Undefined = "g is not a number in some lives, which widens the interval.";

    /// <summary>The greatest CoV among the probabilities that more lives should improve.</summary>
    public double WorstCov(bool countUnseen)
    {
        if (tally.Survivors == 0)
            return countUnseen ? double.PositiveInfinity : 0;

        var years = Years().TakeWhile((year, k) => k == 0 || year.Cumulative.Value < NearlyAll);
        var estimates = years.SelectMany(year => new[] { year.Annual, year.Cumulative }).Where(p => p.HasValue);
        double CovOf(ProbabilityEstimate p) => p.Warnings.Contains(FewLives) ? Math.Max(p.Cov, 2 * targetCov) : p.Cov;
        return estimates.Where(p => countUnseen || p.Value > 0).Select(CovOf).DefaultIfEmpty(0).Max();
    }

    public LifeCurve Curve(CallMeter meter)
    {
        bool isIrrelevant = model.Survival is not null && !model.Survived.BearOn(model.Years);
        string?[] notes =
        [
            tally.Survivors > 0 ? SurvivedEvents.AboutChance(tally.Survivors / tally.Lives) : null,
            isIrrelevant ? SurvivedEvents.Irrelevant : null,
            meter.ErrorWarning,
            .. model.Whole.Space.Warnings,
        ];
        string[] general = [.. notes.OfType<string>()];

        var years = Years().ToList();
        ProbabilityEstimate Finish(ProbabilityEstimate p) =>
            p with
            {
                Calls = meter.Calls,
                Warnings = [.. general, .. p.Warnings],
            };
        YearRisk[] finished = [.. years.Select(y => new YearRisk(y.Year, Finish(y.Annual), Finish(y.Cumulative)))];
        return new(finished.AsReadOnly(), meter.Calls, [.. general, .. Summaries(years)]);
    }

    // Each warning once, with the years that have it.
    private IEnumerable<string> Summaries(List<YearRisk> years)
    {
        string Summary(string warning) =>
            tally.UndefinedAt is { } point && warning.StartsWith("g is not a number", StringComparison.Ordinal)
                ? $"{Undefined} One was {point}. Say with If what happens there."
                : warning;

        return from year in years
            from warning in year.Annual.Warnings.Concat(year.Cumulative.Warnings).Select(Summary).Distinct()
            group year.Year by warning into same
            select $"{Describe([.. same])}: {same.Key}";
    }

    private static string Describe(int[] years)
    {
        if (years.Length == 1)
            return $"Year {years[0]}";
        bool isUnbroken = years[^1] - years[0] == years.Length - 1;
        return isUnbroken
            ? $"Years {years[0]} to {years[^1]}"
            : $"{years.Length} of the years {years[0]} to {years[^1]}";
    }

    private IEnumerable<YearRisk> Years()
    {
        double atStart = tally.Survivors;
        double undefined = tally.UndefinedPast;
        bool safeSoFar = true;
        for (int k = model.PastYears; k < model.Years.Length; k++)
        {
            undefined += tally.Undefined[k];
            safeSoFar &= model.CannotFail[k];
            var annual = Estimate(
                tally.Annual[k],
                atStart,
                tally.UndefinedPast + tally.Undefined[k],
                model.CannotFail[k]
            );
            var cumulative = Estimate(tally.Cumulative[k], tally.Survivors, undefined, safeSoFar);
            yield return new(k + 1, annual, cumulative);
            atStart = tally.Annual[k].Standing;
        }
    }

    private ProbabilityEstimate Estimate(OddsSums sums, double atStart, double undefined, bool cannotFail)
    {
        if (tally.Lives < FewestEffectiveLives)
            return NoAnswer(
                Require.Text($"The limit of calls is too small: one life takes {model.CallsPerLife:N0}, ")
                    + "and thousands of lives are needed. Raise maxCalls."
            );
        if (tally.Survivors == 0)
            return NoAnswer(SurvivedEvents.NeverSeen);
        if (cannotFail)
            return new(EstimationMethod.Bounds, 0, 0, 0, 0, 0);
        if (atStart == 0)
            return NoAnswer(NoneStands);

        var estimate = FromSums(sums, atStart);
        return undefined > 0 ? estimate.WithUndefined(undefined / atStart, tally.UndefinedAt!) : estimate;
    }

    // Where one outcome was never seen, the bound rests on the share of the samples that are drawn as nature draws
    // them.
    private ProbabilityEstimate FromSums(OddsSums sums, double atStart)
    {
        double unseen = UnseenCount / Mixture.OriginShare / atStart;
        if (sums.FailingSquares == 0)
        {
            double upper = Math.Min(unseen / Mixture.OriginShare, 1);
            return new ProbabilityEstimate(Method, 0, upper / UnseenCount, 0, upper, 0).Warn(Unseen);
        }
        if (sums.StandingSquares == 0)
        {
            double gap = Math.Min(unseen, 1);
            return new ProbabilityEstimate(Method, 1, gap / UnseenCount, 1 - gap, 1, 0).Warn(AllFailed);
        }

        var estimate = Odds.Of(Method, sums.Failing, sums.Standing, sums.LogError);
        string shortfall =
            Require.Text($"The CoV is above the wanted {targetCov}. ")
            + "Raise maxCalls, unless nearly all structures have failed by then.";
        return estimate
            .Warn(sums.EffectiveLives < FewestEffectiveLives ? FewLives : null)
            .Warn(estimate.Cov > targetCov ? shortfall : null);
    }

    private static ProbabilityEstimate NoAnswer(string reason) =>
        new ProbabilityEstimate(Method, 0, 1, 0, 1, 0).Refuse(reason);
}
