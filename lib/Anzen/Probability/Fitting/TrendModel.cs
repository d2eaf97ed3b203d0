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

    public TrendModel((int Year, double Value)[] maxima, Func<int, double>[] predictors, bool hasShape, bool scaleMoves)
    {
        (_maxima, _predictors, _hasShape, ScaleMoves) = (maxima, predictors, hasShape, scaleMoves);
        _spreads = [.. predictors.Select(predictor => maxima.Select(m => predictor(m.Year)).MeanStandardDeviation())];
        _rows = [.. maxima.Select(m => Scaled(m.Year))];
        _rough = new TailModel(TailFamily.Gumbel, FitMethod.LMoments).ByMoments([
            .. maxima.Select(m => m.Value).Order(),
        ]);
        Peak = new(Deviance, new double[2 + Slopes + (hasShape ? 1 : 0)]);
    }

    public Likelihood Peak { get; }

    public bool ScaleMoves { get; }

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
            sum += Math.Log(law.Scale / _rough.Scale) + law.MinusLogShape(_maxima[i].Value, isPareto: false);
        }
        return double.IsFinite(sum) ? Math.Min(2 * sum, Likelihood.Impossible) : Likelihood.Impossible;
    }
}
