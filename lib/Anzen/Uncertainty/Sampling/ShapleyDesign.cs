using Anzen.Numerics;

namespace Anzen.Uncertainty.Sampling;

/// <summary>
/// Shapley effects. A row takes the inputs in a random order, and draws more and more of them afresh given the rest.
/// Each input is credited with the rise in half the squared change of the output, so the credits sum to the variance.
/// </summary>
/// <param name="inputs">The number of inputs.</param>
/// <param name="correlation">The correlation matrix of their normal scores, or null if they are independent.</param>
internal sealed class ShapleyDesign(int inputs, double[][]? correlation) : IndexDesign(inputs, kinds: 1)
{
    public override int CallsPerRow => Inputs + 1;

    /// <summary>A first draw, a fresh draw, and the keys that sort the inputs.</summary>
    public override int NormalsPerRow => 3 * Inputs;

    public override double Weight(int index, int[] termInputs) =>
        termInputs.Contains(index) ? 1.0 / termInputs.Length : 0;

    public override double[][] Points(double[] normals)
    {
        // With the correlation factorised in this order, replacing the last draws samples the last inputs given the
        // rest.
        int[] order = Order(normals);
        double[][]? factor = correlation is null ? null : Factor(correlation, order);
        double[] draws = Array.ConvertAll(order, input => normals[input]);

        double[][] points = new double[CallsPerRow][];
        points[0] = Scores(draws, order, factor);
        for (int step = 1; step <= Inputs; step++)
        {
            draws[^step] = normals[Inputs + order[^step]];
            points[step] = Scores(draws, order, factor);
        }
        return points;
    }

    public override double[] Terms(double[] normals, ReadOnlySpan<double> outputs)
    {
        int[] order = Order(normals);
        double[] terms = new double[IndexCount + 1];
        double before = 0;
        for (int step = 1; step <= Inputs; step++)
        {
            double after = HalfSquare(outputs[step] - outputs[0]);
            terms[order[^step]] = after - before;
            before = after;
        }
        terms[^1] = before;
        return terms;
    }

    private static double[][] Factor(double[][] matrix, int[] order) =>
        Vectors.Cholesky(order.Length, (i, j) => matrix[order[i]][order[j]])
        ?? throw new ArithmeticException(
            "Some inputs all but fix the others, so none can be varied alone. Write those as formulas of the rest."
        );

    private static double[] Scores(double[] draws, int[] order, double[][]? factor)
    {
        double[] scores = new double[draws.Length];
        for (int k = 0; k < draws.Length; k++)
            scores[order[k]] = factor is null ? draws[k] : Vectors.Dot(factor[k], draws);
        return scores;
    }

    private int[] Order(double[] normals)
    {
        int[] order = [.. Enumerable.Range(0, Inputs)];
        Array.Sort(normals[(2 * Inputs)..], order);
        return order;
    }
}
