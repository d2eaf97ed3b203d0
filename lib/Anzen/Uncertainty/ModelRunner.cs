using System.Diagnostics;
using Anzen.Numerics;
using Anzen.Numerics.Simd;
using Anzen.Probability;
using Anzen.Reliability;
using Anzen.Reliability.Formulas;
using Anzen.Reliability.Functions;
using Anzen.Uncertainty.Sampling;

namespace Anzen.Uncertainty;

/// <summary>
/// Evaluates a model for one analysis, and counts the calls. A point is given by its normal scores z, which are the
/// inputs each mapped to a standard normal variable.
/// </summary>
internal sealed class ModelRunner(
    LimitState function,
    long budget,
    IProgress<SimulationProgress>? progress,
    CancellationToken cancellation
)
{
    private static readonly TimeSpan BetweenReports = TimeSpan.FromSeconds(0.1);

    private readonly Lock _gate = new();
    private long _lastReport;
    private int _begunInBlock;

    public long Calls { get; private set; }

    private BlockEvaluator Evaluator =>
        field ??= new(function.Tape, function.Meter(null, cancellation), () =>
            Report(Interlocked.Increment(ref _begunInBlock) - 1)
        );

    public CancellationToken Cancellation => cancellation;

    public int Dimension => function.Dimension;

    public Distribution[] Laws => function.Space.Laws;

    public IReadOnlyList<Diagnostic> Diagnostics => function.Diagnostics;

    public string[] Names => Array.ConvertAll(function.Tape.Variables, variable => variable.Name);

    public bool IsCorrelated => function.Space.Factor?.Any(row => row[..^1].Any(entry => entry != 0)) ?? false;

    /// <summary>The correlation matrix of the normal scores of correlated inputs.</summary>
    public double[][] NormalCorrelation()
    {
        double[][] factor = function.Space.Factor!;
        double Entry(double[] a, double[] b) => a.Length <= b.Length ? Vectors.Dot(a, b) : Vectors.Dot(b, a);
        return Array.ConvertAll(factor, row => Array.ConvertAll(factor, column => Entry(row, column)));
    }

    /// <summary>The normal scores of a point of the sequence, with the inputs' correlations.</summary>
    public double[] Scores(NormalPoints points, int index)
    {
        double[] independent = points.Independent(index);
        return [.. Enumerable.Range(0, Dimension).Select(i => function.Space.Correlated(independent, i))];
    }

    /// <summary>The output at each point. It throws at the first that is not a finite number.</summary>
    public double[] Evaluate(IReadOnlyList<double[]> points)
    {
        double[] outputs = new double[points.Count];
        for (int start = 0; start < points.Count; start += Rows.Length)
        {
            cancellation.ThrowIfCancellationRequested();
            int count = Math.Min(Rows.Length, points.Count - start);
            LoadInputs(points, start, count);
            var block = Evaluator.Evaluate(count);
            (Calls, _begunInBlock) = (Calls + count, 0);
            Report(inBlock: 0);
            for (int k = 0; k < count; k++)
                outputs[start + k] = double.IsFinite(block[k]) ? block[k] : throw Undefined(block[k], k);
        }
        return outputs;
    }

    /// <summary>The output at each point, or NaN where the model throws. A fault of the set-up still stops it.</summary>
    public double[] TryEvaluate(IReadOnlyList<double[]> points)
    {
        var meter = function.Meter(null, cancellation);
        double OutputAt(int k)
        {
            double[] inputs = [.. Laws.Zip(points[k], (law, score) => law.FromStandardNormal(score))];
            Report(Interlocked.Increment(ref _begunInBlock) - 1);
            try
            {
                return new PointEvaluator(function.Tape, meter).EvaluateBooked(inputs);
            }
            catch (Exception error) when (error is not (OperationCanceledException or ISetupFault))
            {
                return double.NaN;
            }
        }

        double[] outputs = Concurrently.Map(points.Count, function.ParallelCalls, OutputAt);
        (Calls, _begunInBlock) = (Calls + points.Count, 0);
        return outputs;
    }

    private void Report(int inBlock)
    {
        if (progress is null || Stopwatch.GetElapsedTime(_lastReport) < BetweenReports)
            return;
        lock (_gate)
        {
            _lastReport = Stopwatch.GetTimestamp();
            progress.Report(new(EstimationMethod.QuasiRandom, Calls + inBlock, (double)(Calls + inBlock) / budget));
        }
    }

    private void LoadInputs(IReadOnlyList<double[]> points, int start, int count)
    {
        for (int i = 0; i < Dimension; i++)
        {
            var row = Evaluator.Rows[i];
            row.Clear();
            for (int k = 0; k < count; k++)
                row[k] = points[start + k][i];
            Laws[i].FromStandardNormal(row);
        }
    }

    private ArithmeticException Undefined(double output, int sample)
    {
        double[] inputs = [.. Enumerable.Range(0, Dimension).Select(i => Evaluator.Rows[i][sample])];
        var point = new VariableValues(function.Tape.Variables, inputs);
        return new(
            Require.Text($"The model gave {output} at {point}, so its output has no law and no variance. ")
                + "Make it finite there, or give the inputs laws that exclude such values."
        );
    }
}
