using Anzen.Numerics;
using Anzen.Probability.Laws;

namespace Anzen.Probability.Fitting;

/// <summary>The likelihood of a sample under an extreme-value law, and its profile along a return level.</summary>
internal sealed class TailLikelihood
{
    // At a shape of −1 or less the likelihood has no maximum, and at 1 or more the law has no mean.
    public const double ShapeLimit = 1;

    private readonly TailModel _model;
    private readonly KeyValuePair<double, int>[] _ties;
    private readonly int _count;
    private readonly TailParameters _rough;

    public TailLikelihood(TailModel model, double[] sorted)
    {
        (_model, _count) = (model, sorted.Length);
        _ties = [.. sorted.CountBy(value => value)];
        _rough = model.IsPareto
            ? new(model.Threshold, sorted.Average() - model.Threshold, 0)
            : new TailModel(TailFamily.Gumbel, FitMethod.LMoments).ByMoments(sorted);

        // A shape of 0 is possible for any sample.
        Peak = new(free => Deviance(FromFree(free)), new double[model.Family == TailFamily.Gev ? 3 : 2]);
        Best = FromFree(Peak.Best);
        RequireInside(Best.Shape, sorted.Length, () => StrayValues.Find(model, sorted)?.Text);
    }

    public Likelihood Peak { get; }

    public TailParameters Best { get; }

    public double LogLikelihood => (-Peak.LeastDeviance / 2) - (_count * Math.Log(_rough.Scale));

    /// <summary>Refuses a shape that has run to either limit, with any further hint at the cause.</summary>
    public static void RequireInside(double shape, int count, Func<string?> hint)
    {
        if (Math.Abs(shape) <= 0.99 * ShapeLimit)
            return;
        string fault =
            shape < 0
                ? $"The likelihood of these {count} values has no maximum: the shape runs to −1."
                : $"The shape of these {count} values reaches 1. "
                    + "Anzen looks no further, because such a law has no mean.";
        throw new ArithmeticException(
            $"{fault} {hint() ?? "Use FitMethod.LMoments, Gumbel's law or a longer record."}"
        );
    }

    /// <summary>The law's parameters for the scaled ones that are estimated.</summary>
    public TailParameters FromFree(double[] free)
    {
        if (_model.IsPareto)
            return new(_model.Threshold, _rough.Scale * Math.Exp(free[0]), free[1]);

        double location = _rough.Location + (_rough.Scale * free[0]);
        double scale = _rough.Scale * Math.Exp(free[1]);
        double shape = free.Length > 2 ? free[2] : 0;
        return new(location, scale, shape);
    }

    /// <summary>
    /// The level, above (+1) or below (−1) the estimate, at which the profile deviance has risen by
    /// <paramref name="rise"/>.
    /// </summary>
    public double ProfileLimit(double reducedVariate, double rise, int side)
    {
        double level = Best.Level(reducedVariate);
        double limit = Peak.LeastDeviance + rise;
        double Excess(double distance) => Deviance(Profile(reducedVariate, level + (side * distance))) - limit;
        return level + (side * Solve.RootOfIncreasing(Excess, 0, Best.Scale / 2, 1e-5 * Best.Scale));
    }

    // The level takes the place of the location, or for peaks of the scale.
    private TailParameters Profile(double y, double level)
    {
        TailParameters Constrained(double[] free)
        {
            double shape = _model.Family == TailFamily.Gumbel ? 0 : free[^1];
            double growth = ShapedTailLaw.Growth(shape, y);
            if (_model.IsPareto)
                return new(_model.Threshold, (level - _model.Threshold) / growth, shape);

            // Far out, the location is well fixed and the scale follows; near the centre it is the other way round.
            double location = _rough.Location + (_rough.Scale * free[0]);
            double scale = _rough.Scale * Math.Exp(free[0]);
            return y > 1
                ? new(location, (level - location) / growth, shape)
                : new(level - (scale * growth), scale, shape);
        }

        double first = y > 1 ? Math.Min((level - _rough.Location) / _rough.Scale, 1) - 1 : 0;
        double[] start = _model.Family switch
        {
            TailFamily.Gumbel => [first],
            TailFamily.Gev => [first, 0],
            _ => [0],
        };
        return Constrained(Likelihood.Minimise(free => Deviance(Constrained(free)), start, 1e-10));
    }

    // −2 ln L in units of the rough scale, so that it is of the order of the count whatever the data's unit.
    private double Deviance(TailParameters p)
    {
        if (!(p.Scale > 0) || Math.Abs(p.Shape) >= ShapeLimit)
            return Likelihood.Impossible;

        double sum = _count * Math.Log(p.Scale / _rough.Scale);
        foreach (var (value, count) in _ties)
            sum += count * p.MinusLogShape(value, _model.Step, _model.IsPareto);
        return double.IsFinite(sum) ? Math.Min(2 * sum, Likelihood.Impossible) : Likelihood.Impossible;
    }
}
