using Anzen.Numerics;
using MathNet.Numerics;
using MathNet.Numerics.Statistics;

namespace Anzen.Probability.Fitting;

/// <summary>
/// Annual maxima under a law whose location, and perhaps the logarithm of whose scale, is linear in some predictors.
/// The scaled parameters are the location, its slopes, the scale, its slopes and the shape, as far as each is there.
/// </summary>
internal sealed class TrendModel
{
    private readonly (int Year, double Value)[] _maxima;
    private readonly Func<int, double>[] _predictors;
    private readonly (double Mean, double Sd)[] _spreads;
    private readonly double[][] _rows;
    private readonly TailParameters _rough;
    private readonly bool _hasShape;

    // The step to which the values are rounded, however fine; 0 if none shows.
    private readonly double _lattice;

    /// <summary>Fits the model. Without a <paramref name="step"/> of rounding, it finds one from the values.</summary>
    public TrendModel(
        (int Year, double Value)[] maxima,
        Func<int, double>[] predictors,
        bool hasShape,
        bool scaleMoves,
        double? step = null
    )
    {
        (_maxima, _predictors, _hasShape, ScaleMoves) = (maxima, predictors, hasShape, scaleMoves);
        _spreads = [.. predictors.Select(predictor => maxima.Select(m => predictor(m.Year)).MeanStandardDeviation())];
        _rows = [.. maxima.Select(m => Scaled(m.Year))];
        double[] sorted = [.. maxima.Select(m => m.Value).Order()];
        _rough = new TailModel(TailFamily.Gumbel, FitMethod.LMoments).ByMoments(sorted);
        _lattice = Rounding.StepOf(sorted);
        Step = step ?? (_lattice > 0 && _lattice >= TailModel.CoarseStep * ScatterAboutTrend() ? _lattice : 0);
        Peak = new(Deviance, new double[2 + Slopes + (hasShape ? 1 : 0)]);
    }

    public Likelihood Peak { get; }

    /// <summary>The step to which the values are rounded, if the fit allows for that; otherwise 0.</summary>
    public double Step { get; }

    public bool ScaleMoves { get; }

    /// <summary>The same kind of model of the same values, with other predictors.</summary>
    public TrendModel Following(Func<int, double>[] predictors) =>
        new(_maxima, predictors, _hasShape, ScaleMoves, Step);

    /// <summary>How many parameters this has beyond those of a law that stays the same.</summary>
    public int Slopes => _predictors.Length * (ScaleMoves ? 2 : 1);

    public double LogLikelihood => (-Peak.LeastDeviance / 2) - (_maxima.Length * Math.Log(_rough.Scale));

    private int ScaleIndex => 1 + _predictors.Length;

    public TailParameters LawIn(double[] free, int year) => Law(free, Scaled(year));

    /// <summary>The change of the location for one unit of a predictor.</summary>
    public double LocationSlope(double[] free, int predictor) =>
        _rough.Scale * free[1 + predictor] / _spreads[predictor].Sd;

    /// <summary>The change of the scale's logarithm for one unit of a predictor.</summary>
    public double ScaleSlope(double[] free, int predictor) =>
        ScaleMoves ? free[ScaleIndex + 1 + predictor] / _spreads[predictor].Sd : 0;

    /// <summary>The correction of this model's profile-likelihood intervals for a short record.</summary>
    public ModifiedRoot Correction()
    {
        // Each value keeps its probability, and so moves, when the parameters do.
        double[] MovementOf(int i)
        {
            double reduced = ReducedVariate(i, placeInStep: 0.5);
            return Differences.Gradient(free => Law(free, _rows[i]).Level(reduced), Peak.Best, 1e-5);
        }
        double[][] movements = [.. Enumerable.Range(0, _maxima.Length).Select(MovementOf)];

        double[] Canonical(double[] free)
        {
            double[] sum = new double[free.Length];
            for (int i = 0; i < _maxima.Length; i++)
                Vectors.AddScaled(sum, SlopeByValue(Law(free, _rows[i]), _maxima[i].Value), movements[i]);
            return sum;
        }
        return new(Deviance, Peak.Best, Canonical);
    }

    /// <summary>
    /// Each value as it would have been in the record's middle, in rising order, so that the usual checks apply.
    /// Rounded values are spread over their steps, as Dunn and Smyth's quantile residuals are, but by the golden ratio.
    /// </summary>
    public double[] Detrended()
    {
        var middle = Law(Peak.Best, _rows[_rows.Length / 2]);
        double Moved(int i) => middle.Level(ReducedVariate(i, placeInStep: (i + 1) * Constants.GoldenRatio % 1));
        return [.. Enumerable.Range(0, _maxima.Length).Select(Moved).Order()];
    }

    /// <summary>−ln(−ln F) of a value under its year's fit, at a share of the probability of its step.</summary>
    private double ReducedVariate(int i, double placeInStep)
    {
        const double AlmostOne = 1 - 1e-15;
        var (law, value) = (Law(Peak.Best, _rows[i]), _maxima[i].Value);
        double atFoot = law.Survival(value - (_lattice / 2), isPareto: false);
        double atTop = law.Survival(value + (_lattice / 2), isPareto: false);
        double survival = Math.Min(atFoot + (placeInStep * (atTop - atFoot)), AlmostOne);
        return -Math.Log(-Elementary.Log1p(-survival));
    }

    /// <summary>The derivative of a value's log-likelihood by the value itself.</summary>
    private double SlopeByValue(TailParameters law, double value)
    {
        double nudge = 1e-5 * law.Scale;
        double below = law.MinusLogShape(value - nudge, Step, isPareto: false);
        double above = law.MinusLogShape(value + nudge, Step, isPareto: false);
        return (below - above) / (2 * nudge);
    }

    /// <summary>The standard deviation of the values about their least-squares line.</summary>
    private double ScatterAboutTrend()
    {
        // The predictors are centred, so their slopes are the same without a constant term.
        double[] values = [.. _maxima.Select(m => m.Value)];
        double[] slopes = Fit.MultiDim(_rows, values);
        return values.Zip(_rows, (value, row) => value - Vectors.Dot(slopes, row)).StandardDeviation();
    }

    private double[] Scaled(int year) =>
        [.. _predictors.Select((predictor, i) => (predictor(year) - _spreads[i].Mean) / _spreads[i].Sd)];

    private TailParameters Law(double[] free, double[] predictors)
    {
        double location = free[0];
        double logScale = free[ScaleIndex];
        for (int i = 0; i < predictors.Length; i++)
        {
            location += free[1 + i] * predictors[i];
            logScale += ScaleMoves ? free[ScaleIndex + 1 + i] * predictors[i] : 0;
        }
        return new(
            _rough.Location + (_rough.Scale * location),
            _rough.Scale * Math.Exp(logScale),
            _hasShape ? free[^1] : 0
        );
    }

    private double Deviance(double[] free)
    {
        if (_hasShape && Math.Abs(free[^1]) >= TailLikelihood.ShapeLimit)
            return Likelihood.Impossible;

        double sum = 0;
        for (int i = 0; i < _maxima.Length; i++)
        {
            var law = Law(free, _rows[i]);
            sum += Math.Log(law.Scale / _rough.Scale) + law.MinusLogShape(_maxima[i].Value, Step, isPareto: false);
        }
        return double.IsFinite(sum) ? Math.Min(2 * sum, Likelihood.Impossible) : Likelihood.Impossible;
    }
}
