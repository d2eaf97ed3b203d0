using Anzen.Numerics;
using Anzen.Probability.Fitting;
using MathNet.Numerics.Statistics;

namespace Anzen.Probability;

/// <summary>The level of a return period, with its confidence interval.</summary>
/// <param name="ReturnPeriod">In years.</param>
/// <param name="Level">The estimate, in the unit of the data.</param>
/// <param name="Lower">The lower end of the interval.</param>
/// <param name="Upper">The upper end.</param>
public sealed record ReturnLevel(double ReturnPeriod, double Level, double Lower, double Upper) : IDiagnosed
{
    private readonly Attached _diagnostics;

    /// <inheritdoc/>
    public IReadOnlyList<Diagnostic> Diagnostics
    {
        get => _diagnostics.All;
        internal init => _diagnostics = new(value);
    }

    /// <inheritdoc/>
    public override string ToString() => RecordText.Of(this);
}

/// <summary>A fitted extreme-value law.</summary>
public sealed class ExtremeValueFit : IDiagnosed
{
    private const int Resamples = 2000;

    private readonly TailModel _model;
    private readonly TailParameters _fit;
    private readonly double[] _sorted;
    private readonly TailLikelihood? _likelihood;
    private readonly Lazy<TailParameters[]> _resampled;

    internal ExtremeValueFit(TailModel model, double[] sorted, IReadOnlyList<Diagnostic> ofData)
    {
        (_model, _sorted) = (model, sorted);
        _likelihood = model.Method == FitMethod.MaximumLikelihood ? new(model, sorted) : null;
        _fit = _likelihood?.Best ?? model.ByMoments(sorted);
        Diagnostics = new DeferredDiagnostics(() => [.. FindDiagnostics(), .. ofData]);
        Distribution = model.Law(_fit).Carrying(Diagnostics);
        _resampled = new(() => [.. Enumerable.Range(0, Resamples).Select(Resample)]);
    }

    private ExtremeValueFit(ExtremeValueFit fit, TailParameters parameters)
    {
        (_model, _sorted, _likelihood, _resampled, Diagnostics) = (
            fit._model,
            fit._sorted,
            fit._likelihood,
            fit._resampled,
            fit.Diagnostics
        );
        (_fit, Distribution) = (parameters, fit._model.Law(parameters).Carrying(Diagnostics));
    }

    /// <summary>The law of the annual maximum, or of one peak above the threshold.</summary>
    public Distribution Distribution { get; }

    /// <summary>How many values were fitted.</summary>
    public int Count => _sorted.Length;

    /// <summary>
    /// The step to which the values are rounded, if it is coarse enough for the fit to allow for it; otherwise 0.
    /// </summary>
    public double RoundingStep => _model.Step;

    /// <summary>The logarithm of the likelihood at its maximum; null for a fit by moments.</summary>
    public double? LogLikelihood => _likelihood?.LogLikelihood;

    /// <summary>
    /// μ, or the threshold. For rounded peaks it is the value above which they are rounded to more than that.
    /// </summary>
    public double Location => _fit.Location;

    /// <summary>σ.</summary>
    public double Scale => _fit.Scale;

    /// <summary>ξ: 0 for Gumbel's law, positive for a heavy tail, negative for a bounded one.</summary>
    public double Shape => _fit.Shape;

    /// <summary>The standard error of the location; null where it is not estimated or cannot be had.</summary>
    public double? LocationError => _model.IsPareto ? null : ErrorOf(p => p.Location);

    /// <summary>The standard error of the scale; null where it cannot be had.</summary>
    public double? ScaleError => ErrorOf(p => p.Scale);

    /// <summary>The standard error of the shape; null where it is not estimated or cannot be had.</summary>
    public double? ShapeError => _model.Family == TailFamily.Gumbel ? null : ErrorOf(p => p.Shape);

    /// <summary>Why the fit may mislead, such as a value that does not belong or a law that does not fit.</summary>
    public IReadOnlyList<string> Warnings => Diagnostics.Warnings();

    /// <inheritdoc/>
    public IReadOnlyList<Diagnostic> Diagnostics { get; }

    /// <summary>
    /// The annual rate of exceeding each level. For peaks, the fitted tail is continued below the threshold, where
    /// weaker storms still do harm.
    /// </summary>
    public HazardCurve ToHazard()
    {
        if (!_model.IsPareto)
            return HazardCurve.FromAnnualMaximum(Distribution);
        var annualMaximum = Distribution.Gev(Location, Scale, Shape).MaximumOf(_model.Rate);
        return HazardCurve.FromAnnualMaximum(annualMaximum.Carrying(Diagnostics));
    }

    /// <summary>
    /// The level that an annual maximum exceeds with probability 1/T, or that peaks exceed once in T years.
    /// </summary>
    public double LevelAt(double returnPeriod) =>
        DiagnosticWatch.Note(this, _fit.Level(_model.ReducedVariate(returnPeriod)));

