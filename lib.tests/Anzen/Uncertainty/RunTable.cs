using Anzen.Probability;
using Anzen.Reliability;
using Anzen.Uncertainty;
using MathNet.Numerics;
using MathNet.Numerics.Distributions;

namespace Anzen.Tests.Uncertainty;

internal enum TableFamily
{
    Product,
    Curved,
    Wavy,
    Kink,
    Jump,
    HiddenMode,
    Noisy,
}

/// <summary>
/// A seeded table of 30 to 150 random runs of a model of 2 to 12 standard normal variables, some unused. The runs are
/// spread one to three times as widely as the variables. The model joins a linear form of all variables but the last
/// with a function of the last, so its probability and its indices are integrals over one variable.
/// </summary>
internal sealed class RunTable
{
    private static readonly int[] RunCounts = [30, 60, 100, 150];
    private static readonly double[] Spreads = [1, 2, 3];

    private readonly Random _random;
    private readonly double[] _weights;
    private readonly double _size;
    private readonly double _onset;

    public RunTable(int seed)
    {
        _random = new(seed);
        var families = Enum.GetValues<TableFamily>();
        Family = families[seed % families.Length];
        double Weight(int i) => i > 0 && _random.Next(3) == 0 ? 0 : Between(0.2, 1);
        double[] weights = [.. Enumerable.Range(0, _random.Next(1, 12)).Select(Weight)];
        _weights = Array.ConvertAll(weights, weight => weight / Math.Sqrt(weights.Sum(one => one * one)));
        (_size, _onset) = (Between(0.3, 1), Between(0.5, 2));

        Probability = Tail(Between(1.5, 3.5));
        Limit = FindRoots.OfFunction(limit => Exceeding(limit) - Probability, 0.01, 200);
        Surrogate = Fit(RunCounts[_random.Next(RunCounts.Length)], Spreads[_random.Next(Spreads.Length)]);
    }

    public TableFamily Family { get; }

    /// <summary>The true probability that the output exceeds <see cref="Limit"/>.</summary>
    public double Probability { get; }

    public double Limit { get; }

    public SurrogateModel Surrogate { get; }

    /// <summary>The true indices in the order of the variables. Two families have none in closed form.</summary>
    public (double First, double Total)[] Indices()
    {
        if (Family is TableFamily.HiddenMode or TableFamily.Noisy)
            return [];
        if (Family == TableFamily.Product)
        {
            // Each lognormal factor multiplies the mean square by the exponential of its variance of logarithms.
            double[] logVariances = [.. _weights.Append(0).Select(weight => Math.Pow(_size * weight, 2))];
            double whole = Math.Exp(_size * _size);
            return Array.ConvertAll(logVariances, own =>
                ((Math.Exp(own) - 1) / (whole - 1), whole * (1 - Math.Exp(-own)) / (whole - 1))
            );
        }

        double ofLast = Mean(t => Math.Pow(Last(t), 2)) - Math.Pow(Mean(Last), 2);
        var shares = _weights.Select(weight => weight * weight).Append(ofLast).Select(part => part / (1 + ofLast));
        return [.. shares.Select(share => (share, share))];
    }

    private static double Tail(double score) => Normal.CDF(0, 1, -score);

    /// <summary>The mean of a function of one standard normal variable, by the midpoint rule.</summary>
    private static double Mean(Func<double, double> function)
    {
        const double Step = 0.002;
        return Generate.LinearRange(-8 + (Step / 2), Step, 8).Sum(t => function(t) * Normal.PDF(0, 1, t) * Step);
    }

    private double Between(double low, double high) => low + (_random.NextDouble() * (high - low));

    private double Last(double t) =>
        Family switch
        {
            TableFamily.Curved => _size * t * t,
            TableFamily.Wavy => 2 * _size * Math.Sin(_onset * t),
            TableFamily.Kink => 4 * _size * Math.Max(t - _onset, 0),
            TableFamily.Jump => t > _onset ? 4 * _size : 0,
            TableFamily.HiddenMode => 3 * (t - _onset),
            _ => 0,
        };

    private double Output(double form, double last) =>
        Family switch
        {
            TableFamily.Product => Math.Exp(_size * form),
            TableFamily.HiddenMode => Math.Max(form, Last(last)),
            TableFamily.Noisy => form + Normal.Sample(_random, 0, _size / 4),
            _ => form + Last(last),
        };

    private double Exceeding(double limit) =>
        Family switch
        {
            TableFamily.Product => Tail(Math.Log(limit) / _size),
            TableFamily.HiddenMode => 1 - (Tail(-limit) * Tail(-_onset - (limit / 3))),
            TableFamily.Noisy => Tail(limit / double.Hypot(1, _size / 4)),
            _ => Mean(t => Tail(limit - Last(t))),
        };

    private SurrogateModel Fit(int runs, double spread)
    {
        var normal = Distribution.Normal(0, 1);
        Variable[] variables = [.. Enumerable.Range(1, _weights.Length + 1).Select(i => new Variable($"x{i}", normal))];
        double[] Draw() => Array.ConvertAll(variables, _ => Normal.Sample(_random, 0, spread));
        double[][] points = [.. Enumerable.Range(0, runs).Select(_ => Draw())];

        var inputs = points.Select(x => variables.Select(variable => variable.Name).Zip(x).ToDictionary());
        var outputs = points.Select(x => Output(_weights.Zip(x, (weight, value) => weight * value).Sum(), x[^1]));
        return new(variables, inputs, outputs);
    }
}

/// <summary>How one result from a table of runs compares with the truth.</summary>
/// <param name="Coverage">The share of its intervals that cover the truth.</param>
/// <param name="IsOff">Whether a probability is off by more than 25%, or an index by more than 0.1.</param>
/// <param name="IsCautioned">Whether it carries a caution or worse.</param>
internal sealed record TableOutcome(double Coverage, bool IsOff, bool IsCautioned)
{
    /// <summary>The quadrature of a true index is no better than this.</summary>
    private const double IndexTolerance = 1e-6;

    public static TableOutcome OfProbability(RunTable table)
    {
        var estimate = table.Surrogate.Estimate((output, _) => table.Limit - output);
        bool covers = estimate.Lower <= table.Probability && table.Probability <= estimate.Upper;
        bool isOff = !estimate.HasValue || Math.Abs((estimate.FailureProbability / table.Probability) - 1) > 0.25;
        return new(covers ? 1 : 0, isOff, estimate.Warnings.Count > 0);
    }

    /// <summary>Null for a family whose indices are not known.</summary>
    public static TableOutcome? OfIndices(RunTable table)
    {
        var truths = table.Indices();
        if (truths.Length == 0)
            return null;

        var sobol = table.Surrogate.Sobol();
        List<(IntervalEstimate Index, double Truth)> pairs =
        [
            .. sobol.First.Values.Zip(truths.Select(truth => truth.First)),
            .. sobol.Total.Values.Zip(truths.Select(truth => truth.Total)),
        ];
        int covered = pairs.Count(pair =>
            pair.Index.Lower - IndexTolerance <= pair.Truth && pair.Truth <= pair.Index.Upper + IndexTolerance
        );
        bool isOff = pairs.Exists(pair => Math.Abs(pair.Index.Value - pair.Truth) > 0.1);
        return new((double)covered / pairs.Count, isOff, sobol.Warnings.Count > 0);
    }
}
