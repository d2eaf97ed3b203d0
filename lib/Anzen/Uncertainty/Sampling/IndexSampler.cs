using Anzen.Numerics;
using Anzen.Probability;
using Anzen.Uncertainty.Chaos;

namespace Anzen.Uncertainty.Sampling;

/// <summary>
/// Estimates indices by quasi-random sampling. A rough polynomial serves as a control: its own indices are known, so
/// the calls only have to measure how the model differs from it. That adds no bias, however poor the polynomial.
/// </summary>
internal sealed class IndexSampler(ModelRunner runner, IndexDesign design, ChaosFit pilot, long seed)
{
    private const int ModelStream = 1;
    private const int ControlStream = 2;
    private const int RowsAtOnce = 256;
    private const int MostRows = 1 << 30;

    /// <summary>A polynomial that misses more of the variance than this adds as much noise as it removes.</summary>
    private const double WorstUsefulError = 0.3;

    /// <summary>Under correlation the polynomial's indices are sampled too, with this many rows.</summary>
    private const int ControlRows = 1 << 15;

    /// <summary>With 95% confidence, what no row has shown happens in fewer than three of as many rows.</summary>
    private const double UnseenRows = 3;

    public IntervalEstimate[] Run(long affordableRows)
    {
        int blockLength = BlockMeans.BlockLength(Math.Min(affordableRows, MostRows));
        int rows = (int)(Math.Min(affordableRows, MostRows) / blockLength) * blockLength;
        bool controlIsPrecise = !runner.IsCorrelated || 4L * rows <= ControlRows;
        bool useControl = pilot.Error < WorstUsefulError && controlIsPrecise;

        var sampled = Sample(rows, ModelStream, runner.Evaluate, useControl ? pilot.Polynomial.Evaluate : null);
        List<double[][]> parts = [sampled.Blocks];
        if (useControl)
            parts.Add(ControlTerms());
        double[] means = Mean(parts[0]);
        foreach (double[][] part in parts.Skip(1))
            Vectors.AddScaled(means, 1, Mean(part));

        return [.. Enumerable.Range(0, design.IndexCount).Select(Share)];

        IntervalEstimate Share(int index)
        {
            double variance = means[^1];
            if (!(variance > 0))
                return new(0, 0, 1);

            // The error of a ratio, to first order, from each independent part.
            double share = means[index] / variance;
            var margins = parts.ConvertAll(blocks =>
                BlockMeans.Margins(Array.ConvertAll(blocks, block => (block[index] - (share * block[^1])) / variance))
            );
            double below = Vectors.Norm([.. margins.Select(margin => margin.Below)]);
            double above = Vectors.Norm([.. margins.Select(margin => margin.Above)]);

            // A few rows may carry most of an index, so allow for one more like the largest seen.
            double oneRow = sampled.Largest[index] / variance / rows;
            double unseen = sampled.Largest[index] == 0 ? UnseenRows / rows : 0;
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

    /// <summary>The polynomial's own terms. Where they are exact, every block is the same.</summary>
    private double[][] ControlTerms() =>
        runner.IsCorrelated
            ? Sample(ControlRows, ControlStream, pilot.Polynomial.Evaluate, null).Blocks
            : [.. Enumerable.Repeat(pilot.Polynomial.Variances(design), BlockMeans.FewestBlocks)];

    /// <summary>The mean terms of each block, less those of the control, and the largest size of each term.</summary>
    private (double[][] Blocks, double[] Largest) Sample(
        int rows,
        int stream,
        Func<double[][], double[]> function,
        Func<double[][], double[]>? control
    )
    {
        int blockLength = BlockMeans.BlockLength(rows);
        var sequence = new NormalPoints(design.NormalsPerRow, seed, stream);
        double[][] blocks = [.. Enumerable.Range(0, rows / blockLength).Select(_ => new double[design.IndexCount + 1])];
        double[] largest = new double[design.IndexCount + 1];

        foreach (int[] batch in Enumerable.Range(0, rows).Chunk(RowsAtOnce))
        {
            runner.Cancellation.ThrowIfCancellationRequested();
            double[][] normals = Array.ConvertAll(batch, sequence.Independent);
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
        return (blocks, largest);
    }

    private double[][] Terms(double[][] normals, double[] outputs)
    {
        double[] standardised = Array.ConvertAll(outputs, pilot.Polynomial.Standardise);
        int width = design.CallsPerRow;
        return [.. normals.Select((row, k) => design.Terms(row, standardised.AsSpan(k * width, width)))];
    }
}
