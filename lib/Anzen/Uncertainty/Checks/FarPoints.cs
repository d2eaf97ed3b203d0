using Anzen.Numerics;
using Anzen.Probability;
using Anzen.Uncertainty.Chaos;
using Anzen.Uncertainty.Sampling;

namespace Anzen.Uncertainty.Checks;

/// <summary>
/// Calls of the model with the scatter of every input inflated, which meet events too rare for the ordinary calls.
/// A half-space at the distance β holds Φ(−β/s) of points whose scatter is s times the true one, in any dimension. So
/// the share of these points in an event gives its probability, as in scaled-sigma and asymptotic sampling.
/// Using that to bound the variance which the ordinary calls miss is our own.
/// </summary>
internal sealed class FarPoints
{
    /// <summary>The largest normal score of an input. It is passed about once in a million draws.</summary>
    public const double Reach = 4.8;

    private const double Inflation = 2.5;
    private const int Stream = 2;

    /// <summary>A count of far points is raised by this many of its standard errors.</summary>
    private const double StandardErrors = 1.5;

    /// <summary>Fewer points get the allowance of this many, or smooth models would raise false alarms.</summary>
    private const int FewestForAllowance = 40;

    private readonly double[][] _points;
    private readonly double[] _outputs;
    private readonly int _calls;

    public FarPoints(ModelRunner runner, int calls, long seed)
    {
        var sequence = new NormalPoints(runner.Dimension, seed, Stream);
        double[][] points = [.. Enumerable.Range(0, calls).Select(index => Inflate(runner.Scores(sequence, index)))];
        double[] outputs = runner.TryEvaluate(points);

        // A model may be undefined this far out, as the root of a normal variable is. That does not stop the analysis.
        _points = [.. points.Where((_, k) => double.IsFinite(outputs[k]))];
        _outputs = Array.FindAll(outputs, double.IsFinite);
        _calls = calls;
    }

    /// <summary>The half of the calls to which a polynomial may be fitted. The rest are left to test it.</summary>
    public (double[] Point, double Output)[] Anchors => [.. _points.Zip(_outputs).Take(_points.Length / 2)];

    /// <summary>What the search covered, and so what it cannot rule out.</summary>
    public Diagnostic Coverage
    {
        get
        {
            int undefined = _calls - _outputs.Length;
            string text =
                Require.Text($"{_calls} calls searched the inputs' tails, out to {Reach} standard deviations. ")
                + "The indices assume that no large change of the output lies where they did not go.";
            if (undefined == 0)
                return Diagnostic.Assumption("sensitivity.tails-searched", text);

            text += Require.Text($" The model gave no number in {undefined} of them.");
            if (undefined <= _outputs.Length)
                return Diagnostic.Assumption("sensitivity.tails-searched", text);
            const string Advice = " Make it finite there, or give the inputs distributions that exclude such values.";
            return Diagnostic.Caution("sensitivity.tails-undefined", text + Advice);
        }
    }

    /// <summary>
    /// A high estimate of the standardised variance that a polynomial gets wrong in events too rare for so many
    /// ordinary points. It includes all that the polynomial has beyond the reach, where no call can confirm it.
    /// </summary>
    public double UnseenVariance(Polynomial polynomial, long ordinaryPoints)
    {
        double[] actual = Array.ConvertAll(_outputs, polynomial.Standardise);
        double[] predicted = Array.ConvertAll(polynomial.Evaluate(_points), polynomial.Standardise);
        double rarity = 1.0 / ordinaryPoints;
        double squaredError = TailMeanSquare(Vectors.Plus(actual, -1, predicted), rarity);

        // A polynomial can follow a jump far out and still miss its near edge, where most of its probability is.
        // The two tails' own variances then differ.
        double difference = Math.Abs(TailMeanSquare(actual, rarity) - TailMeanSquare(predicted, rarity));
        return Math.Max(squaredError, difference) + polynomial.VarianceBeyond(Reach);
    }

    /// <summary>The part of a quantity's mean square that its largest values give, up to a total probability.</summary>
    private static double TailMeanSquare(double[] atFarPoints, double rarity)
    {
        double mean = 0;
        double counted = 0;
        foreach (var (index, square) in atFarPoints.Select(value => value * value).OrderDescending().Index())
        {
            double probability = Math.Min(Probability(hits: index + 1, atFarPoints.Length), rarity);
            mean += square * (probability - counted);
            counted = probability;
        }
        return mean;
    }

    private static double[] Inflate(double[] scores) =>
        Array.ConvertAll(scores, score => Math.Clamp(Inflation * score, -Reach, Reach));

    /// <summary>The probability of an event that some of the far points met, taken on the high side.</summary>
    private static double Probability(int hits, int points)
    {
        double allowance = StandardErrors * Math.Sqrt(hits) / Math.Max(points, FewestForAllowance);
        double share = Math.Min(((double)hits / points) + allowance, 0.5);
        return StandardNormal.Cdf(Inflation * StandardNormal.Quantile(share));
    }
}
