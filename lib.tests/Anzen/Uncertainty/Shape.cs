using MathNet.Numerics.Distributions;

namespace Anzen.Tests.Uncertainty;

/// <summary>A function of one number, whose mean over a normal argument has a closed form.</summary>
/// <param name="At">The function.</param>
/// <param name="Smoothed">Its mean, from the mean and the positive sd of its argument.</param>
/// <param name="Corner">Where it has a kink or a jump, if it has one.</param>
internal sealed record Shape(Func<double, double> At, Func<double, double, double> Smoothed, double Corner = 0)
{
    public static Shape Line { get; } = new(t => t, (mean, _) => mean);

    /// <summary>max(1, eᵗ).</summary>
    public static Shape ExpAboveOne { get; } =
        new(
            t => Math.Max(1, Math.Exp(t)),
            (mean, sd) => Phi(-mean / sd) + (Math.Exp(mean + (sd * sd / 2)) * Phi((mean / sd) + sd))
        );

    public static Shape Exp(double rate) =>
        new(t => Math.Exp(rate * t), (mean, sd) => Math.Exp((rate * mean) + (Math.Pow(rate * sd, 2) / 2)));

    public static Shape Sine(double frequency, double phase) =>
        new(
            t => Math.Sin((frequency * t) + phase),
            (mean, sd) => Math.Sin((frequency * mean) + phase) * Math.Exp(-Math.Pow(frequency * sd, 2) / 2)
        );

    /// <summary>max(0, t − corner).</summary>
    public static Shape Kink(double corner) =>
        new(
            t => Math.Max(0, t - corner),
            (mean, sd) => ((mean - corner) * Phi((mean - corner) / sd)) + (sd * sd * Normal.PDF(mean, sd, corner)),
            corner
        );

    /// <summary>1 above the corner, and 0 below it.</summary>
    public static Shape Jump(double corner) =>
        new(t => t > corner ? 1 : 0, (mean, sd) => Phi((mean - corner) / sd), corner);

    public double Mean(double mean, double sd) => sd > 0 ? Smoothed(mean, sd) : At(mean);

    private static double Phi(double z) => Normal.CDF(0, 1, z);
}
