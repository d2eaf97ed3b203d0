namespace Anzen.Data.Tables.Summaries;

/// <summary>What the label of a row looks like.</summary>
internal enum LabelKind
{
    Empty,
    Word,

    /// <summary>Letters with digits, such as C3.</summary>
    Code,

    /// <summary>A number or a date.</summary>
    Value,
}

/// <summary>The labels of a table's rows, among which that of a summary often stands out.</summary>
internal sealed class RowLabels
{
    // Statistics under five results can outnumber them, so the labels of the data need not be a majority.
    private const double LeastUsualShare = 0.4;

    private readonly LabelKind[] _kinds;

    public RowLabels(Grid grid, List<int> rows, int width)
    {
        Column = width > 2 && AreNumberedWithinGroups(grid, rows) ? 1 : 0;
        _kinds = [.. rows.Select(row => KindOf(grid[row, Column]))];
        int Count(LabelKind kind) => _kinds.Count(other => other == kind);
        var numbered = Count(LabelKind.Code) > Count(LabelKind.Value) ? LabelKind.Code : LabelKind.Value;
        int labelled = _kinds.Length - Count(LabelKind.Empty);
        Usual = Count(numbered) >= Math.Max(2, LeastUsualShare * labelled) ? numbered : LabelKind.Word;
    }

    /// <summary>The column of the labels. Any column before it names groups of rows.</summary>
    public int Column { get; }

    public LabelKind Usual { get; }

    public LabelKind this[int index] => _kinds[index];

    /// <summary>Whether a word stands among numbers or codes.</summary>
    public bool IsOddWord(int index) => _kinds[index] == LabelKind.Word && Usual != LabelKind.Word;

    /// <summary>Whether the rows start as A,1 and A,2 do, and any later row is not numbered so.</summary>
    private static bool AreNumberedWithinGroups(Grid grid, List<int> rows)
    {
        string NumberOf(int row) => string.Concat(grid[row, 1].Where(char.IsAsciiDigit)).TrimStart('0');
        bool hasGroups = 2 * rows.DistinctBy(row => grid[row, 0]).Count() <= rows.Count;
        bool startsCounting = NumberOf(rows[0]) == "1" && NumberOf(rows[1]) == "2";
        return hasGroups && startsCounting && rows.Exists(row => !grid[row, 1].Any(char.IsDigit));
    }

    private static LabelKind KindOf(string cell)
    {
        if (Words.IsMissing(cell))
            return LabelKind.Empty;
        if (Body.IsValue(Words.WithoutBound(cell)))
            return LabelKind.Value;
        return cell.Any(char.IsDigit) ? LabelKind.Code : LabelKind.Word;
    }
}
