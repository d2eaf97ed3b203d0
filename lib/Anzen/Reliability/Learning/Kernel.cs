using System.Runtime.CompilerServices;
using Anzen.Numerics;

namespace Anzen.Reliability.Learning;

/// <summary>
/// The prior covariance of g at two points. It is the sum of a constant, a plane in the normal scores, a plane in the
/// variables' own values, a smooth part (Gaussian) and a rough one (Matérn 3/2). The data decide how much of each.
/// Distance is measured along each variable and along two oblique directions, since models often turn on a ratio.
/// </summary>
internal sealed class Kernel
{
    // These settings come first, then one length for each variable, and then the oblique directions. The variances, the
    // knee and the lengths are logarithms.
    public const int SmoothAt = 0;
    public const int RoughAt = 1;
    public const int ScorePlaneAt = 2;
    public const int ValuePlaneAt = 3;
    public const int NoiseAt = 4;
    public const int KneeAt = 5;
    public const int CentreAt = 6;
    public const int LengthsAt = 7;

    public const int ObliqueCount = 2;

    /// <summary>
    /// The unit of a direction's settings, in which a step of 1 is about as bold as one in a logarithm.
    /// </summary>
    public const double ObliqueUnit = 0.1;

    public const double Constant = 4;

    /// <summary>
    /// This share of the prior variance is added to the noise, so that rounding cannot break a factorisation.
    /// </summary>
    private const double Jitter = 1e-12;

    public Kernel(double[] settings)
    {
        Settings = settings;
        Dimension = (settings.Length - LengthsAt) / (1 + ObliqueCount);
        Smooth = Math.Exp(settings[SmoothAt]);
        Rough = Math.Exp(settings[RoughAt]);
        ScorePlane = Math.Exp(settings[ScorePlaneAt]) / Dimension;
        ValuePlane = Math.Exp(settings[ValuePlaneAt]) / Dimension;
        Noise = Math.Exp(settings[NoiseAt]) + (Jitter * (Constant + Smooth + Rough));
        double[][] parts = [.. settings[LengthsAt..].Chunk(Dimension)];
        InverseLengths = Array.ConvertAll(parts[0], length => Math.Exp(-length));
        Obliques = Array.ConvertAll(parts[1..], direction => Vectors.Times(direction, ObliqueUnit));
    }

    public double[] Settings { get; }
    public int Dimension { get; }
    public double Smooth { get; }
    public double Rough { get; }
    public double ScorePlane { get; }
    public double ValuePlane { get; }

    /// <summary>The variance of what no neighbour can predict, such as rounding.</summary>
    public double Noise { get; }

    public double[] InverseLengths { get; }
    public double[][] Obliques { get; }

    public Site Locate(double[] features)
    {
        var alongVariables = InverseLengths.Zip(features, (scale, score) => scale * score);
        var alongObliques = Obliques.Select(direction => Vectors.Dot(direction, features));
        return new(features, [.. alongVariables, .. alongObliques]);
    }

    /// <summary>The covariance of two points, without the noise.</summary>
    public double Between(Site a, Site b) => PartsBetween(a, b).Sum;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public KernelParts PartsBetween(Site a, Site b)
    {
        double square = 0;
        for (int i = 0; i < a.Place.Length; i++)
            square += (a.Place[i] - b.Place[i]) * (a.Place[i] - b.Place[i]);

        double reach = Math.Sqrt(3 * square);
        double smooth = Smooth * Math.Exp(-square / 2);
        double decay = Rough * Math.Exp(-reach);
        return new(
            smooth,
            decay * (1 + reach),
            ScorePlane * Vectors.Dot(a.Features.AsSpan(0, Dimension), b.Features),
            ValuePlane * Vectors.Dot(a.Features.AsSpan(Dimension), b.Features.AsSpan(Dimension)),
            Steepness: smooth + (3 * decay)
        );
    }
}

/// <summary>A point's features, and its place in the coordinates in which a kernel measures distance.</summary>
internal readonly record struct Site(double[] Features, double[] Place);

/// <summary>
/// The parts of one covariance. The steepness is −2 times its derivative by the squared scaled distance.
/// </summary>
internal readonly record struct KernelParts(
    double Smooth,
    double Rough,
    double ScorePlane,
    double ValuePlane,
    double Steepness
)
{
    public double Sum => Kernel.Constant + Smooth + Rough + ScorePlane + ValuePlane;
}
