using Anzen.Numerics;
using Anzen.Probability;

namespace Anzen.Uncertainty;

/// <summary>How the variance of an output was shared among the inputs.</summary>
public enum SensitivityMethod
{
    /// <summary>From the coefficients of a sparse polynomial that fits the model closely.</summary>
    PolynomialChaos,

    /// <summary>By quasi-random sampling of the model itself.</summary>
    QuasiRandomSampling,

    /// <summary>From a <see cref="SurrogateModel"/>, which was fitted to given runs.</summary>
    Surrogate,
}

/// <summary>What every analysis of sensitivity reports beside its indices.</summary>
public abstract class SensitivityResult : IDiagnosed
{
    private protected SensitivityResult(VarianceShares shares) =>
        (Method, ValidationError, Calls, Diagnostics) = (
            shares.Method,
            shares.ValidationError,
            shares.Calls,
            shares.Diagnostics
        );

    /// <summary>The method that gave the indices.</summary>
    public SensitivityMethod Method { get; }

    /// <summary>The share of the variance that the polynomial missed, on calls that it was not fitted to.</summary>
    public double ValidationError { get; }

    /// <summary>How often the model was evaluated.</summary>
    public long Calls { get; }

    /// <summary>What the reader should know before using the numbers.</summary>
    public IReadOnlyList<string> Warnings => Diagnostics.Warnings();

    /// <inheritdoc/>
    public IReadOnlyList<Diagnostic> Diagnostics { get; }

    /// <summary>A sentence that names the method and the calls.</summary>
    public string Summary =>
        Method switch
        {
            SensitivityMethod.PolynomialChaos => Require.Text(
                $"By polynomial chaos from {Calls:N0} calls, with a validation error of {ValidationError:G2}."
            ),
            SensitivityMethod.Surrogate => Require.Text(
                $"By a surrogate of {Calls:N0} runs, with a validation error of {ValidationError:G2}."
            ),
            _ => Require.Text($"By quasi-random sampling with {Calls:N0} calls."),
        };

    private protected string Describe(IEnumerable<string> lines) => string.Join('\n', [.. lines, Summary, .. Warnings]);
}

/// <summary>Sobol's indices: each input's share of the output's variance, by the input's name.</summary>
public sealed class SobolIndices : SensitivityResult
{
    internal SobolIndices(VarianceShares shares)
        : base(shares) => (First, Total) = (shares.Indices[0], shares.Indices[1]);

    /// <summary>The share of the variance that learning this input alone would remove, on average.</summary>
    public IReadOnlyDictionary<string, IntervalEstimate> First { get; }

    /// <summary>The share that would remain if all the others were learnt. Near 0, the input may be fixed.</summary>
    public IReadOnlyDictionary<string, IntervalEstimate> Total { get; }

    /// <summary>The indices, the method and any warnings.</summary>
    public override string ToString() =>
        Describe(First.Keys.Select(name => $"{name}: first order {First[name]}, total {Total[name]}"));
}

/// <summary>Shapley effects: shares of the output's variance that sum to 1, also under correlation.</summary>
public sealed class ShapleyEffects : SensitivityResult
{
    internal ShapleyEffects(VarianceShares shares)
        : base(shares) => Effects = shares.Indices[0];

    /// <summary>Every input's effect, by its name.</summary>
    public IReadOnlyDictionary<string, IntervalEstimate> Effects { get; }

    /// <summary>The effect of the input of this name.</summary>
    public IntervalEstimate this[string name] => Effects[name];

    /// <summary>The effects, the method and any warnings.</summary>
    public override string ToString() => Describe(Effects.Select(effect => $"{effect.Key}: {effect.Value}"));
}
