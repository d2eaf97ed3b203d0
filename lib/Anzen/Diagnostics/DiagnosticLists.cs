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
        sources.SelectMany(source => source?.Diagnostics ?? []).Once();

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

    /// <summary>The list after a program has set its <c>Warnings</c> to these texts.</summary>
    internal static IReadOnlyList<Diagnostic> WithWarnings(
        this IEnumerable<Diagnostic> diagnostics,
        IEnumerable<string> warnings
    )
    {
        var given = warnings.Select(text => FromText(text)).Select(one => one.IsWarning ? one : one.AlsoInWarnings());
        var others = diagnostics.Where(diagnostic => !diagnostic.IsWarning);
        return given.Concat(others).Once();
    }

    private static string Remembered(Diagnostic diagnostic)
    {
        Origins.AddOrUpdate(diagnostic.Text, diagnostic);
        return diagnostic.Text;
    }
}
