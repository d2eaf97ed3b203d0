using System.Runtime.CompilerServices;
using Anzen.Numerics;
using Anzen.Numerics.Simd;
using Anzen.Reliability.Functions;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;

namespace Anzen.Reliability.Simulation;

/// <summary>
/// Au and Beck's subset simulation, with conditional sampling in standard normal space and one Markov chain to a lane.
/// Each level is set at the first sample that is left out, which avoids the usual bias of order 1/N, also with ties.
/// </summary>
internal sealed class SubsetSimulator(Session session)
    : Simulator(session, EstimationMethod.SubsetSimulation, 1, (ChainLength * session.LimitState.Dimension) + 1)
{
    public const int FewestRuns = 8;

    private const int ChainLength = 10;
    private const int MostLevels = 40;
    private const double FirstSpread = 0.6;
    private const double WantedAcceptance = 0.4;

    // With no failure among N independent samples, the 95% interval ends at this over N.
    private const double UnseenFailures = 3.7;

    private readonly int _n = session.LimitState.Dimension;
    private readonly int _chains = session.LimitState.HasPlainFunction ? Rows.Length / 4 : Rows.Length;

    private readonly Lazy<Formulas.Tape> _balanced = new(() => session.LimitState.Balanced(session.Meter));

    protected override Formulas.Tape Tape => _balanced.Value;

    protected override long MostCallsPerUnit => (long)MostLevels * ChainLength * _chains;

    protected override int FewestUnits => FewestRuns;

    /// <summary>About how many calls one run takes to reach a probability.</summary>
    public double CallsPerRun(double probability) =>
        ChainLength * _chains * Math.Min(1 - Math.Floor(Math.Log10(probability)), MostLevels);

    protected override Tally RunChunk(Workspace workspace, int units)
    {
        var tally = new Tally { Units = 1 };
        double[] g = new double[ChainLength * _chains];
        DrawFirstLevel(workspace, g, ref tally);

        double probability = 1;
        double spread = FirstSpread;
        for (int level = 1; ; level++)
        {
            double threshold = NextThreshold(g);
            int[] seeds = [.. Enumerable.Range(0, g.Length).Where(k => g[k] < threshold)];
            if (threshold <= 0 || seeds.Length == 0 || level == MostLevels)
            {
                CountFailures(g, probability, level, ref tally);
                Advance(1, 0);
                return tally;
            }
            probability *= (double)seeds.Length / g.Length;
            Plant(workspace, g, seeds);
            double acceptance = Grow(workspace, g, threshold, spread, probability, ref tally);
            spread = NextSpread(spread, acceptance, level);
        }
    }

    protected override ProbabilityEstimate Summarise(Tally total)
    {
        var (mean, error) = total.Moments();
        if (mean == 0)
            return WithoutFailure(total.Unresolved, total.Calls);

        error = Math.Max(error, mean == 1 ? 1.0 / total.Calls : 0);
        double studentT = StudentT.InvCDF(0, 1, total.Units - 1, 0.975);
        var estimate = FromMoments(mean, error, studentT, total.Calls);

        double scatterOfRuns = error * Math.Sqrt(total.Units);
        if (scatterOfRuns > 2 * mean)
        {
            const string Scatter =
                "The runs of subset simulation scatter so widely that the interval cannot be trusted. "
                + "g may be flat or have a jump. Use Estimate or MonteCarlo.";
            return estimate.Carrying(Diagnostic.Unreliable("estimate.runs-scatter", Scatter));
        }
        return estimate;
    }

    private static ProbabilityEstimate WithoutFailure(double bound, long calls)
    {
        var estimate = new ProbabilityEstimate(EstimationMethod.SubsetSimulation, 0, bound / Z95, 0, bound, calls);
        return estimate.Warn(
            ProbabilityEstimate.NoFailureSeen,
            "No run reached a failure. "
                + Require.Text($"Unless g hides one behind a jump, the probability is under {bound:G2}.")
        );
    }

    // Ends a run at its last level, which has the given probability.
    private static void CountFailures(double[] g, double probability, int level, ref Tally tally)
    {
        tally.Sum = probability * g.Count(value => value <= 0) / g.Length;
        tally.SumOfSquares = tally.Sum * tally.Sum;

        // Only the first level has independent samples. A later one could miss as much as a further level holds.
        double unseenShare = level == 1 ? UnseenFailures / g.Length : 1.0 / ChainLength;
        tally.Unresolved = tally.Sum > 0 ? 0 : probability * unseenShare;
    }

    // Steps shorten as the region narrows, and are corrected towards the wanted acceptance.
    private static double NextSpread(double spread, double acceptance, int level)
    {
        double correction = Math.Exp(2 * (acceptance - WantedAcceptance));
        double narrowing = Math.Sqrt((level + 1.0) / (level + 2));
        return Math.Min(spread * correction * narrowing, 1);
    }

    // The population lies in the spare rows. Each holds one variable at one step, for all the chains.
    private Span<double> Population(Workspace workspace, int step, int variable) =>
        workspace.Spare[(step * _n) + variable];

    private void DrawFirstLevel(Workspace workspace, double[] g, ref Tally tally)
    {
        for (int step = 0; step < ChainLength; step++)
        {
            workspace.DrawNormals();
            var values = Evaluate(workspace, ref tally);
            values.CopyTo(g.AsSpan(step * _chains));
            tally.Undefined += (double)values.Count(double.NaN) / g.Length;
            for (int i = 0; i < _n; i++)
                workspace.U[i].CopyTo(Population(workspace, step, i));
        }
    }

    // The lowest g that is left out when each chain has taken one seed.
    private double NextThreshold(double[] g)
    {
        double[] ordered = Array.ConvertAll(g, value => double.IsNaN(value) ? double.PositiveInfinity : value);
        return ArrayStatistics.OrderStatisticInplace(ordered, _chains + 1);
    }

    private ReadOnlySpan<double> Evaluate(Workspace workspace, ref Tally tally)
    {
        if (Session.Meter.Left < _chains)
            throw new CallLimitException();
        var g = workspace.Evaluate(_chains);
        tally.Calls += _chains;
        Advance(0, _chains);
        if (g.IndexOf(double.NaN) is >= 0 and var first)
            tally.UndefinedAt ??= workspace.Point(first);
        return g;
    }

    // The seeds become step 0 of the chains, in turn from a random one.
    private void Plant(Workspace workspace, double[] g, int[] seeds)
    {
        var uniforms = workspace.Spare[ChainLength * _n][..Blocks.Width];
        workspace.Random.FillUniform(uniforms);
        int offset = (int)(uniforms[0] * seeds.Length);
        int[] chosen = [.. Enumerable.Range(offset, _chains).Select(k => seeds[k % seeds.Length])];
        for (int i = 0; i < _n; i++)
        {
            var u = workspace.U[i];
            for (int k = 0; k < _chains; k++)
            {
                var (step, chain) = Math.DivRem(chosen[k], _chains);
                u[k] = Population(workspace, step, i)[chain];
            }
            u.CopyTo(Population(workspace, 0, i));
        }
        Array.ConvertAll(chosen, k => g[k]).CopyTo(g, 0);
    }

    // The proposal √(1 − s²)·u + s·ξ leaves the standard normal unchanged, so it is accepted whenever it stays under
    // the threshold.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Grow(
        Workspace workspace,
        double[] g,
        double threshold,
        double spread,
        double probability,
        ref Tally tally
    )
    {
        double memory = Math.Sqrt(1 - (spread * spread));
        int accepted = 0;
        int undefined = 0;
        for (int step = 1; step < ChainLength; step++)
        {
            workspace.DrawNormals();
            for (int i = 0; i < _n; i++)
            {
                Blocks.Math.Line(workspace.U[i], 0, spread);
                Blocks.Math.AddScaled(workspace.U[i], memory, Population(workspace, step - 1, i));
            }
            var proposed = Evaluate(workspace, ref tally);
            undefined += proposed.Count(double.NaN);
            for (int i = 0; i < _n; i++)
            {
                var before = Population(workspace, step - 1, i);
                var after = Population(workspace, step, i);
                var u = workspace.U[i];
                for (int k = 0; k < _chains; k++)
                    after[k] = proposed[k] < threshold ? u[k] : before[k];
            }
            for (int k = 0; k < _chains; k++)
            {
                bool accept = proposed[k] < threshold;
                accepted += accept ? 1 : 0;
                g[(step * _chains) + k] = accept ? proposed[k] : g[((step - 1) * _chains) + k];
            }
        }
        double proposals = (ChainLength - 1) * _chains;
        tally.UndefinedDeeper = Math.Max(tally.UndefinedDeeper, probability * undefined / proposals);
        return accepted / proposals;
    }
}
