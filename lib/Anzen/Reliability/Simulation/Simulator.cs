using System.Runtime.ExceptionServices;
using Anzen.Numerics;
using Anzen.Numerics.Simd;
using Anzen.Reliability.Functions;

namespace Anzen.Reliability.Simulation;

/// <summary>
/// Runs a method in numbered chunks, each with its own random stream, and adds them up in order.
/// That makes the result independent of the number of threads, and lets a run be extended.
/// </summary>
internal abstract class Simulator(Session session, EstimationMethod method, int unitsPerChunk, int spareRows)
{
    protected const double Z95 = 1.959963984540054;
    private const int ChunksPerRound = 2048;

    private readonly Workspace?[] _workspaces = new Workspace?[Math.Min(session.Threads, ChunksPerRound)];
    private Tally _total;
    private long _chunks,
        _done;

    public long Units => _total.Units;

    protected Session Session => session;

    /// <summary>The size of the extension that is now running.</summary>
    protected long UnitsAsked { get; private set; }

    protected virtual Formulas.Tape Tape => session.LimitState.Tape;

    /// <summary>Whether the last extension stopped at the limit of calls.</summary>
    public bool WasCutShort { get; private set; }

    /// <summary>The most calls that one unit can take.</summary>
    protected virtual long MostCallsPerUnit => 1;

    /// <summary>With fewer units than this there is no estimate.</summary>
    protected virtual int FewestUnits => 1;

    /// <summary>Adds units, as far as the limit of calls allows, and gives the estimate from all so far.</summary>
    public ProbabilityEstimate Extend(long units)
    {
        (_done, UnitsAsked) = (0, units);
        session.Stage = () => (method, (double)Interlocked.Read(ref _done) / units);
        WasCutShort = !TryAdd(units);
        session.Tick(always: true);
        return _total.Units >= FewestUnits
            ? WithUndefined(Summarise(_total))
            : ProbabilityEstimate.Unknown(method, session.Calls);
    }

    /// <summary>Runs the method alone, for a user.</summary>
    public ProbabilityEstimate Run(long units)
    {
        var estimate = Extend(units);
        string shortfall =
            Require.Text($"The limit of {session.Meter.Limit:N0} calls allowed only {Units:N0} ")
            + Require.Text($"of the {units:N0} samples or runs. Allow more.");
        return session.Finish(WasCutShort ? estimate.Warn(ProbabilityEstimate.Imprecise, shortfall) : estimate);
    }

    /// <summary>An interval that is symmetric in ln p, as suits a positive mean of skewed scores.</summary>
    protected ProbabilityEstimate FromMoments(double mean, double error, double width, long calls)
    {
        double factor = Math.Exp(width * error / mean);
        return new(method, Math.Min(mean, 1), error, Math.Min(mean / factor, 1), Math.Min(mean * factor, 1), calls);
    }

    /// <summary>Counts finished work towards the progress report.</summary>
    protected void Advance(long units, long calls)
    {
        Interlocked.Add(ref _done, units);
        session.Meter.Count(calls);
        session.Tick();
    }

    /// <summary>
    /// Scores each block of a chunk. A formula reports once a chunk, so that threads seldom touch shared counters.
    /// </summary>
    protected Tally ByBlocks(Workspace workspace, int samples, BlockScorer score)
    {
        var tally = new Tally { Units = samples, Calls = samples };
        bool slow = session.LimitState.HasPlainFunction;
        for (int left = samples; left > 0; left -= Rows.Length)
        {
            int count = Math.Min(left, Rows.Length);
            score(workspace, count, ref tally);
            if (slow)
                Advance(count, count);
            else if (left == count)
                Advance(samples, samples);
        }
        return tally;
    }

    protected delegate void BlockScorer(Workspace workspace, int count, ref Tally tally);

    protected abstract Tally RunChunk(Workspace workspace, int units);

    protected abstract ProbabilityEstimate Summarise(Tally total);

    // Units that are sure to fit run together. Near the limit they run singly, so threads cannot change the result.
    private bool TryAdd(long units)
    {
        try
        {
            while (units > 0 && session.Meter.Left > 0)
            {
                long batch = Math.Clamp(session.Meter.Left / MostCallsPerUnit, 1, units);
                Add(batch);
                units -= batch;
            }
            return units == 0;
        }
        catch (CallLimitException)
        {
            return false;
        }
    }

    private void Add(long units)
    {
        var tallies = new Tally[Math.Min(ChunksPerRound, ((units - 1) / unitsPerChunk) + 1)];
        for (long left = units; left > 0; left -= (long)tallies.Length * unitsPerChunk)
        {
            int count = (int)Math.Min(tallies.Length, ((left - 1) / unitsPerChunk) + 1);
            RunRound(tallies, count, left);
            foreach (ref var tally in tallies.AsSpan(0, count))
                _total.Add(tally);
            _chunks += count;
        }
    }

    private void RunRound(Tally[] tallies, int count, long left)
    {
        int next = -1,
            threads = Math.Min(_workspaces.Length, count);
        try
        {
            if (threads == 1)
                Work(0);
            else
                Parallel.For(0, threads, Work);
        }
        catch (AggregateException e) when (threads > 1)
        {
            ExceptionDispatchInfo.Throw(e.InnerExceptions[0]);
        }

        void Work(int thread)
        {
            var workspace = _workspaces[thread] ??= new(session, Tape, spareRows);
            for (int i; (i = Interlocked.Increment(ref next)) < count; )
            {
                session.Tick();
                workspace.Random.Restart(session.Seed, ((long)method << 56) + _chunks + i);
                tallies[i] = RunChunk(workspace, (int)Math.Min(unitsPerChunk, left - ((long)i * unitsPerChunk)));
            }
        }
    }

    private ProbabilityEstimate WithUndefined(ProbabilityEstimate estimate)
    {
        if (_total.UndefinedAt is null)
            return estimate;
        double share = Math.Max(_total.Undefined, _total.UndefinedDeeper) / _total.Units;
        return estimate.WithUndefined(share, _total.UndefinedAt);
    }
}
