using Anzen.Numerics;
using Anzen.Probability.Fitting;
using MathNet.Numerics.Distributions;

namespace Anzen.Probability;

/// <summary>The level that the greatest value of a span of years exceeds with some probability.</summary>
/// <param name="Level">The estimate, in the unit of the data.</param>
/// <param name="Lower">The lower end of its interval, by profile likelihood.</param>
/// <param name="Upper">The upper end.</param>
/// <param name="Warnings">The fit's warnings, and whether a trend was continued beyond the record.</param>
public sealed record DesignLifeLevel(double Level, double Lower, double Upper, IReadOnlyList<string> Warnings)
    : IDiagnosed
{
    private readonly Attached _diagnostics = new(DiagnosticLists.FromWarnings(Warnings));

    /// <summary>The fit's warnings, and whether a trend was continued beyond the record.</summary>
    public IReadOnlyList<string> Warnings
    {
        get => Diagnostics.Warnings();
        init => Diagnostics = Diagnostics.WithWarnings(value);
    }

    /// <inheritdoc/>
    public IReadOnlyList<Diagnostic> Diagnostics
    {
        get => _diagnostics.All;
        internal init => _diagnostics = new(value);
    }

    /// <inheritdoc/>
    public override string ToString() => RecordText.Of(this);
}

/// <summary>A law of annual maxima that moves with the year or a covariate, fitted by maximum likelihood.</summary>
public sealed class TrendFit : IDiagnosed
{
    private const double Significant = 0.05;
    private const double WeakTrendMargin = 3;
    private const int LongestSpan = 1000;

    private readonly TrendModel _model;
    private readonly double[] _free;
    private readonly (int First, int Last) _years;
    private readonly int? _yearIndex;
    private readonly int? _covariateIndex;

    internal TrendFit(
        DiagnosedList<(int Year, double Value)> data,
        bool hasShape,
        bool scaleMoves,
        bool followsYear,
        Func<int, double>? covariate
    )
    {
        (int Year, double Value)[] maxima = [.. data];
        Func<int, double>?[] predictors = [followsYear ? year => year : null, covariate];
        _yearIndex = followsYear ? 0 : null;
        _covariateIndex = covariate is null ? null : (_yearIndex + 1) ?? 0;
        _years = (maxima[0].Year, maxima[^1].Year);
        _model = new(maxima, [.. predictors.OfType<Func<int, double>>()], hasShape, scaleMoves);
        _free = _model.Peak.Best;
        TailLikelihood.RequireInside(Shape, maxima.Length, () => "Use Gumbel's law or a longer record.");

        var family = new TailModel(hasShape ? TailFamily.Gev : TailFamily.Gumbel, FitMethod.MaximumLikelihood);
        Stationary = new(
            family with
            {
                Step = _model.Step,
            },
            [.. maxima.Select(m => m.Value).Order()],
            data.Diagnostics
        );
        double gain = Math.Max(LogLikelihood - Stationary.LogLikelihood!.Value, 0);
        PValue = 1 - ChiSquared.CDF(_model.Slopes, 2 * gain);

        // Where the trend itself is weak, a step has to stand out from that too, or chance would often give one.
        double toBeat = LogLikelihood + (PValue < Significant ? 0 : WeakTrendMargin);
        var step = StepSearch.Rival(maxima, followsYear ? covariate : null, _model, toBeat);
        StepYear = step?.Year;
        var detrended = new ExtremeValueFit(family, _model.Detrended(), data.Diagnostics);
        Diagnostics = DiagnosticLists.Join([step?.Caution], detrended.Diagnostics);
    }

    private TrendFit(TrendFit fit, double[] free)
    {
        (_model, _free, _years, _yearIndex, _covariateIndex) = (
            fit._model,
            free,
            fit._years,
            fit._yearIndex,
            fit._covariateIndex
        );
        (Stationary, PValue, StepYear, Diagnostics) = (fit.Stationary, fit.PValue, fit.StepYear, fit.Diagnostics);
    }

    /// <summary>
    /// How far the location moves in a year, in the unit of the data; 0 if it does not follow the year.
    /// </summary>
    public double Slope => _yearIndex is { } i ? _model.LocationSlope(_free, i) : 0;

    /// <summary>The standard error of <see cref="Slope"/>; null where it is not estimated or cannot be had.</summary>
    public double? SlopeError =>
        _yearIndex is { } i ? _model.Peak.ErrorOf(free => _model.LocationSlope(free, i)) : null;

    /// <summary>How far the location moves for one unit of the covariate; 0 if there is none.</summary>
    public double CovariateSlope => _covariateIndex is { } i ? _model.LocationSlope(_free, i) : 0;

    /// <summary>
    /// The relative growth of the scale in a year, or else for one unit of the covariate; 0 if it is fixed.
    /// </summary>
    public double ScaleSlope => _model.ScaleSlope(_free, 0);

    /// <summary>ξ, which does not move.</summary>
    public double Shape => _model.LawIn(_free, _years.First).Shape;

