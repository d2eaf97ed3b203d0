using Anzen.Numerics;
using Anzen.Probability;
using MathNet.Numerics.Distributions;

namespace Anzen.Reliability.Learning;

/// <summary>
/// Stands for every flat mode of failure at one distance: a sample of half-spaces, of which a safe run rules out those
/// that hold it. The method is our own. It probes corners of a cube, since there no variable is extreme on its own,
/// and yet each corner lies in about a quarter of the half-spaces, in any dimension.
/// </summary>
internal sealed class HalfSpaces
{
    private const int SampleSize = 3000;
    private const int Candidates = 200;
    private const double Depth = 0.3;

    /// <summary>
    /// No variable goes further than this many standard deviations, unless the distance itself needs it.
    /// </summary>
    private const double UsualHalfWidth = 5;
    private const double LeastWidthOverDistance = 1.15;
    private const double MostWidthOverDistance = 1.8;

    /// <summary>How many variables a mode turns on. Most depend on few, and some on all.</summary>
    private static readonly int[] VariableCounts = [1, 2, 2, 3, 3, 4, 6, 10, int.MaxValue, int.MaxValue];

    private readonly StandardSpace _space;
    private readonly Random _random;
    private readonly double _distance;
    private readonly Func<double[], bool> _isKnownFailure;

    // Each has its unit normal in standard normal space, and its weights on the variables' own normal scores.
    private readonly List<(double[] Normal, double[] Weights)> _open;

    /// <summary>Draws the sample, without the half-spaces that lie deep in known failure.</summary>
    public HalfSpaces(StandardSpace space, double distance, Func<double[], bool> isKnownFailure, int seed)
    {
        (_space, _distance, _isKnownFailure, _random) = (space, distance, isKnownFailure, new(seed));
        var drawn = Enumerable.Range(0, SampleSize).Select(_ => Draw()).Where(one => double.IsFinite(one.Normal[0]));
        _open = [.. drawn.Where(one => !isKnownFailure(Vectors.Times(one.Normal, distance - Depth)))];
    }

    /// <summary>The share of the half-spaces that hold no safe run, and are worth a probe.</summary>
    public double ShareToProbe => (double)_open.Count / SampleSize;

    /// <summary>The share that hold no safe run, and do not lie mostly in known failure either.</summary>
    public double OpenShare() => (double)_open.Count(one => !_isKnownFailure(Centroid(one.Normal))) / SampleSize;

    private int Dimension => _space.Laws.Length;

    private double HalfWidth =>
        Math.Clamp(UsualHalfWidth, LeastWidthOverDistance * _distance, MostWidthOverDistance * _distance);

    public void RuleOutWith(double[] safeRun) => _open.RemoveAll(one => Holds(one.Normal, safeRun));

    /// <summary>
    /// Points that would rule out the most, by greedy set cover. There may be fewer than were asked for.
    /// </summary>
    /// <param name="count">How many are wanted.</param>
    /// <param name="mayBeSafe">Whether a run at a corner is likely to be safe, and so to rule anything out.</param>
    /// <param name="shrinkage">Draws the corners in, for a model that breaks down at them.</param>
    public List<double[]> BestProbes(int count, Func<double[], bool> mayBeSafe, double shrinkage)
    {
        double halfWidth = Math.Max(shrinkage * HalfWidth, _distance / 2);
        var targets = Enumerable.Range(0, Candidates).Select(_ => _open[_random.Next(_open.Count)]).ToList();
        var corners = targets.Select(target => CornerIn(target.Weights, halfWidth));
        var nearest = targets.Take(Candidates / 4).Select(target => Centroid(target.Normal));
        List<double[]> candidates = [.. corners.Where(mayBeSafe), .. nearest.Where(u => !_isKnownFailure(u))];

        List<double[]> left = [.. _open.Select(one => one.Normal)];
        List<double[]> chosen = [];
        int Gain(double[] point) => left.Count(normal => Holds(normal, point));
        while (chosen.Count < count && candidates.MaxBy(Gain) is { } best && Gain(best) > 0)
        {
            chosen.Add(best);
            left.RemoveAll(normal => Holds(normal, best));
        }
        return chosen;
    }

    // The mean of a normal tail is its density over its probability.
    private double[] Centroid(double[] normal) =>
        Vectors.Times(normal, StandardNormal.Density(_distance) / StandardNormal.Cdf(-_distance));

    private bool Holds(double[] normal, double[] point) => Vectors.Dot(normal, point) >= _distance;

    private (double[] Normal, double[] Weights) Draw()
    {
        int count = Math.Min(Dimension, VariableCounts[_random.Next(VariableCounts.Length)]);
        int[] order = [.. Enumerable.Range(0, Dimension)];
        _random.Shuffle(order);
        double[] weights = new double[Dimension];
        foreach (int variable in order.Take(count))
            weights[variable] = Normal.Sample(_random, 0, 1);

        double[] normal = [.. weights];
        _space.PullBack(normal);
        return (Vectors.Times(normal, 1 / Vectors.Norm(normal)), weights);
    }

    /// <summary>
    /// A corner that lies in a half-space. Some are the middle of an edge or a face instead, which may be safe where
    /// every corner fails by a known mode.
    /// </summary>
    private double[] CornerIn(double[] weights, double halfWidth)
    {
        double shareAtMedian = _random.Next(3) == 0 ? 0.3 : 0;
        double Score(double weight)
        {
            if (_random.NextDouble() < shareAtMedian)
                return 0;
            bool rises = weight == 0 ? _random.Next(2) == 0 : weight > 0;
            return rises ? halfWidth : -halfWidth;
        }

        double[] point = Array.ConvertAll(weights, Score);
        if (_space.Factor is { } factor)
            Vectors.SolveLower(factor, point);
        return point;
    }
}
