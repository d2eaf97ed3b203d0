namespace Anzen.Calibration;

/// <summary>A factor of a code format.</summary>
/// <param name="Name">The name by which design equations ask for it.</param>
/// <param name="Value">Its present value, from which a calibration starts.</param>
/// <param name="Lower">The least value allowed.</param>
/// <param name="Upper">The greatest value allowed.</param>
public sealed record PartialFactor(string Name, double Value, double Lower = 0, double Upper = double.PositiveInfinity)
{
    /// <summary>Whether a calibration may change it.</summary>
    public bool IsFree => Lower < Upper;

    /// <summary>A factor that a calibration leaves as it is.</summary>
    public static PartialFactor Fixed(string name, double value) => new(name, value, value, value);
}
