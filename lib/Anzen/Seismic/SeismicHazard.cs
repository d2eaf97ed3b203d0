using Anzen.Numerics;
using Anzen.Probability;

namespace Anzen.Seismic;

/// <summary>What a level of shaking measures.</summary>
public enum GroundMotion
{
    /// <summary>Not stated, or another measure, such as a spectral acceleration.</summary>
    Other,

    /// <summary>Peak ground acceleration; m/s² in SI.</summary>
    Pga,

    /// <summary>Peak ground velocity; m/s in SI.</summary>
    Pgv,
}

/// <summary>A measure of shaking with its unit.</summary>
/// <param name="Motion">What is measured.</param>
/// <param name="Name">The unit as it is written.</param>
/// <param name="InSi">One such unit in m/s or m/s².</param>
public sealed record MotionUnit(GroundMotion Motion, string Name, double InSi)
{
    /// <summary>PGV in cm/s (kine).</summary>
    public static MotionUnit PgvKine { get; } = new(GroundMotion.Pgv, "cm/s", Units.Kine);

    /// <summary>PGA in g.</summary>
    public static MotionUnit PgaG { get; } = new(GroundMotion.Pga, "g", 9.80665);

    /// <summary>The name of the measure, such as PGV or SA(0.2); null if it is not stated.</summary>
    public string? Measure
    {
        get => Motion == GroundMotion.Other ? field : Motion.ToString().ToUpperInvariant();
        init;
    }

    /// <summary>Such as "PGV (cm/s)".</summary>
    public override string ToString() => $"{(Motion == GroundMotion.Other ? "Intensity" : Measure)} ({Name})";
}

/// <summary>
/// A site's hazard: annual rates at tabulated levels, joined by straight lines on logarithmic axes.
/// Levels stay in the curve's own <see cref="Unit"/>, and are converted where they meet a fragility.
/// </summary>
public sealed class SeismicHazard : HazardCurve
{
    private readonly double[] _levels,
        _rates;

    /// <summary>
    /// A curve from its points, in any order. A level of 0, an infinite rate and zero rates at the end are left out of
    /// its range.
    /// </summary>
    public SeismicHazard(IEnumerable<(double Level, double AnnualRate)> points, MotionUnit unit, bool onBedrock = false)
        : this(Usable(points), unit, onBedrock) => Diagnostics = DiagnosticLists.Of(points);

    private SeismicHazard((double[] Levels, double[] Rates) table, MotionUnit unit, bool onBedrock)
        : base(level => Interpolate(table.Levels, table.Rates, level), table.Levels[0], table.Levels[^1]) =>
        (_levels, _rates, Unit, OnBedrock) = (table.Levels, table.Rates, unit, onBedrock);

    /// <summary>The site.</summary>
    public string Name { get; init; } = "";

    /// <summary>The measure and unit of the levels.</summary>
    public MotionUnit Unit { get; }

    /// <summary>
    /// True if the motion is on bedrock, and needs <see cref="Amplified"/> before it meets a building.
    /// </summary>
    public bool OnBedrock { get; }

    /// <summary>What was assumed in reading or converting the curve.</summary>
    public IReadOnlyList<string> Notes
    {
        get => Diagnostics.Notes();
        init => Diagnostics = Diagnostics.WithNotes(value);
    }

    /// <summary>Those of the notes that tell of a guessed measure or unit.</summary>
    public IReadOnlyList<string> Warnings
    {
        get => Diagnostics.Warnings();
        init => Diagnostics = Diagnostics.WithWarnings(value);
    }

    /// <summary>The tabulated levels within the curve's range, rising.</summary>
    public IReadOnlyList<double> Levels => _levels.AsReadOnly();

    /// <summary>The hazard at the surface, where the motion is this many times stronger.</summary>
    public SeismicHazard Amplified(double siteFactor) =>
        Derived(
            _levels.Select(level => level * Require.Positive(siteFactor)).Zip(_rates),
            Unit,
            false,
            Diagnostic.Assumption("hazard.amplified", Require.Text($"Amplified by {siteFactor} to the surface."))
        );

