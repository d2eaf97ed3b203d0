using Anzen.Probability;
using Anzen.Reliability;
using Anzen.Uncertainty;
using MathNet.Numerics.Distributions;

namespace Anzen.Tests.Uncertainty;

internal enum ModelFamily
{
    Smooth,
    Interaction,
    Kink,
    Jump,
    RareJump,
    TwoModes,
    HeavyTail,
    Noisy,
    CorrelatedSmooth,
    CorrelatedRough,
}

/// <summary>
/// Seeded models of 2 to 30 inputs with exact indices, each with a budget of 300 to 30,000 calls. One part of up to
/// four inputs gives a model its family and 30% to 95% of its variance. Up to six more inputs are added to it, and
/// the rest are unused.
/// </summary>
internal sealed class ModelFamilies
{
    private const int MostInputs = 30;
    private const int MostInPart = 4;
    private const int MostAdded = 6;

    private readonly Random _random;

    private ModelFamilies(int seed) => _random = new(seed);

    public static IReadOnlyList<ModelFamily> All { get; } = Enum.GetValues<ModelFamily>();

    public static IReadOnlyList<ModelFamily> Independent { get; } = [.. All.Where(family => !IsCorrelated(family))];

    public static (KnownModel Known, int Calls) Of(ModelFamily family, int seed)
    {
        // Neighbouring seeds of Random give related numbers, so they are spread by a large odd factor.
        var maker = new ModelFamilies(unchecked(((seed * All.Count) + (int)family) * 1_664_525) ^ 0x2545F491);
        int dimension = maker.LogUniform(2, MostInputs);

        // Correlated inputs are always sampled, which takes 54 calls for each and 54 more.
        int fewestCalls = IsCorrelated(family) ? Math.Max(300, 54 * (dimension + 1)) : 300;
        int calls = maker.LogUniform(fewestCalls, 30_000);
        return (maker.Make(family, dimension), calls);
    }

    /// <summary>The sum of parts that share no input. The indices are those of the sum without its noise.</summary>
    public static KnownModel Sum(string name, ModelPart[] parts, Func<double>? noise = null)
    {
        var inputs = parts.SelectMany(part => Enumerable.Repeat(part.Input, part.Size));
        Variable[] x = [.. inputs.Select((input, i) => new Variable($"x{i + 1}", input))];
        int[] starts = [.. parts.Select((_, k) => parts[..k].Sum(part => part.Size))];
        var correlations =
            from k in Enumerable.Range(0, parts.Length)
            where parts[k].Correlation != 0
            from i in Enumerable.Range(0, parts[k].Size)
            from j in Enumerable.Range(0, i)
            select new Correlation(x[starts[k] + i], x[starts[k] + j], parts[k].Correlation);

        double Output(VariableValues point)
        {
            double[] values = [.. point.Values];
            double sum = noise?.Invoke() ?? 0;
            for (int k = 0; k < parts.Length; k++)
                sum += parts[k].Output(values[starts[k]..(starts[k] + parts[k].Size)]);
            return sum;
        }

        double whole = parts.Sum(part => part.Variance);
        var variances = parts.SelectMany(part => Enumerable.Range(0, part.Size).Select(part.VariancesOf)).ToList();
        double[] Shares(Func<(double First, double Total, double Shapley), double> kind) =>
            [.. variances.Select(ofInput => Math.Round(kind(ofInput) / whole, 12))];

        var model = new Model(Output, x, correlations);
        return correlations.Any()
            ? new(name, model, [], [], Shares(v => v.Shapley))
            : new(name, model, Shares(v => v.First), Shares(v => v.Total), Shares(v => v.Shapley));
    }

    /// <summary>One normal input times a weight. With the weight 0, it is unused.</summary>
    public static ModelPart Linear(double weight) =>
        new(1, Distribution.Normal(0, 1), x => weight * x[0], known => known.Length * weight * weight);

