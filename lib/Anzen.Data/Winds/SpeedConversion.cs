using Anzen.Numerics;

namespace Anzen.Data.Winds;

/// <summary>Ratios between speeds of different averaging times and heights, in open country.</summary>
internal static class SpeedConversion
{
    public const string DurstSource =
        "Durst's curve (C. S. Durst, Wind speeds over short periods of time, 1960, read second-hand from the "
        + "commentary to ASCE 7)";

    private const double MetresInMile = 1609.344;

    /// <summary>
    /// The greatest mean over some seconds, over the hourly mean. The readings are good to about 0.02.
    /// </summary>
    private static readonly (double Seconds, double Ratio)[] Durst =
    [
        (1, 1.57),
        (3, 1.53),
        (10, 1.43),
        (45, 1.28),
        (60, 1.24),
        (100, 1.18),
        (600, 1.07),
        (3600, 1),
    ];

    public static double ToAveragingTime(double speed, Averaging from, double seconds) =>
        speed * OverHourlyMean(seconds) / OverHourlyMean(from.Seconds ?? (MetresInMile / speed));

    /// <summary>The power of the height with which the speed grows, as ASCE 7-16 has it for exposure C.</summary>
    public static double Exponent(WindMeasure measure) => measure == WindMeasure.Gust ? 1 / 9.5 : 1 / 6.5;

    private static double OverHourlyMean(double seconds) =>
        Interpolate.Linear(
            Math.Log(Math.Clamp(seconds, Durst[0].Seconds, Durst[^1].Seconds)),
            [.. Durst.Select(point => (Math.Log(point.Seconds), point.Ratio))]
        );
}
