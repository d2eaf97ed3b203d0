using Anzen.Numerics;

namespace Anzen.Wind;

/// <summary>A part of a component with one strength and one load.</summary>
/// <param name="Name">Where it is.</param>
/// <param name="Share">Its part of the component's area.</param>
/// <param name="Strength">Its mean strength in Pa.</param>
/// <param name="LoadCoefficient">Its mean peak load over the velocity pressure at the roof's height.</param>
public sealed record CladdingZone(string Name, double Share, double Strength, double LoadCoefficient);

/// <summary>
/// A component that is either intact or lost as a whole. Its probability of damage is the mean over its zones (Sakuta
/// and Iwamoto, equation 2).
/// </summary>
/// <param name="Name">Its name.</param>
/// <param name="Cost">Its cost of repair, in any currency.</param>
/// <param name="Zones">Its zones, whose shares sum to 1.</param>
public sealed record CladdingComponent(string Name, double Cost, IReadOnlyList<CladdingZone> Zones) : IDiagnosed
{
    private readonly Attached _diagnostics;

    /// <summary>The CoV of its strength.</summary>
    public double StrengthCov { get; init; } = 0.3;

    /// <summary>Whether its failure lets the wind in, and debris can break it.</summary>
    public bool IsOpening { get; init; }

    /// <summary>The days for which its failure stops the business.</summary>
    public double Downtime { get; init; }

    /// <inheritdoc/>
    public IReadOnlyList<Diagnostic> Diagnostics
    {
        get => _diagnostics.All;
        internal init => _diagnostics = new(value);
    }

    /// <inheritdoc/>
    public override string ToString() => RecordText.Of(this);

    /// <summary>The same component with every zone this many times as strong.</summary>
    public CladdingComponent Strengthened(double factor) =>
        this with
        {
            Zones = [.. Zones.Select(zone => zone with { Strength = zone.Strength * Require.Positive(factor) })],
        };

    internal CladdingComponent Checked()
    {
        Require.Positive(Cost, $"The cost of '{Name}'");
        Require.Within(StrengthCov, 0.01, 2, $"The strength CoV of '{Name}'");
        Require.NotNegative(Downtime, $"The downtime of '{Name}'");
        Require.Within(
            Zones.Sum(zone => Require.Probability(zone.Share, $"A share of '{Name}'")),
            1 - 1e-9,
            1 + 1e-9,
            $"The sum of the shares of '{Name}'"
        );
        foreach (var zone in Zones)
            _ = (
                Require.Positive(zone.Strength, $"The strength of '{Name}'"),
                Require.Positive(zone.LoadCoefficient, $"A load coefficient of '{Name}'")
            );
        return this with { Zones = [.. Zones] };
    }
}
