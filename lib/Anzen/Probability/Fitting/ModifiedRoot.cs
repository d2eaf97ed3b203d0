using Anzen.Numerics;
using MathNet.Numerics.LinearAlgebra;

namespace Anzen.Probability.Fitting;

/// <summary>
/// A profile-likelihood interval takes the signed root r of the deviance to be standard normal. On a short record r is
/// biased, and the interval misses mostly on one side. Barndorff-Nielsen's r* = r + ln(q/r)/r is much nearer to normal.
/// Here q is that of the tangent exponential model (Fraser, Reid and Wu, 1999).
/// </summary>
/// <param name="deviance">−2 ln L, up to a constant.</param>
/// <param name="best">The parameters at its minimum.</param>
/// <param name="canonical">
/// φ: the derivatives of ln L by the data, along each direction in which a parameter moves the data at the fit.
/// </param>
internal sealed class ModifiedRoot(Func<double[], double> deviance, double[] best, Func<double[], double[]> canonical)
{
    private const double Step = 1e-4;

    /// <summary>The expansion does not hold where it asks for a larger shift than this.</summary>
    private const double MostShift = 1;

    /// <summary>|r*| − |r| at a point; null where the likelihood is irregular, as on a bound of the shape.</summary>
    /// <param name="quantity">The smooth function of the parameters whose interval is sought.</param>
    /// <param name="point">Where the quantity is greatest among all points of the same deviance.</param>
    public double? Shift(Func<double[], double> quantity, double[] point)
    {
        double[][] axes = [.. best.Select((_, i) => Vectors.Axis(best.Length, i, 1))];
        double[] slopes = Differences.Gradient(deviance, point, Step);
        double root = Math.Sqrt(deviance(point) - deviance(best));
        if (!(root > 0 && Vectors.Norm(slopes) < Math.Sqrt(Likelihood.Impossible)))
            return null;

        // The nuisance parameters run along the surface on which the quantity is constant. Their information is the
        // curvature of the Lagrangian there.
        double[][] tangents = PerpendicularTo(slopes);
        double multiplier = Vectors.Norm(slopes) / Vectors.Norm(Differences.Gradient(quantity, point, Step));
        double Lagrangian(double[] parameters) => deviance(parameters) - (multiplier * quantity(parameters));
        double NuisanceInformation(int i, int j) =>
            Differences.Second(Lagrangian, point, tangents[i], tangents[j], Step) / 2;
        double Information(int i, int j) => Differences.Second(deviance, best, axes[i], axes[j], Step) / 2;
        var nuisance = Triangular.Factorise(tangents.Length, NuisanceInformation);
        var whole = Triangular.Factorise(axes.Length, Information);
        if (nuisance is null || whole is null)
            return null;

        double[] departure = Vectors.Plus(canonical(best), -1, canonical(point));
        double volume = Volume([departure, .. CanonicalSlopes(point, tangents)]) / Volume(CanonicalSlopes(best, axes));
        double q = volume * Math.Exp((whole.LogDeterminant - nuisance.LogDeterminant) / 2);
        double shift = Math.Log(q / root) / root;
        return double.IsFinite(shift) ? Math.Clamp(shift, -MostShift, MostShift) : null;
    }

    private static double Volume(double[][] edges) => Math.Abs(CreateMatrix.DenseOfColumnArrays(edges).Determinant());

    private static double[][] PerpendicularTo(double[] vector) =>
        [.. CreateMatrix.DenseOfRowArrays(vector).Kernel().Select(direction => direction.ToArray())];

    private double[][] CanonicalSlopes(double[] point, double[][] directions) =>
        Array.ConvertAll(directions, direction => Differences.Along(canonical, point, direction, Step));
}
