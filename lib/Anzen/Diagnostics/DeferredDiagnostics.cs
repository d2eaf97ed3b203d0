using System.Collections;

namespace Anzen;

/// <summary>
/// Diagnostics that take time to find, such as a test of fit. They are found when someone first reads them, so a loop
/// over thousands of fits that reads none pays nothing.
/// </summary>
internal sealed class DeferredDiagnostics(Func<IEnumerable<Diagnostic?>> find) : IReadOnlyList<Diagnostic>
{
    private readonly Lazy<IReadOnlyList<Diagnostic>> _found = new(() => DiagnosticWatch.Ignore(() => find().Once()));

    public int Count => _found.Value.Count;

    public Diagnostic this[int index] => _found.Value[index];

    public IEnumerator<Diagnostic> GetEnumerator() => _found.Value.GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
}
