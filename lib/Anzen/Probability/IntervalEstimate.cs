using Anzen.Numerics;

namespace Anzen.Probability;

/// <summary>An estimate with its interval, which is one of 95% unless another was asked for.</summary>
/// <param name="Value">The estimate.</param>
/// <param name="Lower">The lower end of the interval.</param>
/// <param name="Upper">The upper end of the interval.</param>
public sealed record IntervalEstimate(double Value, double Lower, double Upper) : IDiagnosed
{
    private readonly Attached _diagnostics;

    /// <inheritdoc/>
    public IReadOnlyList<Diagnostic> Diagnostics
    {
        get => _diagnostics.All;
        internal init => _diagnostics = new(value);
    }

    /// <summary>The estimate, with its interval in brackets.</summary>
    public override string ToString() => Require.Text($"{Value:G4} ({Lower:G4} to {Upper:G4})");

    /// <summary>The 95% interval of an estimate whose error is normal.</summary>
    internal static IntervalEstimate Normal(double value, double standardError) =>
        new(value, value - (1.96 * standardError), value + (1.96 * standardError));

    /// <summary>A share of the variance, which lies from 0 to 1, with the distances to its interval's ends.</summary>
    internal static IntervalEstimate Share(double value, double below, double above)
    {
        double share = Math.Clamp(value, 0, 1);
        return new(share, Math.Max(share - below, 0), Math.Min(share + above, 1));
    }
}
