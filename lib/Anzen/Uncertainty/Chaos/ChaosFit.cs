using Anzen.Probability;
using Anzen.Uncertainty.Sampling;
using MathNet.Numerics.Statistics;

namespace Anzen.Uncertainty.Chaos;

/// <summary>A sparse polynomial chaos, fitted to four fifths of some calls and validated on the rest.</summary>
internal sealed class ChaosFit
{
    private const int MostRounds = 8;
    private const int MostCandidates = 1500;
    private const double ValidationShare = 0.2;

    /// <summary>
    /// The error is itself measured on few calls, so the intervals allow for this many times as much.
    /// </summary>
    private const double ErrorAllowance = 2;

    private const double RoundingAllowance = 1e-9;

    private readonly int _fittedCalls;

    /// <summary>Fits the outputs, which must vary, at points given by their normal scores.</summary>
    public ChaosFit(OrthonormalFamily[] families, int[] varying, double[][] points, double[] outputs)
    {
        _fittedCalls = points.Length - (int)(ValidationShare * points.Length);
        double centre = outputs.Mean();
        double range = outputs.Max() - outputs.Min();
        double scale = range * outputs.Select(output => (output - centre) / range).StandardDeviation();
        double[] standardised = Array.ConvertAll(outputs[.._fittedCalls], output => (output - centre) / scale);

        var polynomials = Polynomial.Tabulate(families, points[.._fittedCalls], _ => OrthonormalFamily.HighestDegree);
        var (terms, selection) = Search(polynomials, varying, standardised);
        Polynomial = new(families, terms, selection.Coefficients, centre, scale);

        double[] predicted = Polynomial.Evaluate(points[_fittedCalls..]);
        double heldOut = predicted.Zip(outputs[_fittedCalls..], (p, y) => Math.Pow((p - y) / scale, 2)).Average();
        Error = Math.Max(heldOut, selection.Error);
    }

    public Polynomial Polynomial { get; }

    /// <summary>The mean squared error over the variance: the worse of the held-out and leave-one-out errors.</summary>
    public double Error { get; }

    /// <summary>The indices of the polynomial, with intervals for those of the model.</summary>
    public IntervalEstimate[] Shares(IndexDesign design)
    {
        double[] variances = Polynomial.Variances(design);
        return [.. variances[..^1].Select(part => Share(part, variances[^1]))];
    }

    /// <summary>
    /// Each round offers the simplest terms, and those a degree or two above the ones already chosen.
    /// </summary>
    private static (Term[] Terms, Selection Selection) Search(double[][][] polynomials, int[] varying, double[] outputs)
    {
        var simplest = Term.Simplest(varying, Math.Min(outputs.Length, MostCandidates / 2));
        Term[] chosen = [];
        Selection? best = null;
        for (int round = 0; round < MostRounds; round++)
        {
            var neighbours = chosen.SelectMany(term => term.Raised(varying, 1).Concat(term.Raised(varying, 2)));
            Term[] candidates =
            [
                .. simplest.Union(chosen).Union(neighbours).Take(Math.Max(MostCandidates, simplest.Count)),
            ];
            var selection = ForwardSelection.Run(Array.ConvertAll(candidates, t => t.Values(polynomials)), outputs);
            if (best is not null && !(selection.Error < best.Error))
                break;
            best = selection;
            chosen = Array.ConvertAll(selection.Columns, column => candidates[column]);
        }
        return (chosen, best!);
    }

    /// <summary>
    /// Two errors move an index. The variance that the polynomial misses may belong to it wholly or not at all. And the
    /// coefficients scatter, each with a variance of about the missed variance over the number of calls.
    /// </summary>
    private IntervalEstimate Share(double part, double whole)
    {
        if (whole == 0)
            return new(0, 0, 1);
        double share = part / whole;
        double missed = ErrorAllowance * Error / whole;
        double standardError = 2 * Math.Sqrt((share * (1 - share) + missed) * missed / _fittedCalls);
        double scatter = (2 * standardError) + RoundingAllowance;
        return IntervalEstimate.Share(share, scatter + (share * missed), scatter + ((1 - share) * missed));
    }
}