    /// <summary>
    /// The level with its interval: by profile likelihood for maximum likelihood, else by a studentised parametric
    /// bootstrap.
    /// </summary>
    public ReturnLevel ReturnLevel(double returnPeriod, double confidence = 0.95)
    {
        double y = _model.ReducedVariate(returnPeriod),
            level = _fit.Level(y),
            tail = (1 - Require.Within(confidence, 0.5, 0.995)) / 2;
        var (lower, upper) = _likelihood is null ? BootstrapInterval(y, tail) : ProfileInterval(_likelihood, y, tail);
        return DiagnosticWatch.Note(
            this,
            new ReturnLevel(returnPeriod, level, lower, upper) { Diagnostics = Diagnostics }
        );
    }

    /// <summary>
    /// The level that the greatest value of some years exceeds with a probability, as it does for a trend.
    /// </summary>
    public DesignLifeLevel DesignLifeLevel(double years, double probability, double confidence = 0.95)
    {
        double rate = -Elementary.Log1p(-Require.Within(probability, 1e-9, 0.999)) / Require.Positive(years);
        var level = ReturnLevel(_model.IsPareto ? 1 / rate : -1 / Elementary.Expm1(-rate), confidence);
        return new(level.Level, level.Lower, level.Upper, []) { Diagnostics = Diagnostics };
    }

    /// <summary>
    /// Any smooth result of a fit by maximum likelihood, with its interval by profile likelihood. The result is
    /// computed some 50 times.
    /// </summary>
    public IntervalEstimate IntervalOf(Func<ExtremeValueFit, double> result, double confidence = 0.95)
    {
        var likelihood = _likelihood
            ?? throw new InvalidOperationException("This interval needs a fit by FitMethod.MaximumLikelihood.");
        return likelihood.Peak.IntervalOf(free => result(new(this, likelihood.FromFree(free))), confidence, this);
    }

    /// <summary>
    /// The points of a quantile plot, from the smallest value. The band takes the fitted law as the true one.
    /// </summary>
    public IReadOnlyList<QuantilePoint> Quantiles()
    {
        // The probability under the k-th of n values has a beta law.
        IntervalEstimate Fitted(int rank)
        {
            double At(double share) =>
                Distribution.Quantile(MathNet.Numerics.Distributions.Beta.InvCDF(rank, Count + 1 - rank, share));
            return new(At(0.5), At(0.025), At(0.975));
        }
        return _sorted.Select((value, i) => new QuantilePoint(value, Fitted(i + 1))).RestingOn(this);
    }

    internal double? ErrorOf(Func<TailParameters, double> quantity) =>
        _likelihood is null
            ? _resampled.Value.Select(quantity).StandardDeviation()
            : _likelihood.Peak.ErrorOf(free => quantity(_likelihood.FromFree(free)));

    private static (double Lower, double Upper) ProfileInterval(TailLikelihood likelihood, double y, double tail)
    {
        double rise = Math.Pow(StandardNormal.Quantile(tail), 2);
        return (likelihood.ProfileLimit(y, rise, -1), likelihood.ProfileLimit(y, rise, 1));
    }

    private (double Lower, double Upper) BootstrapInterval(double y, double tail)
    {
        // The error grows about as fast as the slope of the level curve; the tests check the coverage. For Gumbel's law
        // this ratio is an exact pivot.
        double Spread(TailParameters p) => p.Scale * Math.Exp(p.Shape * Math.Max(y, 0) * 0.8);
        double level = _fit.Level(y);
        double[] pivots = [.. _resampled.Value.Select(p => (level - p.Level(y)) / Spread(p))];
        return (level + (Spread(_fit) * pivots.Quantile(tail)), level + (Spread(_fit) * pivots.Quantile(1 - tail)));
    }

    private TailParameters Resample(int seed) =>
        _model.ByMoments([
            .. Distribution.Sample(Count, seed).Select(x => Rounding.ToLattice(x, _sorted[0], _model.Step)).Order(),
        ]);

    private IEnumerable<Diagnostic> FindDiagnostics()
    {
        if ((StrayValues.Find(_model, _sorted) ?? GoodnessOfFit.Misfit(_model, _sorted)) is { } misfit)
            yield return misfit;
        if (Count < (_model.Family == TailFamily.Gumbel ? 15 : 30))
            yield return Diagnostic.Caution(
                "fit.few-values",
                $"Only {Count} values: the fit is weak, and its intervals may be too narrow. Use a longer record."
            );
        if (Shape < -0.5)
            yield return Diagnostic.Caution(
                "fit.short-tail",
                Require.Text($"The shape is {Shape:F2}. Below −0.5, standard errors and intervals do not hold. ")
                    + "Look for an instrument that cannot read above some value, or fit Gumbel's distribution."
            );
        if (Shape > 0.5)
            yield return Diagnostic.Caution(
                "fit.heavy-tail",
                Require.Text($"The shape is {Shape:F2}, a tail with no finite variance. ")
                    + "Look for an outlier or two kinds of storm."
            );

        double slack = _model.Step / 2;
        if (_sorted[^1] - slack > Distribution.Upper || _sorted[0] + slack < Distribution.Lower)
            yield return Diagnostic.Unreliable(
                "fit.excludes-data",
                "The fitted distribution cannot give some of the observed values. Use maximum likelihood."
            );
    }
}
