using System.Numerics;
using Anzen.Numerics;
using Anzen.Probability;
using Anzen.Uncertainty.Chaos;
using Anzen.Uncertainty.Checks;

namespace Anzen.Uncertainty.Sampling;

/// <summary>
/// Estimates indices by quasi-random sampling. A rough polynomial serves as a control variate: its own indices cost no
/// calls, so the calls only have to measure how the model differs from it.
/// </summary>
internal sealed class IndexSampler(
    ModelRunner runner,
    IndexDesign design,
    ChaosFit pilot,
    FarPoints far,
    long affordableRows,
    long seed
)
{
    private const int ModelStream = 1;
    private const int FirstControlStream = 3;
    private const int RowsAtOnce = 256;
    private const int MostRows = 1 << 30;

    /// <summary>A polynomial that misses more of the variance than this adds as much noise as it removes.</summary>
    private const double WorstUsefulError = 0.3;

    /// <summary>Where the control's own indices are sampled too, that error is kept this many times smaller.</summary>
    private const int ControlPrecision = 4;

    private const int MostControlRows = 1 << 15;

    /// <summary>With 95% confidence, what no row has shown happens in fewer than three of as many rows.</summary>
    private const double UnseenRows = 3;

    private readonly int _rows = BlockMeans.InWholeBlocks((int)Math.Min(affordableRows, MostRows));

    /// <summary>The standardised variance that may lie in events too rare for the rows.</summary>
    public double UnseenVariance => far.UnseenVariance(ChooseControl() ?? pilot.Polynomial.Flat, _rows);

    public IndexEstimates Run()
    {
        var control = ChooseControl();
        var sequence = new NormalPoints(design.NormalsPerRow, seed, ModelStream);
        var sampled = Sample(_rows, sequence.Independent, runner.Evaluate, control is null ? null : control.Evaluate);
        SampledTerms[] parts = control is null ? [sampled] : [sampled, ControlTerms(control)];
        double[] means = new double[design.IndexCount + 1];
        foreach (var part in parts)
            Vectors.AddScaled(means, 1, Mean(part.Blocks));

        double variance = means[^1];
        return IndexEstimates.Of([.. Enumerable.Range(0, design.IndexCount).Select(Share)], variance, UnseenVariance);

        IntervalEstimate Share(int index)
        {
            if (!(variance > 0))
                return new(0, 0, 1);

            // The error of a ratio, to first order, from each independent part.
            double share = means[index] / variance;
            double ErrorOf(double[] block) => (block[index] - (share * block[^1])) / variance;
            var margins = Array.ConvertAll(parts, part => BlockMeans.Margins([.. part.Blocks.Select(ErrorOf)]));
            double below = Vectors.Norm([.. margins.Select(margin => margin.Below)]);
            double above = Vectors.Norm([.. margins.Select(margin => margin.Above)]);

            // A few rows may carry most of an index, so allow for one more like the largest seen.
            double oneRow = parts.Max(part => part.OneRow[index]) / variance;
            double unseen = sampled.OneRow[index] == 0 ? UnseenRows / _rows : 0;
            return IntervalEstimate.Share(share, below + oneRow, above + oneRow + unseen);
        }
    }

    private static double[] Mean(double[][] blocks)
    {
        double[] mean = new double[blocks[0].Length];
        foreach (double[] block in blocks)
            Vectors.AddScaled(mean, 1.0 / blocks.Length, block);
        return mean;
    }

    /// <summary>
    /// The polynomial, if it follows the model beyond its data. One that grows wildly there has a variance that no row
    /// would meet and correct, so it is held within the range of its data. Null if neither would help.
    /// </summary>
    private Polynomial? ChooseControl()
    {
        if (pilot.Error >= WorstUsefulError)
            return null;
        bool isWild = far.UnseenVariance(pilot.Polynomial, _rows) > far.UnseenVariance(pilot.Limited, _rows);
        var control = isWild ? pilot.Limited : pilot.Polynomial;
        bool isPrecise = HasExactTerms(control) || _rows <= MostControlRows / ControlPrecision;
        return isPrecise ? control : null;
    }

    private bool HasExactTerms(Polynomial control) => control.Limits is null && !runner.IsCorrelated;

    /// <summary>The control's own terms. Where they are exact, every block is the same.</summary>
    private SampledTerms ControlTerms(Polynomial control)
    {
        if (HasExactTerms(control))
        {
            double[] exact = control.Variances(design);
            return new([.. Enumerable.Repeat(exact, BlockMeans.FewestBlocks)], OneRow: new double[exact.Length]);
        }

        // The model's rows measure only what the control misses, so each is worth 1/error of the control's.
        double wanted = Math.Min(ControlPrecision * _rows / pilot.Error, MostControlRows);
        int controlRows = (int)BitOperations.RoundUpToPowerOf2((uint)wanted);

        // These rows are cheap, so each block can have a scramble of its own, which makes their scatter exact.
        int blockLength = BlockMeans.BlockLength(controlRows);
        var streams = Enumerable.Range(FirstControlStream, controlRows / blockLength);
        NormalPoints[] blocks = [.. streams.Select(stream => new NormalPoints(design.NormalsPerRow, seed, stream))];
        return Sample(
            controlRows,
            row => blocks[row / blockLength].Independent(row % blockLength),
            control.Evaluate,
            null
        );
    }

    /// <summary>The terms of a function, less those of the control.</summary>
    private SampledTerms Sample(
        int rows,
        Func<int, double[]> normalsOfRow,
        Func<double[][], double[]> function,
        Func<double[][], double[]>? control
    )
    {
        int blockLength = BlockMeans.BlockLength(rows);
        double[][] blocks = [.. Enumerable.Range(0, rows / blockLength).Select(_ => new double[design.IndexCount + 1])];
        double[] largest = new double[design.IndexCount + 1];

        foreach (int[] batch in Enumerable.Range(0, rows).Chunk(RowsAtOnce))
        {
            runner.Cancellation.ThrowIfCancellationRequested();
            double[][] normals = [.. batch.Select(normalsOfRow)];
            double[][] points = [.. normals.SelectMany(design.Points)];
            double[][] terms = Terms(normals, function(points));
            double[][]? controlTerms = control is null ? null : Terms(normals, control(points));
            foreach (var (k, row) in batch.Index())
            {
                if (controlTerms is not null)
                    Vectors.AddScaled(terms[k], -1, controlTerms[k]);
                Vectors.AddScaled(blocks[row / blockLength], 1.0 / blockLength, terms[k]);
                for (int index = 0; index < largest.Length; index++)
                    largest[index] = Math.Max(largest[index], Math.Abs(terms[k][index]));
            }
        }
        return new(blocks, Vectors.Times(largest, 1.0 / rows));
    }

    private double[][] Terms(double[][] normals, double[] outputs)
    {
        double[] standardised = Array.ConvertAll(outputs, pilot.Polynomial.Standardise);
        int width = design.CallsPerRow;
        return [.. normals.Select((row, k) => design.Terms(row, standardised.AsSpan(k * width, width)))];
    }

    /// <param name="Blocks">The mean of each term in each block of rows.</param>
    /// <param name="OneRow">The most that one row moved the mean of each term.</param>
    private sealed record SampledTerms(double[][] Blocks, double[] OneRow);
}
