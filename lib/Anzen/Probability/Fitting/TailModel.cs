using Anzen.Numerics;
using Anzen.Probability.Laws;
using MathNet.Numerics;
using MathNet.Numerics.Statistics;

namespace Anzen.Probability.Fitting;

internal enum TailFamily
{
    Gumbel,
    Gev,
    Pareto,
}

internal readonly record struct TailParameters(double Location, double Scale, double Shape)
{
    public double Level(double reducedVariate) => Location + (Scale * ShapedTailLaw.Growth(Shape, reducedVariate));

    /// <summary>−ln F of the GEV law, which is the annual rate of exceeding a level.</summary>
    public double Rate(double level) => Math.Exp(-ShapedTailLaw.Reduce(Shape, (level - Location) / Scale));

    /// <summary>The probability of exceeding a level.</summary>
    public double Survival(double level, bool isPareto) =>
        isPareto ? Math.Min(Rate(level), 1) : -Elementary.Expm1(-Rate(level));

    /// <summary>
    /// −ln of the density, without the logarithm of the scale. A value that is rounded to a step above 0 stands for
    /// that whole step, whose mean density takes the place of the density.
    /// </summary>
    public double MinusLogShape(double value, double step, bool isPareto)
    {
        if (step > 0)
        {
            double probability = Survival(value - (step / 2), isPareto) - Survival(value + (step / 2), isPareto);
            return -Math.Log(probability * Scale / step);
        }

        double y = ShapedTailLaw.Reduce(Shape, (value - Location) / Scale);
        return ((1 + Shape) * y) + (isPareto ? 0 : Math.Exp(-y));
    }
}

/// <summary>
/// A family and a method of fitting it, with its estimators in closed form. Peaks also have a threshold and a rate per
/// year.
/// </summary>
internal sealed record TailModel(TailFamily Family, FitMethod Method, double Threshold = 0, double Rate = 0)
{
    /// <summary>Among maxima, a step of rounding matters from this many standard deviations.</summary>
    public const double CoarseStep = 0.6;

    /// <summary>The step to which the values are rounded, if the fit allows for that; otherwise 0.</summary>
    public double Step { get; init; }

    public bool IsPareto => Family == TailFamily.Pareto;

    /// <summary>The value above which a peak is rounded to more than the threshold.</summary>
    public static double EdgeUnder(double leastPeak, double threshold, double step)
    {
        double emptySteps = Math.Max(Math.Ceiling(((leastPeak - threshold) / step) - 1e-6) - 1, 0);
        return leastPeak - ((emptySteps + 0.5) * step);
    }

    /// <summary>This model, allowing for the rounding of the values where it is coarse enough to matter.</summary>
    public TailModel AllowingForRounding(double[] sorted)
    {
        // Among maxima rounding only adds a little scatter. Among peaks it moves the threshold by half a step, which
        // matters once that is a quarter of the standard error of their mean.
        double step = Rounding.StepOf(sorted);
        double sd = sorted.StandardDeviation();
        double leastCoarse = IsPareto ? 0.5 * sd / Math.Sqrt(sorted.Length) : CoarseStep * sd;
        if (step < leastCoarse)
            return this;
        return this with { Step = step, Threshold = IsPareto ? EdgeUnder(sorted[0], Threshold, step) : Threshold };
    }

    public Distribution Law(TailParameters p) =>
        Family == TailFamily.Gumbel
            ? Distribution.GumbelFromParameters(p.Location, p.Scale)
            : new ShapedTailLaw(IsPareto, p.Location, p.Scale, p.Shape);

    public double ReducedVariate(double returnPeriod) =>
        IsPareto ? Math.Log(Rate * Require.Above(returnPeriod, 1 / Rate)) : ExtremeValues.ReducedVariate(returnPeriod);

    public TailParameters ByMoments(double[] rounded)
    {
        double[] sorted = Rounding.Spread(rounded, Step);
        if (Method == FitMethod.Moments)
        {
            double scale =
                Family == TailFamily.Gumbel
                    ? sorted.StandardDeviation() * Math.Sqrt(6) / Math.PI
                    : throw new ArgumentException(
                        "The method of moments is offered for Gumbel's law only. Use LMoments or MaximumLikelihood."
                    );
            return new(sorted.Mean() - (Constants.EulerMascheroni * scale), scale, 0);
        }

        double n = sorted.Length,
            mean = sorted.Mean(),
            b1 = 0,
            b2 = 0;
        for (int i = 1; i < sorted.Length; i++)
            (b1, b2) = (
                b1 + ((sorted[i] - mean) * i / (n - 1) / n),
                b2 + ((sorted[i] - mean) * i * (i - 1) / (n - 1) / (n - 2) / n)
            );
        double spread = 2 * b1,
            skewness = Math.Clamp(6 * (b2 - b1) / spread, -0.999, 0.999);
        if (IsPareto)
            return new(
                Threshold,
                (mean - Threshold) * (((mean - Threshold) / spread) - 1),
                2 - ((mean - Threshold) / spread)
            );

        double shape =
            Family == TailFamily.Gumbel
                ? 0
                : Solve.Root(xi => (2 * Growth(xi, 3) / Growth(xi, 2)) - 3 - skewness, -20, 1, 1e-14);
        double sigma = spread / (Growth(shape, 2) * SpecialFunctions.Gamma(1 - shape));
        return new(mean - (sigma * ShapedTailLaw.GevMean(shape)), sigma, shape);

        static double Growth(double xi, double of) => ShapedTailLaw.Growth(xi, Math.Log(of));
    }
}
