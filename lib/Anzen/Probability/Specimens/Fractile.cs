using Anzen.Numerics;

namespace Anzen.Probability;

/// <summary>A characteristic or design value.</summary>
/// <param name="Value">The value, in the unit of the results.</param>
/// <param name="Probability">The chance that the next result is lower.</param>
/// <param name="Warnings">What the reader should know before using it.</param>
public sealed record Fractile(double Value, double Probability, IReadOnlyList<string> Warnings) : IDiagnosed
{
    /// <inheritdoc/>
    public IReadOnlyList<Diagnostic> Diagnostics { get; internal init; } = DiagnosticLists.WithWarnings([], Warnings);

    /// <summary>What the reader should know before using it.</summary>
    public IReadOnlyList<string> Warnings
    {
        get => Diagnostics.Warnings();
        init => Diagnostics = Diagnostics.WithWarnings(value);
    }

    /// <summary>The value, with any warnings.</summary>
    public override string ToString() => string.Join(' ', Warnings.Prepend(Require.Text($"{Value:G5}")));
}
