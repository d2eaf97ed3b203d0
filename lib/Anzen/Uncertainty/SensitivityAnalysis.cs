using Anzen.Numerics;
using Anzen.Probability;
using Anzen.Uncertainty.Chaos;
using Anzen.Uncertainty.Sampling;

namespace Anzen.Uncertainty;

/// <summary>Spends a budget of calls: first on a trial polynomial, then on a better one or on sampling.</summary>
internal sealed class SensitivityAnalysis(ModelRunner runner, IndexDesign design, long budget, long seed)
{
    private const double PilotShare = 0.4;
    private const int MostPilotCalls = 1000;
    private const int MostChaosCalls = 2500;
    private const int FewestRows = 2 * BlockMeans.FewestBlocks;

    /// <summary>The validation error up to which a polynomial may stand for the model.</summary>
    private const double SmallError = 0.02;

    /// <summary>An interval wider than this earns a warning.</summary>
    private const double WideInterval = 0.25;

    /// <summary>Outputs that differ by less than this share of their size differ only by rounding.</summary>
    private const double Rounding = 1e-14;

    private readonly NormalPoints _sequence = new(runner.Dimension, seed, stream: 0);
    private readonly List<double[]> _points = [];
    private readonly List<double> _outputs = [];
    private OrthonormalFamily[]? _families;

    private long AffordableRows => (budget - runner.Calls) / design.CallsPerRow;

    private long FewestSamplingCalls => (long)Math.Ceiling(FewestRows * design.CallsPerRow / (1 - PilotShare));

    private long FewestChaosCalls => 10 + (5L * runner.Dimension);

    private bool IsConstant => _outputs.Max() - _outputs.Min() <= Rounding * Math.Abs(_outputs[0]);

    public VarianceShares Run()
    {
        long fewest = runner.IsCorrelated ? FewestSamplingCalls : FewestChaosCalls;
        if (budget < fewest)
            throw TooFewCalls(fewest, Require.Text($"{runner.Dimension} inputs need more."));
        if (budget < FewestSamplingCalls)
            return FromChaos(Fit(budget));

        var fit = Fit(Math.Min((long)(PilotShare * budget), MostPilotCalls));
        if (!runner.IsCorrelated && BeatsSampling(fit))
        {
            fit = Fit(budget);
            if (BeatsSampling(fit))
                return FromChaos(fit);
        }
        if (AffordableRows < FewestRows)
            return FromChaos(fit);
        var sampled = new IndexSampler(runner, design, fit, seed).Run(AffordableRows);
        return Report(sampled, SensitivityMethod.QuasiRandomSampling, fit);
    }

    /// <summary>
    /// A polynomial with the error ε gives intervals of about ε, and sampling with it of about √(ε/rows).
    /// </summary>
    private bool BeatsSampling(ChaosFit fit) => fit.Error < SmallError && fit.Error * AffordableRows < 1;

    private ChaosFit Fit(long calls)
    {
        Extend((int)Math.Min(calls, MostChaosCalls));

        // An output that seldom moves needs more calls to show it. The polynomial then gets the last of them.
        while (IsConstant && runner.Calls < budget / 2)
            Extend((int)Math.Min(Math.Min(2 * runner.Calls, runner.Calls + MostChaosCalls), budget / 2));
        if (IsConstant)
        {
            throw new InvalidOperationException(
                Require.Text($"The output was {_outputs[0]:G6} in all {runner.Calls:N0} calls, so it has no variance ")
                    + "to share. Check that it uses its inputs; if it changes only rarely, give more calls."
            );
        }

        _families ??= Array.ConvertAll(runner.Laws, law => new OrthonormalFamily(law));
        int[] varying =
        [
            .. Enumerable.Range(0, runner.Dimension).Where(i => runner.Laws[i].Upper > runner.Laws[i].Lower),
        ];
        return new(_families, varying, [.. _points], [.. _outputs]);
    }

    /// <summary>Calls the model until it has been called this often, and keeps the latest calls for fitting.</summary>
    private void Extend(int calls)
    {
        int done = (int)runner.Calls;
        double[][] points =
        [
            .. Enumerable.Range(done, Math.Max(calls - done, 0)).Select(i => runner.Scores(_sequence, i)),
        ];
        _points.AddRange(points);
        _outputs.AddRange(runner.Evaluate(points));

        int surplus = Math.Max(_points.Count - MostChaosCalls - 1, 0);
        _points.RemoveRange(0, surplus);
        _outputs.RemoveRange(0, surplus);
    }

    private VarianceShares FromChaos(ChaosFit fit)
    {
        // Only a budget too small for sampling leaves a poor polynomial as the last resort.
        const double WorstError = 0.25;
        if (fit.Error > WorstError || runner.IsCorrelated)
            throw TooFewCalls(
                Math.Max(FewestSamplingCalls, 2 * budget),
                "No polynomial fits, and sampling needs more."
            );
        return Report(fit.Shares(design), SensitivityMethod.PolynomialChaos, fit);
    }

    private ArgumentOutOfRangeException TooFewCalls(long calls, string reason) =>
        new(nameof(calls), Require.Text($"A budget of {budget} calls is too small. {reason} Give at least {calls}."));

    private VarianceShares Report(IntervalEstimate[] indices, SensitivityMethod method, ChaosFit fit)
    {
        List<Diagnostic> diagnostics = [.. OutputLaw.AboutTail([.. _outputs]), .. runner.Diagnostics];
        if (method == SensitivityMethod.PolynomialChaos && fit.Error > SmallError)
        {
            string text =
                Require.Text($"The polynomial misses {fit.Error:0%} of the variance, and too few calls were left ")
                + "for sampling. The intervals allow for that. Give more calls.";
            diagnostics.Add(Diagnostic.Caution("sensitivity.poor-polynomial", text));
        }
        double widest = indices.Max(index => index.Upper - index.Lower);
        if (widest > WideInterval)
        {
            string text = Require.Text($"An interval is {widest:F2} wide. Give more calls before ranking the inputs.");
            diagnostics.Add(Diagnostic.Caution("sensitivity.wide-interval", text));
        }

        IReadOnlyList<Diagnostic> all = [.. diagnostics];
        var diagnosed = indices.Select(index => index with { Diagnostics = all });
        NamedEstimates[] named =
        [
            .. diagnosed.Chunk(runner.Dimension).Select(kind => new NamedEstimates(runner.Names, kind)),
        ];
        return new(named, method, fit.Error, runner.Calls, all);
    }
}
