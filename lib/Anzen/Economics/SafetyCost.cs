using Anzen.Numerics;
using Anzen.Probability;
using MathNet.Numerics;

namespace Anzen.Economics;

/// <summary>
/// How the initial cost rises with β for one resistance and one load: the source of Chou's ν and n (section 3).
/// </summary>
public sealed class SafetyCost : IDiagnosed
{
    private const int HighestTarget = (int)CostModel.ReferenceBeta;

    private static readonly double[] Angles = Generate.LinearSpaced(19, 0, Math.PI / 2);

    // Both are multiples of their nominal means.
    private readonly Distribution _resistance;
    private readonly Distribution _load;

    private SafetyCost(Distribution resistance, Distribution load)
    {
        _resistance = resistance;
        _load = load;
        double[] factors = [.. Enumerable.Range(1, HighestTarget).Select(FactorByForm)];
        CentralFactors = factors.AsReadOnly();
        Order = Solve.Minimum(SquaredMisfit, Generate.LinearRange(0.1, 0.1, 12));
    }

    /// <summary>
    /// The central safety factor, mean resistance over mean load, at which FORM gives β = 1, 2, 3, 4 and 5.
    /// </summary>
    public IReadOnlyList<double> CentralFactors { get; }

    /// <summary>n: the least-squares power through those five points. The paper reads it from a plot.</summary>
    public double Order { get; }

    /// <inheritdoc/>
    public IReadOnlyList<Diagnostic> Diagnostics => DiagnosticLists.Gather(_resistance, _load);

    /// <summary>
    /// Scales the resistance until it meets each target. Only the shapes and CoVs of the two laws matter.
    /// </summary>
    public static SafetyCost Of(Distribution resistance, Distribution load)
    {
        var unitResistance = resistance.Scaled(1 / Require.Positive(resistance.Mean));
        var unitLoad = load.Scaled(1 / Require.Positive(load.Mean));
        RequireReachable(resistance);
        return DiagnosticWatch.Report(() => new SafetyCost(unitResistance, unitLoad));
    }

    /// <summary>
    /// As <see cref="Of"/>, for laws given as multiples of their nominal means. They are not scaled to a mean of 1,
    /// so the central factors are ratios of the nominal means.
    /// </summary>
    public static SafetyCost OfNominal(Distribution resistance, Distribution load)
    {
        Require.Positive(resistance.Mean);
        Require.Positive(load.Mean);
        RequireReachable(resistance);
        return DiagnosticWatch.Report(() => new SafetyCost(resistance, load));
    }

    /// <summary>
    /// q from the relative cost b of doubling the safety factor, measured at a central factor a·s_n0 (equation 21).
    /// </summary>
    public static double CostSlope(double costOfDoubling, double centralFactor)
    {
        Require.Within(costOfDoubling, 0, 1);
        Require.Positive(centralFactor);
        return costOfDoubling / (centralFactor - (costOfDoubling * (centralFactor - 1)));
    }

    /// <summary>
    /// λ = 1 + q(s_c − 1) at β = 1 to 5, where q is the cost of one more unit of central factor (equation 15).
    /// </summary>
    public double InitialCost(int beta, double costSlope) =>
        DiagnosticWatch.Note(this, 1 + (Require.Positive(costSlope) * (FactorAt(beta) - 1)));

    /// <summary>ν: the initial cost at β = 5, for the cost slope q.</summary>
    public double SafetyCostRatio(double costSlope) => InitialCost(HighestTarget, costSlope);

    /// <summary>
    /// −Φ⁻¹(p_f) of the design to which FORM gives β = 1 to 5, with p_f by integration over the load. The paper takes
    /// the two to agree within a few percent (equation 31).
    /// </summary>
    public double ExactBeta(int beta)
    {
        var resistance = _resistance.Scaled(FactorAt(beta));
        double[] bends = [.. new[] { resistance.Lower, resistance.Upper }.Where(double.IsFinite)];
        double failureProbability = _load.Expectation(resistance.Cdf, bends);
        return -StandardNormal.Quantile(failureProbability);
    }

    private static void RequireReachable(Distribution resistance)
    {
        double greatestBeta = -resistance.ToStandardNormal(0);
        if (greatestBeta <= CostModel.ReferenceBeta)
        {
            throw new ArgumentException(
                Require.Text($"The resistance {resistance} is negative too often: ")
                    + Require.Text($"no safety factor gives a β above {greatestBeta:G3}. ")
                    + "Use a law with a positive lower bound, such as the lognormal."
            );
        }
    }

    private double FactorAt(int beta) => CentralFactors[(int)Require.Within(beta, 1, HighestTarget) - 1];

    // FORM gives β when the circle of radius β in standard normal space just touches the failure domain. So the factor
    // is the greatest ratio of load to resistance on the quarter of that circle with high loads and low resistances.
    private double FactorByForm(int beta)
    {
        double Ratio(double angle) =>
            _load.FromStandardNormal(beta * Math.Sin(angle)) / _resistance.FromStandardNormal(-beta * Math.Cos(angle));

        double worstAngle = Solve.Minimum(angle => -Ratio(angle), Angles);
        return Ratio(worstAngle);
    }

    // Between the five costs and (β/5)ⁿ, both as fractions of the rise at β = 5, so that q cancels.
    private double SquaredMisfit(double order)
    {
        double sum = 0;
        for (int beta = 1; beta <= HighestTarget; beta++)
        {
            double rise = (FactorAt(beta) - 1) / (FactorAt(HighestTarget) - 1);
            double miss = rise - Math.Pow(beta / CostModel.ReferenceBeta, order);
            sum += miss * miss;
        }
        return sum;
    }
}
