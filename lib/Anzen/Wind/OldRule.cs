using Anzen.Numerics;

namespace Anzen.Wind;

/// <summary>
/// Japan's rule before 2000, without its regional changes: q = 60√h kgf/m² up to 16 m, and 120·h^¼ above.
/// </summary>
public sealed record OldRule : PressureRule
{
    /// <summary>The factors of √h and of h^¼, in kgf/m², and the height in m between their ranges.</summary>
    public (double Low, double High, double Boundary) VelocityPressure { get; init; } = (60, 120, 16);

    /// <summary>Newtons to one kgf; 9.81 gives Sakuta and Iwamoto's numbers.</summary>
    public double Gravity { get; init; } = 9.81;

    /// <summary>The coefficient of a wall.</summary>
    public double Wall { get; init; } = 0.8;

    /// <summary>The coefficient near a wall's corner and on its top storey. Unverified.</summary>
    public double WallEdge { get; init; } = 1.5;

    /// <summary>The width of a wall's edge over the plan's short side. Unverified.</summary>
    public double WallEdgeRatio { get; init; } = 0.1;

    /// <summary>The coefficient of the roof.</summary>
    public double Roof { get; init; } = 0.5;

    /// <summary>The coefficient of the roof's edge.</summary>
    public double RoofEdge { get; init; } = 1.5;

    /// <summary>The width of the roof's edge in m.</summary>
    public double RoofEdgeWidth { get; init; } = 3;

    /// <inheritdoc/>
    public override ZoneSizes Zones(BuildingShape shape) => new(WallEdgeRatio * shape.ShortSide, RoofEdgeWidth, 0);

    /// <inheritdoc/>
    public override double WallPressure(BuildingShape shape, double height, bool corner) =>
        (corner ? WallEdge : Wall) * Q(OnWall(shape, height));

    /// <inheritdoc/>
    public override double RoofPressure(BuildingShape shape, RoofZone zone) =>
        shape.RoofSlope <= 10
            ? (zone == RoofZone.General ? Roof : RoofEdge) * Q(shape.Height)
            : throw Require.Bad(
                "The roof's slope",
                shape.RoofSlope,
                "10° or less: the old rule's coefficients are known here only for a flat roof"
            );

    // The top storey is built as an edge, and the storeys under it for the pressure at their top.
    internal override double BuiltFor(BuildingShape shape, double top, double height, bool corner) =>
        corner || height > shape.TopFloor
            ? WallPressure(shape, top, corner: true)
            : WallPressure(shape, Math.Min(top, shape.TopFloor), corner: false);

    private double Q(double h) =>
        Gravity
        * (
            h <= VelocityPressure.Boundary
                ? VelocityPressure.Low * Math.Sqrt(h)
                : VelocityPressure.High * Math.Pow(h, 0.25)
        );
}
