using Anzen.Notebooks.Display;
using Deedle;

namespace Anzen.Notebooks;

/// <summary>A frame or a result with the caption under which it is shown.</summary>
/// <param name="Content">What is shown.</param>
/// <param name="Text">The caption, as plain text.</param>
public sealed record Captioned(object Content, string Text)
{
    /// <summary>The caption and the content as plain text.</summary>
    public override string ToString() =>
        $"{Text}\n{(Content is IFrame frame ? Grid.Of(frame) : PlainText.ForConsole(Content))}";
}

/// <summary>Reshapes and labels frames for reading.</summary>
public static class Frames
{
    /// <summary>Shows the frame under a caption.</summary>
    public static Captioned Caption(this IFrame frame, string text) => new(frame, text);

    /// <summary>Shows the series under a caption.</summary>
    public static Captioned Caption<TKey, TValue>(this Series<TKey, TValue> series, string text) => new(series, text);

    /// <summary>
    /// The frame with its row keys as leading columns, under one name for each part of a key. Parts beyond the last
    /// name are dropped, such as the row numbers that filtering and sorting leave behind.
    /// </summary>
    public static Frame<int, string> NameKeys(this IFrame frame, params string[] names) =>
        WithKeys(Grid.Of(frame), names);

    /// <summary>A table of two columns, for a few named values of any kind.</summary>
    public static Frame<int, string> Facts(params (string Name, object? Value)[] facts) =>
        Sweep.Rows(facts, fact => [("Quantity", fact.Name), ("Value", Digits.Text(fact.Value))]);

    /// <summary>What a reader assumed or skipped, as a frame of one column. With no notes it shows nothing.</summary>
    public static Frame<int, string> Notes(IEnumerable<string> notes) =>
        Sweep.Rows(notes, note =>
            [("Notes on reading", CautionCells.Of([DiagnosticLists.FromText(note, DiagnosticLevel.Assumption)], note))]
        );

    /// <summary>The cautions that the frame's rows carry, each once.</summary>
    public static IReadOnlyList<Diagnostic> Diagnostics(this IFrame frame) =>
        Grid.Of(frame).DiagnosticsByRow().SelectMany(row => row).Once();

    /// <summary>The numbers of one column, in row order, without its missing cells.</summary>
    public static double[] Numbers(this IFrame frame, string column) => [.. Grid.Of(frame)[column].OfType<double>()];

    /// <summary>
    /// A cross table: one row for each value of one column, and one column for each value of another.
    /// </summary>
    public static Frame<int, string> Pivot(this IFrame frame, string rows, string columns, string values)
    {
        var grid = Grid.Of(frame);
        var byRow = grid.DiagnosticsByRow();
        SweptRow Crossed(IGrouping<object?, int> group)
        {
            var ofAll = Footnotes.SharedBy([.. group.Select(i => byRow[i])]);
            var ofSome = group.SelectMany(i => byRow[i].Except(ofAll).Select(one => one.About(grid.Label(columns, i))));
            var cells = group.Select(i => (grid.Label(columns, i), grid[values][i]));
            return new([(rows, group.Key), .. cells], [.. ofAll, .. ofSome]);
        }
        return Sweep.Build([.. grid.GroupBy(rows).Select(Crossed)]);
    }

    /// <summary>The frame as CSV, in full precision, with text guarded against spreadsheet formulas.</summary>
    public static string ToCsv(this IFrame frame) => Grid.Of(frame).ToCsv();

    internal static Frame<int, string> WithKeys(Grid grid, string[] names)
    {
        if (names.Length > grid.Keys.Length)
        {
            string given = string.Join(", ", names);
            throw new ArgumentException(
                $"The keys have {grid.Keys.Length} part(s), but the names are {given}. Give fewer."
            );
        }
        List<(string Name, object?[] Cells)> columns = [.. names.Zip(grid.Keys), .. grid.Values];
        return Sweep.Rows(Enumerable.Range(0, grid.RowCount), row => [.. columns.Select(c => (c.Name, c.Cells[row]))]);
    }
}
