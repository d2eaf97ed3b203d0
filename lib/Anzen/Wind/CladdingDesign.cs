using Anzen.Numerics;

namespace Anzen.Wind;

/// <summary>Where a component is.</summary>
public enum CladdingKind
{
    /// <summary>The roof.</summary>
    Roof,

    /// <summary>The walls.</summary>
    Wall,

    /// <summary>Windows, doors or shutters: a failure lets the wind in.</summary>
    Opening,
}

/// <summary>A component as it is specified, before it is divided into zones.</summary>
/// <param name="Name">Its name.</param>
/// <param name="Kind">Where it is.</param>
/// <param name="Cost">Its cost of construction or repair, in any currency.</param>
/// <param name="SafetyFactor">Its mean strength over the design pressure.</param>
public sealed record CladdingPart(string Name, CladdingKind Kind, double Cost, double SafetyFactor = 2) : IDiagnosed
{
    private readonly Attached _diagnostics;

    /// <summary>Its mean strength in Pa, where that is known, in place of the rule and the safety factor.</summary>
    public double? Strength { get; init; }

    /// <summary>The CoV of its strength.</summary>
    public double StrengthCov { get; init; } = 0.3;

    /// <summary>The height in m that it reaches on the wall; the roof's by default.</summary>
    public double? Top { get; init; }

    /// <summary>
    /// The part of it that lies near a corner, with the rest on the lower storeys. By default it is spread evenly.
    /// </summary>
    public double? CornerShare { get; init; }

    /// <summary>Whether it is built stronger where the rule has corner or edge zones.</summary>
    public bool StrongerAtEdges { get; init; } = true;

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
}

/// <summary>
/// A building whose cladding was designed to a rule, at a site. It finds each component's zones from the geometry.
/// </summary>
/// <param name="Shape">The building.</param>
/// <param name="Site">The wind that it meets.</param>
/// <param name="Rule">The rule to which it was designed.</param>
/// <param name="Parts">Its components.</param>
public sealed record CladdingDesign(
    BuildingShape Shape,
    SiteWind Site,
    PressureRule Rule,
    IReadOnlyList<CladdingPart> Parts
) : IDiagnosed
{
    /// <summary>Its components.</summary>
    public IReadOnlyList<CladdingPart> Parts
    {
        get;
        init => field = [.. value];
    } = [.. Parts];

    /// <summary>The peak load coefficients.</summary>
    public PeakLoads Loads { get; init; } = new();

    /// <inheritdoc/>
    public IReadOnlyList<Diagnostic> Diagnostics => DiagnosticLists.Gather(Parts);

    /// <inheritdoc/>
    public override string ToString() => RecordText.Of(this);

    /// <summary>The speed at the roof's height, in m/s, for a return period in years.</summary>
    public double SpeedAt(double returnPeriod) => Site.SpeedAt(Shape.Height, returnPeriod);

    /// <summary>The components in their zones, as the paper's model.</summary>
    public CladdingModel Model() =>
        new([
            .. Parts.Select(part => new CladdingComponent(part.Name, part.Cost, Zones(part))
            {
                StrengthCov = part.StrengthCov,
                IsOpening = part.Kind == CladdingKind.Opening,
                Downtime = part.Downtime,
                Diagnostics = part.Diagnostics,
            }),
        ]);

    /// <summary>
    /// The pieces into which cuts divide the range from 0 to a length, each as its middle and its size.
    /// </summary>
    private static IEnumerable<(double At, double Size)> Pieces(double length, params double[] cuts)
    {
        double[] edges = [0, .. cuts.Where(cut => cut > 0 && cut < length).Distinct().Order(), length];
        return edges.Zip(edges.Skip(1), (a, b) => ((a + b) / 2, b - a));
    }

    // Cells with the same design pressure and the same load are one zone.
    private CladdingZone[] Zones(CladdingPart part)
    {
        var cells = (part.Kind == CladdingKind.Roof ? RoofCells(part) : WallCells(part))
            .Where(cell => cell.Area > 0)
            .ToList();
        return
        [
            .. cells
                .GroupBy(cell => (Strength: part.Strength ?? (part.SafetyFactor * cell.Design), cell.Load))
                .Select(zone => new CladdingZone(
                    string.Join(", ", zone.Select(cell => cell.Name).Distinct()),
                    zone.Sum(cell => cell.Area) / cells.Sum(cell => cell.Area),
                    zone.Key.Strength,
                    zone.Key.Load
                )),
        ];
    }

    private IEnumerable<(string Name, double Area, double Design, double Load)> RoofCells(CladdingPart part)
    {
        ZoneSizes load = Loads.Zones(Shape),
            design = Rule.Zones(Shape);
        double[] cuts = [load.RoofStrip, load.RoofLeg, design.RoofStrip, design.RoofLeg];
        return from x in Pieces(Shape.Width / 2, cuts).Reverse()
            from y in Pieces(Shape.Depth / 2, cuts).Reverse()
            let zone = load.RoofZoneAt(x.At, y.At)
            select (
                zone.ToString().ToLowerInvariant(),
                x.Size * y.Size,
                Rule.RoofPressure(Shape, part.StrongerAtEdges ? design.RoofZoneAt(x.At, y.At) : RoofZone.General),
                Loads.Roof(zone)
            );
    }

    private IEnumerable<(string Name, double Area, double Design, double Load)> WallCells(CladdingPart part)
    {
        double loadStrip = Loads.Zones(Shape).WallStrip;
        double designStrip = Rule.Zones(Shape).WallStrip;
        double top = Require.Within(part.Top ?? Shape.Height, 0.1, Shape.Height, $"The top of '{part.Name}'");

        (string, double, double, double) Cell(double area, double fromCorner, double height)
        {
            bool loadedAsCorner = fromCorner < loadStrip;
            bool builtAsCorner = part.StrongerAtEdges && fromCorner < designStrip;
            string storey = height > Shape.TopFloor ? "top storey" : "general";
            double design = Rule.BuiltFor(Shape, top, part.StrongerAtEdges ? height : 0, builtAsCorner);
            double load = Loads.Wall(Site.Turbulence(Shape.Height), loadedAsCorner);
            return (loadedAsCorner ? "corner" : storey, area, design, load);
        }

        if (part.CornerShare is { } share)
        {
            Require.Probability(share, $"The corner share of '{part.Name}'");
            return [Cell(1 - share, fromCorner: double.MaxValue, height: 0), Cell(share, fromCorner: 0, height: 0)];
        }
        return from side in (double[])[Shape.Width, Shape.Depth]
            from x in Pieces(side / 2, loadStrip, designStrip).Reverse()
            from z in Pieces(top, Shape.TopFloor)
            select Cell(x.Size * z.Size, x.At, z.At);
    }
}
