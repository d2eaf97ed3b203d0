using System.Collections.Concurrent;

namespace Anzen.Data.Tables;

/// <summary>Decides each column's decimal mark: from its own cells, or else from the rest of the file.</summary>
internal sealed class DecimalMarks(Grid grid, List<int> rows, IReadOnlyList<TableColumn> columns, DecimalMark? option)
{
    private readonly ConcurrentDictionary<int, Proof> _proofs = [];
    private readonly ConcurrentDictionary<int, DecimalMark> _marks = [];

    /// <summary>The mark of a column. If nothing settles it, the error names the given row.</summary>
    public DecimalMark Of(int row, TableColumn column)
    {
        if (!_marks.TryGetValue(column.Index, out var mark))
        {
            mark = Find(row, column);
            _marks[column.Index] = mark;
        }
        return mark;
    }

    private DecimalMark Find(int row, TableColumn column)
    {
        var proof = ProofIn(column);
        if (proof is { PointRow: { } pointRow, CommaRow: { } commaRow })
        {
            string earlier = grid.Cite(Math.Min(pointRow, commaRow), column);
            throw grid.CellError(
                Math.Max(pointRow, commaRow),
                column,
                $"The column mixes decimal points and commas: {earlier}. Use one mark throughout."
            );
        }
        if (proof.CommaRow is not null)
            return NoteDecimalComma(column);
        if (proof.PointRow is not null)
            return DecimalMark.Point;
        return FindFromFile(row, column);
    }

    private DecimalMark FindFromFile(int row, TableColumn column)
    {
        bool fileHasPoint = columns.Any(other => ProofIn(other).PointRow is not null);
        bool fileHasComma = columns.Any(other => ProofIn(other).CommaRow is not null);

        // The option settles only what is open, because a study gives the same options to all its files.
        bool isCsvWithPoints = grid.Delimiter == ',' && fileHasPoint && !fileHasComma;
        if (option is { } chosen && !isCsvWithPoints)
            return chosen;
        if (fileHasComma && !fileHasPoint)
            return NoteDecimalComma(column);

        bool columnHasCommas = rows.Exists(other => grid[other, column.Index].Contains(','));
        if (fileHasPoint == fileHasComma)
        {
            // No proof. Japanese has no decimal comma, and a comma-separated file has no thousands point.
            bool isOrdinaryCsv = grid is { Sheet: null, Delimiter: ',' or null } && !fileHasComma && !columnHasCommas;
            bool isJapanese = columns.Any(other => other.Header.Any(Words.IsJapanese));
            bool isProgramsOutput = grid.Delimiter == ' ' && !fileHasComma && !columnHasCommas;
            if (isProgramsOutput && !isJapanese)
            {
                grid.Caution(
                    "table.decimal-mark-guessed",
                    $"Points in column '{column.Label}' were taken as decimal marks. "
                        + "The option DecimalMark settles it."
                );
            }
            else if (!isOrdinaryCsv && !isJapanese)
            {
                throw grid.CellError(
                    row,
                    column,
                    "The mark could be a decimal mark or a thousands mark, and nothing in the file settles it. "
                        + "Set the option DecimalMark to Point or Comma."
                );
            }
        }
        if (columnHasCommas)
            grid.Assume("table.thousands-mark", $"Commas in column '{column.Label}' were read as thousands marks.");
        return DecimalMark.Point;
    }

    private DecimalMark NoteDecimalComma(TableColumn column)
    {
        grid.Assume("table.decimal-comma", $"Column '{column.Label}' was read with a decimal comma.");
        return DecimalMark.Comma;
    }

    private Proof ProofIn(TableColumn column) => _proofs.GetOrAdd(column.Index, SearchForProof);

    private Proof SearchForProof(int column)
    {
        int? pointRow = null;
        int? commaRow = null;
        foreach (int row in rows)
        {
            string cell = grid[row, column];
            if (grid.IsTyped(row, column) || (pointRow is not null && !MayProveComma(cell)))
                continue;
            var mark = (WrittenNumber.Parse(cell) ?? WrittenNumber.Parse(Words.WithoutBound(cell)))?.Proves;
            if (mark == DecimalMark.Point)
                pointRow ??= row;
            else if (mark == DecimalMark.Comma)
                commaRow ??= row;
        }
        return new(pointRow, commaRow);
    }

    // A quick test that saves parsing most cells.
    private static bool MayProveComma(ReadOnlySpan<char> cell) => cell.ContainsAny(',', '，') || cell.Count('.') >= 2;

    /// <summary>The first row of a column that can be read only with a decimal point, and only with a comma.</summary>
    private readonly record struct Proof(int? PointRow, int? CommaRow);
}
