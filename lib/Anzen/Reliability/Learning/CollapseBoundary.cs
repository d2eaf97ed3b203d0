using Anzen.Numerics;

namespace Anzen.Reliability.Learning;

/// <summary>
/// Finds where the model starts to give −∞, as a solver does whose errors count as failures. Such runs have no value to
/// learn from, so the boundary is taken as a plane through points that bisection finds on rays from the origin.
/// </summary>
internal sealed class CollapseBoundary(ModelRuns runs)
{
    private const int Bisections = 7;

    /// <summary>Each ray passes this many standard deviations beside the first point.</summary>
    private const double Step = 1;

    /// <summary>On each ray, the inverse of the boundary's relative distance is sought within this of 1.</summary>
    private const double Reach = 0.7;

    /// <summary>A plane that was found this far from its own nearest point is found again from there.</summary>
    private const double FarFromNearestPoint = 3;

    /// <summary>The half-space of collapse around a point of its boundary; null if the calls or the rays give out.</summary>
    public HalfSpace? Around(double[] point)
    {
        if (Tangent(point) is not { } first)
            return null;
        double[] nearest = Vectors.Times(first.Normal, first.Distance);
        return Vectors.Distance(point, nearest) > FarFromNearestPoint ? Tangent(nearest) ?? first : first;
    }

    // On the plane w·u = 1, the ray through p meets it at p / (w·p). So each crossing gives w·p, and a step gives wᵢ.
    private HalfSpace? Tangent(double[] point)
    {
        int dimension = point.Length;
        if (runs.Left < (dimension + 1) * Bisections)
            return null;

        double[] weights = new double[dimension];
        for (int i = 0; i < dimension; i++)
        {
            if (Crossing(Vectors.Plus(point, 1, Vectors.Axis(dimension, i, Step))) is not { } product)
                return null;
            weights[i] = (product - 1) / Step;
        }

        // The direction is known better than the distance, which one more ray settles.
        double length = Vectors.Norm(weights);
        double[] normal = Vectors.Times(weights, 1 / length);
        return Crossing(Vectors.Times(normal, 1 / length)) is { } along ? new(normal, 1 / (length * along)) : null;
    }

    /// <summary>The number by which a point must be divided to lie on the boundary; null if none is within reach.</summary>
    private double? Crossing(double[] point)
    {
        double collapsed = 1 - Reach;
        double standing = 1 + Reach;
        for (int step = 0; step < Bisections; step++)
        {
            double middle = (collapsed + standing) / 2;
            if (double.IsNegativeInfinity(runs.Probe(Vectors.Times(point, 1 / middle))[0].G))
                collapsed = middle;
            else
                standing = middle;
        }
        bool wasMet = collapsed > 1 - Reach && standing < 1 + Reach;
        return wasMet ? (collapsed + standing) / 2 : null;
    }
}