    /// <summary>
    /// A PGA curve as one of PGV in cm/s, for a ratio PGV/PGA in seconds. The ratio depends on the site and the
    /// earthquakes, so there is no default.
    /// </summary>
    public SeismicHazard ToPgv(double pgvOverPga)
    {
        if (Unit.Motion != GroundMotion.Pga)
            throw new InvalidOperationException($"Only a PGA curve can be converted, but this one is of {Unit}.");
        Require.Within(pgvOverPga, 0.005, 2);
        var velocities = _levels.Select(level => level * Unit.InSi * pgvOverPga / Units.Kine);
        string note = Require.Text($"Converted with PGV/PGA = {pgvOverPga} s.");
        return Derived(
            velocities.Zip(_rates),
            MotionUnit.PgvKine,
            OnBedrock,
            Diagnostic.Assumption("hazard.converted", note)
        );
    }

    /// <summary>
    /// The curve with its first and last segments continued by a factor in the level. This is the only extrapolation.
    /// </summary>
    public SeismicHazard Extended(double factor)
    {
        if (_levels.Length < 2)
            throw new InvalidOperationException(
                "The curve has fewer than two levels with a rate, so it has no slope to continue."
            );
        string note = Require.Text($"Extrapolated by a factor of {factor} at both ends.");
        (double, double) Beyond(double level) => (level, Interpolate(_levels, _rates, level));
        return Derived(
            [Beyond(Lowest / Require.Above(factor, 1)), .. _levels.Zip(_rates), Beyond(Highest * factor)],
            Unit,
            OnBedrock,
            Diagnostic.Assumption("hazard.extrapolated", note)
        );
    }

    private static double Interpolate(double[] levels, double[] rates, double level)
    {
        if (levels.Length == 1)
            return rates[0];
        int found = Array.BinarySearch(levels, level);
        int below = found < 0 ? ~found - 1 : found;
        int i = Math.Clamp(below, 0, levels.Length - 2);
        double fraction = Math.Log(level / levels[i]) / Math.Log(levels[i + 1] / levels[i]);
        return rates[i] * Math.Pow(rates[i + 1] / rates[i], fraction);
    }

    private static (double[], double[]) Usable(IEnumerable<(double Level, double AnnualRate)> points)
    {
        var sorted = points
            .Select(p =>
                (
                    Level: Require.NotNegative(p.Level, "A level"),
                    Rate: Require.Within(p.AnnualRate, 0, double.PositiveInfinity, "A rate")
                )
            )
            .OrderBy(p => p.Level)
            .Distinct()
            .ToList();
        foreach (var (a, b) in sorted.Zip(sorted.Skip(1)))
        {
            if (a.Level == b.Level)
                throw new ArgumentException(
                    Require.Text($"The level {a.Level} has two rates. Keep one curve for each site.")
                );
            if (b.Rate > a.Rate)
            {
                throw new ArgumentException(
                    Require.Text($"The curve rises: its annual rate goes from {a.Rate:G4} at {a.Level:G6} ")
                        + Require.Text($"to {b.Rate:G4} at {b.Level:G6}. ")
                        + "A rate of exceedance can only fall. Check the values and their column."
                );
            }
        }
        var finite = sorted.FindAll(p => p.Level > 0 && double.IsFinite(p.Rate));
        if (finite.Count == 0 || (finite[0].Rate == 0 && sorted[0].Rate > 0))
            throw new ArgumentException(
                "The curve has no level above 0 that is exceeded with a probability between 0 and 1. Use more levels."
            );
        var kept = finite.Take(Math.Max(finite.Count(p => p.Rate > 0), 1)).ToList();
        return ([.. kept.Select(p => p.Level)], [.. kept.Select(p => p.Rate)]);
    }

    private SeismicHazard Derived(
        IEnumerable<(double, double)> points,
        MotionUnit unit,
        bool onBedrock,
        Diagnostic step
    ) => new(points, unit, onBedrock) { Name = Name, Diagnostics = [.. Diagnostics, step] };
}
