using Anzen.Numerics;
using Anzen.Reliability.FirstOrder;

namespace Anzen.Reliability.Simulation;

/// <summary>
/// Chooses the method for <see cref="LimitState.Estimate"/>. Subset simulation always runs first, because it shares no
/// assumption with FORM. Crude Monte Carlo is used where it is cheap, else importance sampling if it agrees with
/// subset simulation, else crude Monte Carlo where it is affordable, else subset simulation itself.
/// </summary>
internal sealed class Estimator
{
    // Two estimates agree if they lie within this many standard errors of each other.
    private const double AgreementInErrors = 3.5;

    // FORM misleads if its probability lies outside the interval by more than this factor.
    private const double FormTolerance = 1.25;

    // Each stage of sampling aims a little past the target, and grows only so much while the CoV is itself uncertain.
    private const double Overshoot = 1.3;
    private const double MostGrowth = 20;

    // Sampling goes on after a refusal only until the CoV is down to this.
    private const double CovOfRefusal = 0.1;

    // The search for design points, and then the first subset simulation, may each take this share of the calls left.
    private const double ShareOfStage = 0.6;

    private const double MildExcess = 2;

    // An estimate is unreliable if its interval and that of its cross-check lie more than this factor apart.
    private const double GraveDisagreement = 2;

    private readonly Session _session;
    private readonly double _targetCov;
    private readonly Effort _effort;

    public Estimator(Session session, double targetCov, Effort effort)
    {
        _session = session;
        _targetCov = targetCov;
        _effort = effort;
    }

    private long CallsLeft => _session.Meter.Left;

    public ProbabilityEstimate Run()
    {
        var meter = _session.Meter;
        long forSearch = (long)(ShareOfStage * CallsLeft);
        var form = meter.Within(forSearch, () => DesignPointSearch.Run(_session.LimitState, FormSearch.Wide, meter));
        if (form.Status is FormStatus.CannotFail or FormStatus.AlwaysFails)
            return Certain(form);

        var subsets = new SubsetSimulator(_session);
        if (FirstSubsets(subsets, form) is not { } rough)
        {
            var best = ShortBudget.Estimate(_session, form, _targetCov);
            return _session.Finish(best.Carrying(AboutPrecision(best)));
        }

        var (estimate, check) = Choose(form, subsets, rough);
        var result = _session.Finish(estimate with { CrossCheck = check });
        return result.Carrying(AboutPrecision(estimate), AboutCheck(estimate, check), AboutForm(estimate, form));
    }

    private static ProbabilityEstimate Certain(FormResult form)
    {
        double probability = form.FailureProbability;
        return new(EstimationMethod.Bounds, probability, 0, probability, probability, form.Calls)
        {
            Diagnostics = form.Diagnostics,
        };
    }

    // The first rough estimate, or null if the budget cannot pay for it.
    private ProbabilityEstimate? FirstSubsets(SubsetSimulator subsets, FormResult form)
    {
        const double TypicalProbability = 1e-3;
        double guess = form.Status == FormStatus.Converged ? form.FailureProbability : TypicalProbability;
        long allowed = (long)(ShareOfStage * CallsLeft);
        if (SubsetSimulator.FewestRuns * subsets.CallsPerRun(guess) > allowed)
            return null;
        var rough = _session.Meter.Within(allowed, () => subsets.Extend(_effort.FirstSubsetRuns));
        return subsets.Units >= SubsetSimulator.FewestRuns ? rough : null;
    }

    private (ProbabilityEstimate Estimate, ProbabilityEstimate Check) Choose(
        FormResult form,
        SubsetSimulator subsets,
        ProbabilityEstimate rough
    )
    {
        double crudeCalls = (1 - rough.Value) / (rough.Value * _targetCov * _targetCov);
        if (crudeCalls <= _effort.CheapCalls)
            return (SampleCrudely(CallsLeft), rough);

        ProbabilityEstimate? weighted = null;
        if (form is { Status: FormStatus.Converged, Beta: > 0 })
        {
            weighted = SampleByImportance(form, crudeCalls);

            // A method that misses a mode errs low, so only a check that may lie well above the estimate is worth dear
            // calls.
            bool checkIsMild = rough.Upper < MildExcess * weighted.Value;
            if (_session.LimitState.HasPlainFunction && checkIsMild && weighted.Cov <= _targetCov)
                return (weighted, rough);
            rough = SharpenCheck(subsets, rough);
            if (IsFinal(weighted, rough, crudeIsAffordable: crudeCalls <= CallsLeft))
                return (weighted, rough);
        }

        // A flat g leaves subset simulation blind, so a zero from it is tested by brute force.
        bool sawNoFailure = rough.Value == 0 && weighted is not { Value: > 0 };
        if (crudeCalls <= CallsLeft || sawNoFailure)
            return SettleByBruteForce(rough);
        return SettleBySubsets(subsets, rough, weighted);
    }

