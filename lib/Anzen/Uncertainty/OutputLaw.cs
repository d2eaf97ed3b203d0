using Anzen.Numerics;
using Anzen.Probability;
using Anzen.Uncertainty.Sampling;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;

namespace Anzen.Uncertainty;

/// <summary>The law of a model's output, as far as its calls show it. Values are in the output's own unit.</summary>
public sealed class OutputLaw : IDiagnosed
{
    private const int FewestCalls = 2 * BlockMeans.FewestBlocks;
    private const int MostCalls = 1 << 24;
    private const int CallsAtOnce = 4096;
    private const double EachTail = 0.025;

    /// <summary>Outputs that differ by less than this share of their size differ only by rounding.</summary>
    private const double Rounding = 1e-14;

    private readonly double[] _values;
    private readonly double[] _sorted;

    private OutputLaw(double[] values, IReadOnlyList<Diagnostic> ofInputs)
    {
        _values = values;
        _sorted = [.. values];
        Array.Sort(_sorted);

        Diagnostics = DiagnosticLists.Join([AboutConstancy() ?? AboutTail(), AboutRareEvents()], ofInputs);

        Mean = Average(values);
        var variance = Average(Array.ConvertAll(values, value => Math.Pow(value - Mean.Value, 2)));
        Sd = Interval(Math.Sqrt(variance.Value), Math.Sqrt(Math.Max(variance.Lower, 0)), Math.Sqrt(variance.Upper));
    }

    /// <summary>The mean.</summary>
    public IntervalEstimate Mean { get; }

    /// <summary>The standard deviation.</summary>
    public IntervalEstimate Sd { get; }

    /// <summary>How often the model was evaluated.</summary>
    public long Calls => _values.Length;

    /// <summary>What the reader should know before using the numbers.</summary>
    public IReadOnlyList<string> Warnings => Diagnostics.Warnings();

    /// <inheritdoc/>
    public IReadOnlyList<Diagnostic> Diagnostics { get; }

    /// <summary>The output of each call, as for a histogram.</summary>
    public double[] Values() => [.. _values];

    /// <summary>The value that is not exceeded with this probability. It throws where the calls do not reach.</summary>
    public IntervalEstimate Quantile(double probability)
    {
        Require.Probability(probability);
        int count = _sorted.Length;
        int lower = FirstRank(rank => Binomial.CDF(probability, count, rank) > EachTail) - 1;
        int upper = FirstRank(rank => Binomial.CDF(probability, count, rank) >= 1 - EachTail);
        if (lower < 0 || upper >= count)
        {
            throw Require.Bad(
                nameof(probability),
                probability,
                Require.Text($"one further from 0 and 1, or more calls: {count:N0} calls do not reach that far")
            );
        }
        return Interval(SortedArrayStatistics.Quantile(_sorted, probability), _sorted[lower], _sorted[upper]);
    }

    /// <summary>The probability that the output exceeds a value. For a rare event, use a limit state.</summary>
    public IntervalEstimate Survival(double value)
    {
        Require.Number(value);
        int count = _sorted.Length;
        int above = count - FirstRank(rank => _sorted[rank] > value);
        double lower = above == 0 ? 0 : Beta.InvCDF(above, count - above + 1, EachTail);
        double upper = above == count ? 1 : Beta.InvCDF(above + 1, count - above, 1 - EachTail);
        return Interval((double)above / count, lower, upper);
    }

    /// <summary>The mean, the standard deviation and any warnings.</summary>
    public override string ToString() =>
        string.Join(' ', Warnings.Prepend(Require.Text($"Mean {Mean}, sd {Sd}, from {Calls:N0} calls.")));

    internal static OutputLaw Of(ModelRunner runner, long calls, long seed)
    {
        int affordable = (int)Math.Min(Require.Above(calls, FewestCalls - 1), MostCalls);
        int count = BlockMeans.InWholeBlocks(affordable);
        var sequence = new NormalPoints(runner.Dimension, seed, stream: 0);
        var batches = Enumerable.Range(0, count).Select(index => runner.Scores(sequence, index)).Chunk(CallsAtOnce);
        return new([.. batches.SelectMany(runner.Evaluate)], runner.Diagnostics);
    }

    /// <summary>Whether two outputs differ only in their last digits.</summary>
    internal static bool AreEqualButForRounding(double lowest, double highest) =>
        highest - lowest <= Rounding * Math.Abs(highest);

    private Diagnostic? AboutConstancy()
    {
        if (!AreEqualButForRounding(_sorted[0], _sorted[^1]))
            return null;
        string text = Require.Text($"The output was {_values[0]:G6} in all {Calls:N0} calls. ");
        return Diagnostic.Caution("output.constant", text + "Check that it uses its inputs.");
    }

    /// <summary>A caution if one call carries so much of the variance that the variance cannot be trusted.</summary>
    private Diagnostic? AboutTail()
    {
        const int FewestToJudge = 100;
        const double LargeShare = 0.2;
        double mean = _values.Mean();
        double[] deviations = Array.ConvertAll(_values, output => Math.Abs(output - mean));
        double share = Math.Pow(deviations.Max() / Vectors.Norm(deviations), 2);
        if (Calls < FewestToJudge || share <= LargeShare)
            return null;
        return Diagnostic.Caution(
            "output.heavy-tail",
            Require.Text($"One of {Calls:N0} calls carries {share:0%} of the variance. ")
                + "With so heavy a tail the intervals may be too narrow. "
                + "Study the output's logarithm, or give more calls."
        );
    }

    /// <summary>With 95% confidence, what no call has shown happens in fewer than three of as many calls.</summary>
    private Diagnostic AboutRareEvents() =>
        Diagnostic.Assumption(
            "output.rare-events",
            Require.Text($"The calls may have missed an event rarer than 1 in {Calls / 3:N0}. ")
                + "The mean and the standard deviation assume that no such event changes the output greatly."
        );

    private IntervalEstimate Interval(double value, double lower, double upper) =>
        DiagnosticWatch.Note(this, new IntervalEstimate(value, lower, upper) { Diagnostics = Diagnostics });

    private IntervalEstimate Average(double[] values)
    {
        double[] blocks = [.. values.Chunk(BlockMeans.BlockLength(values.Length)).Select(block => block.Mean())];
        var (below, above) = BlockMeans.Margins(blocks);
        double mean = blocks.Mean();
        return Interval(mean, mean - below, mean + above);
    }

    /// <summary>
    /// The first rank, from 0, at which a condition holds that then goes on holding; or else the count.
    /// </summary>
    private int FirstRank(Func<int, bool> holds)
    {
        var (low, high) = (0, _sorted.Length);
        while (low < high)
        {
            int middle = low + ((high - low) / 2);
            (low, high) = holds(middle) ? (low, middle) : (middle + 1, high);
        }
        return low;
    }
}
