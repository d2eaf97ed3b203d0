using System.Runtime.CompilerServices;
using Anzen.Numerics;
using Anzen.Probability;
using MathNet.Numerics.Statistics;
using static Anzen.Reliability.Learning.Kernel;

namespace Anzen.Reliability.Learning;

/// <summary>
/// Finds the kernel that is most probable given the runs. Wide priors keep a few runs from ruling anything out. The
/// search is Rprop, which uses only the signs of the gradient and so is not upset by a nearly singular matrix.
/// </summary>
internal sealed class KernelSearch(double[][] points, double[] outputs)
{
    private const int FreshSteps = 45;
    private const int WarmSteps = 12;
    private const double LongestStep = 1;
    private const int RunsForEachSetting = 6;

    /// <summary>No setting goes further than this many standard deviations from the centre of its prior.</summary>
    private const double Reach = 4;

    /// <summary>The prior standard deviation of one log length about the mean of all.</summary>
    private const double LengthScatter = 1;

    private readonly int _dimension = points[0].Length / 2;
    private readonly (double Centre, double Sd)[] _priors = Priors(points[0].Length / 2, outputs);

    /// <summary>
    /// Improves on an earlier kernel. A fresh search also starts from long lengths and from short ones.
    /// </summary>
    public Kernel Run(Kernel? earlier, bool afresh)
    {
        List<(double[] Settings, double Score)> found = [];
        if (earlier is not null)
            found.Add(Climb(earlier.Settings, WarmSteps, firstStep: 0.04));
        if (afresh || found is not [{ Score: > double.NegativeInfinity }])
            found.AddRange(Climb(Start(logLength: 0), FreshSteps, 0.3), Climb(Start(logLength: -2), FreshSteps, 0.1));
        return new(found.MaxBy(candidate => candidate.Score).Settings);
    }

    private static (double Centre, double Sd)[] Priors(int dimension, double[] outputs)
    {
        double typicalSize = outputs.Select(Math.Abs).Where(size => size > 0).Quantile(0.9);
        var priors = new (double, double)[LengthsAt + ((1 + ObliqueCount) * dimension)];
        priors[SmoothAt] = (0, 3);
        priors[RoughAt] = (-4, 4);
        priors[ScorePlaneAt] = priors[ValuePlaneAt] = (-3, 3);
        priors[NoiseAt] = (-16, 5);
        priors[KneeAt] = (Math.Log(typicalSize) + 1, 2);
        priors[CentreAt] = (0, 2);
        priors.AsSpan(LengthsAt).Fill((0, 2));
        priors.AsSpan(LengthsAt, dimension).Fill((Math.Log(3 * Math.Sqrt(dimension)), 1.5));
        return priors;
    }

    private bool IsLength(int setting) => setting >= LengthsAt && setting < LengthsAt + _dimension;

    // A direction of zero has no slope, and stays zero. So it is set going only when the runs can afford it.
    private double[] Start(double logLength)
    {
        int obliques = Math.Min(points.Length / (RunsForEachSetting * _dimension), ObliqueCount);
        double[] settings = [.. _priors.Select((prior, k) => prior.Centre + (IsLength(k) ? logLength : 0))];
        Distribution
            .Normal(0, 0.2)
            .Sample(obliques * _dimension, points.Length)
            .CopyTo(settings, LengthsAt + _dimension);
        return settings;
    }

    private (double[] Settings, double Score) Climb(double[] start, int steps, double firstStep)
    {
        double[] settings = [.. start];
        double[] strides = [.. start.Select(_ => firstStep)];
        double[] lastSlopes = new double[start.Length];
        var best = (Settings: start, Score: double.NegativeInfinity);
        for (int step = 0; step < steps; step++)
        {
            double[] slopes = new double[start.Length];
            double score = LogLikelihood(new Kernel(settings), slopes) + LogPrior(settings, slopes);
            if (score > best.Score)
                best = ([.. settings], score);

            for (int k = 0; k < settings.Length; k++)
            {
                bool overshot = slopes[k] * lastSlopes[k] < 0;
                strides[k] = overshot ? strides[k] / 2 : Math.Min(1.25 * strides[k], LongestStep);
                lastSlopes[k] = overshot ? 0 : slopes[k];
                var (centre, sd) = _priors[k];
                double moved = settings[k] + (strides[k] * Math.Sign(lastSlopes[k]));
                settings[k] = Math.Clamp(moved, centre - (Reach * sd), centre + (Reach * sd));
            }
        }
        return best;
    }

