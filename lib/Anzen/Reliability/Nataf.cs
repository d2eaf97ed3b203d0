using Anzen.Numerics;
using Anzen.Probability;

namespace Anzen.Reliability;

/// <summary>
/// Finds the correlation of two standard normals that gives their transforms a wanted Pearson correlation.
/// </summary>
internal static class Nataf
{
    private const int Terms = 200;
    private const double Step = 1.0 / 64,
        Span = 13;

    /// <summary>
    /// With both marginals expanded in Hermite polynomials, ρ is a power series in the normal correlation (Mehler's
    /// formula).
    /// </summary>
    public static double NormalCorrelation(Correlation pair, double[] first, double[] second)
    {
        double least = Pearson(-1),
            most = Pearson(1);
        if (Math.Abs(pair.Pearson - Pearson(Math.Sign(pair.Pearson))) < 1e-12)
            return Math.Sign(pair.Pearson);
        return pair.Pearson > least && pair.Pearson < most
            ? Solve.Root(r => Pearson(r) - pair.Pearson, -1, 1, 1e-15)
            : throw new ArgumentException(
                Require.Text($"'{pair.First.Name}' and '{pair.Second.Name}' cannot have a correlation ")
                    + Require.Text($"of {pair.Pearson}: their distributions allow only values between ")
                    + Require.Text($"{least:F4} and {most:F4}. Choose one of those, or other distributions.")
            );

        double Pearson(double r)
        {
            double sum = 0;
            for (int k = Terms - 1; k >= 0; k--)
                sum = (sum + (first[k] * second[k])) * r;
            return sum;
        }
    }

    /// <summary>
    /// The coefficients of the standardised x(u) on the orthonormal Hermite polynomials of degree 1 and up.
    /// </summary>
    public static double[] Expand(Distribution law)
    {
        double[] coefficients = new double[Terms],
            roots = [.. Enumerable.Range(0, Terms + 2).Select(k => Math.Sqrt(k))];
        double mean = law.Mean;
        for (double u = -Span; u <= Span; u += Step)
        {
            double weight = (law.FromStandardNormal(u) - mean) * StandardNormal.Density(u),
                previous = 1,
                current = u;
            for (int k = 1; k <= Terms; k++)
            {
                coefficients[k - 1] += weight * current;
                (previous, current) = (current, ((u * current) - (roots[k] * previous)) / roots[k + 1]);
            }
        }
        return Vectors.Times(coefficients, 1 / Vectors.Norm(coefficients));
    }
}
