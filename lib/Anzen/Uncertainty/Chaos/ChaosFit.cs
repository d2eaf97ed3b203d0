using Anzen.Probability;
using Anzen.Uncertainty.Sampling;
using MathNet.Numerics.Statistics;

namespace Anzen.Uncertainty.Chaos;

/// <summary>A sparse polynomial chaos, fitted to most of some calls and validated on the rest.</summary>
internal sealed class ChaosFit
{
    private const int MostRounds = 8;
    private const int MostCandidates = 1500;
    private const double ValidationShare = 0.2;
    private const int MostValidationCalls = 100;

    /// <summary>
    /// The error is itself measured on few calls, so the intervals allow for this many times as much.
    /// </summary>
    private const double ErrorAllowance = 2;

    private const double RoundingAllowance = 1e-9;

    /// <summary>Fits the outputs, which must vary, at points given by their normal scores.</summary>
    /// <param name="families">Each input's polynomials.</param>
    /// <param name="varying">The inputs that are not constant.</param>
    /// <param name="points">The ordinary points, which follow the inputs' distributions.</param>
    /// <param name="outputs">The output at each.</param>
    /// <param name="anchors">
    /// Calls far out in the tails. Together they weigh as much as one ordinary call, which is too little to spoil the
    /// fit and enough to keep the polynomial from growing wildly there.
    /// </param>
    public ChaosFit(
        OrthonormalFamily[] families,
        int[] varying,
        double[][] points,
        double[] outputs,
        (double[] Point, double Output)[] anchors
    )
    {
        FittedCalls = points.Length - Math.Min((int)(ValidationShare * points.Length), MostValidationCalls);
        double centre = outputs.Mean();
        double range = outputs.Max() - outputs.Min();
        double scale = range * outputs.Select(output => (output - centre) / range).StandardDeviation();

        // Weighted least squares multiplies each row by the root of its weight.
        // An anchor whose output is far outside the range counts by its relative error, or it would rule the fit.
        double RootWeight(double output) =>
            Math.Min(range / 2 / Math.Abs(output - centre), 1) / Math.Sqrt(anchors.Length);
        (double[] Point, double Output)[] rows = [.. points.Zip(outputs).Take(FittedCalls), .. anchors];
        double[] factors = [.. rows.Select((row, k) => k < FittedCalls ? 1 : RootWeight(row.Output))];
        double[] standardised = [.. rows.Zip(factors, (row, factor) => factor * (row.Output - centre) / scale)];
        double[][] scores = Array.ConvertAll(rows, row => row.Point);
        var polynomials = Polynomial.Tabulate(families, scores, _ => OrthonormalFamily.HighestDegree);

        var (terms, selection) = Search(term => term.Values(polynomials, factors), varying, standardised);
        Polynomial = new(families, terms, selection.Coefficients, centre, scale);
        Limited = Polynomial with { Limits = (outputs.Min(), outputs.Max()) };

        double[] predicted = Polynomial.Evaluate(points[FittedCalls..]);
        double heldOut = predicted.Zip(outputs[FittedCalls..], (p, y) => Math.Pow((p - y) / scale, 2)).Average();
        Error = Math.Max(heldOut, selection.Error);
    }

    public Polynomial Polynomial { get; }

    /// <summary>The same polynomial, held within the range of the outputs that were seen.</summary>
    public Polynomial Limited { get; }

    public int FittedCalls { get; }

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
    private static (Term[] Terms, Selection Selection) Search(
        Func<Term, double[]> column,
        int[] varying,
        double[] outputs
    )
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
            var selection = ForwardSelection.Run([.. candidates.Select(column)], outputs);
            if (best is not null && !(selection.Error < best.Error))
                break;
            best = selection;
            chosen = Array.ConvertAll(selection.Columns, index => candidates[index]);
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
        double standardError = 2 * Math.Sqrt((share * (1 - share) + missed) * missed / FittedCalls);
        double scatter = (2 * standardError) + RoundingAllowance;
        return IntervalEstimate.Share(share, scatter + (share * missed), scatter + ((1 - share) * missed));
    }
}
