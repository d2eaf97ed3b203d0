using System.Collections;

namespace Anzen.Notebooks.Display;

/// <summary>A result, or a list of results, as tables with its diagnostics beneath them.</summary>
internal static class ResultHtml
{
    /// <summary>The tables of one result. Its diagnostics follow the first, unless a row has them.</summary>
    public static string Of(object result, string? caption)
    {
        var parts = ResultGrids.Of(result).ToList();
        var tiedToRows = parts.SelectMany(part => part.Grid.DiagnosticsByRow()).SelectMany(row => row);
        string own = BriefingHtml.Render(new Briefing(DiagnosticsOf(result).Except(tiedToRows)));

        var first = parts.Take(1).Select(part => TableHtml.Render(part.Grid, caption ?? part.Caption));
        var later = parts.Skip(1).Select(part => TableHtml.Render(part.Grid, part.Caption));
        return string.Concat([.. first, own, .. later]);
    }

    /// <summary>One table for a list. What holds for the whole list is said once, after it.</summary>
    public static string OfList(IEnumerable list, string? caption)
    {
        object?[] items = [.. list.Cast<object?>()];
        var ofAll = Footnotes.SharedBy(Array.ConvertAll(items, DiagnosticsOf));
        var general = ofAll.Where(diagnostic => diagnostic.Level == DiagnosticLevel.Assumption).ToList();
        var grid = ResultGrids.OfList(items, saidElsewhere: general);

        var tiedToRows = grid.DiagnosticsByRow().SelectMany(row => row);
        var own = DiagnosticsOf(list).Concat(general).Except(tiedToRows);
        return TableHtml.Render(grid, caption) + BriefingHtml.Render(new Briefing(own));
    }

    /// <summary>The diagnostics of any value; none if it has no such thing.</summary>
    public static IReadOnlyList<Diagnostic> DiagnosticsOf(object? value) => (value as IDiagnosed)?.Diagnostics ?? [];
}
