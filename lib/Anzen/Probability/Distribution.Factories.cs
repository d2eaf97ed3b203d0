using Anzen.Numerics;
using Anzen.Probability.Laws;
using MathNet.Numerics;

namespace Anzen.Probability;

// Each family is given by its mean and one of sd and cov, or by its own parameters.
public abstract partial class Distribution
{
    /// <summary>The normal law. With a CoV, sd = cov·|mean|.</summary>
    public static Distribution Normal(double mean, double? sd = null, double? cov = null) =>
        new NormalLaw(mean, Spread(mean, sd, cov));

    /// <summary>The lognormal law with this mean and spread, which are those of X and not of ln X.</summary>
    public static Distribution Lognormal(double mean, double? sd = null, double? cov = null)
    {
        double ratio = Spread(Require.Positive(mean), sd, cov) / mean,
            logVariance = Elementary.Log1p(ratio * ratio);
        return LognormalFromParameters(Math.Log(mean) - (logVariance / 2), Math.Sqrt(logVariance));
    }

    /// <summary>The lognormal law whose logarithm has this mean (λ) and standard deviation (ζ).</summary>
    public static Distribution LognormalFromParameters(double logMean, double logSd) =>
        new LognormalLaw(Require.Finite(logMean), Require.Positive(logSd));

    /// <summary>Gumbel's law of largest values.</summary>
    public static Distribution Gumbel(double mean, double? sd = null, double? cov = null)
    {
        double scale = Spread(mean, sd, cov) * Math.Sqrt(6) / Math.PI;
        return GumbelFromParameters(mean - (Constants.EulerMascheroni * scale), scale);
    }

    /// <summary>F(x) = exp(−exp(−(x − location)/scale)).</summary>
    public static Distribution GumbelFromParameters(double location, double scale) =>
        new GumbelLaw(Require.Finite(location), Require.Positive(scale));

    /// <summary>
    /// The generalised extreme-value law. A shape of 0 is Gumbel's; a positive one is a heavy tail, and a negative one
    /// a bounded tail.
    /// </summary>
    public static Distribution Gev(double location, double scale, double shape) =>
        new ShapedTailLaw(false, Require.Finite(location), Require.Positive(scale), Require.Finite(shape));

    /// <summary>The generalised Pareto law above a threshold. A shape of 0 is the exponential.</summary>
    public static Distribution GeneralisedPareto(double threshold, double scale, double shape) =>
        new ShapedTailLaw(true, Require.Finite(threshold), Require.Positive(scale), Require.Finite(shape));

    /// <summary>Weibull's law of smallest values, above a lower bound.</summary>
    public static Distribution Weibull(double mean, double? sd = null, double? cov = null, double lower = 0) =>
        WeibullLaw.FromMoments(Require.Above(mean, Require.Finite(lower)), Spread(mean, sd, cov), lower);

    /// <summary>F(x) = 1 − exp(−((x − lower)/scale)^shape).</summary>
    public static Distribution WeibullFromParameters(double shape, double scale, double lower = 0) =>
        new WeibullLaw(Require.Positive(shape), Require.Positive(scale), Require.Finite(lower));

    /// <summary>The beta law between two bounds.</summary>
    public static Distribution Beta(
        double mean,
        double? sd = null,
        double? cov = null,
        double lower = 0,
        double upper = 1
    )
    {
        double spread = Spread(mean, sd, cov),
            width = Require.Above(upper, Require.Finite(lower)) - lower;
        if (mean <= lower || mean >= upper)
            throw Require.Bad(nameof(mean), mean, Require.Text($"a mean between the bounds {lower} and {upper}"));
        double mostVariance = (mean - lower) * (upper - mean),
            total = (mostVariance / (spread * spread)) - 1;
        return total > 0
            ? BetaFromParameters(total * (mean - lower) / width, total * (upper - mean) / width, lower, upper)
            : throw Require.Bad(
                nameof(sd),
                spread,
                Require.Text($"an sd under {Math.Sqrt(mostVariance):G6}, or wider bounds")
            );
    }

    /// <summary>The density is proportional to (x − lower)^(a − 1)·(upper − x)^(b − 1).</summary>
    public static Distribution BetaFromParameters(double a, double b, double lower = 0, double upper = 1) =>
        new BetaLaw(Require.Positive(a), Require.Positive(b), Require.Finite(lower), Require.Above(upper, lower));

    /// <summary>The uniform law between two bounds.</summary>
    public static Distribution Uniform(double lower, double upper) =>
        new UniformLaw(Require.Finite(lower), Require.Above(upper, lower));

    /// <summary>The uniform law with this mean and spread.</summary>
    public static Distribution UniformFromMoments(double mean, double? sd = null, double? cov = null)
    {
        double half = Math.Sqrt(3) * Spread(mean, sd, cov);
        return Uniform(mean - half, mean + half);
    }

    /// <summary>The exponential law. It starts at 0, or at mean − sd when a spread is given.</summary>
    public static Distribution Exponential(double mean, double? sd = null, double? cov = null)
    {
        double scale = sd is null && cov is null ? Require.Positive(mean) : Spread(mean, sd, cov);
        return new ExponentialLaw(scale, mean - scale);
    }

    /// <summary>F(x) = 1 − exp(−rate·(x − lower)).</summary>
    public static Distribution ExponentialFromParameters(double rate, double lower = 0) =>
        new ExponentialLaw(1 / Require.Positive(rate), Require.Finite(lower));

    /// <summary>The gamma law.</summary>
    public static Distribution Gamma(double mean, double? sd = null, double? cov = null)
    {
        double ratio = Spread(Require.Positive(mean), sd, cov) / mean;
        return GammaFromParameters(1 / (ratio * ratio), mean * ratio * ratio);
    }

    /// <summary>The density is proportional to x^(shape − 1)·exp(−x/scale).</summary>
    public static Distribution GammaFromParameters(double shape, double scale) =>
        new GammaLaw(Require.Positive(shape), Require.Positive(scale));

    /// <summary>
    /// The law whose density rises straight from the lower bound to the mode, and falls to the upper.
    /// </summary>
    public static Distribution Triangular(double lower, double mode, double upper)
    {
        Require.Above(upper, Require.Finite(lower));
        return new TriangularLaw(lower, Require.Within(mode, lower, upper), upper);
    }

    /// <summary>The law of location + scale·T, where T has Student's law with more than 1 degree of freedom.</summary>
    public static Distribution StudentT(double degreesOfFreedom, double location = 0, double scale = 1) =>
        new StudentLaw(Require.Above(degreesOfFreedom, 1), Require.Finite(location), Require.Positive(scale));

    /// <summary>A quantity that is known exactly.</summary>
    public static Distribution Constant(double value) => new ConstantLaw(Require.Finite(value));

    private static double Spread(double mean, double? sd, double? cov)
    {
        const string Wanted = "a finite number above 0, or use Distribution.Constant for no scatter";
        Require.Finite(mean);
        return (sd, cov) switch
        {
            ({ } s, null) => s > 0 && double.IsFinite(s) ? s : throw Require.Bad(nameof(sd), s, Wanted),
            (null, { }) when mean == 0 => throw new ArgumentException(
                "A CoV says nothing about the spread when the mean is 0. Give sd instead.",
                nameof(cov)
            ),
            (null, { } c) => c > 0 && double.IsFinite(c)
                ? c * Math.Abs(mean)
                : throw Require.Bad(nameof(cov), c, Wanted),
            _ => throw new ArgumentException(
                "Give exactly one of sd and cov, as in Distribution.Normal(mean: 300, cov: 0.1).",
                nameof(sd)
            ),
        };
    }
}
