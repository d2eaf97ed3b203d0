namespace Anzen;

/// <summary>
/// Finds the diagnostics behind a plain number, such as <c>Beam(mean).Form().Beta</c>. While a user's function runs
/// under <see cref="Collect"/>, the library's public methods tell the watch what they hand out.
/// </summary>
internal sealed class DiagnosticWatch
{
    private static readonly AsyncLocal<DiagnosticWatch?> Current = new();

    // The watches that are open on any thread. While there is none, a method pays for one comparison.
    private static int _open;

    private readonly Lock _gate = new();
    private readonly HashSet<IReadOnlyList<Diagnostic>> _seen = [];
    private readonly List<IReadOnlyList<Diagnostic>> _lists = [];

    private static DiagnosticWatch? Active => _open == 0 ? null : Current.Value;

    /// <summary>A function's value, with the diagnostics of all that it got from the library.</summary>
    public static (T Value, IReadOnlyList<Diagnostic> Diagnostics) Collect<T>(Func<T> compute)
    {
        var watch = new DiagnosticWatch();
        Interlocked.Increment(ref _open);
        try
        {
            var value = Under(watch, compute);
            if (watch._lists.Count == 0)
                return (value, []);
            var diagnostics = DiagnosticLists.Join(watch._lists);
            Active?.Add(diagnostics);
            return (value, diagnostics);
        }
        finally
        {
            Interlocked.Decrement(ref _open);
        }
    }

    /// <summary>Runs a public method. The watch learns of its result, but not of the trials that led to it.</summary>
    public static T Report<T>(Func<T> method)
        where T : IDiagnosed
    {
        var result = Ignore(method);
        return Note(result, result);
    }

    /// <summary>Hands out a value that was read from a source. The watch learns of the source.</summary>
    public static T Note<T>(IDiagnosed source, T value)
    {
        Active?.Add(source.Diagnostics);
        return value;
    }

    /// <summary>Runs an inner calculation, of which the watch learns nothing.</summary>
    public static T Ignore<T>(Func<T> compute) => Active is null ? compute() : Under(null, compute);

    private static T Under<T>(DiagnosticWatch? watch, Func<T> compute)
    {
        var outer = Current.Value;
        Current.Value = watch;
        try
        {
            return compute();
        }
        finally
        {
            Current.Value = outer;
        }
    }

    private void Add(IReadOnlyList<Diagnostic> diagnostics)
    {
        if (DiagnosticLists.IsKnownEmpty(diagnostics))
            return;
        lock (_gate)
        {
            if (_seen.Add(diagnostics))
                _lists.Add(diagnostics);
        }
    }
}
