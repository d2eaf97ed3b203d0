using Plotly.NET;

namespace Anzen.Notebooks.Display;

/// <summary>Hands the diagnostics of a frame on to its chart.</summary>
internal static class ChartCautions
{
    /// <summary>
    /// Adds one note for each code. If it holds for only some rows, it names the first by the given columns.
    /// </summary>
    public static GenericChart WithCautionsOf(this GenericChart chart, Grid grid, params string?[] columns)
    {
        var byRow = grid.DiagnosticsByRow();
        if (byRow.All(row => row.Count == 0))
            return chart;

        var ofAll = Footnotes.SharedBy(byRow);
        var cases = byRow.SelectMany((row, index) => row.Except(ofAll).Select(one => (Row: index, Diagnostic: one)));

        Diagnostic Placed(IEnumerable<(int Row, Diagnostic Diagnostic)> alike)
        {
            var (row, gravest) = alike.MaxBy(one => one.Diagnostic.Level);
            string place = string.Join(", ", columns.OfType<string>().Select(column => grid.Label(column, row)));
            int others = alike.DistinctBy(one => one.Row).Count() - 1;
            return gravest.About(others == 0 ? $"At {place}" : $"At {place}, and likewise at {others} more");
        }

        var ofSome = cases.GroupBy(one => one.Diagnostic.Code).Select(Placed);
        return chart.WithWarnings(ofAll.Concat(ofSome).Warnings());
    }

    /// <summary>Adds texts from a view of diagnostics to those that the chart has.</summary>
    public static GenericChart WithWarnings(this GenericChart chart, IReadOnlyList<string> warnings)
    {
        if (warnings.Count == 0)
            return chart;
        var notes = chart.Notes();
        return chart.WithLayout(("meta", notes with { warnings = [.. (notes.warnings ?? []).Union(warnings)] }));
    }
}
