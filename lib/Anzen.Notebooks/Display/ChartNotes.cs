using System.Diagnostics.CodeAnalysis;

namespace Anzen.Notebooks.Display;

/// <summary>
/// The text that is shown with a chart. It travels in the layout's <c>meta</c>, which plotly.js ignores.
/// </summary>
/// <param name="caption">The caption.</param>
/// <param name="method">A sentence on how the numbers were made, which follows the caption.</param>
/// <param name="warnings">Warnings that belong to the numbers.</param>
/// <param name="monochrome">Whether it is drawn without colour.</param>
[SuppressMessage("Style", "IDE1006", Justification = "The names are written to JSON as they are.")]
internal sealed record ChartNotes(
    string? caption = null,
    string? method = null,
    string[]? warnings = null,
    bool monochrome = false
);