    // The sharper the cross-check, the smaller the missed mode that it can expose.
    private ProbabilityEstimate SharpenCheck(SubsetSimulator subsets, ProbabilityEstimate rough)
    {
        double cov = Math.Max(_targetCov, _effort.CheckCov);
        long calls = Math.Min(CallsLeft / 4, _effort.CheckCalls);
        return Refine(subsets, rough, cov, calls);
    }

    // Whether the result of importance sampling is the one to report.
    private bool IsFinal(ProbabilityEstimate weighted, ProbabilityEstimate rough, bool crudeIsAffordable)
    {
        if (weighted is not { Value: > 0 })
            return false;
        if (weighted.Refusal is not null)
            return true;

        // Short of the target, it will still do if nothing better can be had.
        double acceptableCov = Math.Max(_targetCov, crudeIsAffordable ? 0 : rough.Cov / 2);
        return weighted.Cov <= acceptableCov && Agree(weighted, rough);
    }

    private (ProbabilityEstimate Estimate, ProbabilityEstimate Check) SettleByBruteForce(ProbabilityEstimate rough)
    {
        bool mayMeetFailure = rough.Upper * CallsLeft > 1;
        var crude = SampleCrudely(mayMeetFailure ? CallsLeft : Math.Min(CallsLeft, _effort.CheapCalls));

        bool sawNothing = crude.Value == 0 && crude.Refusal is null;
        bool roughIsFarTighter = rough.Upper < 1e-3 * crude.Upper;
        return sawNothing && roughIsFarTighter ? (rough, crude) : (crude, rough);
    }

    private (ProbabilityEstimate Estimate, ProbabilityEstimate Check) SettleBySubsets(
        SubsetSimulator subsets,
        ProbabilityEstimate rough,
        ProbabilityEstimate? weighted
    )
    {
        var refined = Refine(subsets, rough, _targetCov, Math.Min(CallsLeft, _effort.SubsetCalls));
        if (weighted is not { Value: > 0 })
        {
            const long FewestSamples = 1000;
            long samples = Math.Clamp(CallsLeft, FewestSamples, Math.Max(_effort.CheapCalls, FewestSamples));
            return (refined, new CrudeMonteCarlo(_session).Extend(samples));
        }

        // A method that misses a mode errs low, so of two that disagree the higher is reported.
        bool preferWeighted = Agree(weighted, refined) ? weighted.Cov < refined.Cov : weighted.Value > refined.Value;
        return preferWeighted ? (weighted, refined) : (refined, weighted);
    }

    private ProbabilityEstimate SampleCrudely(long calls)
    {
        var sampler = new CrudeMonteCarlo(_session);
        var first = sampler.Extend(_effort.FirstCrudeSamples);
        return Refine(sampler, first, _targetCov, calls);
    }

    private ProbabilityEstimate SampleByImportance(FormResult form, double crudeCalls)
    {
        var sampler = new ImportanceSampler(_session, form);
        var first = sampler.Extend(_effort.FirstWeightedSamples);
        long calls = (long)Math.Min(CallsLeft / 2, crudeCalls);
        return Refine(sampler, first, _targetCov, calls);
    }

