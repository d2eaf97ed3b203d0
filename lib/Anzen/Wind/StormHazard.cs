using Anzen.Economics;
using Anzen.Numerics;
using Anzen.Probability;

namespace Anzen.Wind;

/// <summary>
/// Tanaka and Hanai's annual rate of a gust's velocity pressure q in Pa: Φ(q) = A·exp(−B√q) (equation 3).
/// </summary>
public sealed class StormHazard : HazardCurve
{
    /// <summary>The paper's density of air, 1/8 kgf·s²/m⁴, in kg/m³.</summary>
    private const double AirDensity = Units.KgfPerSquareMetre / 8;

    /// <summary>A hazard from A, per year, and B, per √Pa.</summary>
    public StormHazard(double a, double b)
        : base(q => a * Math.Exp(-b * Math.Sqrt(q))) => (A, B) = (Require.Positive(a), Require.Positive(b));

    /// <summary>The rate at zero pressure, per year.</summary>
    public double A { get; }

    /// <summary>The rate's decay, per √Pa.</summary>
    public double B { get; }

    /// <summary>q = ρV²/2 in Pa, for the gust V = gustFactor·speed on a 10-minute mean speed in m/s.</summary>
    public static double VelocityPressure(double speed, double gustFactor = 1.4) =>
        AirDensity / 2 * Math.Pow(Require.Positive(gustFactor) * Require.NotNegative(speed), 2);

    /// <summary>How many of the speeds reach each class, from a lowest speed up to the greatest seen.</summary>
    public static IReadOnlyList<(double Speed, double Count)> CumulativeCounts(
        IEnumerable<double> speeds,
        double lowest,
        double classWidth = 1
    )
    {
        // A speed on the edge of a class belongs to it, whatever the binary rounding of the edge.
        const double Slack = 1e-9;
        double[] all = [.. speeds.Select(v => Require.Within(v, 0, 1000, nameof(speeds)))];
        Require.NotNegative(lowest);
        Require.Above(classWidth, 0.01);

        var counts = new List<(double Speed, double Count)>();
        while (true)
        {
            double level = lowest + (counts.Count * classWidth);
            int count = all.Count(v => v >= level - Slack);
            if (count == 0)
                return counts.RestingOn(speeds as IDiagnosed);
            counts.Add((level, count));
        }
    }

    /// <summary>The paper's fit: least squares of a·exp(−bv) to cumulative counts, here in their logarithms.</summary>
    /// <param name="counts">10-minute mean speeds in m/s, each with the number of storms that reached it.</param>
    /// <param name="years">The length of the record.</param>
    /// <param name="speedFactor">The correction of the speeds, from <see cref="StationExposure.Factor"/>.</param>
    /// <param name="gustFactor">The gust over the mean speed.</param>
    public static StormHazard Fit(
        IEnumerable<(double Speed, double Count)> counts,
        double years,
        double speedFactor = 1,
        double gustFactor = 1.4
    )
    {
        var points = counts.Where(c => Require.NotNegative(c.Count, nameof(counts)) > 0).OrderBy(c => c.Speed).ToList();
        bool rises = points.Zip(points.Skip(1)).Any(p => p.Second.Count > p.First.Count);
        if (rises || !HasEnoughSteps(points))
            throw new ArgumentException(
                "The fit needs cumulative counts that fall as the speed rises, at three or more speeds. "
                    + "Use a longer record or a lower first class.",
                nameof(counts)
            );
        Require.Positive(speedFactor);
        double[] roots = [.. points.Select(c => Math.Sqrt(VelocityPressure(speedFactor * c.Speed, gustFactor)))];
        double[] logCounts = [.. points.Select(c => Math.Log(c.Count))];
        var (intercept, slope) = MathNet.Numerics.Fit.Line(roots, logCounts);
        return new(Math.Exp(intercept) / Require.Positive(years), -slope) { Diagnostics = DiagnosticLists.Of(counts) };
    }

    /// <summary>
    /// The hazard under which a pressure in Pa has a given annual rate and is also the optimum of equation 7.
    /// The value and the marginal cost are those of <see cref="StrengthDesign"/>.
    /// </summary>
    public static StormHazard ImpliedByOptimum(
        double pressure,
        double annualRate,
        double protectedValue,
        double marginalCost,
        double discountRate
    )
    {
        double root = Math.Sqrt(Require.Positive(pressure));
        double total = Require.Positive(discountRate) + Require.Positive(annualRate);

        // At the optimum μ = −dE_d/dq = (dE_d/dΦ)·Φ·B/(2√q).
        double lossPerRate = Require.Positive(protectedValue) * discountRate / (total * total);
        double b = 2 * root * Require.Positive(marginalCost) / (lossPerRate * annualRate);
        return new(annualRate * Math.Exp(b * root), b);
    }

    /// <summary>Whether counts above zero take the three different values that a fit needs.</summary>
    internal static bool HasEnoughSteps(IEnumerable<(double Speed, double Count)> counts) =>
        counts.Where(c => c.Count > 0).DistinctBy(c => c.Count).Count() >= 3;
}
