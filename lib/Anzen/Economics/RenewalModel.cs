using Anzen.Numerics;
using Anzen.Probability;

namespace Anzen.Economics;

/// <summary>
/// Rackwitz's renewal model (2000): a structure that is rebuilt whenever it fails or becomes obsolete, for ever, with
/// every cost discounted. Costs are multiples of C₀, the part of the building cost that does not depend on safety.
/// </summary>
/// <param name="resistance">The law of the resistance. Only its shape and its CoV matter.</param>
/// <param name="load">The law of the annual maximum load, likewise.</param>
/// <param name="marginalCostRatio">C₁/C₀: the cost of one unit of the central factor.</param>
/// <param name="damageRatio">H/C₀: the loss in a failure, beyond the cost of rebuilding.</param>
public sealed class RenewalModel(
    Distribution resistance,
    Distribution load,
    double marginalCostRatio,
    double damageRatio
) : IDiagnosed
{
    /// <summary>
    /// The structure is unfit for use under a load this many times lower than the one that breaks it.
    /// </summary>
    private const double ServiceabilityMargin = 1.5;

    private readonly DesignFamily _designs = new(resistance, load);
    private readonly double _marginalCost = Require.Positive(marginalCostRatio);
    private readonly double _damage = Require.NotNegative(damageRatio);

    /// <summary>γ, the rate of interest per year; 0.035 as in Rackwitz's example.</summary>
    public double Rate
    {
        get;
        init => field = Require.Within(value, 1e-4, 1, nameof(Rate));
    } = 0.035;

    /// <summary>ω, how often in a year the structure becomes obsolete; 0.02 as in his example.</summary>
    public double Obsolescence
    {
        get;
        init => field = Require.Within(value, 0, 1, nameof(Obsolescence));
    } = 0.02;

    /// <summary>U/C₀, the cost of a loss of serviceability; 0.3 as in his example.</summary>
    public double ServiceabilityRatio
    {
        get;
        init => field = Require.NotNegative(value, nameof(ServiceabilityRatio));
    } = 0.3;

    /// <summary>A/C₀, the cost of a demolition; 0.2 as in his example.</summary>
    public double DemolitionRatio
    {
        get;
        init => field = Require.NotNegative(value, nameof(DemolitionRatio));
    } = 0.2;

    /// <inheritdoc/>
    public IReadOnlyList<Diagnostic> Diagnostics => _designs.Diagnostics;

    /// <summary>Today's value of all costs, for the mean resistance over the mean annual maximum load.</summary>
    public double TotalCost(double centralFactor)
    {
        double building = 1 + (_marginalCost * Require.Positive(centralFactor));
        double unfit = ServiceabilityRatio * _designs.FailureProbability(centralFactor / ServiceabilityMargin);
        double obsolete = (building + DemolitionRatio) * Obsolescence;
        double failed = (building + _damage) * _designs.FailureProbability(centralFactor);
        return building + ((unfit + obsolete + failed) / Rate);
    }

    /// <summary>The cheapest design.</summary>
    public SafetyTarget Optimum()
    {
        double[] factors = DesignFamily.Factors;
        double best = Solve.Minimum(TotalCost, factors);
        bool isAtEnd = best < factors[1] || best > factors[^2];
        string text = Require.Text(
            $"The cost is least at the end of the search, a central factor of {best:G3}. Check the cost ratios."
        );
        var ofSearch = isAtEnd ? Diagnostic.Unreliable("optimum.at-end-of-search", text) : null;
        return _designs.Target(best, "the renewal optimum", ofSearch);
    }

    /// <summary>The safer of the optimum and a limit from <see cref="LifeSafety"/>.</summary>
    public RecommendedTarget Recommended(SafetyTarget limit) => new(Optimum(), limit);
}
