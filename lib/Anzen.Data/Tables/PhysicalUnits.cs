namespace Anzen.Data.Tables;

/// <summary>Converts between two units of one kind, for quantities that stay in the user's own units.</summary>
internal static class PhysicalUnits
{
    private const double KilogramForce = 9.80665;
    private const double PoundForce = 4.4482216152605;

    private static readonly UnitTable Force = new(
        (1, "N"),
        (1e3, "kN"),
        (1e6, "MN"),
        (KilogramForce, "kgf"),
        (1e3 * KilogramForce, "tf|tonf"),
        (PoundForce, "lbf"),
        (1e3 * PoundForce, "kip|kips")
    );

    private static readonly UnitTable[] Kinds =
    [
        Force,
        UnitTable.Pressure,
        UnitTable.Length.With((0.0254, "in|inch")),
        UnitTable.Area.With((1e-4, "cm2"), (1e-6, "mm2"), (6.4516e-4, "in2")),
        UnitTable.Speed,
        UnitTable.Acceleration,
        UnitTable.Duration,
        new((1, "Nm"), (1e3, "kNm"), (1e6, "MNm"), (1e-3, "Nmm")),
        new((1, "N/m"), (1e3, "kN/m|N/mm"), (1e6, "kN/mm|MN/m")),
        new((1, "m3"), (1e-6, "cm3"), (1e-9, "mm3")),
        new((1, "m4"), (1e-8, "cm4"), (1e-12, "mm4")),
        new((1, "kg"), (1e3, "t|tonne|tonnes")),
    ];

    public static bool IsKnown(string? unit) => unit is not null && Kinds.Any(kind => kind.Factor(unit) is not null);

    /// <summary>
    /// What turns a value in one unit into the other; null if they are of different or unknown kinds.
    /// </summary>
    public static double? Factor(string from, string to)
    {
        if (UnitTable.Key(from) == UnitTable.Key(to))
            return 1;
        return Kinds.Select(kind => kind.Factor(from) / kind.Factor(to)).FirstOrDefault(factor => factor is not null);
    }
}
