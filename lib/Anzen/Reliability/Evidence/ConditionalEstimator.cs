using Anzen.Reliability.Functions;
using Anzen.Reliability.Simulation;

namespace Anzen.Reliability.Evidence;

/// <summary>
/// Estimates P(fail | survived) as A/(A + B), where A is the probability of surviving and then failing, and B that of
/// surviving and standing. The two come from independent samples, and either may be rare.
/// </summary>
internal sealed class ConditionalEstimator(
    Effort effort,
    long seed,
    IProgress<SimulationProgress>? progress,
    int? threads,
    CallMeter meter
)
{
    // B is usually common and cheap, so it gets the smaller part of the error and of the calls.
    private const double CovShareOfStanding = 0.4;
    private const double CovShareOfFailing = 0.9;
    private const double CallShareOfStanding = 0.3;

    // B is counted by crude Monte Carlo if a first sample finds it at least this likely.
    private const double Common = 0.05;
    private const long OtherSeed = 0x5851F42D4C957F2D;

    private readonly List<Diagnostic> _ofParts = [];

    public ProbabilityEstimate Run(LimitState failure, LimitState survival, double targetCov)
    {
        var stands = LimitState.Parallel(failure.Complement(), survival);
        long calls = (long)(CallShareOfStanding * meter.Left);
        var standing = meter.Within(calls, () => Standing(stands, Part(CovShareOfStanding, targetCov)));
        KeepDiagnostics(standing, stands, "For the chance of surviving and standing");

        var session = new Session(LimitState.Parallel(failure, survival), seed, progress, threads, meter);
        var failing = new Estimator(session, Part(CovShareOfFailing, targetCov), effort).Run();
        KeepDiagnostics(failing, session.LimitState, "For the chance of surviving and then failing");

        return session.Finish(Combine(failing, standing).Carrying(_ofParts));
    }

    // Rounded, since a warning may print it.
    private static double Part(double share, double cov) => Math.Round(share * cov, 10);

    private ProbabilityEstimate Standing(LimitState stands, double cov)
    {
        if (meter.Left == 0)
            return ProbabilityEstimate.Unknown(EstimationMethod.MonteCarlo, 0);

        var session = new Session(stands, seed ^ OtherSeed, progress, threads, meter);
        var counter = new CrudeMonteCarlo(session);
        var first = counter.Extend(Math.Clamp(meter.Left / 4, 1, effort.FirstCrudeSamples));
        if (first.Value < Common && meter.Left > 0)
            return new Estimator(session, cov, effort).Run();

        double needed = (1 - first.Lower) / (first.Lower * cov * cov);
        long more = (long)Math.Min(needed - counter.Units, meter.Left);
        var counted = more > 0 ? counter.Extend(more) : first;

        // That every sample stood is no cause for a warning.
        return counted.Value == 1 ? counted with { Diagnostics = [] } : counted;
    }

    // FORM is not offered on an updated limit state, and the model's errors are reported once, at the end.
    private void KeepDiagnostics(ProbabilityEstimate part, LimitState limitState, string place)
    {
        var kept = part.Diagnostics.Where(one =>
            one.Code is not (ProbabilityEstimate.FormMisleads or CallMeter.ModelThrew)
        );
        _ofParts.AddRange(kept.Except(limitState.Diagnostics).Select(one => one.About(place)));
    }

    private static ProbabilityEstimate Combine(ProbabilityEstimate failing, ProbabilityEstimate standing)
    {
        double survival = failing.Value + standing.Value;
        var result = Odds.OfIndependent(failing, standing);
        if ((failing.Refusal ?? standing.Refusal) is { } refusal)
            return result with { Refusal = refusal };
        if (survival == 0)
            return result.Refuse(SurvivedEvents.NeverSeen);

        const string NoFailure =
            "No sample both survived the evidence and failed, so only the upper end of the interval is known. "
            + "The evidence may rule this failure out.";
        bool sawNoFailure = failing.Value == 0 && failing.Upper > 0;
        if (sawNoFailure)
            result = result.Warn(ProbabilityEstimate.NoFailureSeen, NoFailure);
        return result.Carrying(SurvivedEvents.AboutChance(survival));
    }
}
