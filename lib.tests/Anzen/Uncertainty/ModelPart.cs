using Anzen.Probability;
using MathNet.Numerics;

namespace Anzen.Tests.Uncertainty;

/// <summary>A function of a few inputs, with the exact variance that any set of them explains.</summary>
/// <param name="Size">The number of inputs.</param>
/// <param name="Input">The distribution of each.</param>
/// <param name="Output">The function.</param>
/// <param name="Explained">The variance of the output's mean given some inputs, which are listed by position.</param>
/// <param name="Correlation">The correlation of every pair of the inputs.</param>
internal sealed record ModelPart(
    int Size,
    Distribution Input,
    Func<double[], double> Output,
    Func<int[], double> Explained,
    double Correlation = 0
)
{
    private static readonly Distribution Standard = Distribution.Normal(0, 1);

    public double Variance => Explained([.. Enumerable.Range(0, Size)]);

    /// <summary>Π(1 + cᵢ·sᵢ(xᵢ)) of uniform inputs, where each sᵢ has the mean 0 and the variance 1.</summary>
    public static ModelPart Product(double[] weights)
    {
        static double Wave(int i, double x) => i % 2 == 0 ? Math.Sqrt(3) * x : Math.Sqrt(2) * Math.Cos(Math.PI * x);
        return new(
            weights.Length,
            Distribution.Uniform(-1, 1),
            x => x.Select((value, i) => 1 + (weights[i] * Wave(i, value))).Aggregate((a, b) => a * b),
            known => known.Aggregate(1.0, (product, i) => product * (1 + (weights[i] * weights[i]))) - 1
        );
    }

    /// <summary>A shape of one weighted sum of standard normal inputs. The sum is scaled to the variance 1.</summary>
    public static ModelPart Ridge(Shape shape, double[] weights, double correlation = 0)
    {
        // The variance of the sum's mean given some inputs is cᵀΣ⁻¹c, and equal correlations invert in closed form.
        double OfSum(int[] known)
        {
            double[] c = Array.ConvertAll(known, i => ((1 - correlation) * weights[i]) + (correlation * weights.Sum()));
            double common = correlation * Math.Pow(c.Sum(), 2) / (1 + ((c.Length - 1) * correlation));
            return (Dot(c, c) - common) / (1 - correlation);
        }

        double whole = OfSum([.. Enumerable.Range(0, weights.Length)]);
        double Explained(int[] known)
        {
            double share = Math.Min(OfSum(known) / whole, 1);
            return MeanSquare(shape, 0, Math.Sqrt(share), Math.Sqrt(1 - share)) - Math.Pow(shape.Mean(0, 1), 2);
        }

        return new(weights.Length, Standard, x => shape.At(Dot(weights, x) / Math.Sqrt(whole)), Explained, correlation);
    }

    /// <summary>max(exp(a·x), exp(b·y − gap)), where the standard normal inputs are x and then y.</summary>
    public static ModelPart GreaterOfTwo(double[] a, double[] b, double gap)
    {
        // The output is exp(U)·max(1, exp(D)), with U = a·x and D = b·y − gap − U. A factor exp(kU) only shifts the
        // mean of D, by −k·Var U, so one integral over D remains.
        double MeanSquareGiven(int[] known)
        {
            double knownOfA = known.Where(i => i < a.Length).Sum(i => a[i] * a[i]);
            double knownOfB = known.Where(i => i >= a.Length).Sum(i => Math.Pow(b[i - a.Length], 2));
            double restOfA = Math.Max(Dot(a, a) - knownOfA, 0);
            double restOfB = Math.Max(Dot(b, b) - knownOfB, 0);
            double centre = -gap - restOfA - (2 * knownOfA);
            double ofD = MeanSquare(
                Shape.ExpAboveOne,
                centre,
                Math.Sqrt(knownOfA + knownOfB),
                Math.Sqrt(restOfA + restOfB)
            );
            return Math.Exp(restOfA + (2 * knownOfA)) * ofD;
        }

        return new(
            a.Length + b.Length,
            Standard,
            x => Math.Exp(Math.Max(Dot(a, x), Dot(b, x[a.Length..]) - gap)),
            known => MeanSquareGiven(known) - MeanSquareGiven([])
        );
    }

    /// <summary>The same part times a factor, so that it has this variance.</summary>
    public ModelPart WithVariance(double variance) => Times(Math.Sqrt(variance / Variance));

    public ModelPart Times(double factor) =>
        this with
        {
            Output = x => factor * Output(x),
            Explained = known => factor * factor * Explained(known),
        };

    /// <summary>The variance that an input's first-order index, total index and Shapley effect take.</summary>
    public (double First, double Total, double Shapley) VariancesOf(int input)
    {
        int[] others = [.. Enumerable.Range(0, Size).Where(i => i != input)];
        double Gain(int[] known) => Explained([.. known, input]) - Explained(known);

        double shapley = 0;
        for (int bits = 0; bits < 1 << others.Length; bits++)
        {
            int[] known = [.. others.Where((_, place) => ((bits >> place) & 1) == 1)];
            shapley += Gain(known) / (Size * SpecialFunctions.Binomial(others.Length, known.Length));
        }
        return (Gain([]), Gain(others), shapley);
    }

    private static double Dot(double[] a, double[] b)
    {
        double sum = 0;
        for (int i = 0; i < a.Length; i++)
            sum += a[i] * b[i];
        return sum;
    }

    /// <summary>The mean square of a shape's mean, given the known part of its normal argument.</summary>
    private static double MeanSquare(Shape shape, double centre, double knownSd, double unknownSd)
    {
        const double End = 12;
        const int Nodes = 128;
        double Integrand(double z) =>
            Math.Pow(shape.Mean(centre + (knownSd * z), unknownSd), 2) * Math.Exp(-z * z / 2) / Constants.Sqrt2Pi;

        double corner = knownSd > 0 ? Math.Clamp((shape.Corner - centre) / knownSd, -End, End) : 0;
        return Integrate.GaussLegendre(Integrand, -End, corner, Nodes)
            + Integrate.GaussLegendre(Integrand, corner, End, Nodes);
    }
}
