using Anzen.Numerics;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;

namespace Anzen.Uncertainty.Checks;

/// <summary>
/// Measures a model's own noise by repeating a few calls with the inputs moved by a tiny step. The step also brings
/// out noise that is the same for the same inputs, such as that of a mesh or of round-off.
/// </summary>
internal sealed class RepeatedCalls
{
    /// <summary>The step, in standard deviations. A smooth output changes by about 10⁻¹⁰ of its variance.</summary>
    private const double Step = 1e-5;

    /// <summary>Noise that may be more than this share of the variance earns a caution.</summary>
    private const double HarmlessNoise = 0.02;

    /// <summary>Round-off is below this share of the numbers that it comes from, even in single precision.</summary>
    private const double LargestRoundOff = 1e-6;

    /// <summary>An output whose noise is more than this share of its variance may be nothing but round-off.</summary>
    private const double ErraticNoise = 0.1;

    private readonly double _noiseShare;

    /// <summary>Makes this many calls, of at least 3, at and beside points whose outputs are known and vary.</summary>
    public RepeatedCalls(ModelRunner runner, double[][] points, double[] outputs, int calls)
    {
        // The extremes come first, because round-off is often exactly zero at most points.
        int highest = Array.IndexOf(outputs, outputs.Max());
        int lowest = Array.IndexOf(outputs, outputs.Min());
        int[] chosen = [.. Enumerable.Range(0, outputs.Length).Prepend(lowest).Prepend(highest).Take(calls - 1)];
        double[] moved = runner.Evaluate([.. chosen.Select((k, turn) => Moved(points[k], turn))]);
        bool isRepeatable = runner.Evaluate([points[highest]])[0] == outputs[highest];

        double range = outputs[highest] - outputs[lowest];
        double variance = outputs.Select(output => (output - outputs[lowest]) / range).Variance();
        var changes = chosen.Zip(moved, (k, output) => (output - outputs[k]) / range);
        _noiseShare = changes.Average(change => change * change / 2) / variance;
        MostNoise = Math.Min(_noiseShare * chosen.Length / ChiSquared.InvCDF(chosen.Length, 0.05), 1);

        double largestInput = runner.Laws.Max(law => Math.Abs(law.FromStandardNormal(1)));
        bool isTiny = range <= LargestRoundOff * Math.Max(largestInput, Math.Abs(outputs[highest]));
        LooksLikeRoundOff = isRepeatable && isTiny && _noiseShare > ErraticNoise;
    }

    /// <summary>An upper 95% bound on the share of the variance that is noise.</summary>
    public double MostNoise { get; }

    /// <summary>Whether the output's changes are tiny and erratic, yet the same for the same inputs.</summary>
    public bool LooksLikeRoundOff { get; }

    /// <summary>The caution about noise, if there is enough to matter.</summary>
    public Diagnostic? Caution
    {
        get
        {
            if (MostNoise <= HarmlessNoise)
                return null;
            string text =
                "The model has noise of its own: calls with almost the same inputs gave different outputs. "
                + Require.Text($"It may be up to {MostNoise:0%} of the variance, and can make an unused input look ")
                + "important. Fix the model's seed, tighten its tolerance, or reduce its round-off.";
            return Diagnostic.Caution("sensitivity.noisy-model", text);
        }
    }

    // Each input gets a step of another size at each turn, so that the steps cancel in no difference or period.
    private static double[] Moved(double[] scores, int turn) =>
        [.. scores.Select((z, i) => z + (Step * Math.Sqrt(1 + i + turn)))];
}