    // The lengths are drawn towards their own mean, and only that mean towards the centre of the prior.
    private double LogPrior(double[] settings, double[] slopes)
    {
        double meanLength = settings.Skip(LengthsAt).Take(_dimension).Average();
        double sum = 0;
        for (int k = 0; k < settings.Length; k++)
        {
            bool isLength = IsLength(k);
            double share = isLength ? 1.0 / _dimension : 1;
            double z = ((isLength ? meanLength : settings[k]) - _priors[k].Centre) / _priors[k].Sd;
            double own = isLength ? (settings[k] - meanLength) / LengthScatter : 0;
            sum -= ((share * z * z) + (own * own)) / 2;
            slopes[k] -= (share * z / _priors[k].Sd) + (own / LengthScatter);
        }
        return sum;
    }

    /// <summary>The log likelihood, with its gradient in <paramref name="slopes"/>.</summary>
    private double LogLikelihood(Kernel kernel, double[] slopes)
    {
        var sites = Array.ConvertAll(points, kernel.Locate);
        KernelParts[][] parts =
        [
            .. sites.Select((a, i) => Array.ConvertAll(sites[..(i + 1)], b => kernel.PartsBetween(a, b))),
        ];
        double Covariance(int i, int j) => parts[i][j].Sum + (i == j ? kernel.Noise : 0);
        if (Triangular.Factorise(points.Length, Covariance) is not { } factor)
        {
            slopes[NoiseAt] = double.MaxValue;
            return double.NegativeInfinity;
        }

        var warp = new Warp(kernel.Settings, outputs);
        double[] weights = factor.Solve(warp.Values);
        double[][] inverse = factor.Inverse();
        for (int i = 0; i < points.Length; i++)
        {
            for (int j = 0; j <= i; j++)
            {
                // The derivative of the likelihood by this entry and its mirror image.
                double pull = ((weights[i] * weights[j]) - inverse[i][j]) * (i == j ? 0.5 : 1);
                AddSlopes(parts[i][j], pull, sites[i], sites[j], slopes);
                slopes[NoiseAt] += i == j ? pull * Math.Exp(kernel.Settings[NoiseAt]) : 0;
            }
        }

        const double Nudge = 1e-4;
        foreach (int setting in (int[])[KneeAt, CentreAt])
        {
            var nudged = new Warp(
                Vectors.Plus(kernel.Settings, Nudge, Vectors.Axis(slopes.Length, setting, 1)),
                outputs
            );
            double worseFit = Vectors.Dot(weights, Vectors.Plus(nudged.Values, -1, warp.Values));
            slopes[setting] = (nudged.LogSlope - warp.LogSlope - worseFit) / Nudge;
        }
        return warp.LogSlope - ((Vectors.Dot(weights, warp.Values) + factor.LogDeterminant) / 2);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddSlopes(KernelParts parts, double pull, Site a, Site b, double[] slopes)
    {
        slopes[SmoothAt] += pull * parts.Smooth;
        slopes[RoughAt] += pull * parts.Rough;
        slopes[ScorePlaneAt] += pull * parts.ScorePlane;
        slopes[ValuePlaneAt] += pull * parts.ValuePlane;
        for (int axis = 0; axis < a.Place.Length; axis++)
        {
            double gap = a.Place[axis] - b.Place[axis];
            double tug = pull * parts.Steepness * gap;
            if (axis < _dimension)
            {
                slopes[LengthsAt + axis] += tug * gap;
                continue;
            }
            int first = LengthsAt + ((axis - _dimension + 1) * _dimension);
            for (int i = 0; i < _dimension; i++)
                slopes[first + i] -= tug * ObliqueUnit * (a.Features[i] - b.Features[i]);
        }
    }
}
