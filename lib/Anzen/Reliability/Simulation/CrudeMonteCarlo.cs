using System.Runtime.CompilerServices;
using Anzen.Numerics;
using Anzen.Numerics.Simd;
using Anzen.Probability;

namespace Anzen.Reliability.Simulation;

/// <summary>Counts failures among samples of the variables.</summary>
internal sealed class CrudeMonteCarlo(Session session)
    : Simulator(session, EstimationMethod.MonteCarlo, 64 * Rows.Length, 0)
{
    /// <summary>A shorter run would spend longer on making the screen than it saves.</summary>
    private const long FewestToScreen = 100_000;

    /// <summary>
    /// The 95% interval of a proportion: Clopper and Pearson's for few failures or few survivals, else Wilson's.
    /// </summary>
    public static (double Lower, double Upper) Interval(double k, double n)
    {
        if (k > n / 2)
        {
            var (lower, upper) = Interval(n - k, n);
            return (1 - upper, 1 - lower);
        }
        if (k < 100)
            return (
                k == 0 ? 0 : Distribution.BetaFromParameters(k, n - k + 1).Quantile(0.025),
                Distribution.BetaFromParameters(k + 1, n - k).UpperQuantile(0.025)
            );
        double centre = k + (Z95 * Z95 / 2),
            half = Z95 * Math.Sqrt((k * (n - k) / n) + (Z95 * Z95 / 4));
        return ((centre - half) / (n + (Z95 * Z95)), (centre + half) / (n + (Z95 * Z95)));
    }

    protected override Tally RunChunk(Workspace workspace, int units)
    {
        bool isWorthScreening = UnitsAsked >= FewestToScreen && !Session.LimitState.HasPlainFunction;
        return ByBlocks(workspace, units, isWorthScreening ? ScreenOrScore : Score);
    }

    protected override ProbabilityEstimate Summarise(Tally total)
    {
        double k = total.Sum,
            n = total.Units,
            p = k / n;
        var (lower, upper) = Interval(k, n);
        double error = k == 0 || k == n ? (upper - lower) / Z95 : Math.Sqrt(p * (1 - p) / n);
        var estimate = new ProbabilityEstimate(EstimationMethod.MonteCarlo, p, error, lower, upper, total.Calls);
        if (k == 0)
        {
            return estimate.Warn(
                ProbabilityEstimate.NoFailureSeen,
                Require.Text($"No failure in {n:N0} samples: ")
                    + Require.Text($"all that is known is that the probability is under {upper:G2}. ")
                    + "Use that bound, or draw more samples."
            );
        }
        if (k == n)
        {
            return estimate.Warn(
                ProbabilityEstimate.NoSurvivalSeen,
                Require.Text($"All {n:N0} samples failed: the probability of survival is under {1 - lower:G2}. ")
                    + "Check the signs and the units of g."
            );
        }
        if (k < 10)
        {
            return estimate.Warn(
                ProbabilityEstimate.FewSamples,
                Require.Text($"Only {k} of {n:N0} samples failed, so the estimate is rough. ")
                    + "Draw more, or use Estimate."
            );
        }
        return estimate;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void ScreenOrScore(Workspace workspace, int count, ref Tally tally)
    {
        if (workspace.Screen.CountFailures(count) is { } failed)
            tally.Sum += failed;
        else
            Score(workspace, count, ref tally);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Score(Workspace workspace, int count, ref Tally tally)
    {
        var g = workspace.Sample(count);
        var (failed, undefined) = Blocks.Math.Count(g);
        tally.Sum += failed;
        tally.Undefined += undefined;
        if (undefined > 0)
            tally.UndefinedAt ??= workspace.Point(g.IndexOf(double.NaN));
    }
}
