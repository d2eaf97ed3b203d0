using Anzen.Numerics;

namespace Anzen.Probability;

/// <summary>A parameter of a fitted distribution.</summary>
/// <param name="Name">Its usual name, such as "shape".</param>
/// <param name="Value">Its most likely value.</param>
/// <param name="StandardError">From the curvature of the likelihood, so it is rough for few results.</param>
public sealed record FittedParameter(string Name, double Value, double StandardError)
{
    /// <summary>The name, the value and its error.</summary>
    public override string ToString() => Require.Text($"{Name} {Value:G4} ± {StandardError:G2}");
}

/// <summary>The distribution of one family that makes the test results most likely.</summary>
public sealed class TestFit : IDiagnosed
{
    internal TestFit(Family family, Distribution fitted, FittedParameter[] parameters, double logLikelihood) =>
        (Family, Distribution, Parameters, LogLikelihood) = (family, fitted, parameters, logLikelihood);

    /// <summary>The family.</summary>
    public Family Family { get; }

    /// <summary>The fitted distribution. It takes its parameters as known, which the predictive one does not.</summary>
    public Distribution Distribution { get; }

    /// <summary>The two parameters, with their standard errors.</summary>
    public IReadOnlyList<FittedParameter> Parameters { get; }

    /// <summary>The logarithm of the likelihood. Between families, the higher fits better.</summary>
    public double LogLikelihood { get; }

    /// <inheritdoc/>
    public IReadOnlyList<Diagnostic> Diagnostics => Distribution.Diagnostics;

    /// <summary>What the reader should know before using the fit.</summary>
    public IReadOnlyList<string> Warnings => Distribution.Warnings;

    /// <summary>The family and its parameters, with any warnings.</summary>
    public override string ToString() =>
        string.Join(' ', Warnings.Prepend($"{Family}: {string.Join(", ", Parameters)}."));
}
