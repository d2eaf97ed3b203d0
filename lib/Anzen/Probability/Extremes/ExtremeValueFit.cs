using Anzen.Numerics;
using Anzen.Probability.Fitting;
using MathNet.Numerics.Statistics;

namespace Anzen.Probability;

/// <summary>The level of a return period, with its confidence interval.</summary>
/// <param name="ReturnPeriod">In years.</param>
/// <param name="Level">The estimate, in the unit of the data.</param>
/// <param name="Lower">The lower end of the interval.</param>
/// <param name="Upper">The upper end.</param>
public sealed record ReturnLevel(double ReturnPeriod, double Level, double Lower, double Upper);

/// <summary>A fitted extreme-value law.</summary>
public sealed class ExtremeValueFit
{
    private const int Resamples = 2000;

    private readonly TailModel _model;
    private readonly TailParameters _fit;
    private readonly double[] _sorted;
    private readonly TailLikelihood? _likelihood;
    private readonly Lazy<TailParameters[]> _resampled;
    private readonly Lazy<string[]> _warnings;

    internal ExtremeValueFit(TailModel model, double[] sorted)
    {
        (_model, _sorted) = (model, sorted);
        _likelihood = model.Method == FitMethod.MaximumLikelihood ? new(model, sorted) : null;
        _fit = _likelihood?.Best ?? model.ByMoments(sorted);
        Distribution = model.Law(_fit);
        _resampled = new(() => [.. Enumerable.Range(0, Resamples).Select(Resample)]);
        _warnings = new(() => [.. FindWarnings()]);
    }

    private ExtremeValueFit(ExtremeValueFit fit, TailParameters parameters)
    {
        (_model, _sorted, _likelihood, _resampled, _warnings) = (
            fit._model,
            fit._sorted,
            fit._likelihood,
            fit._resampled,
            fit._warnings
        );
        (_fit, Distribution) = (parameters, fit._model.Law(parameters));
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
    public IReadOnlyList<string> Warnings => _warnings.Value;

    /// <summary>
    /// The annual rate of exceeding each level. For peaks, the fitted tail is continued below the threshold, where
    /// weaker storms still do harm.
    /// </summary>
    public HazardCurve ToHazard() =>
        HazardCurve.FromAnnualMaximum(
            _model.IsPareto ? Distribution.Gev(Location, Scale, Shape).MaximumOf(_model.Rate) : Distribution
        );

    /// <summary>
    /// The level that an annual maximum exceeds with probability 1/T, or that peaks exceed once in T years.
    /// </summary>
    public double LevelAt(double returnPeriod) => _fit.Level(_model.ReducedVariate(returnPeriod));

    /// <summary>
    /// The level with its interval: by profile likelihood for maximum likelihood, else by a studentised parametric
    /// bootstrap.
    /// </summary>
    public ReturnLevel ReturnLevel(double returnPeriod, double confidence = 0.95)
    {
        double y = _model.ReducedVariate(returnPeriod),
            level = _fit.Level(y),
            tail = (1 - Require.Within(confidence, 0.5, 0.995)) / 2;
        if (_likelihood is not null)
        {
            double rise = Math.Pow(StandardNormal.Quantile(tail), 2);
            return new(
                returnPeriod,
                level,
                _likelihood.ProfileLimit(y, rise, -1),
                _likelihood.ProfileLimit(y, rise, 1)
            );
        }

        // The error grows about as fast as the slope of the level curve; the tests check the coverage. For Gumbel's law
        // this ratio is an exact pivot.
        double Spread(TailParameters p) => p.Scale * Math.Exp(p.Shape * Math.Max(y, 0) * 0.8);
        double[] pivots = [.. _resampled.Value.Select(p => (level - p.Level(y)) / Spread(p))];
        return new(
            returnPeriod,
            level,
            level + (Spread(_fit) * pivots.Quantile(tail)),
            level + (Spread(_fit) * pivots.Quantile(1 - tail))
        );
    }

    /// <summary>
    /// The level that the greatest value of some years exceeds with a probability, as it does for a trend.
    /// </summary>
    public DesignLifeLevel DesignLifeLevel(double years, double probability, double confidence = 0.95)
    {
        double rate = -Elementary.Log1p(-Require.Within(probability, 1e-9, 0.999)) / Require.Positive(years);
        var level = ReturnLevel(_model.IsPareto ? 1 / rate : -1 / Elementary.Expm1(-rate), confidence);
        return new(level.Level, level.Lower, level.Upper, Warnings);
    }

    /// <summary>
    /// Any smooth result of a fit by maximum likelihood, with its interval by profile likelihood. The result is
    /// computed some 50 times.
    /// </summary>
    public IntervalEstimate IntervalOf(Func<ExtremeValueFit, double> result, double confidence = 0.95)
    {
        var likelihood = _likelihood
            ?? throw new InvalidOperationException("This interval needs a fit by FitMethod.MaximumLikelihood.");
        return likelihood.Peak.IntervalOf(free => result(new(this, likelihood.FromFree(free))), confidence);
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
        return [.. _sorted.Select((value, i) => new QuantilePoint(value, Fitted(i + 1)))];
    }

    internal double? ErrorOf(Func<TailParameters, double> quantity) =>
        _likelihood is null
            ? _resampled.Value.Select(quantity).StandardDeviation()
            : _likelihood.Peak.ErrorOf(free => quantity(_likelihood.FromFree(free)));

    private TailParameters Resample(int seed) =>
        _model.ByMoments([
            .. Distribution.Sample(Count, seed).Select(x => Rounding.ToLattice(x, _sorted[0], _model.Step)).Order(),
        ]);

    private IEnumerable<string> FindWarnings()
    {
        if ((StrayValues.Warning(_model, _sorted) ?? GoodnessOfFit.Warning(_model, _sorted)) is { } misfit)
            yield return misfit;
        if (Count < (_model.Family == TailFamily.Gumbel ? 15 : 30))
            yield return $"Only {Count} values: the fit is weak, and its intervals may be too narrow.";
        if (Shape < -0.5)
            yield return Require.Text(
                $"The shape is {Shape:F2}. Below −0.5, standard errors and intervals do not hold."
            );
        if (Shape > 0.5)
            yield return Require.Text(
                $"The shape is {Shape:F2}, a tail with no finite variance. Look for an outlier or two kinds of storm."
            );

        double slack = _model.Step / 2;
        if (_sorted[^1] - slack > Distribution.Upper || _sorted[0] + slack < Distribution.Lower)
            yield return "The fitted law cannot give some of the observed values. Use maximum likelihood.";
    }
}
