using Anzen.Numerics;
using Anzen.Probability;
using MathNet.Numerics;

namespace Anzen.Economics;

/// <summary>The cheapest strength.</summary>
/// <param name="Strength">The design strength, in the hazard's unit.</param>
/// <param name="TotalCost">The cost of that strength plus the expected loss.</param>
/// <param name="ExpectedLoss">Today's value of the expected loss.</param>
/// <param name="ReturnPeriod">Years between loads above the design strength.</param>
/// <param name="AtBoundary">
/// True if the cost is least at an end of the hazard's range: no strength pays, or the curve is too short.
/// </param>
public sealed record StrengthOptimum(
    double Strength,
    double TotalCost,
    double ExpectedLoss,
    double ReturnPeriod,
    bool AtBoundary
) : IDiagnosed
{
    private readonly Attached _diagnostics;

    /// <inheritdoc/>
    public IReadOnlyList<Diagnostic> Diagnostics
    {
        get => _diagnostics.All;
        internal init => _diagnostics = new(value);
    }

    /// <inheritdoc/>
    public override string ToString() => RecordText.Of(this);
}

/// <summary>
/// Tanaka and Hanai's choice of a design load, for any hazard: the strength at which its cost plus the discounted
/// loss is least.
/// </summary>
/// <param name="Hazard">The annual rate of each load.</param>
/// <param name="ProtectedValue">W: what is lost in a failure, in any currency.</param>
/// <param name="MarginalCost">
/// μ: the cost of one more unit of strength, in that currency per unit of the hazard (per Pa for wind).
/// </param>
/// <param name="Discounting">The discount rate and the service life.</param>
public sealed record StrengthDesign(
    HazardCurve Hazard,
    double ProtectedValue,
    double MarginalCost,
    Discounting Discounting
) : IDiagnosed
{
    /// <summary>
    /// The law of the built strength over the design strength, such as a normal law with mean 1. No scatter by default.
    /// </summary>
    public Distribution Scatter { get; init; } = Distribution.Constant(1);

    /// <summary>The yearly growth of the hazard's rate, as in <see cref="LifetimeRisk"/>.</summary>
    public double HazardGrowth { get; init; }

    /// <inheritdoc/>
    public IReadOnlyList<Diagnostic> Diagnostics => DiagnosticLists.Gather(Hazard, Scatter);

    /// <inheritdoc/>
    public override string ToString() => RecordText.Of(this);

    /// <summary>E_d: today's value of the expected loss (equation 4).</summary>
    public double ExpectedLoss(double strength)
    {
        var built = Require.NotNegative(strength) == 0 ? Distribution.Constant(0) : Scatter.Scaled(strength);
        var risk = new LifetimeRisk(Hazard, built, HazardGrowth);
        return Require.Positive(ProtectedValue) * risk.ExpectedLossRatio(Discounting);
    }

    /// <summary>E_l = E_d + μ·strength (equation 5), without the fixed cost, which strength does not change.</summary>
    public double TotalCost(double strength) => ExpectedLoss(strength) + (Require.Positive(MarginalCost) * strength);

    /// <summary>The strength of least total cost.</summary>
    public StrengthOptimum Optimum() => DiagnosticWatch.Report(FindOptimum);

    private StrengthOptimum FindOptimum()
    {
        // Strength that costs more than the value it protects cannot be best.
        double dearest = Require.Positive(ProtectedValue) / Require.Positive(MarginalCost);
        double low = Hazard.Lowest;
        double high = Math.Min(Hazard.Highest, low + dearest);

        // Eight points to a decade, over seven decades of the range.
        double[] grid = [low, .. Generate.LogSpaced(57, -7, 0).Select(t => double.Lerp(low, high, t))];
        double best = Solve.Minimum(TotalCost, grid);
        double cost = TotalCost(best);
        bool nothingPays = TotalCost(low) <= cost * (1 + 1e-12);
        bool atBoundary = nothingPays || best == high;
        return new(best, cost, ExpectedLoss(best), 1 / Hazard.RateAt(best), atBoundary)
        {
            Diagnostics = atBoundary ? [AboutBoundary(nothingPays ? low : high), .. Diagnostics] : Diagnostics,
        };
    }

    private static Diagnostic AboutBoundary(double strength)
    {
        if (strength == 0)
        {
            const string NothingPays = "No strength pays for itself at this value and this marginal cost.";
            return Diagnostic.Assumption("optimum.nothing-pays", NothingPays);
        }
        return Diagnostic.Caution(
            "optimum.at-end-of-hazard",
            Require.Text($"The cost is least at {strength:G4}, an end of the range that was searched, ")
                + "so the optimum may lie beyond it. Use a longer hazard curve, and check the units of the costs."
        );
    }
}
