using Anzen.Numerics;
using Anzen.Probability;

namespace Anzen.Seismic;

/// <summary>
/// The ranks of damage to a reinforced-concrete building. As a rate or a probability, each means "this or worse".
/// </summary>
public enum DamageRank
{
    /// <summary>軽微: columns and walls are barely damaged.</summary>
    Slight,

    /// <summary>小破: secondary walls have shear cracks.</summary>
    Minor,

    /// <summary>中破: columns and bearing walls are cracked.</summary>
    Moderate,

    /// <summary>大破: reinforcement is exposed or buckled, and strength is much reduced.</summary>
    Heavy,

    /// <summary>倒壊: all or part of the building has fallen.</summary>
    Collapse,
}

/// <summary>
/// The shaking that causes each rank: lognormal, with a median proportional to the seismic index Is (Neguchi and
/// Minami, equations 2-5).
/// </summary>
public sealed class Fragility : IDiagnosed
{
    /// <summary>A fragility from its parameters.</summary>
    /// <param name="medians">V₀ of the five ranks, rising, in m/s or m/s².</param>
    /// <param name="logSd">ζ, the standard deviation of the logarithm.</param>
    /// <param name="referenceIs">The Is at which the medians hold.</param>
    /// <param name="motion">What the medians measure.</param>
    public Fragility(
        IEnumerable<double> medians,
        double logSd,
        double referenceIs = 0.4,
        GroundMotion motion = GroundMotion.Pgv
    )
        : this(
            [.. medians.Select(median => (median, Require.Positive(logSd)))],
            new MotionUnit(motion, "SI", 1),
            referenceIs
        ) => Diagnostics = DiagnosticLists.Of(medians);

    private Fragility((double Median, double LogSd)[] states, MotionUnit unit, double referenceIs)
    {
        Medians = [.. states.Select(state => unit.InSi * Require.Positive(state.Median, "medians"))];
        LogSds = [.. states.Select(state => Require.Positive(state.LogSd, "A log sd"))];
        ReferenceIs = Require.Positive(referenceIs);
        Unit = unit;
        if (Medians.Count != 5 || !Medians.SequenceEqual(Medians.Order()))
            throw new ArgumentException(
                Require.Text($"The medians are {string.Join("; ", states.Select(state => state.Median))}. ")
                    + "Give five, rising from slight damage to collapse."
            );
        if (unit.Measure is null)
            throw new ArgumentException("Say whether the medians are of PGV or of PGA, or name their measure.");
    }

    /// <summary>
    /// Hayashi's values, fitted to the 1995 Kobe earthquake: 50 to 250 kine at Is = 0.4, and ζ = 0.6.
    /// </summary>
    public static Fragility Hayashi { get; } = new([0.5, 1, 1.5, 2, 2.5], 0.6);

    /// <summary>V₀ of each rank, in SI.</summary>
    public IReadOnlyList<double> Medians { get; }

    /// <summary>ζ; the least, if the ranks differ.</summary>
    public double LogSd => LogSds.Min();

    /// <summary>ζ of each rank.</summary>
    public IReadOnlyList<double> LogSds { get; }

    /// <summary>The Is at which the medians hold.</summary>
    public double ReferenceIs { get; }

    /// <summary>What the medians measure.</summary>
    public GroundMotion Motion => Unit.Motion;

    /// <inheritdoc/>
    public IReadOnlyList<Diagnostic> Diagnostics { get; internal init; } = [];

    /// <summary>The measure, and the unit in which the medians were given.</summary>
    internal MotionUnit Unit { get; }

    /// <summary>A fragility in any measure, with a ζ for each rank.</summary>
    /// <param name="states">The median and ζ of the five ranks, rising.</param>
    /// <param name="unit">The measure and the unit of the medians, such as those of a hazard.</param>
    /// <param name="referenceIs">The Is at which the medians hold.</param>
    public static Fragility FromStates(
        IEnumerable<(double Median, double LogSd)> states,
        MotionUnit unit,
        double referenceIs
    ) => new([.. states], unit, referenceIs) { Diagnostics = DiagnosticLists.Of(states) };

    /// <summary>
    /// The law of the shaking, in SI, that causes a rank or worse; its CDF is the fragility curve. With an sd, Is is
    /// the mean of a lognormal stock, and this is the integral of equation 6 in closed form.
    /// </summary>
    public Distribution Capacity(DamageRank rank, double seismicIndex, double stockSd = 0)
    {
        double stockCov = Require.NotNegative(stockSd) / Require.Positive(seismicIndex);
        double stockLogVariance = Elementary.Log1p(Math.Pow(stockCov, 2));
        double logMedian = Math.Log(Medians[(int)rank] * seismicIndex / ReferenceIs) - (stockLogVariance / 2);
        double logSd = LogSds[(int)rank];
        var capacity = Distribution.LognormalFromParameters(logMedian, Math.Sqrt((logSd * logSd) + stockLogVariance));
        return capacity.Carrying(Diagnostics);
    }
}
