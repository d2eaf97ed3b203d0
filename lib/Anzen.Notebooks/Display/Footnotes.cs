using static System.FormattableString;

namespace Anzen.Notebooks.Display;

/// <summary>A table whose diagnostics have moved beneath it, and have left short marks in their rows.</summary>
/// <param name="Table">The table, with a column of marks if its rows differ in their diagnostics.</param>
/// <param name="Notes">The diagnostics. Each begins with its mark, unless it holds for every row.</param>
internal sealed record Footnotes(Grid Table, IReadOnlyList<Diagnostic> Notes)
{
    private const string MarksHeader = "Note";

    /// <summary>Marks the first rows of a grid. Of the later rows, it tells the first case of each code.</summary>
    public static Footnotes Of(Grid grid, int mostRows = int.MaxValue)
    {
        var byRow = grid.DiagnosticsByRow();
        var table = grid.WithoutDiagnostics();
        if (table.Columns.Count == 0 || byRow.All(row => row.Count == 0))
            return new(grid, []);

        // An unreliable row is always marked, so that its number is not read alone.
        var general = SharedBy(byRow).Where(diagnostic => diagnostic.Level < DiagnosticLevel.Unreliable).ToList();
        var particular = byRow.Select(row => row.Except(general).ToList()).ToList();
        var numbered = particular.Take(mostRows).SelectMany(row => row).Distinct();
        var marks = numbered.Index().ToDictionary(note => note.Item, note => Invariant($"[{note.Index + 1}]"));
        var later = particular
            .SelectMany((row, index) => row.Select(diagnostic => diagnostic.About(Invariant($"Row {index + 1}"))))
            .Skip(particular.Take(mostRows).Sum(row => row.Count))
            .DistinctBy(diagnostic => diagnostic.Code);

        if (marks.Count > 0)
            table = table.With(MarksHeader, particular.Select(row => Marks(row, marks)));
        var marked = marks.Select(note => note.Key with { Text = $"{note.Value} {note.Key.Text}" });
        return new(table, [.. general, .. marked, .. later]);
    }

    /// <summary>The diagnostics that every one of the rows has.</summary>
    public static IReadOnlyList<Diagnostic> SharedBy(IReadOnlyList<IReadOnlyList<Diagnostic>> rows) =>
        rows.Count == 0 ? [] : rows.Aggregate((shared, row) => [.. shared.Intersect(row)]);

    private static string Marks(List<Diagnostic> row, Dictionary<Diagnostic, string> marks)
    {
        string numbers = string.Concat(row.Select(marks.GetValueOrDefault));
        bool isUnreliable = row.Exists(diagnostic => diagnostic.Level == DiagnosticLevel.Unreliable);
        return isUnreliable ? $"unreliable {numbers}" : numbers;
    }
}
