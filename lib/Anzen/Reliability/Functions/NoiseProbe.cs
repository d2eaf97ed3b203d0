using MathNet.Numerics;

namespace Anzen.Reliability.Functions;

/// <summary>
/// Measures a function's rounding and noise from a few calls on a short line. A smooth function follows a quartic there
/// to the last digit, so whatever the quartic leaves over is noise.
/// </summary>
internal static class NoiseProbe
{
    private const int Degree = 4;

    /// <summary>
    /// The line starts this far off, in standard deviations, so that a kink at the point is not on it.
    /// </summary>
    private const double Offset = 0.06;

    // Uneven, so that no spacing can keep step with a grid of rounded values.
    private static readonly double[] Stations = [-1, -0.757, -0.414, -0.183, 0.127, 0.449, 0.691, 1];

    /// <summary>
    /// The noise as a standard deviation, and the slope along the line. Both are 0 where nothing is learnt.
    /// </summary>
    /// <param name="around">The function and the point.</param>
    /// <param name="length">The length of the line, in standard deviations of each variable.</param>
    /// <param name="attempt">Each attempt takes another direction.</param>
    public static (double Noise, double Slope) Measure(Neighbourhood around, double length, int attempt)
    {
        var random = new Random(attempt);
        double[] direction = [.. around.X.Select(_ => (0.5 + random.NextDouble()) * ((2 * random.Next(2)) - 1))];
        double[] PointAt(double station) =>
            around.Moved(Array.ConvertAll(direction, part => part * (Offset + (length * (station + 1) / 2))));

        double[] changes = around.Changes(Array.ConvertAll(Stations, PointAt));
        double range = changes.Max() - changes.Min();
        if (!changes.All(double.IsFinite) || range == 0)
            return (0, 0);

        double[] scaled = Array.ConvertAll(changes, change => (change - changes[0]) / range);
        var quartic = Fit.PolynomialFunc(Stations, scaled, Degree);
        double squares = Stations.Zip(scaled, (station, value) => Math.Pow(value - quartic(station), 2)).Sum();
        return (range * Math.Sqrt(squares / (Stations.Length - Degree - 1)), range / length);
    }
}
