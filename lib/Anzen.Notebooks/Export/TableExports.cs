using System.Text.RegularExpressions;
using Anzen.Notebooks.Display;
using Anzen.Notebooks.Export;
using Deedle;

namespace Anzen.Notebooks;

/// <summary>Frames as tables for a manuscript, with the digits that the notebook shows. Text stays text.</summary>
public static partial class TableExports
{
    /// <summary>
    /// A table for LaTeX's package booktabs. With a caption or a label it floats, and otherwise it is bare.
    /// </summary>
    public static string ToLatex(this IFrame frame, string? caption = null, string? label = null)
    {
        if (label is not null && !Label().IsMatch(label))
            throw new ArgumentException($"The label '{label}' must be plain, such as tab:beta.", nameof(label));

        var (rows, isText, notes) = Lay(frame);
        string Row(string[] cells) => $"  {string.Join(" & ", cells.Select(Latex.Cell))} \\\\";
        string[] tabular =
        [
            $"\\begin{{tabular}}{{{string.Concat(isText.Select(text => text ? 'l' : 'r'))}}}",
            "  \\toprule",
            Row(rows[0]),
            "  \\midrule",
            .. rows.Skip(1).Select(Row),
            "  \\bottomrule",
            "\\end{tabular}",
            .. notes.Select(note => $"\\par{{\\footnotesize {Latex.Text(note)}\\par}}"),
        ];
        string naming = $"\\caption{{{Latex.Text(caption ?? "")}}}" + (label is null ? "" : $"\\label{{{label}}}");
        string[] lines = (caption ?? label) is null
            ? tabular
            : ["\\begin{table}", "\\centering", naming, .. tabular, "\\end{table}"];
        return string.Join('\n', lines) + "\n";
    }

    /// <summary>A pipe table, as GitHub, Pandoc and Jupyter read it.</summary>
    public static string ToMarkdown(this IFrame frame)
    {
        var (rows, isText, notes) = Lay(frame);
        static string Row(IEnumerable<string> cells) => $"| {string.Join(" | ", cells)} |\n";
        static string Escaped(string cell) => MarkdownSpecial().Replace(cell.ReplaceLineEndings(" "), @"\$0");

        string rule = Row(isText.Select(text => text ? "---" : "--:"));
        return Row(rows[0].Select(Escaped))
            + rule
            + string.Concat(rows.Skip(1).Select(row => Row(row.Select(Escaped))))
            + string.Concat(notes.Select(note => $"\n{Escaped(note)}\n"));
    }

    // The header is the first row.
    private static (string[][] Rows, bool[] IsText, string[] Notes) Lay(IFrame frame)
    {
        var (grid, notes) = Footnotes.Of(Grid.Of(frame));
        if (grid.Columns.Count == 0)
            throw new ArgumentException("The frame has no columns, so there is no table to write.", nameof(frame));

        string[][] columns =
        [
            .. grid.Columns.Select(column => Digits.Column(column.Cells).Prepend(column.Name).ToArray()),
        ];
        var rows = Enumerable
            .Range(0, grid.RowCount + 1)
            .Select(row => Array.ConvertAll(columns, column => column[row]));
        var isText = grid.Columns.Select(column => Digits.HoldsText(column.Cells));
        return ([.. rows], [.. isText], [.. notes.Select(note => note.ToString())]);
    }

    [GeneratedRegex(@"[\\`*_\[\]{}<>|$&~^@]")]
    private static partial Regex MarkdownSpecial();

    [GeneratedRegex("^[A-Za-z0-9:._-]+$")]
    private static partial Regex Label();
}