    private static bool IsCorrelated(ModelFamily family) =>
        family is ModelFamily.CorrelatedSmooth or ModelFamily.CorrelatedRough;

    private KnownModel Make(ModelFamily family, int dimension)
    {
        bool needsTwo = IsCorrelated(family) || family is ModelFamily.Interaction or ModelFamily.TwoModes;
        int size = _random.Next(needsTwo ? 2 : 1, Math.Min(dimension, MostInPart) + 1);
        int added = Math.Min(_random.Next(1, MostAdded + 1), dimension - size);
        double share = added == 0 ? 1 : Between(0.3, 0.95);

        double[] weights = Weights(added, length: Math.Sqrt(1 - share));
        var unused = Enumerable.Repeat(Linear(0), dimension - size - added);
        ModelPart[] parts = [MainPart(family, size).WithVariance(share), .. weights.Select(Linear), .. unused];
        _random.Shuffle(parts);

        double noiseSd = Between(0.1, 1);
        Func<double>? noise = family == ModelFamily.Noisy ? () => Normal.Sample(_random, 0, noiseSd) : null;
        return Sum(family.ToString(), parts, noise);
    }

    private ModelPart MainPart(ModelFamily family, int size) =>
        family switch
        {
            ModelFamily.Smooth or ModelFamily.Noisy => ModelPart.Ridge(SmoothShape(), Weights(size)),
            ModelFamily.Interaction => ModelPart.Product(Weights(size, length: Between(1, 3))),
            ModelFamily.Kink => ModelPart.Ridge(Shape.Kink(Between(-1, 2.5)), Weights(size)),
            ModelFamily.Jump => ModelPart.Ridge(Shape.Jump(Between(0, 2.5)), Weights(size)),

            // The probability is from 6e-3 down to 1e-5.
            ModelFamily.RareJump => ModelPart.Ridge(Shape.Jump(Between(2.5, 4.26)), Weights(size)),
            ModelFamily.TwoModes => TwoModes(size),
            ModelFamily.HeavyTail => ModelPart.Ridge(Shape.Exp(Between(0.8, 1.6)), Weights(size)),
            ModelFamily.CorrelatedSmooth => ModelPart.Ridge(SmoothShape(), Weights(size), Between(-0.25, 0.9)),
            _ => ModelPart.Ridge(RoughShape(), Weights(size), Between(-0.25, 0.9)),
        };

    /// <summary>The second mode is the steeper, and takes over 1 to 3.5 standard deviations from the medians.</summary>
    private ModelPart TwoModes(int size)
    {
        double gentle = Between(0.03, 0.1);
        double steep = Between(0.3, 0.8);
        double gap = Between(1, 3.5) * double.Hypot(gentle, steep);
        return ModelPart.GreaterOfTwo(Weights(size / 2, gentle), Weights(size - (size / 2), steep), gap);
    }

    private Shape SmoothShape() =>
        _random.Next(2) == 0 ? Shape.Exp(Between(0.1, 0.5)) : Shape.Sine(Between(0.3, 1.2), Between(0, 1));

    private Shape RoughShape() => _random.Next(2) == 0 ? Shape.Kink(Between(0, 2)) : Shape.Jump(Between(0, 2));

    /// <summary>A vector of this length, with entries of either sign and of sizes within a factor of 4.</summary>
    private double[] Weights(int count, double length = 1)
    {
        double[] weights = [.. Enumerable.Range(0, count).Select(_ => Between(1, 4) * ((2 * _random.Next(2)) - 1))];
        double norm = Math.Sqrt(weights.Sum(weight => weight * weight));
        return Array.ConvertAll(weights, weight => weight * length / norm);
    }

    private int LogUniform(int low, int high) => (int)Math.Round(Math.Exp(Between(Math.Log(low), Math.Log(high))));

    private double Between(double low, double high) => double.Lerp(low, high, _random.NextDouble());
}
