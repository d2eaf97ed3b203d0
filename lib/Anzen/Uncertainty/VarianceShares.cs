using System.Collections;
using System.Diagnostics.CodeAnalysis;
using Anzen.Probability;

namespace Anzen.Uncertainty;

/// <summary>The outcome of an analysis, with one set of named indices for each kind that was asked for.</summary>
internal sealed record VarianceShares(
    NamedEstimates[] Indices,
    SensitivityMethod Method,
    double ValidationError,
    long Calls,
    IReadOnlyList<Diagnostic> Diagnostics
);

/// <summary>
/// An estimate for each input, in the model's order. An unknown name is answered with the known ones.
/// </summary>
internal sealed class NamedEstimates(string[] names, IntervalEstimate[] estimates)
    : IReadOnlyDictionary<string, IntervalEstimate>
{
    public int Count => names.Length;

    public IEnumerable<string> Keys => names.AsReadOnly();

    public IEnumerable<IntervalEstimate> Values => estimates.AsReadOnly();

    public IntervalEstimate this[string key] =>
        TryGetValue(key, out var estimate)
            ? estimate
            : throw new KeyNotFoundException(
                $"The model has no input '{key}'. Use one of: {string.Join(", ", names)}."
            );

    public bool ContainsKey(string key) => names.Contains(key);

    public bool TryGetValue(string key, [MaybeNullWhen(false)] out IntervalEstimate value)
    {
        value = estimates.ElementAtOrDefault(Array.IndexOf(names, key));
        return value is not null;
    }

    public IEnumerator<KeyValuePair<string, IntervalEstimate>> GetEnumerator() =>
        names.Zip(estimates, KeyValuePair.Create).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
}
