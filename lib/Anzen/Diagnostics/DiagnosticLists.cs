using System.Runtime.CompilerServices;

namespace Anzen;

/// <summary>Gathers diagnostics, and gives the views of them that are plain text.</summary>
public static class DiagnosticLists
{
    /// <summary>The code of a text that a program gave in place of a diagnostic.</summary>
    internal const string UserCode = "user.text";

    // Released members take and give bare texts. Each text that a view hands out is remembered here by its identity,
    // so that one which is handed back gets its code and level again.
    private static readonly ConditionalWeakTable<string, Diagnostic> Origins = [];

    /// <summary>Whether any of its diagnostics says that it should not be used.</summary>
    public static bool IsUnreliable(this IDiagnosed source) =>
        source.Diagnostics.Any(diagnostic => diagnostic.Level == DiagnosticLevel.Unreliable);

    /// <summary>The diagnostics of all the sources, each once. A source that is null has none.</summary>
    public static IReadOnlyList<Diagnostic> Gather(params IEnumerable<IDiagnosed?> sources) =>
        Join(sources.Select(source => source?.Diagnostics ?? []));

    /// <summary>
    /// The same values with the diagnostics of their sources, as in
    /// <c>ExtremeValues.FitGumbel(speeds.RestingOn(record))</c>.
    /// </summary>
    public static DiagnosedList<T> RestingOn<T>(this IEnumerable<T> values, params IEnumerable<IDiagnosed?> sources) =>
        new(values, Gather([values as IDiagnosed, .. sources]));

    /// <summary>The diagnostics of a sequence that has any.</summary>
    internal static IReadOnlyList<Diagnostic> Of<T>(IEnumerable<T> values) => (values as IDiagnosed)?.Diagnostics ?? [];

    /// <summary>The diagnostics of all the lists, each once. Those that are deferred stay so.</summary>
    internal static IReadOnlyList<Diagnostic> Join(params IEnumerable<IEnumerable<Diagnostic?>> lists)
    {
        // The buildings of one file share one list, which need not be read for each of them.
        var distinct = lists.Where(list => !IsKnownEmpty(list)).Distinct().ToList();
        if (distinct.Count == 0)
            return [];
        var all = distinct.SelectMany(list => list);
        return distinct.Exists(list => list is DeferredDiagnostics) ? new DeferredDiagnostics(() => all) : all.Once();
    }

    /// <summary>Whether a list is seen to be empty without finding what is deferred.</summary>
    internal static bool IsKnownEmpty(IEnumerable<Diagnostic?> list) =>
        list is not DeferredDiagnostics and IReadOnlyCollection<Diagnostic?> { Count: 0 };

    /// <summary>The same diagnostics, each with the name of what it is about before its text.</summary>
    internal static IReadOnlyList<Diagnostic> About(this IReadOnlyList<Diagnostic> diagnostics, string subject) =>
        diagnostics.Count == 0 ? [] : [.. diagnostics.Select(diagnostic => diagnostic.About(subject))];

    /// <summary>Each diagnostic once, in order, without the nulls.</summary>
    internal static IReadOnlyList<Diagnostic> Once(this IEnumerable<Diagnostic?> diagnostics) =>
        [.. diagnostics.OfType<Diagnostic>().DistinctBy(diagnostic => (diagnostic.Code, diagnostic.Text))];

    /// <summary>The view <c>Warnings</c>.</summary>
    internal static IReadOnlyList<string> Warnings(this IEnumerable<Diagnostic> diagnostics) =>
        [.. diagnostics.Where(diagnostic => diagnostic.IsWarning).Select(Remembered)];

    /// <summary>The view <c>Notes</c>.</summary>
    internal static IReadOnlyList<string> Notes(this IEnumerable<Diagnostic> diagnostics) =>
        [.. diagnostics.Where(diagnostic => diagnostic.IsNote).Select(Remembered)];

    /// <summary>The diagnostic from which a view took this text, or else a new one of the given level.</summary>
    internal static Diagnostic FromText(string text, DiagnosticLevel level = DiagnosticLevel.Caution) =>
        Origins.TryGetValue(text, out var origin) ? origin : new(UserCode, level, text);

    /// <summary>The diagnostics of a result that a program made with these texts as its <c>Warnings</c>.</summary>
    internal static IReadOnlyList<Diagnostic> FromWarnings(IEnumerable<string> warnings) => WithWarnings([], warnings);

    /// <summary>The list after a program has set its <c>Warnings</c> to these texts.</summary>
    internal static IReadOnlyList<Diagnostic> WithWarnings(
        this IEnumerable<Diagnostic> diagnostics,
        IEnumerable<string> warnings
    )
    {
        var given = warnings.Select(text => FromText(text)).Select(one => one.IsWarning ? one : one.AlsoInWarnings());
        return Merged(diagnostics.Where(diagnostic => !diagnostic.IsWarning), [.. given]);
    }

    /// <summary>The list after a program has set its <c>Notes</c> to these texts. Its warnings stay.</summary>
    internal static IReadOnlyList<Diagnostic> WithNotes(
        this IEnumerable<Diagnostic> diagnostics,
        IEnumerable<string> notes
    )
    {
        var given = notes.Select(text => FromText(text, DiagnosticLevel.Assumption));
        return Merged(given, [.. diagnostics.Where(diagnostic => diagnostic.IsWarning || !diagnostic.IsNote)]);
    }

    // A text that a program gives both as a note and as a warning is one warning, in the note's place.
    private static IReadOnlyList<Diagnostic> Merged(IEnumerable<Diagnostic> notes, List<Diagnostic> warnings) =>
        notes.Select(note => warnings.Find(warning => warning.Text == note.Text) ?? note).Concat(warnings).Once();

    private static string Remembered(Diagnostic diagnostic)
    {
        Origins.AddOrUpdate(diagnostic.Text, diagnostic);
        return diagnostic.Text;
    }
}
