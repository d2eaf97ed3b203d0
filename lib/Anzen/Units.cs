namespace Anzen;

/// <summary>The papers' units in the library's own. Multiply to bring a value in, and divide to read one out.</summary>
public static class Units
{
    /// <summary>One kgf/m², in Pa.</summary>
    public const double KgfPerSquareMetre = 9.80665;

    /// <summary>One kine (cm/s), in m/s.</summary>
    public const double Kine = 0.01;

    /// <summary>One 万円, in yen.</summary>
    public const double ManYen = 10_000;
}
