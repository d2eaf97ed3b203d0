namespace Anzen.Reliability.Functions;

/// <summary>
/// How to difference a noisy function. A short step magnifies the noise and a long one feels the curvature, which is
/// taken to be about one slope for each standard deviation. Roughness is the noise over the length of the gradient.
/// </summary>
/// <param name="Step">The step, in standard deviations.</param>
/// <param name="IsCentral">Whether it goes to both sides, which costs twice the calls.</param>
internal readonly record struct DifferenceRule(double Step, bool IsCentral)
{
    /// <summary>An error of direction, in radians, that moves β by only about a tenth of a percent.</summary>
    private const double HarmlessError = 0.05;

    /// <summary>
    /// Rounding to significant digits grows coarser with the value, so steps are made for more noise.
    /// </summary>
    private const double Safety = 4;

    private const double LongestStep = 1.5;
    private const double ShortestStep = 1e-6;

    /// <summary>The best one-sided step if that will do, and else the best two-sided one.</summary>
    public static DifferenceRule For(double roughness, int variables, double? givenStep)
    {
        double noise = Safety * roughness * Math.Sqrt(2 * variables);
        double Limited(double step) => givenStep ?? Math.Clamp(step, ShortestStep, LongestStep);

        var forward = new DifferenceRule(Limited(Math.Sqrt(2 * noise)), IsCentral: false);
        bool willDo = forward.Error(Safety * roughness, variables) <= HarmlessError;
        return willDo ? forward : new(Limited(Math.Cbrt(1.5 * noise)), IsCentral: true);
    }

    /// <summary>The error of the gradient, as a share of its length.</summary>
    public double Error(double roughness, int variables)
    {
        double fromNoise = roughness * Math.Sqrt(2 * variables) / (IsCentral ? 2 * Step : Step);
        double fromCurvature = IsCentral ? Step * Step / 6 : Step / 2;
        return fromNoise + fromCurvature;
    }
}
