using System.Globalization;
using Anzen.Probability;
using Anzen.Reliability;

namespace Anzen.Tests.Reliability;

/// <summary>Plain functions that round their result, as a solver does when it prints it.</summary>
internal static class PrintedModels
{
    /// <summary>
    /// The index of the exact truss, from an independent search, and its probability, by Sobol points.
    /// </summary>
    public const double TrussBeta = 3.172;
    public const double TrussProbability = 0.0015178;

    public static double Print(double value, int digits) =>
        double.Parse(value.ToString($"E{digits - 1}", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);

    /// <summary>A 23-bar truss, in N and m, whose deflection passes through <paramref name="solver"/>.</summary>
    public static LimitState Truss(Func<double, double> solver)
    {
        var stiffness = Distribution.Lognormal(2.1e11, cov: 0.1);
        Distribution[] laws =
        [
            stiffness,
            stiffness,
            Distribution.Lognormal(0.002, cov: 0.1),
            Distribution.Lognormal(0.001, cov: 0.1),
            .. Enumerable.Repeat(Distribution.Gumbel(50_000, sd: 7500), 6),
        ];
        return new(point => 0.12 - solver(Deflection([.. point.Values])), Problem.Variables(laws));
    }

    /// <summary>Thirty lognormal resistances, whose sum is printed, against a normal load.</summary>
    public static LimitState Bundle(int digits)
    {
        var variables = Problem.Variables([
            .. Enumerable.Repeat(Distribution.Lognormal(100, 30), 30),
            Distribution.Normal(2400, 100),
        ]);
        return new(point => Print(point.Values.Take(30).Sum(), digits) - point["x31"], variables);
    }

    /// <summary>
    /// z times a sum rounded to two decimals, against a load. Without the rounding, z = 1 gives β = 3.
    /// </summary>
    public static LimitState SizedSum(double z)
    {
        var variables = Problem.Variables([
            .. Enumerable.Repeat(Distribution.Normal(1, 3 / Math.Sqrt(20)), 20),
            Distribution.Normal(5, 4),
        ]);
        return new(point => (z * Math.Round(point.Values.Take(20).Sum(), 2)) - point["x21"], variables);
    }

    private static double Deflection(double[] x)
    {
        double chords = (36 * (x[4] + x[9])) + (100 * (x[5] + x[8])) + (140 * (x[6] + x[7]));
        double diagonals = (2 * (x[4] + x[9])) + (6 * (x[5] + x[8])) + (10 * (x[6] + x[7]));
        return (chords / (x[0] * x[2])) + (Math.Sqrt(2) * diagonals / (x[1] * x[3]));
    }
}
