using System.Runtime.CompilerServices;

namespace Anzen.Notebooks.Display;

/// <summary>
/// Cells of text that hold the diagnostics of their row. Deedle filters, sorts and joins them like any other text, and
/// each is known again by its identity, whatever its column is called.
/// </summary>
internal static class CautionCells
{
    private static readonly ConditionalWeakTable<string, IReadOnlyList<Diagnostic>> Held = [];

    /// <summary>A cell that lists the diagnostics. With none it is empty, which Deedle does not drop.</summary>
    public static string Of(IReadOnlyList<Diagnostic> diagnostics) => Of(diagnostics, string.Join(' ', diagnostics));

    /// <summary>A cell that holds the diagnostics behind the given text.</summary>
    public static string Of(IReadOnlyList<Diagnostic> diagnostics, string text)
    {
        if (text.Length == 0)
            return "";
        string cell = new(text.AsSpan());
        Held.Add(cell, diagnostics);
        return cell;
    }

    public static IReadOnlyList<Diagnostic> In(object? cell) =>
        cell is string text && Held.TryGetValue(text, out var diagnostics) ? diagnostics : [];

    /// <summary>Whether a column holds diagnostics and nothing else.</summary>
    public static bool Fill(object?[] column)
    {
        var filled = column.Where(cell => cell is not (null or ""));
        return filled.Any() && filled.All(cell => In(cell).Count > 0);
    }
}
