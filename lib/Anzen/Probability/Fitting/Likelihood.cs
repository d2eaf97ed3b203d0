using Anzen.Numerics;
using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.Optimization;

namespace Anzen.Probability.Fitting;

/// <summary>A likelihood at its maximum. Its parameters must be scaled to be of the order of 1.</summary>
internal sealed class Likelihood
{
    /// <summary>The deviance of parameters that cannot have given the data.</summary>
    public const double Impossible = 1e100;

    /// <summary>An end of an interval is sought to this share of its distance from the estimate.</summary>
    private const double Tolerance = 1e-3;

    private readonly Func<double[], double> _deviance;

    /// <summary>The Cholesky factor of the observed information; null where the maximum is not a smooth peak.</summary>
    private readonly Lazy<double[][]?> _information;

    /// <param name="deviance">−2 ln L, up to a constant.</param>
    /// <param name="start">Parameters that can have given the data.</param>
    public Likelihood(Func<double[], double> deviance, double[] start)
    {
        _deviance = deviance;
        Best = Minimise(deviance, start);
        LeastDeviance = deviance(Best);
        _information = new(() => Vectors.Cholesky(Best.Length, Information));
    }

    public double[] Best { get; }

    public double LeastDeviance { get; }

    /// <summary>Nelder and Mead's simplex, restarted because it can collapse early.</summary>
    public static double[] Minimise(Func<double[], double> function, double[] start, double tolerance = 1e-13)
    {
        // The search's tolerance is relative, so the function is kept away from zero.
        double offset = 1 + Math.Abs(function(start));
        var objective = ObjectiveFunction.Value(point =>
            function(point.AsArray() ?? point.ToArray()) + (offset < Impossible ? offset : 0)
        );
        var point = CreateVector.DenseOfArray(start);
        foreach (double size in (double[])[0.2, 0.01])
            point = NelderMeadSimplex
                .Minimum(objective, point, CreateVector.Dense(start.Length, size), tolerance, 50_000)
                .MinimizingPoint;
        return point.ToArray();
    }

    /// <summary>
    /// The standard error of a function of the parameters, by the delta method; null if it cannot be had.
    /// </summary>
    public double? ErrorOf(Func<double[], double> quantity)
    {
        if (_information.Value is not { } factor)
            return null;
        double[] slopes = Differences.Gradient(quantity, Best, 1e-5);
        Vectors.SolveLower(factor, slopes);
        return Vectors.Norm(slopes);
    }

    /// <summary>The profile-likelihood interval of any smooth function of the parameters.</summary>
    public IntervalEstimate IntervalOf(
        Func<double[], double> quantity,
        double confidence,
        IDiagnosed fit,
        ModifiedRoot? correction = null
    )
    {
        double score = -StandardNormal.Quantile((1 - Require.Within(confidence, 0.5, 0.995)) / 2);
        double Checked(double[] parameters) => Require.Finite(quantity(parameters), "The quantity");

        // The quantity is the user's function, and may rest on more than the fit.
        var (value, behindValue) = DiagnosticWatch.Collect(() => Checked(Best));
        double UpperLimit(Func<double[], double> signed, double centre) =>
            correction is null
                ? Greatest(signed, centre, score, from: Best).Value
                : CorrectedLimit(signed, centre, score, correction);
        return DiagnosticWatch.Report(() =>
            new IntervalEstimate(value, -UpperLimit(p => -Checked(p), -value), UpperLimit(Checked, value))
            {
                Diagnostics = DiagnosticLists.Join(behindValue, fit.Diagnostics),
            }
        );
    }

