using Anzen.Numerics;
using Anzen.Probability;
using Anzen.Uncertainty.Chaos;
using Anzen.Uncertainty.Checks;
using Anzen.Uncertainty.Sampling;

namespace Anzen.Uncertainty;

/// <summary>
/// Spends a budget of calls: first on a trial polynomial, then on checks for noise and for rare events, and last on a
/// better polynomial or on sampling.
/// </summary>
internal sealed class SensitivityAnalysis(ModelRunner runner, IndexDesign design, long budget, long seed)
{
    private const int MostChaosCalls = 2500;

    /// <summary>The share of the variance that a polynomial may miss and still stand for the model.</summary>
    private const double SmallError = 0.02;

    /// <summary>A polynomial that misses more of the variance than this gives no indices.</summary>
    private const double WorstError = 0.25;

    private readonly CallPlan _plan = new(budget, design);
    private readonly NormalPoints _sequence = new(runner.Dimension, seed, stream: 0);
    private readonly List<double[]> _points = [];
    private readonly List<double> _outputs = [];
    private int _drawn;
    private OrthonormalFamily[]? _families;

    private long CallsLeft => budget - runner.Calls;

    private long AffordableRows => CallsLeft / design.CallsPerRow;

    private bool IsConstant => OutputLaw.AreEqualButForRounding(_outputs.Min(), _outputs.Max());

    public VarianceShares Run()
    {
        long fewest = runner.IsCorrelated ? _plan.FewestForSampling : _plan.FewestForChaos;
        if (budget < fewest)
            throw TooFewCalls(fewest, Require.Text($"{runner.Dimension} inputs need more."));

        Draw(_plan.PilotCalls);
        var noise = new RepeatedCalls(runner, [.. _points], [.. _outputs], _plan.NoiseCalls);
        var far = new FarPoints(runner, _plan.FarCalls, seed);
        var fit = Fit(far);
        if (noise.LooksLikeRoundOff && fit.Error > WorstError)
            throw OnlyRoundOff();

        if (CallsLeft > 0 && BeatsSampling(fit.Error))
        {
            Draw(_drawn + CallsLeft);
            fit = Fit(far);
        }

        var (method, estimates) = Estimate(fit, far, noise);
        var indices = estimates.Widened(noise.MostNoise);
        bool isPoor = method == SensitivityMethod.PolynomialChaos && fit.Error > SmallError;
        Diagnostic?[] own =
        [
            noise.Caution,
            isPoor ? SensitivityCautions.PoorPolynomial(fit.Error) : null,
            SensitivityCautions.AboutIntervals(indices, estimates.UnseenShare),
            far.Coverage,
        ];
        return Report(indices, method, fit, DiagnosticLists.Join(own, runner.Diagnostics));
    }

    /// <summary>The indices from the polynomial, or by sampling with the remaining calls if that is better.</summary>
    private (SensitivityMethod, IndexEstimates) Estimate(ChaosFit fit, FarPoints far, RepeatedCalls noise)
    {
        double unseen = far.UnseenVariance(fit.Polynomial, fit.FittedCalls);
        if (AffordableRows >= CallPlan.FewestRows)
        {
            // What sampling would leave unseen too does not count against the polynomial.
            var sampler = new IndexSampler(runner, design, fit, far, AffordableRows, seed);
            if (!BeatsSampling(fit.Error + Math.Max(unseen - sampler.UnseenVariance, 0)))
                return (SensitivityMethod.QuasiRandomSampling, sampler.Run());
        }

        // Only a budget too small for sampling leaves a poor polynomial as the last resort.
        if (fit.Error > WorstError || runner.IsCorrelated)
        {
            string reason = $"No polynomial fits, and sampling needs more. {noise.Caution?.Text}".TrimEnd();
            throw TooFewCalls(Math.Max(_plan.FewestForSampling, 2 * budget), reason);
        }
        double variance = fit.Polynomial.Variances(design)[^1];
        return (SensitivityMethod.PolynomialChaos, IndexEstimates.Of(fit.Shares(design), variance, unseen));
    }

    /// <summary>
    /// A polynomial with the error ε gives intervals of about ε, and sampling with it of about √(ε/rows).
    /// </summary>
    private bool BeatsSampling(double error) =>
        !runner.IsCorrelated && error < SmallError && error * AffordableRows < 1;

    /// <summary>Makes this many ordinary calls in all, or more if the output has not yet changed.</summary>
    private void Draw(long calls)
    {
        Extend((int)Math.Min(calls, MostChaosCalls));

        // An output that seldom moves needs more calls to show it. The polynomial then gets the last of them.
        while (IsConstant && _drawn < budget / 2)
            Extend((int)Math.Min(Math.Min(2L * _drawn, _drawn + MostChaosCalls), budget / 2));
        if (IsConstant)
        {
            throw new InvalidOperationException(
                Require.Text($"The output was {_outputs[0]:G6} in all {runner.Calls:N0} calls, so it has no variance ")
                    + "to share. Check that it uses its inputs; if it changes only rarely, give more calls."
            );
        }
    }

    private ChaosFit Fit(FarPoints far)
    {
        _families ??= Array.ConvertAll(runner.Laws, law => new OrthonormalFamily(law));
        int[] varying =
        [
            .. Enumerable.Range(0, runner.Dimension).Where(i => runner.Laws[i].Upper > runner.Laws[i].Lower),
        ];
        return new(_families, varying, [.. _points], [.. _outputs], far.Anchors);
    }

    /// <summary>Brings the ordinary calls up to this many, and keeps the latest for fitting.</summary>
    private void Extend(int calls)
    {
        double[][] points =
        [
            .. Enumerable.Range(_drawn, Math.Max(calls - _drawn, 0)).Select(i => runner.Scores(_sequence, i)),
        ];
        _points.AddRange(points);
        _outputs.AddRange(runner.Evaluate(points));
        _drawn += points.Length;

        int surplus = Math.Max(_points.Count - MostChaosCalls - 1, 0);
        _points.RemoveRange(0, surplus);
        _outputs.RemoveRange(0, surplus);
    }

    private InvalidOperationException OnlyRoundOff() =>
        new(
            Require.Text($"The output stayed within {_outputs.Max() - _outputs.Min():G2} of {_outputs[0]:G6}, and ")
                + "changed erratically. It is constant but for round-off, so it has no variance to share. "
                + "Check that its inputs do not cancel."
        );

    private ArgumentOutOfRangeException TooFewCalls(long calls, string reason) =>
        new(nameof(calls), Require.Text($"A budget of {budget} calls is too small. {reason} Give at least {calls}."));

    private VarianceShares Report(
        IntervalEstimate[] indices,
        SensitivityMethod method,
        ChaosFit fit,
        IReadOnlyList<Diagnostic> diagnostics
    )
    {
        var diagnosed = indices.Select(index => index with { Diagnostics = diagnostics });
        NamedEstimates[] named =
        [
            .. diagnosed.Chunk(runner.Dimension).Select(kind => new NamedEstimates(runner.Names, kind)),
        ];
        return new(named, method, fit.Error, runner.Calls, diagnostics);
    }
}
