using Anzen.Numerics;
using Anzen.Numerics.Simd;
using Anzen.Probability;
using Anzen.Reliability;
using Anzen.Reliability.Formulas;
using Anzen.Reliability.Simulation;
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
    private readonly Session _session = new(function, seed: 0, progress, null, function.Meter(budget, cancellation));

    public long Calls => _session.Calls;

    private BlockEvaluator Evaluator => field ??= new(function.Tape, _session.Meter, onCall: () => Count(1));

    public CancellationToken Cancellation => _session.Meter.Cancellation;

    public int Dimension => function.Dimension;

    public Distribution[] Laws => function.Space.Laws;

    public IReadOnlyList<Diagnostic> Diagnostics => _session.Diagnostics;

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
            int count = Math.Min(Rows.Length, points.Count - start);
            _session.Meter.Allow(count);
            LoadInputs(points, start, count);
            var block = Evaluator.Evaluate(count);
            if (!function.HasPlainFunction)
                Count(count);
            for (int k = 0; k < count; k++)
                outputs[start + k] = double.IsFinite(block[k]) ? block[k] : throw Undefined(block[k], k);
        }
        return outputs;
    }

    /// <summary>The output at each point, or NaN where the model throws, as in <see cref="Session.Probe"/>.</summary>
    public double[] TryEvaluate(IReadOnlyList<double[]> points)
    {
        double OutputAt(int k)
        {
            Count(1);
            return _session.Probe(function.Tape, [.. Laws.Zip(points[k], (law, z) => law.FromStandardNormal(z))]);
        }

        _session.Meter.Allow(points.Count);
        return Concurrently.Map(points.Count, function.ParallelCalls, OutputAt);
    }

    // A formula is counted by the block, and a plain function call by call, since each call may be slow.
    private void Count(int calls)
    {
        bool isFirst = Calls == 0;
        if (isFirst)
            _session.Stage = () => (EstimationMethod.QuasiRandom, (double)Calls / _session.Meter.Limit);
        _session.Meter.Count(calls);
        _session.Tick(always: isFirst);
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
            Require.Text($"The model gave {output} at {point}, so its output has no distribution and no variance. ")
                + "Make it finite there, or give the inputs distributions that exclude such values."
        );
    }
}
