using Anzen.Numerics;

namespace Anzen.Seismic;

/// <summary>A building that may be strengthened.</summary>
/// <param name="Name">Its name.</param>
/// <param name="FloorArea">In m².</param>
/// <param name="Is">Its seismic index.</param>
/// <param name="CostRate">Its own cost of one unit of Is, per m²; null for the planner's.</param>
/// <param name="SiteFactor">Its shaking over that of the hazard curve.</param>
public sealed record Building(string Name, double FloorArea, double Is, double? CostRate = null, double SiteFactor = 1)
    : IDiagnosed
{
    private const double HoursInWeek = 168;
    private const double AssumedHours = 40;

    private readonly Attached _diagnostics;

    /// <summary>How many people are inside during its hours of use; null if that is not known.</summary>
    public double? Occupants { get; init; }

    /// <summary>
    /// Its hours of use in an average week, holidays included. If null, 40 are assumed, with a warning.
    /// </summary>
    public double? HoursPerWeek { get; init; }

    /// <inheritdoc/>
    public IReadOnlyList<Diagnostic> Diagnostics
    {
        get => _diagnostics.All;
        internal init => _diagnostics = new(value);
    }

    /// <inheritdoc/>
    public override string ToString() => RecordText.Of(this);

    /// <summary>The chance that an earthquake comes while it is in use.</summary>
    internal double ShareInUse => (HoursPerWeek ?? AssumedHours) / HoursInWeek;

    /// <summary>What these buildings do not say about their people.</summary>
    internal static IEnumerable<Diagnostic> Gaps(IReadOnlyList<Building> buildings)
    {
        const int MostNamed = 5;
        string? Named(Func<Building, bool> lacks, string consequence)
        {
            string[] names = [.. buildings.Where(lacks).Select(building => building.Name)];
            string more = names.Length > MostNamed ? $" and {names.Length - MostNamed} more" : "";
            return names.Length == 0 ? null : $"{consequence}: {string.Join(", ", names.Take(MostNamed))}{more}.";
        }

        const string NoDeaths = "No deaths are counted where the occupants are not given";
        if (Named(building => building.Occupants is null, NoDeaths) is { } uncounted)
            yield return Diagnostic.Caution("building.no-occupants", $"{uncounted} Give them, or 0 for none.");

        string usualHours = $"A use of {AssumedHours} hours a week is assumed for";
        if (Named(building => building.HoursPerWeek is null, usualHours) is { } assumed)
            yield return Diagnostic.Assumption("building.assumed-hours", assumed).AlsoInWarnings();
    }

    internal Building Checked()
    {
        Require.Positive(FloorArea, $"The floor area of '{Name}'");
        Require.Within(Is, 0.01, 10, $"The Is of '{Name}'");
        Require.Positive(CostRate ?? 1, $"The cost rate of '{Name}'");
        Require.Within(SiteFactor, 0.1, 10, $"The site factor of '{Name}'");
        Require.NotNegative(Occupants ?? 0, $"The number of occupants of '{Name}'");
        Require.Within(HoursPerWeek ?? 0, 0, HoursInWeek, $"The weekly use in hours of '{Name}'");
        return this;
    }
}
