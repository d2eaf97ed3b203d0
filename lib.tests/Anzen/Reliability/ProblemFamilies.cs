using Anzen.Probability;
using Anzen.Reliability;
using MathNet.Numerics;
using MathNet.Numerics.Distributions;

namespace Anzen.Tests.Reliability;

internal enum ProblemFamily
{
    Plane,
    Curved,
    HiddenSeries,
    SharedSeries,
    Kink,
    HeavyTail,
    Correlated,
    Noisy,
    Jump,
}

/// <summary>A plain function with its exact probability of failure.</summary>
internal sealed record GeneratedProblem(ProblemFamily Family, double Probability, LimitState LimitState)
{
    public bool IsContinuous => Family is not (ProblemFamily.Jump or ProblemFamily.Noisy);
}

/// <summary>
/// Seeded problems of 2 to 30 variables, some unused, with β from 2 to 5. Each turns on one to three linear forms of
/// normal scores, so its probability has a closed form or is an integral over one of them.
/// </summary>
internal sealed class ProblemFamilies
{
    private readonly Random _random;
    private readonly int _dimension;
    private readonly double _beta;

    // The variables that no form has taken yet, in a random order.
    private readonly Queue<int> _unused;

    private ProblemFamilies(int seed)
    {
        _random = new(seed);
        _dimension = (int)Math.Round(Math.Exp(Between(Math.Log(2), Math.Log(30))));
        _beta = Between(2, 5);
        _unused = new(Enumerable.Range(0, _dimension).OrderBy(_ => _random.Next()));
    }

    /// <summary>Consecutive seeds go through the families in turn, and through hidden series twice as often.</summary>
    public static GeneratedProblem Of(int seed)
    {
        ProblemFamily[] turns = [.. Enum.GetValues<ProblemFamily>(), ProblemFamily.HiddenSeries];
        var family = turns[seed % turns.Length];
        var maker = new ProblemFamilies(seed);
        var (probability, limitState) = family switch
        {
            ProblemFamily.Plane => maker.Plane(),
            ProblemFamily.Curved => maker.Curved(),
            ProblemFamily.HiddenSeries => maker.HiddenSeries(),
            ProblemFamily.SharedSeries => maker.SharedSeries(),
            ProblemFamily.Kink => maker.Kink(),
            ProblemFamily.HeavyTail => maker.HeavyTail(),
            ProblemFamily.Correlated => maker.Correlated(),
            ProblemFamily.Noisy => maker.Noisy(),
            _ => maker.Jump(),
        };
        return new(family, probability, limitState);
    }

    private static double Tail(double beta) => Normal.CDF(0, 1, -beta);

    private static double Dot(double[] a, double[] b) => a.Zip(b, (x, y) => x * y).Sum();

    /// <summary>The mean of a function of one standard normal variable, by the midpoint rule.</summary>
    private static double Mean(Func<double, double> f)
    {
        const double Step = 0.002;
        return Generate.LinearRange(-9 + (Step / 2), Step, 9).Sum(t => f(t) * Normal.PDF(0, 1, t) * Step);
    }

    private double Between(double low, double high) => low + (_random.NextDouble() * (high - low));

    /// <summary>
    /// A unit vector over some of the variables that are still unused, leaving some for the other forms.
    /// </summary>
    private double[] Form(int formsLeft = 1)
    {
        double[] weights = new double[_dimension];
        int count = _random.Next(1, (_unused.Count / formsLeft) + 1);
        for (int taken = 0; taken < count; taken++)
            weights[_unused.Dequeue()] = Between(0.3, 1) * (_random.Next(2) == 0 ? 1 : -1);
        double length = Math.Sqrt(Dot(weights, weights));
        return [.. weights.Select(weight => weight / length)];
    }

    private LimitState OfNormals(Func<double[], double> g) =>
        new(x => g([.. x.Values]), Problem.Variables(Problem.Standard(_dimension)));

    /// <summary>A utilisation that has a given value at the medians, and reaches 1 where its form reaches β.</summary>
    private Func<double, double> Utilisation(double atMedians, double beta) =>
        _random.Next(2) == 0 ? t => Math.Pow(atMedians, 1 - (t / beta)) : t => atMedians + ((1 - atMedians) * t / beta);

    private (double, LimitState) Plane()
    {
        double[] form = Form();
        var use = Utilisation(Between(0.2, 0.8), _beta);
        return (Tail(_beta), OfNormals(x => 1 - use(Dot(form, x))));
    }

    private (double, LimitState) Curved()
    {
        var (along, across) = (Form(2), Form());
        double curvature = Between(-0.15, 0.3);
        double Distance(double t) => _beta + (curvature * t * t);
        return (Mean(t => Tail(Distance(t))), OfNormals(x => Distance(Dot(across, x)) - Dot(along, x)));
    }

    // The governing mode is the steeper, and the less loaded at the medians.
    private (double, LimitState) HiddenSeries()
    {
        int count = Math.Min(_dimension, _random.Next(2, 4));
        double[] betas = [.. Enumerable.Range(0, count).Select(mode => _beta + (mode == 1 ? 0 : Between(0, 1.2)))];
        double[][] forms = [.. Enumerable.Range(0, count).Select(mode => Form(count - mode))];
        var uses = betas
            .Select((beta, mode) => Utilisation(mode == 0 ? Between(0.65, 0.9) : Between(0.05, 0.4), beta))
            .ToList();
        double survival = betas.Aggregate(1.0, (product, beta) => product * (1 - Tail(beta)));
        return (1 - survival, OfNormals(x => 1 - uses.Zip(forms, (use, form) => use(Dot(form, x))).Max()));
    }