    // The correction needs many values of a quantity that may be costly. So it works on the quantity's Taylor
    // polynomial near the limit, which is renewed until it agrees with the quantity there.
    private double CorrectedLimit(Func<double[], double> quantity, double centre, double score, ModifiedRoot correction)
    {
        const int MostRounds = 8;
        double[] slopes = Differences.Gradient(quantity, Best, 1e-3);
        double Plane(double[] parameters) => Vectors.Dot(slopes, parameters);
        var (point, _) = Greatest(Plane, Plane(Best), score, from: Best);
        double limit = centre;
        for (int round = 0; round < MostRounds && point != Best; round++)
        {
            var taylor = Differences.Quadratic(quantity, point, step: 1e-2);
            point = CorrectedPoint(taylor, centre, score, correction, from: point);
            limit = Math.Max(quantity(point), centre);
            if (Math.Abs(limit - taylor(point)) <= Tolerance * (limit - centre))
                break;
        }
        return limit;
    }

    /// <summary>Where a quantity is greatest among the points at which r* equals a normal score.</summary>
    private double[] CorrectedPoint(
        Func<double[], double> quantity,
        double centre,
        double score,
        ModifiedRoot correction,
        double[] from
    )
    {
        const int MostRounds = 5;
        double[] point = from;
        double radius = double.NaN;
        for (int round = 0; round < MostRounds; round++)
        {
            double corrected = Math.Max(score - (correction.Shift(quantity, point) ?? 0), score / 2);
            if (Math.Abs(corrected - radius) < Tolerance * score)
                break;
            radius = corrected;
            point = Greatest(quantity, centre, radius, from: point).Point;
        }
        return point;
    }

    // The quantity may be costly. So it is replaced by its tangent plane, whose highest point in the region of likely
    // parameters is cheap to find, and that is repeated from there.
    private (double[] Point, double Value) Greatest(
        Func<double[], double> quantity,
        double centre,
        double radius,
        double[] from
    )
    {
        const int MostRounds = 12;
        double[] point = from;
        var greatest = (Point: Best, Value: centre);
        double[]? direction = null;
        for (int round = 0; round < MostRounds; round++)
        {
            double[] slopes = Differences.Gradient(quantity, point, 1e-3);
            double steepness = Vectors.Norm(slopes);
            if (steepness == 0)
                break;

            direction = Minimise(
                way => -Vectors.Dot(slopes, Edge(way, radius)) / steepness,
                direction ?? Whitened(slopes),
                1e-7
            );
            point = Edge(direction, radius);
            double gain = quantity(point) - greatest.Value;
            if (gain > 0)
                greatest = (point, greatest.Value + gain);
            if (gain < Tolerance * (greatest.Value - centre))
                break;
        }
        return greatest;
    }

    private double[] Whitened(double[] slopes)
    {
        double[] direction = [.. slopes];
        if (_information.Value is { } factor)
            Vectors.SolveLower(factor, direction);
        return Vectors.Times(direction, 1 / Vectors.Norm(direction));
    }

    /// <summary>
    /// Where the deviance has risen by the square of the radius, along a direction in standard errors.
    /// </summary>
    private double[] Edge(double[] direction, double radius)
    {
        const double UsualError = 0.15;
        double[] step = Vectors.Times(direction, 1 / Vectors.Norm(direction));
        if (_information.Value is { } factor)
            Vectors.SolveUpper(factor, step);
        else
            step = Vectors.Times(step, UsualError);

        double Excess(double distance)
        {
            double rise = _deviance(Vectors.Plus(Best, distance, step)) - LeastDeviance;
            return Math.Min(Math.Sqrt(Math.Max(rise, 0)), 3 * radius) - radius;
        }

        // A little is taken off, so that an edge which is a bound on the parameters is not crossed.
        return Vectors.Plus(Best, Solve.RootOfIncreasing(Excess, 0, radius, 1e-7) * (1 - 1e-6), step);
    }

    private double Information(int i, int j)
    {
        double[] Axis(int index) => Vectors.Axis(Best.Length, index, 1);
        double information = Differences.Second(_deviance, Best, Axis(i), Axis(j), 1e-4) / 2;
        return Math.Abs(information) < Impossible ? information : -1;
    }
}
