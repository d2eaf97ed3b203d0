using Anzen.Numerics;

namespace Anzen.Reliability.Learning;

/// <summary>
/// Bends the scale of g by an inverse hyperbolic sine, which is straight near its centre and logarithmic beyond its
/// knee. That tames the huge values that a model gives far from failure. Zero stays zero, so the surface does not move.
/// </summary>
internal sealed class Warp
{
    private readonly double _knee;
    private readonly double _centre;
    private readonly double _scale;

    /// <summary>The map of a kernel's settings, scaled to a mean square of 1 over the outputs.</summary>
    public Warp(double[] settings, double[] outputs)
    {
        _knee = Math.Exp(settings[Kernel.KneeAt]);
        _centre = settings[Kernel.CentreAt];
        _scale = Vectors.Norm(Array.ConvertAll(outputs, Bend)) / Math.Sqrt(outputs.Length);
        Values = Array.ConvertAll(outputs, Apply);
        LogSlope = -outputs.Sum(g => Math.Log(double.Hypot(g - (_centre * _knee), _knee) * _scale));
    }

    /// <summary>The warped outputs.</summary>
    public double[] Values { get; }

    /// <summary>
    /// The sum of the logarithms of the map's slope at the outputs, which makes likelihoods comparable.
    /// </summary>
    public double LogSlope { get; }

    public double Apply(double g) => Bend(g) / _scale;

    public double Undo(double warped) => _knee * (Math.Sinh((warped * _scale) - Math.Asinh(_centre)) + _centre);

    private double Bend(double g) => Math.Asinh((g / _knee) - _centre) + Math.Asinh(_centre);
}