    /// <summary>
    /// The step to which the values are rounded, if it is coarse enough for the fit to allow for it; otherwise 0.
    /// </summary>
    public double RoundingStep => _model.Step;

    /// <summary>The logarithm of the likelihood at its maximum.</summary>
    public double LogLikelihood => _model.LogLikelihood;

    /// <summary>The same family, fitted with nothing moving.</summary>
    public ExtremeValueFit Stationary { get; }

    /// <summary>
    /// By the likelihood-ratio test, how often a record that does not move would seem to move this much.
    /// </summary>
    public double PValue { get; }

    /// <summary>
    /// The first year after a step that explains the record clearly better than the trend; otherwise null.
    /// </summary>
    public int? StepYear { get; }

    /// <summary>Why the fit may mislead.</summary>
    public IReadOnlyList<string> Warnings => Diagnostics.Warnings();

    /// <inheritdoc/>
    public IReadOnlyList<Diagnostic> Diagnostics { get; }

    /// <summary>The law of one year's maximum. Beyond the record it is a scenario.</summary>
    public Distribution LawIn(int year)
    {
        var law = _model.LawIn(_free, year);
        return Distribution.Gev(law.Location, law.Scale, law.Shape).Carrying(DiagnosticsOver(year, year));
    }

    /// <summary>
    /// The level that the greatest value of a span of years exceeds with a probability (Rootzén and Katz, 2013).
    /// </summary>
    public DesignLifeLevel DesignLifeLevel(int firstYear, int lastYear, double probability, double confidence = 0.95)
    {
        double exceedances = -Elementary.Log1p(-Require.Within(probability, 1e-9, 0.999));
        double LevelOf(TrendFit fit)
        {
            var laws = fit.Laws(firstYear, lastYear);
            double Shortfall(double level) =>
                Math.Log(exceedances / Math.Clamp(laws.Sum(law => law.Rate(level)), 1e-300, 1e300));
            double guess = laws[^1].Level(Math.Log(laws.Length / exceedances));
            return Solve.RootOfIncreasing(Shortfall, guess, laws[^1].Scale);
        }

        var level = IntervalOf(LevelOf, confidence);
        return DiagnosticWatch.Report(() =>
            new DesignLifeLevel(level.Value, level.Lower, level.Upper, [])
            {
                Diagnostics = DiagnosticsOver(firstYear, lastYear),
            }
        );
    }

    /// <summary>
    /// The mean annual rate of exceeding each level over a span of years. With a discount rate, each year weighs as its
    /// losses do. Beyond the record it is a scenario.
    /// </summary>
    public HazardCurve ToHazard(int firstYear, int lastYear, double discountRate = 0)
    {
        var laws = Laws(firstYear, lastYear);
        double[] weights = [.. laws.Select((_, i) => Math.Exp(-Require.Within(discountRate, 0, 1) * i))];
        double total = weights.Sum();
        double MeanRate(double level) => laws.Zip(weights, (law, weight) => weight * law.Rate(level)).Sum() / total;
        var diagnostics = DiagnosticsOver(firstYear, lastYear);
        if (Shape != 0 || _model.ScaleMoves)
            return new(MeanRate) { Diagnostics = diagnostics };

        // Gumbel rates of one scale add up to another such rate, which is much quicker to integrate.
        double highest = laws.Max(law => law.Location);
        var mean = laws[0] with { Location = highest + (laws[0].Scale * Math.Log(MeanRate(highest))) };
        return new(level => Math.Min(mean.Rate(level), double.MaxValue)) { Diagnostics = diagnostics };
    }

    /// <summary>
    /// Any smooth result of the fit, with its interval by profile likelihood, corrected so that it misses equally often
    /// on each side. The result is computed some 50 to 300 times.
    /// </summary>
    public IntervalEstimate IntervalOf(Func<TrendFit, double> result, double confidence = 0.95) =>
        _model.Peak.IntervalOf(free => result(new(this, free)), confidence, this, _model.Correction());

    // The diagnostics of what is said of a span of years.
    private IReadOnlyList<Diagnostic> DiagnosticsOver(int firstYear, int lastYear)
    {
        if (firstYear >= _years.First && lastYear <= _years.Last)
            return Diagnostics;

        // One year is not named, or a service life would repeat this for each of its years.
        string span = firstYear == lastYear ? "beyond those years" : $"over {firstYear}–{lastYear}";
        string text =
            $"This is a scenario and no forecast: it continues what was fitted to {_years.First}–{_years.Last} "
            + $"{span}. The interval holds only if the law goes on moving in the same way.";
        return DiagnosticLists.Join([Diagnostic.Assumption("trend.scenario", text).AlsoInWarnings()], Diagnostics);
    }

    private TailParameters[] Laws(int firstYear, int lastYear)
    {
        Require.Within(lastYear, firstYear, (double)firstYear + LongestSpan);
        return [.. Enumerable.Range(firstYear, lastYear - firstYear + 1).Select(year => _model.LawIn(_free, year))];
    }
}
