using Anzen.Numerics;

namespace Anzen.Reliability.Simulation;

/// <summary>The best that can be said when the calls that are left cannot pay for a cross-check.</summary>
internal static class ShortBudget
{
    /// <summary>Importance sampling with fewer samples than this says too little to be worth them.</summary>
    private const int FewestWeighted = 30;

    private const int FirstStage = 1000;

    /// <summary>After an unfinished search, this share of the calls goes to a bound that does not rest on it.</summary>
    private const double BoundShare = 0.3;

    /// <summary>Above this probability crude sampling does as well as importance sampling, and assumes less.</summary>
    private const double CommonFailure = 0.1;

    public static ProbabilityEstimate Estimate(Session session, FormResult form, double targetCov = 0)
    {
        var meter = session.Meter;
        bool canAim = form.Status == FormStatus.Converged && form.FailureProbability < CommonFailure;
        if (!canAim || meter.Left < FewestWeighted)
        {
            var crude = Sample(new CrudeMonteCarlo(session), session, targetCov);
            return crude.Warn(
                "estimate.only-crude",
                "The limit of calls left room only for crude Monte Carlo. Raise maxCalls, or use ActiveLearning."
            );
        }

        long forBound = form.WasCutShort ? (long)(BoundShare * meter.Left) : 0;
        var weighted = meter.Within(meter.Left - forBound, () =>
            Sample(new ImportanceSampler(session, form), session, targetCov)
        );
        if (!form.WasCutShort)
            return weighted.Warn(
                "estimate.no-cross-check",
                "The limit of calls left no room for an independent cross-check. Raise maxCalls."
            );

        var bound = new CrudeMonteCarlo(session).Extend(meter.Left);
        var widened = weighted with { Upper = Math.Max(weighted.Upper, bound.Upper), CrossCheck = bound };
        return widened.Warn(
            "estimate.search-cut-short",
            "The limit of calls cut short the search for design points, so a mode of failure may be missing. "
                + Require.Text($"The modes that were found give at most {weighted.Upper:G3}; the interval's upper end ")
                + "allows for others. Raise maxCalls, or use ActiveLearning."
        );
    }

    private static ProbabilityEstimate Sample(Simulator simulator, Session session, double targetCov)
    {
        var estimate = simulator.Extend(FirstStage);
        while (estimate.Cov > targetCov && session.Meter.Left > 0)
            estimate = simulator.Extend(simulator.Units);
        return estimate;
    }
}
