using Anzen.Reliability.FirstOrder;
using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.LinearAlgebra.Factorization;
using static Anzen.Numerics.Vectors;

namespace Anzen.Reliability.SecondOrder;

/// <summary>The principal curvatures of the surface at a design point, ascending.</summary>
internal static class Curvatures
{
    // The step of a second difference, in standard deviations, is chosen to keep the noise in the curvatures' sum to
    // this.
    private const double WantedError = 0.003;
    private const double ShortestStep = 0.03;
    private const double LongestStep = 1;

    /// <summary>From the turn of the unit normal along each tangent, by central differences of the gradient.</summary>
    public static double[] FromGradients(Surface surface, DesignPoint point, double step)
    {
        if (surface.Dimension == 1)
            return [];
        var tangents = Tangents(point);
        surface.Value(point.U);
        var turns = CreateMatrix.DenseOfColumnArrays(tangents.ToColumnArrays().Select(TurnAlong));
        return Principal(tangents.TransposeThisAndMultiply(turns));

        double[] TurnAlong(double[] tangent) =>
            Times(Plus(Normal(tangent, step), -1, Normal(tangent, -step)), 0.5 / step);

        double[] Normal(double[] tangent, double distance)
        {
            double[] normal = new double[surface.Dimension];
            surface.Value(Plus(point.U, distance, tangent), hold: true);
            surface.Normal(Surface.OfG, normal);
            return normal;
        }
    }

    /// <summary>
    /// From second differences of g, whose noise is given as a distance; with the error of their sum.
    /// </summary>
    public static (double[] Values, double Error) FromValues(Surface surface, DesignPoint point, double noise)
    {
        int count = surface.Dimension - 1;
        if (count == 0)
            return ([], 0);
        double noiseOfSum = 2.5 * Math.Sqrt(count) * noise;
        double step = Math.Clamp(Math.Sqrt(noiseOfSum / WantedError), ShortestStep, LongestStep);
        double[][] tangents = Tangents(point).ToColumnArrays();
        double[] outwards = Times(point.Normal, surface.Sign);

        surface.Value(point.U);
        double At(double[] direction, double distance) => surface.Value(Plus(point.U, distance, direction), hold: true);
        double slope = (At(outwards, -step / 2) - At(outwards, step / 2)) / step;

        // The value at the point enters every difference, so its noise is averaged over pairs of calls across the
        // surface.
        double spread = Math.Min(20 * noise, step / 10);
        double[] shifts = [.. Enumerable.Range(1, count / 2 + 1).Select(k => spread * k / (count / 2 + 1))];
        double centre = shifts.Average(shift => (At(outwards, shift) + At(outwards, -shift)) / 2);
        double Bend(double[] direction) =>
            (At(direction, step) + At(direction, -step) - (2 * centre)) / (step * step * slope);

        var shape = CreateMatrix.DenseOfDiagonalArray(Array.ConvertAll(tangents, Bend));
        for (int i = 0; i < count; i++)
        {
            for (int j = 0; j < i; j++)
            {
                double between = Bend(Times(Plus(tangents[i], 1, tangents[j]), Math.Sqrt(0.5)));
                shape[i, j] = shape[j, i] = between - ((shape[i, i] + shape[j, j]) / 2);
            }
        }
        return (Principal(shape), noiseOfSum / (step * step));
    }

    private static Matrix<double> Tangents(DesignPoint point)
    {
        int n = point.Normal.Length;
        return CreateMatrix.DenseOfColumnArrays(point.Normal).QR(QRMethod.Full).Q.SubMatrix(0, n, 1, n - 1);
    }

    private static double[] Principal(Matrix<double> shape)
    {
        if (!shape.Enumerate().All(double.IsFinite))
        {
            throw new InvalidOperationException(
                "SORM needs a smooth surface, but g is undefined next to the design point. Use Estimate."
            );
        }
        var symmetric = (shape + shape.Transpose()) / 2;
        return [.. symmetric.Evd(Symmetricity.Symmetric).EigenValues.Select(k => k.Real).Order()];
    }
}
