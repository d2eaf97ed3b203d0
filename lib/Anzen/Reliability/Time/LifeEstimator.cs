using System.Runtime.ExceptionServices;
using Anzen.Reliability.Simulation;

namespace Anzen.Reliability.Time;

/// <summary>
/// Plans the sampling of lives, improves the plan on trial runs, and then samples until every year is precise. Lives
/// come in numbered chunks that are added in order, so the result does not depend on the threads.
/// </summary>
internal sealed class LifeEstimator(LifeModel model, Session session, double targetCov)
{
    private const double SearchShare = 0.25;
    private const int Trials = 2;
    private const int TrialLives = 4096;
    private const double TrialShare = 0.08;

    private const int LivesPerChunk = 1024;
    private const int ChunksPerRound = 64;
    private const double Overshoot = 1.15;
    private const double MostGrowth = 4;

    // A year that has shown no failure after this many lives is left with its upper bound.
    private const long LivesToFindFailure = 250_000;

    private readonly LifeSampler?[] _samplers = new LifeSampler?[Math.Min(session.Threads, ChunksPerRound)];
    private long _streams;

    private long AffordableLives => session.Meter.Left / model.CallsPerLife;

    public LifeCurve Run()
    {
        var plan = Plan();
        var tally = new LifeTally(model.Years.Length);
        var report = new LifeReport(model, tally, targetCov);

        long lives = Math.Min(model.Whole.HasPlainFunction ? LivesPerChunk : 16 * LivesPerChunk, AffordableLives);
        while (lives > 0)
        {
            StartStage(lives);
            for (long left = lives; left > 0; left -= ChunksPerRound * LivesPerChunk)
                Array.ForEach(SampleRound(plan, left), tally.Add);
            lives = Math.Min(MoreLives(tally, report), AffordableLives);
        }
        session.Tick(always: true);
        return report.Curve(session.Meter);
    }

    private SamplingPlan Plan()
    {
        var meter = session.Meter;
        var plan = meter.Within((long)(SearchShare * meter.Left), () => SamplingPlan.FromDesignPoints(model, meter));
        int lives = (int)Math.Min(TrialLives, TrialShare * AffordableLives);
        for (int trial = 0; trial < Trials && lives > 0; trial++)
        {
            StartStage(lives);
            var means = new FailureMeans(plan);
            Sampler(0).Run(plan, _streams++, lives, means);
            plan = plan.MovedTo(means);
        }
        return plan;
    }

    private long MoreLives(LifeTally tally, LifeReport report)
    {
        double worst = report.WorstCov(countUnseen: tally.Lives < LivesToFindFailure);
        if (worst <= targetCov)
            return 0;
        double growth = Math.Min(Overshoot * Math.Pow(worst / targetCov, 2), MostGrowth);
        return (long)(tally.Lives * (growth - 1));
    }

    private void StartStage(long lives)
    {
        long start = session.Calls;
        double calls = (double)lives * model.CallsPerLife;
        session.Stage = () => (EstimationMethod.ImportanceSampling, (session.Calls - start) / calls);
    }

    private LifeTally[] SampleRound(SamplingPlan plan, long lives)
    {
        var tallies = new LifeTally[Math.Min(ChunksPerRound, ((lives - 1) / LivesPerChunk) + 1)];
        int next = -1;
        void Work(int thread)
        {
            for (int i = Interlocked.Increment(ref next); i < tallies.Length; i = Interlocked.Increment(ref next))
            {
                int count = (int)Math.Min(LivesPerChunk, lives - (i * LivesPerChunk));
                tallies[i] = Sampler(thread).Run(plan, _streams + i, count, null);
            }
        }

        try
        {
            if (_samplers.Length == 1)
                Work(0);
            else
                Parallel.For(0, _samplers.Length, Work);
        }
        catch (AggregateException error) when (_samplers.Length > 1)
        {
            ExceptionDispatchInfo.Throw(error.InnerExceptions[0]);
        }
        _streams += tallies.Length;
        return tallies;
    }

    private LifeSampler Sampler(int thread) => _samplers[thread] ??= new(model, session);
}
