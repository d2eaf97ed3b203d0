using Anzen.Numerics;
using Anzen.Reliability.FirstOrder;
using Anzen.Reliability.Functions;
using Anzen.Reliability.Simulation;

namespace Anzen.Reliability;

// For a seed, each method gives the same result on any number of threads. Its memory does not grow with the samples.
public sealed partial class LimitState
{
    /// <summary>Crude Monte Carlo: slow for rare failures, but it assumes nothing about g.</summary>
    /// <param name="samples">How many samples to draw.</param>
    /// <param name="seed">Fixes the random numbers.</param>
    /// <param name="progress">Told how far the run has come, about ten times a second.</param>
    /// <param name="threads">The most threads to use; all cores by default.</param>
    /// <param name="cancellation">Stops the run with an <see cref="OperationCanceledException"/>.</param>
    public ProbabilityEstimate MonteCarlo(
        long samples,
        long seed = 1,
        IProgress<SimulationProgress>? progress = null,
        int? threads = null,
        CancellationToken cancellation = default
    )
    {
        var sampler = new CrudeMonteCarlo(new(this, seed, progress, threads, Meter(null, cancellation)));
        return DiagnosticWatch.Report(() => sampler.Run((long)Require.Positive(samples)));
    }

    /// <summary>
    /// Importance sampling around every design point that <see cref="Form"/> finds. It throws if there is none.
    /// </summary>
    /// <inheritdoc cref="MonteCarlo"/>
    public ProbabilityEstimate ImportanceSampling(
        long samples,
        long seed = 1,
        IProgress<SimulationProgress>? progress = null,
        int? threads = null,
        CancellationToken cancellation = default
    )
    {
        Require.Above(samples, 1);
        var session = new Session(this, seed, progress, threads, Meter(null, cancellation));
        return DiagnosticWatch.Report(() => SampleAroundDesignPoints(session, samples));
    }

    /// <summary>
    /// Subset simulation, which needs no design point. The interval comes from the scatter of independent runs.
    /// </summary>
    /// <param name="runs">
    /// How many runs to average, at least 8. Each spends about 2,300 calls for every power of ten in the probability,
    /// or 580 of a plain function.
    /// </param>
    /// <param name="seed">Fixes the random numbers.</param>
    /// <param name="progress">Told how far the run has come, about ten times a second.</param>
    /// <param name="threads">The most threads to use; all cores by default.</param>
    /// <param name="cancellation">Stops the run with an <see cref="OperationCanceledException"/>.</param>
    public ProbabilityEstimate SubsetSimulation(
        int runs = 40,
        long seed = 1,
        IProgress<SimulationProgress>? progress = null,
        int? threads = null,
        CancellationToken cancellation = default
    )
    {
        var simulator = new SubsetSimulator(new(this, seed, progress, threads, Meter(null, cancellation)));
        return DiagnosticWatch.Report(() => simulator.Run((int)Require.Above(runs, SubsetSimulator.FewestRuns - 1)));
    }

    /// <summary>
    /// Picks a method, runs it to the wanted precision, checks it with an independent one, and warns where FORM would
    /// mislead.
    /// </summary>
    /// <param name="targetCov">The wanted standard error, as a fraction of the probability.</param>
    /// <param name="seed">Fixes the random numbers.</param>
    /// <param name="maxCalls">
    /// A hard limit on the calls of g. Where it is too small, the interval is wide and a warning says why. By default
    /// it is 5 million for a plain function, and some seconds' worth for a formula.
    /// </param>
    /// <param name="progress">Told how far the run has come, about ten times a second.</param>
    /// <param name="threads">The most threads to use; all cores by default.</param>
    /// <param name="cancellation">Stops the run with an <see cref="OperationCanceledException"/>.</param>
    public ProbabilityEstimate Estimate(
        double targetCov = 0.05,
        long seed = 1,
        long? maxCalls = null,
        IProgress<SimulationProgress>? progress = null,
        int? threads = null,
        CancellationToken cancellation = default
    )
    {
        var effort = Effort.For(this, Require.Within(targetCov, 1e-6, 1), maxCalls ?? MaxCalls);
        var session = new Session(this, seed, progress, threads, Meter(effort.Budget, cancellation));
        return DiagnosticWatch.Report(new Estimator(session, targetCov, effort).Run);
    }

    /// <summary>
    /// For a costly model: a Gaussian-process surrogate chooses where to run it next, and is then sampled in its place.
    /// The interval includes the surrogate's own error. Further runs search for modes of failure that it misses, and
    /// the diagnostics say what they rule out. It suits a continuous g of up to some 30 variables.
    /// </summary>
    /// <param name="maxCalls">A hard limit on the calls of g. Most models need far fewer.</param>
    /// <param name="seed">Fixes the random numbers.</param>
    /// <param name="targetCov">The wanted standard error, as a fraction of the probability.</param>
    /// <param name="batch">The fewest runs to choose at once. Make it as many as may run in parallel.</param>
    /// <param name="progress">Told after each round how many calls were made.</param>
    /// <param name="cancellation">Stops the run with an <see cref="OperationCanceledException"/>.</param>
    public ProbabilityEstimate ActiveLearning(
        long maxCalls = 1000,
        long seed = 1,
        double targetCov = 0.05,
        int batch = 1,
        IProgress<SimulationProgress>? progress = null,
        CancellationToken cancellation = default
    )
    {
        Require.Within(targetCov, 1e-3, 1);
        Require.Within(batch, 1, 1000);
        var session = new Session(this, seed, progress, null, Meter((long)Require.Positive(maxCalls), cancellation));
        return DiagnosticWatch.Report(() => Learn(session, targetCov, batch));
    }

    private static ProbabilityEstimate Learn(Session session, double targetCov, int batch)
    {
        try
        {
            return new Learning.ActiveLearner(session, targetCov, batch).Run();
        }
        catch (CallLimitException)
        {
            return session.Finish(ProbabilityEstimate.Unknown(EstimationMethod.ActiveLearning, session.Calls));
        }
    }

    private ProbabilityEstimate SampleAroundDesignPoints(Session session, long samples)
    {
        var meter = session.Meter;
        long forSearch = Math.Max(meter.Left - samples, meter.Left / 2);
        var form = meter.Within(forSearch, () => DesignPointSearch.Run(this, FormSearch.Wide, meter));
        if (!form.WasCutShort)
            return new ImportanceSampler(session, form).Run(samples);
        return session.Finish(meter.Within(samples, () => ShortBudget.Estimate(session, form)));
    }
}
