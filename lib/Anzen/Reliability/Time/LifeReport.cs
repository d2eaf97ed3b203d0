using Anzen.Numerics;
using Anzen.Reliability.Evidence;
using Anzen.Reliability.Functions;

namespace Anzen.Reliability.Time;

/// <summary>Turns the sums of sampled lives into probabilities, and says which of them cannot be trusted.</summary>
internal sealed class LifeReport(LifeModel model, LifeTally tally, double targetCov)
{
    private const EstimationMethod Method = EstimationMethod.ImportanceSampling;
    private const double FewestEffectiveLives = 30;
    private const string MoreCalls = "Raise maxCalls (max_calls in a study)";

    // Once this share has failed, no more lives are sampled for the sake of the annual risk of the rest.
    private const double NearlyAll = 0.99;

    // An event that was never seen is expected fewer times than this, with 97.5% confidence.
    private const double UnseenCount = 3.69;

    private static readonly Diagnostic Unseen = Diagnostic.Caution(
        ProbabilityEstimate.NoFailureSeen,
        "No sampled life failed, so only the upper end of the interval is known."
    );
    private static readonly Diagnostic AllFailed = Diagnostic.Caution(
        ProbabilityEstimate.NoSurvivalSeen,
        "Every sampled life failed, so only the lower end of the interval is known."
    );
    private static readonly Diagnostic NoneStands = Diagnostic.Unreliable(
        "life.none-standing",
        "No sampled life is left standing, so there is no annual probability."
    );
    private static readonly Diagnostic FewLives = Diagnostic.Caution(
        ProbabilityEstimate.FewSamples,
        $"A few lives carry the estimate, so its interval cannot be trusted. {MoreCalls}."
    );

    /// <summary>The greatest CoV among the probabilities that more lives should improve.</summary>
    public double WorstCov(bool countUnseen)
    {
        if (tally.Survivors == 0)
            return countUnseen ? double.PositiveInfinity : 0;

        var years = Years().TakeWhile((year, k) => k == 0 || year.Cumulative.Value < NearlyAll);
        var estimates = years.SelectMany(year => new[] { year.Annual, year.Cumulative }).Where(p => p.HasValue);
        double CovOf(ProbabilityEstimate p) =>
            p.Diagnostics.Contains(FewLives) ? Math.Max(p.Cov, 2 * targetCov) : p.Cov;
        return estimates.Where(p => countUnseen || p.Value > 0).Select(CovOf).DefaultIfEmpty(0).Max();
    }

    public LifeCurve Curve(CallMeter meter)
    {
        bool isIrrelevant = model.Survival is not null && !model.Survived.BearOn(model.Years);
        Diagnostic?[] ofEvidence =
        [
            tally.Survivors > 0 ? SurvivedEvents.AboutChance(tally.Survivors / tally.Lives) : null,
            isIrrelevant ? SurvivedEvents.Irrelevant : null,
        ];
        var general = DiagnosticLists.Join(ofEvidence, meter.Diagnostics, model.Whole.Diagnostics);

        var years = Years().ToList();
        ProbabilityEstimate Finish(ProbabilityEstimate p) =>
            p with
            {
                Calls = meter.Calls,
                Diagnostics = [.. general, .. p.Diagnostics],
            };
        YearRisk[] finished = [.. years.Select(y => new YearRisk(y.Year, Finish(y.Annual), Finish(y.Cumulative)))];
        return new(finished.AsReadOnly(), meter.Calls, [.. general, .. Summaries(years)]);
    }

    // Each diagnostic once, at its gravest, with the years that have it.
    private IEnumerable<Diagnostic> Summaries(List<YearRisk> years) =>
        from year in years
        from diagnostic in year.Diagnostics
        group (year.Year, Diagnostic: ForWholeCurve(diagnostic, year)) by diagnostic.Code into same
        let gravest = same.MaxBy(one => one.Diagnostic.Level).Diagnostic
        select gravest.About(Describe([.. same.Select(one => one.Year).Distinct()]));

    private Diagnostic ForWholeCurve(Diagnostic ofYear, YearRisk year)
    {
        if (ofYear.Code == ProbabilityEstimate.UndefinedSamples)
        {
            const string Undefined = "g is not a number in some lives, which widens the interval.";
            return ofYear with { Text = $"{Undefined} One was {tally.UndefinedAt}. Say with If what happens there." };
        }

        // A long curve starts where no life fails, and ends where few stand. That is no fault of its other years.
        bool isEndOfCurve = ofYear == Unseen || year.Cumulative.Value >= NearlyAll;
        return isEndOfCurve ? Diagnostic.Assumption(ofYear.Code, ofYear.Text).AlsoInWarnings() : ofYear;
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
        {
            string reason =
                Require.Text($"The limit of calls is too small: one life takes {model.CallsPerLife:N0}, ")
                + $"and thousands of lives are needed. {MoreCalls}.";
            return NoAnswer(Diagnostic.Unreliable(ProbabilityEstimate.TooFewCalls, reason));
        }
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
            return new ProbabilityEstimate(Method, 0, upper / UnseenCount, 0, upper, 0).Carrying(Unseen);
        }
        if (sums.StandingSquares == 0)
        {
            double gap = Math.Min(unseen, 1);
            return new ProbabilityEstimate(Method, 1, gap / UnseenCount, 1 - gap, 1, 0).Carrying(AllFailed);
        }

        var estimate = Odds.Of(Method, sums.Failing, sums.Standing, sums.LogError);
        string shortfall =
            Require.Text($"The CoV is above the wanted {targetCov}. ")
            + $"{MoreCalls}, unless nearly all structures have failed by then.";
        if (sums.EffectiveLives < FewestEffectiveLives)
            estimate = estimate.Carrying(FewLives);
        return estimate.Cov > targetCov ? estimate.Warn(ProbabilityEstimate.Imprecise, shortfall) : estimate;
    }

    private static ProbabilityEstimate NoAnswer(Diagnostic reason) =>
        new ProbabilityEstimate(Method, 0, 1, 0, 1, 0).Refuse(reason);
}
