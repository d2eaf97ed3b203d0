namespace Anzen.Data.Tables.Summaries;

/// <summary>What the first cell of a row looks like.</summary>
internal enum LabelKind
{
    Empty,
    Word,

    /// <summary>Letters with digits, such as C3.</summary>
    Code,

    /// <summary>A number or a date.</summary>
    Value,
}

/// <summary>The first cells of a table's rows, among which that of a summary often stands out.</summary>
internal sealed class RowLabels
{
    // Statistics under five results can outnumber them, so the labels of the data need not be a majority.
    private const double LeastUsualShare = 0.4;

    private readonly LabelKind[] _kinds;

    public RowLabels(Grid grid, List<int> rows)
    {
        _kinds = [.. rows.Select(row => KindOf(grid[row, 0]))];
        int Count(LabelKind kind) => _kinds.Count(other => other == kind);
        var numbered = Count(LabelKind.Code) > Count(LabelKind.Value) ? LabelKind.Code : LabelKind.Value;
        int labelled = _kinds.Length - Count(LabelKind.Empty);
        Usual = Count(numbered) >= Math.Max(2, LeastUsualShare * labelled) ? numbered : LabelKind.Word;
    }

    public LabelKind Usual { get; }

    public LabelKind this[int index] => _kinds[index];

    /// <summary>Whether a word stands among numbers or codes.</summary>
    public bool IsOddWord(int index) => _kinds[index] == LabelKind.Word && Usual != LabelKind.Word;

    private static LabelKind KindOf(string cell)
    {
        if (Words.IsMissing(cell))
            return LabelKind.Empty;
        if (Body.IsValue(Words.WithoutBound(cell)))
            return LabelKind.Value;
        return cell.Any(char.IsDigit) ? LabelKind.Code : LabelKind.Word;
    }
}
