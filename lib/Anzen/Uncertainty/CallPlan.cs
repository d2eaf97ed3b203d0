using Anzen.Uncertainty.Sampling;

namespace Anzen.Uncertainty;

/// <summary>Divides a budget of calls among the first stages of an analysis of sensitivity.</summary>
internal sealed class CallPlan(long budget, IndexDesign design)
{
    public const int FewestRows = 2 * BlockMeans.FewestBlocks;

    private const double PilotShare = 0.4;
    private const int MostPilotCalls = 1000;

    /// <summary>This many far points seldom miss an event of probability 10⁻⁵.</summary>
    private const int MostFarCalls = 256;

    private const int FewestNoiseCalls = 3;
    private const int MostNoiseCalls = 32;

    /// <summary>The least budget that allows a polynomial.</summary>
    public long FewestForChaos => 10 + (5L * design.Inputs);

    /// <summary>The least budget that allows sampling.</summary>
    public long FewestForSampling => (long)Math.Ceiling(FewestRows * design.CallsPerRow / (1 - PilotShare));

    /// <summary>A seventh of the calls search the tails.</summary>
    public int FarCalls => (int)Math.Min(budget / 7, MostFarCalls);

    /// <summary>A fortieth of the calls measure the noise.</summary>
    public int NoiseCalls => (int)Math.Clamp(budget / 40, FewestNoiseCalls, MostNoiseCalls);

    /// <summary>The calls for the trial polynomial. They leave enough for sampling, if the budget allows any.</summary>
    public long PilotCalls
    {
        get
        {
            long afterChecks = budget - FarCalls - NoiseCalls;
            if (budget < FewestForSampling)
                return afterChecks;
            long wanted = Math.Min((long)(PilotShare * budget), MostPilotCalls);
            return Math.Min(wanted, afterChecks - (FewestRows * design.CallsPerRow));
        }
    }
}
