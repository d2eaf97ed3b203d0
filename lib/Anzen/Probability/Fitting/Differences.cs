using Anzen.Numerics;

namespace Anzen.Probability.Fitting;

/// <summary>Derivatives by central differences, for parameters that are scaled to be of the order of 1.</summary>
internal static class Differences
{
    public static double[] Gradient(Func<double[], double> function, double[] point, double step)
    {
        double Moved(int i, double by) => function(Vectors.Plus(point, 1, Vectors.Axis(point.Length, i, by)));
        return [.. Enumerable.Range(0, point.Length).Select(i => (Moved(i, step) - Moved(i, -step)) / (2 * step))];
    }

    /// <summary>The derivative of a vector along a direction.</summary>
    public static double[] Along(Func<double[], double[]> function, double[] point, double[] direction, double step)
    {
        double[] ahead = function(Vectors.Plus(point, step, direction));
        double[] behind = function(Vectors.Plus(point, -step, direction));
        return Vectors.Times(Vectors.Plus(ahead, -1, behind), 1 / (2 * step));
    }

    /// <summary>The Taylor polynomial of degree 2 about a point, from 1 + n + n² values of the function.</summary>
    public static Func<double[], double> Quadratic(Func<double[], double> function, double[] point, double step)
    {
        double value = function(point);
        (double Slope, double Curvature) Parabola(double[] direction)
        {
            double ahead = function(Vectors.Plus(point, step, direction));
            double behind = function(Vectors.Plus(point, -step, direction));
            return ((ahead - behind) / (2 * step), (ahead - (2 * value) + behind) / (step * step));
        }

        double[][] axes = [.. point.Select((_, i) => Vectors.Axis(point.Length, i, 1))];
        var own = Array.ConvertAll(axes, Parabola);
        double Mixed(int i, int j) =>
            (Parabola(Vectors.Plus(axes[i], 1, axes[j])).Curvature - own[i].Curvature - own[j].Curvature) / 2;
        double[][] mixed = [.. axes.Select((_, i) => Enumerable.Range(0, i).Select(j => Mixed(i, j)).ToArray())];

        return other =>
        {
            double[] move = Vectors.Plus(other, -1, point);
            double Term(int i) => own[i].Slope + (own[i].Curvature * move[i] / 2) + Vectors.Dot(mixed[i], move);
            return value + Enumerable.Range(0, move.Length).Sum(i => Term(i) * move[i]);
        };
    }

    /// <summary>The second derivative along two directions.</summary>
    public static double Second(Func<double[], double> function, double[] point, double[] a, double[] b, double step)
    {
        double Moved(int alongA, int alongB) =>
            function(Vectors.Plus(Vectors.Plus(point, alongA * step, a), alongB * step, b));
        return (Moved(1, 1) - Moved(1, -1) - Moved(-1, 1) + Moved(-1, -1)) / (4 * step * step);
    }
}
