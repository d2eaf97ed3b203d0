using Anzen.Numerics;
using Anzen.Numerics.Simd;
using Anzen.Probability;
using Anzen.Reliability;
using MathNet.Numerics.Statistics;

namespace Anzen.Uncertainty.Surrogates;

/// <summary>Turns a surrogate's shares of variance into the model's, by allowing for the surrogate's error.</summary>
internal sealed class SurrogateShares
{
    private const int SampleBlocks = 16;
    private const double Z95 = 1.96;

    /// <summary>The part of the error that happens to lie along any one effect, in amplitude. Found by trial.</summary>
    private const double AlignedError = 0.5;

    /// <summary>More than this share of the variance, from outputs beyond those of the runs, earns a caution.</summary>
    private const double MostVarianceOutside = 0.25;

    /// <summary>An interval wider than this earns a caution.</summary>
    private const double WideInterval = 0.25;

    private readonly ValidatedFit _fit;
    private readonly int _runCount;
    private readonly IReadOnlyList<Diagnostic> _ofSurrogate;

    // The share of the model's variance that the surrogate may lack, and the share of its own that no run confirms.
    private readonly double _missed;
    private readonly double _outside;

    public SurrogateShares(
        ValidatedFit fit,
        LimitState joint,
        int runCount,
        IReadOnlyList<Diagnostic> ofSurrogate,
        long seed
    )
    {
        (_fit, _runCount, _ofSurrogate) = (fit, runCount, ofSurrogate);
        var samples = Sample(new BlockOutputs(fit, joint), joint.Dimension, seed);
        double variance = samples.Select(output => output.Value).Variance();

        // The runs need not follow the distributions, so the error is also averaged over these.
        double meanSquareError = samples.Average(output => Math.Pow((output.Upper - output.Lower) / (2 * Z95), 2));
        _missed = Math.Min(1, Math.Max(fit.Error, meanSquareError / (variance + meanSquareError)));

        var (least, most) = (fit.Runs.Min(run => run.Output), fit.Runs.Max(run => run.Output));
        _outside = 1 - (samples.Select(output => Math.Clamp(output.Value, least, most)).Variance() / variance);
    }

    /// <summary>The indices of each kind from an analysis of the surrogate, with wider intervals.</summary>
    public VarianceShares Widen(
        SensitivityResult analysis,
        params IReadOnlyDictionary<string, IntervalEstimate>[] kinds
    )
    {
        var widened = Array.ConvertAll(kinds, kind => kind.Values.Select(Widen).ToArray());
        double widest = widened.SelectMany(kind => kind).Max(index => index.Upper - index.Lower);

        // What the analysis says of calls and polynomials concerns the surrogate, and its intervals already hold that.
        var unreliable = analysis.Diagnostics.Where(one => one.Level == DiagnosticLevel.Unreliable);
        var diagnostics = DiagnosticLists.Join(Cautions(widest), unreliable, _ofSurrogate);
        NamedEstimates Named(IntervalEstimate[] indices) =>
            new([.. kinds[0].Keys], Array.ConvertAll(indices, index => index with { Diagnostics = diagnostics }));
        return new(Array.ConvertAll(widened, Named), SensitivityMethod.Surrogate, _fit.Error, _runCount, diagnostics);
    }

    private static List<IntervalEstimate> Sample(BlockOutputs outputs, int dimension, long seed)
    {
        var random = new RandomStream(seed);
        var u = new Rows(dimension);
        List<IntervalEstimate> samples = [];
        for (int block = 0; block < SampleBlocks; block++)
        {
            random.FillNormal(u.All);
            samples.AddRange(outputs.Intervals(u));
        }
        return samples;
    }

    // The method is our own. The missed variance may belong wholly to an input or not at all. Besides, the part of the
    // error that lies along the input's effect changes the index in proportion to the error's amplitude.
    private IntervalEstimate Widen(IntervalEstimate index)
    {
        double Aligned(double share) => 2 * AlignedError * Math.Sqrt(_missed * share * (1 - share));
        double lower = (1 - _missed) * index.Lower;
        double upper = ((1 - _missed) * index.Upper) + _missed;
        return new(index.Value, Math.Max(lower - Aligned(lower), 0), Math.Min(upper + Aligned(Math.Min(upper, 1)), 1));
    }

    private IEnumerable<Diagnostic> Cautions(double widest)
    {
        if (_outside > MostVarianceOutside)
        {
            yield return Diagnostic.Caution(
                "surrogate.variance-outside-runs",
                Require.Text($"About {_outside:0%} of the variance comes from outputs beyond those of the runs, ")
                    + "so the indices are an extrapolation. Add runs that are spread more widely."
            );
        }
        if (widest > WideInterval)
        {
            yield return Diagnostic.Caution(
                "surrogate.wide-interval",
                Require.Text($"An interval is {widest:F2} wide. Add runs before ranking the inputs.")
            );
        }
    }
}
