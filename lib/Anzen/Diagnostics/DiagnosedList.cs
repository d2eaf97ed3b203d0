using System.Collections.ObjectModel;

namespace Anzen;

/// <summary>
/// Plain values with the diagnostics of their source, which a fit to them carries on. Make one with
/// <see cref="DiagnosticLists.RestingOn"/>.
/// </summary>
/// <typeparam name="T">The type of a value.</typeparam>
public sealed class DiagnosedList<T> : ReadOnlyCollection<T>, IDiagnosed
{
    internal DiagnosedList(IEnumerable<T> values, IReadOnlyList<Diagnostic> diagnostics)
        : base([.. values]) => Diagnostics = diagnostics;

    /// <inheritdoc/>
    public IReadOnlyList<Diagnostic> Diagnostics { get; }
}