    // Two members under one load.
    private (double, LimitState) SharedSeries()
    {
        var (first, other) = (Form(2), Form());
        double correlation = Between(0.2, 0.8);
        double rest = Math.Sqrt(1 - (correlation * correlation));
        double firstBeta = _beta + Between(-0.2, 0.8);
        var mild = Utilisation(Between(0.6, 0.9), firstBeta);
        var steep = Utilisation(Between(0.05, 0.4), _beta);
        double Margin(double a, double b) => 1 - Math.Max(mild(a), steep((correlation * a) + (rest * b)));
        double onlySecond = Mean(t => t < firstBeta ? Tail((_beta - (correlation * t)) / rest) : 0);
        return (Tail(firstBeta) + onlySecond, OfNormals(x => Margin(Dot(first, x), Dot(other, x))));
    }

    private (double, LimitState) Kink()
    {
        var (along, across) = (Form(2), Form());
        double slope = Between(-0.7, 0.7);
        double Distance(double t) => _beta + (slope * Math.Abs(t));
        return (Mean(t => Tail(Distance(t))), OfNormals(x => Distance(Dot(across, x)) - Dot(along, x)));
    }

    // A capacity less a product of lognormal factors and a load with a Pareto tail.
    private (double, LimitState) HeavyTail()
    {
        int load = _unused.Dequeue();
        double[] powers = Form();
        double logSd = Between(0.2, 0.8);
        double shape = Between(0.15, 0.4);
        double capacity = Math.Exp(logSd * _beta / 2) * Math.Pow(Tail(_beta), -shape);
        var distributions = Enumerable
            .Range(0, _dimension)
            .Select(i =>
                i == load
                    ? Distribution.GeneralisedPareto(1, shape, shape)
                    : Distribution.LognormalFromParameters(0, logSd)
            );
        double Demand(double[] x) => x[load] * x.Zip(powers, Math.Pow).Aggregate((a, b) => a * b);
        double probability = Mean(t => Math.Min(1, Math.Pow(capacity / Math.Exp(logSd * t), -1 / shape)));
        return (probability, new(x => capacity - Demand([.. x.Values]), Problem.Variables(distributions)));
    }

    // The greater of two utilisations, of variables that all share one correlation.
    private (double, LimitState) Correlated()
    {
        double shared = Between(0.2, 0.7);
        double[][] forms = [Form(2), Form()];
        double Covariance(int a, int b) =>
            ((1 - shared) * Dot(forms[a], forms[b])) + (shared * forms[a].Sum() * forms[b].Sum());
        double[] sds = [Math.Sqrt(Covariance(0, 0)), Math.Sqrt(Covariance(1, 1))];
        double correlation = Covariance(0, 1) / (sds[0] * sds[1]);
        double secondBeta = _beta + Between(0, 2);
        var first = Utilisation(Between(0.4, 0.8), _beta);
        var second = Utilisation(Between(0.1, 0.5), secondBeta);

        var variables = Problem.Variables(Problem.Standard(_dimension));
        var pairs = variables.SelectMany((a, i) => variables.Take(i).Select(b => new Correlation(a, b, shared)));
        double Margin(double[] x) => 1 - Math.Max(first(Dot(forms[0], x) / sds[0]), second(Dot(forms[1], x) / sds[1]));
        double rest = Math.Sqrt(1 - (correlation * correlation));
        double onlySecond = Mean(t => t < _beta ? Tail((secondBeta - (correlation * t)) / rest) : 0);
        return (Tail(_beta) + onlySecond, new(x => Margin([.. x.Values]), variables, pairs));
    }

    // The noise depends only on the point, as that of a mesh or an iteration does.
    private (double, LimitState) Noisy()
    {
        double[] form = Form();
        double sd = Math.Exp(Between(Math.Log(0.003), Math.Log(0.1)));
        static double Noise(double[] x)
        {
            long bits = x.Aggregate(17L, (hash, value) =>
                unchecked((hash * 1_000_003) ^ BitConverter.DoubleToInt64Bits(value))
            );
            return Normal.Sample(new Random(unchecked((int)(bits ^ (bits >> 32)))), 0, 1);
        }
        return (Tail(_beta / double.Hypot(1, sd)), OfNormals(x => _beta - Dot(form, x) + (sd * Noise(x))));
    }

    // A brittle part that gives no sign before it breaks, and takes some or all of the margin with it.
    private (double, LimitState) Jump()
    {
        var (smooth, brittle) = (Form(2), Form());
        double breaksAt = _beta + Between(-1.5, 0.3);
        double drop = Between(1, 10);
        double probability = ((1 - Tail(breaksAt)) * Tail(_beta)) + (Tail(breaksAt) * Tail(_beta - drop));
        return (probability, OfNormals(x => _beta - Dot(smooth, x) - (Dot(brittle, x) > breaksAt ? drop : 0)));
    }
}