    // Extends a simulation in stages, until it reaches the CoV or has spent the calls.
    private ProbabilityEstimate Refine(Simulator simulator, ProbabilityEstimate estimate, double cov, long calls)
    {
        long limit = _session.Calls + calls;
        while (estimate.Cov > cov && (estimate.Refusal is null || estimate.Cov > CovOfRefusal))
        {
            double growth = Math.Min(Overshoot * Math.Pow(estimate.Cov / cov, 2), MostGrowth);
            double wanted = simulator.Units * (growth - 1);
            double affordable = (double)(limit - _session.Calls) * simulator.Units / estimate.Calls;
            long more = (long)Math.Min(wanted, affordable);

            // Only crude sampling gains by going on when it has met no failure.
            bool hopeless = estimate.Value == 0 && (simulator is not CrudeMonteCarlo || estimate.Refusal is not null);
            if (more < 1 || hopeless)
                break;
            estimate = simulator.Extend(more);
            if (simulator.WasCutShort)
                break;
        }
        return estimate;
    }

    private static bool Agree(ProbabilityEstimate a, ProbabilityEstimate b)
    {
        if (a.Value == 0 || b.Value == 0)
            return a.Lower <= b.Upper && b.Lower <= a.Upper;
        return Math.Abs(Math.Log(a.Value / b.Value)) <= AgreementInErrors * double.Hypot(a.Cov, b.Cov);
    }

    private Diagnostic? AboutPrecision(ProbabilityEstimate estimate)
    {
        // After a refusal the sampling stopped because more would not help, and the refusal says why.
        bool fellShort = estimate.Value > 0 && estimate.Cov > _targetCov && estimate.Refusal is null;
        if (!fellShort)
            return null;
        return Diagnostic.Caution(
            ProbabilityEstimate.Imprecise,
            Require.Text($"The CoV is {estimate.Cov:G2}, not the wanted {_targetCov}: ")
                + Require.Text($"its part of the budget of {_session.Meter.Limit:N0} calls ran out. Raise maxCalls.")
        );
    }

    private static Diagnostic? AboutCheck(ProbabilityEstimate estimate, ProbabilityEstimate check)
    {
        if (!Agree(estimate, check))
            return AboutDisagreement(estimate, check);
        if (check.Value == 0 && estimate.Value > 0)
        {
            return Diagnostic.Caution(
                "estimate.unconfirmed",
                "No independent method could confirm this: "
                    + Require.Text($"the cross-check shows only that it is under {check.Upper:G2}. ")
                    + "Make sure that g has no other mode of failure."
            );
        }
        return null;
    }

    private static Diagnostic AboutDisagreement(ProbabilityEstimate estimate, ProbabilityEstimate check)
    {
        const string Code = "estimate.cross-check-disagrees";
        string finding = Require.Text(
            $"The cross-check by {check.Method} disagrees: it gives {check.Lower:G3} to {check.Upper:G3}. "
        );
        if (estimate.Method == EstimationMethod.MonteCarlo)
        {
            const string Trusted = "Crude Monte Carlo assumes nothing, so it is the one to trust.";
            return Diagnostic.Assumption(Code, finding + Trusted).AlsoInWarnings();
        }

        const string Advice = "Treat the result with doubt, and look for a failure mode that one of them missed.";
        bool isGrave =
            estimate.Lower > GraveDisagreement * check.Upper || check.Lower > GraveDisagreement * estimate.Upper;
        return new(Code, isGrave ? DiagnosticLevel.Unreliable : DiagnosticLevel.Caution, finding + Advice);
    }

    private static Diagnostic? AboutForm(ProbabilityEstimate estimate, FormResult form)
    {
        static Diagnostic Remark(string text) =>
            Diagnostic.Assumption(ProbabilityEstimate.FormMisleads, text).AlsoInWarnings();

        if (form.WasCutShort)
        {
            return Diagnostic.Caution(
                "estimate.search-cut-short",
                "The budget cut short the search for design points, so a mode of failure may be missing. "
                    + "Raise maxCalls."
            );
        }
        if (form.Status != FormStatus.Converged)
            return Remark("FORM finds no design point here, so do not use it on this problem.");

        double byForm = form.FailureProbability;
        bool farOutside = byForm > FormTolerance * estimate.Upper || byForm < estimate.Lower / FormTolerance;
        if (estimate.Value > 0 && farOutside)
        {
            return Remark(
                Require.Text($"FORM would mislead here: its β = {form.Beta:F3} gives {byForm:G3}, ")
                    + Require.Text($"which is {byForm / estimate.Value:G3} times this estimate.")
            );
        }
        return null;
    }
}
