using Anzen.Numerics;
using Anzen.Probability;
using Run = (double[] U, double G);

namespace Anzen.Reliability.Learning;

/// <summary>What a failure far from all known modes turned out to be.</summary>
internal abstract record Traced
{
    /// <summary>
    /// A mode that matters, with the half-space that roughly is its region of failure, and a run in it.
    /// </summary>
    public sealed record Mode(HalfSpace Region, Run Failed) : Traced
    {
        /// <summary>Whether its runs give no value, so that the half-space is all that can be known of it.</summary>
        public bool IsCollapse => double.IsNegativeInfinity(Failed.G);
    }

    /// <summary>A known mode, or one too rare to matter. Failure is expected in the given half-space.</summary>
    public sealed record Harmless(HalfSpace Region) : Traced;

    /// <summary>
    /// A failure whose likelihood stays unknown, because g jumps, gave no number, or no calls are left.
    /// </summary>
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
    private const int MostBisections = 9;

    // A wide step, in standard deviations, so that noise and rounding in g do not matter.
    private const double GradientStep = 0.4;

    // Two bisections leave a quarter of the difference in a smooth g, and all of a jump.
    private const double ShareLeftOfJump = 0.7;

    // A tangent plane far out on a curved surface may overstate its distance by this much.
    private const double CurvatureMargin = 0.7;

    private const double ShareThatStillMatters = 0.5;

    public Traced Follow(Run safe, Run failed)
    {
        var centre = safe;
        for (int iteration = 1; ; iteration++)
        {
            var (boundary, isAbrupt) = Bisect(safe, failed);
            if (double.IsNegativeInfinity(boundary.G))
                return Collapse(boundary);
            if (isAbrupt || Gradient(boundary) is not { } gradient)
                return new Traced.Unresolved(boundary.U, isAbrupt);

            double slope = Vectors.Norm(gradient);
            double[] normal = Vectors.Times(gradient, -1 / slope);
            double distance = Vectors.Dot(normal, boundary.U) + (boundary.G / slope);
            double[] nearest = Vectors.Times(normal, distanceThatMatters);
            if (isKnownFailure(nearest))
                return BesideKnownMode(new(normal, distance));

            if (runs.Probe(nearest) is not [var test] || double.IsNaN(test.G))
                return new Traced.Unresolved(boundary.U, IsAbrupt: false);
            if (test.G <= 0)
                return ModeAlong(normal, centre, test);
            if (test.G > 0 && distance > distanceThatMatters + (iteration == 1 ? CurvatureMargin : 0))
                return new Traced.Harmless(new(normal, distance));
            if (iteration == MostIterations)
                return Concluded(boundary, normal);

            // The plane promises failure on its normal, a little further out. If that is safe, the region bends away.
            var further =
                distance > distanceThatMatters ? runs.Probe(Vectors.Times(normal, distance + GradientStep)) : [];
            (safe, failed) = (test, further is [{ G: <= 0 } promised] ? promised : boundary);
        }
    }

    /// <summary>
    /// A half-space that overlaps the known modes is a mode of its own if the rest of it matters, and fails indeed.
    /// </summary>
    private Traced BesideKnownMode(HalfSpace tangent)
    {
        const int Samples = 200;
        const int Tests = 2;
        double meanDepth = 1 / Math.Max(tangent.Distance, 1);
        var inside = NextRuns.CloudIn(tangent, greatestDepth: 2 * meanDepth, seed: runs.All.Count).Take(Samples);
        List<double[]> unknown = [.. inside.Where(u => !isKnownFailure(u))];
        double added = StandardNormal.Cdf(-tangent.Distance) * unknown.Count / Samples;
        if (added < ShareThatStillMatters * StandardNormal.Cdf(-distanceThatMatters))
            return new Traced.Harmless(tangent);

        var tests = runs.Probe([.. unknown.OrderBy(tangent.Shortfall).Take(Tests)]);
        if (tests.Length < Math.Min(Tests, unknown.Count))
            return new Traced.Unresolved(unknown[0], IsAbrupt: false);
        return tests.Where(run => run.G <= 0).Select(Traced (run) => new Traced.Mode(tangent, run)).FirstOrDefault()
            ?? new Traced.Harmless(tangent);
    }

    private Traced Collapse(Run boundary)
    {
        if (new CollapseBoundary(runs).Around(boundary.U) is not { } region)
            return new Traced.Unresolved(boundary.U, IsAbrupt: true);
        return region.Distance < distanceThatMatters ? new Traced.Mode(region, boundary) : new Traced.Harmless(region);
    }

    private Traced Concluded(Run boundary, double[] normal) =>
        Vectors.Norm(boundary.U) > distanceThatMatters + CurvatureMargin
            ? new Traced.Harmless(new(normal, Math.Max(Vectors.Dot(normal, boundary.U), distanceThatMatters)))
            : new Traced.Unresolved(boundary.U, IsAbrupt: false);

    /// <summary>The failed run nearest the surface between two runs, and whether g jumps there.</summary>
    private (Run Boundary, bool IsAbrupt) Bisect(Run safe, Run failed)
    {
        List<double> differences = [];
        bool LooksAbrupt() => !(differences[^1] < ShareLeftOfJump * differences[^3]);

        // A steep mode beside a mild one looks like a jump at first.
        while (differences.Count < Bisections || (differences.Count < MostBisections && LooksAbrupt()))
        {
            if (runs.Probe(Vectors.Times(Vectors.Plus(safe.U, 1, failed.U), 0.5)) is not [var middle])
                return (failed, false);
            if (middle.G <= 0)
                failed = middle;
            else if (middle.G > 0)
                safe = middle;
            differences.Add(safe.G - failed.G);
        }
        return (failed, LooksAbrupt());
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
