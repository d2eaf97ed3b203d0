using Anzen.Numerics;
using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.Optimization;

namespace Anzen.Probability.Fitting;

/// <summary>A likelihood at its maximum. Its parameters must be scaled to be of the order of 1.</summary>
internal sealed class Likelihood
{
    /// <summary>The deviance of parameters that cannot have given the data.</summary>
    public const double Impossible = 1e100;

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
        double[] slopes = Gradient(quantity, Best, 1e-5);
        Vectors.SolveLower(factor, slopes);
        return Vectors.Norm(slopes);
    }

    /// <summary>The profile-likelihood interval of any smooth function of the parameters.</summary>
    public IntervalEstimate IntervalOf(Func<double[], double> quantity, double confidence, IDiagnosed fit)
    {
        double radius = -StandardNormal.Quantile((1 - Require.Within(confidence, 0.5, 0.995)) / 2);
        double Checked(double[] parameters) => Require.Finite(quantity(parameters), "The quantity");

        // The quantity is the user's function, and may rest on more than the fit.
        var (value, behindValue) = DiagnosticWatch.Collect(() => Checked(Best));
        return DiagnosticWatch.Report(() =>
            new IntervalEstimate(value, -Greatest(p => -Checked(p), radius), Greatest(Checked, radius))
            {
                Diagnostics = DiagnosticLists.Join(behindValue, fit.Diagnostics),
            }
        );
    }

    private static double[] Gradient(Func<double[], double> function, double[] point, double step)
    {
        double Moved(int i, double by) => function(Vectors.Plus(point, 1, Vectors.Axis(point.Length, i, by)));
        return [.. Enumerable.Range(0, point.Length).Select(i => (Moved(i, step) - Moved(i, -step)) / (2 * step))];
    }

    // The quantity may be costly. So it is replaced by its tangent plane, whose highest point in the region of likely
    // parameters is cheap to find, and that is repeated from there.
    private double Greatest(Func<double[], double> quantity, double radius)
    {
        const int MostRounds = 12;
        double[] point = Best;
        double centre = quantity(Best);
        double greatest = centre;
        double[]? direction = null;
        for (int round = 0; round < MostRounds; round++)
        {
            double[] slopes = Gradient(quantity, point, 1e-3);
            double steepness = Vectors.Norm(slopes);
            if (steepness == 0)
                break;

            direction = Minimise(
                way => -Vectors.Dot(slopes, Edge(way, radius)) / steepness,
                direction ?? Whitened(slopes),
                1e-7
            );
            point = Edge(direction, radius);
            double gain = quantity(point) - greatest;
            greatest += Math.Max(gain, 0);
            if (gain < 1e-3 * (greatest - centre))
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
        const double Step = 1e-4;
        double Moved(int a, int b)
        {
            double[] point = [.. Best];
            point[i] += a * Step;
            point[j] += b * Step;
            return _deviance(point) / 2;
        }

        double information = (Moved(1, 1) - Moved(1, -1) - Moved(-1, 1) + Moved(-1, -1)) / (4 * Step * Step);
        return Math.Abs(information) < Impossible ? information : -1;
    }
}
