namespace Anzen.Reliability.FirstOrder;

/// <summary>How sharply a rounded or noisy g shows its surface. Both parts are 0 for an exact g.</summary>
/// <param name="Distance">The noise of g, as a distance in standard normal space.</param>
/// <param name="Angle">The error of the normal, in radians.</param>
internal readonly record struct Precision(double Distance, double Angle)
{
    public bool IsExact => Distance == 0 && Angle == 0;

    /// <summary>How far from the surface a point may be and still count as on it.</summary>
    public double Thickness => IsExact ? 0 : Math.Min(0.01 + (3 * Distance), 0.2);

    public static Precision Worse(Precision a, Precision b) =>
        new(Math.Max(a.Distance, b.Distance), Math.Max(a.Angle, b.Angle));

    /// <summary>How far a descent may end from the true design point, when that is at the given distance.</summary>
    public double Scatter(double beta) => Thickness + (Math.Min(1.5 * Angle, 0.2) * beta);

    /// <summary>
    /// The likely size of the error in β. A point to the side of the minimum errs only in the second order.
    /// </summary>
    public double BetaError(double beta) => (2 * Distance) + (Math.Pow(Scatter(beta), 2) / (2 * Math.Max(beta, 1)));
}
