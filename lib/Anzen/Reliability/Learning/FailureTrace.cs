using Anzen.Numerics;
using Run = (double[] U, double G);

namespace Anzen.Reliability.Learning;

/// <summary>What a failure far from all known modes turned out to be.</summary>
internal abstract record Traced
{
    /// <summary>A mode that matters, with the half-space that roughly is its region of failure, and a run in it.</summary>
    public sealed record Mode(HalfSpace Region, Run Failed) : Traced;

    /// <summary>A known mode, or one too rare to matter. Failure is expected in the given half-space.</summary>
    public sealed record Harmless(HalfSpace Region) : Traced;

    /// <summary>A failure whose likelihood stays unknown, because g jumps, gave no number, or no calls are left.</summary>
    public sealed record Unresolved(double[] Point, bool IsAbrupt) : Traced;
}

/// <summary>
/// Follows a failed run towards the origin, by bisection and by the steps of Hasofer, Lind, Rackwitz and Fiessler, to
/// learn whether it belongs to a mode that comes nearer than a given distance.
/// </summary>
internal sealed class FailureTrace(ModelRuns runs, double distanceThatMatters, Func<double[], bool> isKnownFailure)
{
    private const int MostIterations = 3;
    private const int Bisections = 4;

    // A wide step, in standard deviations, so that noise and rounding in g do not matter.
    private const double GradientStep = 0.4;

    // Two bisections leave a quarter of the difference in a smooth g, and all of a jump.
    private const double ShareLeftOfJump = 0.7;

    // A tangent plane far out on a curved surface may overstate its distance by this much.
    private const double CurvatureMargin = 0.7;

    public Traced Follow(Run safe, Run failed)
    {
        var centre = safe;
        for (int iteration = 1; ; iteration++)
        {
            var (boundary, isAbrupt) = Bisect(safe, failed);
            if (isAbrupt || Gradient(boundary) is not { } gradient)
                return new Traced.Unresolved(boundary.U, isAbrupt);

            double slope = Vectors.Norm(gradient);
            double[] normal = Vectors.Times(gradient, -1 / slope);
            double distance = Vectors.Dot(normal, boundary.U) + (boundary.G / slope);
            double[] nearest = Vectors.Times(normal, distanceThatMatters);
            bool isKnown = isKnownFailure(nearest);
            if (isKnown && !IsMuchNearerThanKnown(normal, distance))
                return new Traced.Harmless(new(normal, distance));

            if (runs.Probe(nearest) is not [var test] || double.IsNaN(test.G))
                return new Traced.Unresolved(boundary.U, IsAbrupt: false);
            if (test.G <= 0 && !isKnown)
                return ModeAlong(normal, centre, test);
            if (test.G > 0 && distance > distanceThatMatters + (iteration == 1 ? CurvatureMargin : 0))
                return new Traced.Harmless(new(normal, distance));
            if (iteration == MostIterations || test.G <= 0)
                return Concluded(boundary, normal);

            // The plane promises failure on its normal, a little further out. If that is safe, the region bends away.
            var further =
                distance > distanceThatMatters ? runs.Probe(Vectors.Times(normal, distance + GradientStep)) : [];
            (safe, failed) = (test, further is [{ G: <= 0 } promised] ? promised : boundary);
        }
    }

    private bool IsMuchNearerThanKnown(double[] normal, double distance) =>
        !isKnownFailure(Vectors.Times(normal, Math.Max(distance, 0) + CurvatureMargin));

    private Traced Concluded(Run boundary, double[] normal) =>
        Vectors.Norm(boundary.U) > distanceThatMatters + CurvatureMargin
            ? new Traced.Harmless(new(normal, Math.Max(Vectors.Dot(normal, boundary.U), distanceThatMatters)))
            : new Traced.Unresolved(boundary.U, IsAbrupt: false);

    /// <summary>The failed run nearest the surface between two runs, and whether g jumps there.</summary>
    private (Run Boundary, bool IsAbrupt) Bisect(Run safe, Run failed)
    {
        List<double> differences = [];
        for (int step = 0; step < Bisections; step++)
        {
            if (runs.Probe(Vectors.Times(Vectors.Plus(safe.U, 1, failed.U), 0.5)) is not [var middle])
                return (failed, false);
            if (middle.G <= 0)
                failed = middle;
            else if (middle.G > 0)
                safe = middle;
            differences.Add(safe.G - failed.G);
        }
        return (failed, !(differences[^1] < ShareLeftOfJump * differences[^3]));
    }

    private double[]? Gradient(Run at)
    {
        int dimension = at.U.Length;
        if (runs.Left < dimension)
            return null;

        // Each step leads outwards, so that it is likelier to stay in the mode that failed.
        double[] steps = Array.ConvertAll(at.U, score => score < 0 ? -GradientStep : GradientStep);
        var neighbours = runs.Probe([
            .. steps.Select((step, i) => Vectors.Plus(at.U, 1, Vectors.Axis(dimension, i, step))),
        ]);
        double[] gradient = [.. neighbours.Zip(steps, (run, step) => (run.G - at.G) / step)];
        return Vectors.Norm(gradient) is > 0 and < double.PositiveInfinity ? gradient : null;
    }

    private Traced ModeAlong(double[] normal, Run centre, Run failed)
    {
        var (boundary, isAbrupt) = Bisect(centre, failed);
        return isAbrupt
            ? new Traced.Unresolved(boundary.U, isAbrupt)
            : new Traced.Mode(new(normal, Vectors.Dot(normal, boundary.U)), boundary);
    }
}
