using Anzen.Numerics;
using Anzen.Uncertainty.Sampling;

namespace Anzen.Uncertainty.Chaos;

/// <summary>
/// A polynomial chaos: the output is centre + scale·Σ coefficient·term. For independent inputs the terms are
/// orthonormal, so each adds its squared coefficient to the variance of the standardised output.
/// </summary>
internal sealed record Polynomial(
    OrthonormalFamily[] Families,
    Term[] Terms,
    double[] Coefficients,
    double Centre,
    double Scale
)
{
    /// <summary>The range to which the output is held, if any. The terms then no longer give its variance.</summary>
    public (double Lowest, double Highest)? Limits { get; init; }

    /// <summary>The polynomial that is the centre everywhere.</summary>
    public Polynomial Flat => this with { Terms = [Term.Constant], Coefficients = [0] };

    public double Standardise(double output) => (output - Centre) / Scale;

    /// <summary>The output at points given by their normal scores.</summary>
    public double[] Evaluate(double[][] points)
    {
        double[][][] polynomials = Tabulate(Families, points, input => Terms.Max(term => term.DegreeOf(input)));
        double[] outputs = [.. Enumerable.Repeat(Centre, points.Length)];
        double[] scales = [.. Enumerable.Repeat(Scale, points.Length)];
        foreach (var (term, coefficient) in Terms.Zip(Coefficients))
            Vectors.AddScaled(outputs, coefficient, term.Values(polynomials, scales));
        return Limits is var (lowest, highest)
            ? Array.ConvertAll(outputs, output => Math.Clamp(output, lowest, highest))
            : outputs;
    }

    /// <summary>The standardised variance that each index takes, and last the whole, for independent inputs.</summary>
    public double[] Variances(IndexDesign design)
    {
        double[] variances = new double[design.IndexCount + 1];
        foreach (var (term, coefficient) in Terms.Zip(Coefficients).Where(pair => pair.First.Inputs.Length > 0))
        {
            for (int index = 0; index < design.IndexCount; index++)
                variances[index] += design.Weight(index, term.Inputs) * coefficient * coefficient;
            variances[^1] += coefficient * coefficient;
        }
        return variances;
    }

    /// <summary>
    /// The standardised variance that lies where some input's normal score is beyond ± the reach. A Hermite polynomial
    /// of high degree has nearly all its variance there, while one that is held within limits has next to none.
    /// </summary>
    public double VarianceBeyond(double reach) =>
        Limits is null ? Enumerable.Range(0, Families.Length).Sum(input => VarianceBeyond(reach, input)) : 0;

    /// <summary>Each input's polynomials at the points, by input and then by degree.</summary>
    public static double[][][] Tabulate(
        OrthonormalFamily[] families,
        double[][] points,
        Func<int, int> highestDegree
    ) => [.. families.Select((family, i) => family.Values(Array.ConvertAll(points, z => z[i]), highestDegree(i)))];

    private double VarianceBeyond(double reach, int input)
    {
        // Terms that differ in another input are orthogonal over any range of this one, so their groups add.
        var groups = Terms
            .Zip(Coefficients, (term, coefficient) => (Term: term, Coefficient: coefficient))
            .Where(pair => pair.Term.Inputs.Contains(input))
            .GroupBy(pair => pair.Term.Without(input), pair => (pair.Term.DegreeOf(input), pair.Coefficient));
        return groups.Sum(series => Families[input].MeanSquareBeyond(reach, [.. series]));
    }
}
