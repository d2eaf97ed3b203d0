using Anzen.Data.Tables;
using Anzen.Data.Tables.Summaries;

namespace Anzen.Data.Specimens;

/// <summary>Finds rows that may be no specimens, or no sound ones, by their labels and remarks.</summary>
internal static class OddRows
{
    private const string RemarkCode = "specimens.remark";
    private const int FewestAlike = 3;
    private const int MostNamed = 5;

    /// <summary>A label such as C3a or 3' has no more letters than this beyond those of the usual label.</summary>
    private const int LettersInVariant = 1;

    private static readonly Vocabulary RemarkHeaders = new(
        """
        remark|remarks|note|notes|comment|observation|備考|摘要|所見|特記|メモ|备注|비고|bemerkung
        anmerkung|remarque
        """
    );
    private static readonly Vocabulary AllIsWell = new(
        "ok|good|normal|valid|sound|良|良好|正常|異常なし|なし|特になし|i.O."
    );

    /// <summary>Names the rows that have a remark, where most have none.</summary>
    public static void ExamineRemarks(Table table, ResultColumns results)
    {
        const string Cure = "Remove the row of a test that was not valid, or else remove the remark.";
        if (table.Diagnostics.FirstOrDefault(note => note.Code == Body.SideRemarksCode) is { } unheaded)
            table.Grid.Caution(RemarkCode, $"{unheaded.Text} {Cure}");

        List<TableRow> rows = [.. table.Ledger.RowsInUse];
        foreach (var column in table.Ledger.Unexplained.ToList())
        {
            var remarked = Remarked(rows, column, standsFirst: column.Index < results.Columns[0].Index);
            if (remarked.Count == 0)
                continue;
            var quoted = remarked.ConvertAll(row => $"row {row.Line} {Words.Quote(row[column])}");
            table.Ledger.SetAside(column, "remarks, which may be reasons to leave rows out");
            table.Grid.Caution(
                RemarkCode,
                $"Rows with a remark under '{column.Label}' were read like any other: {Words.Some(quoted, MostNamed)}. "
                    + Cure
            );
        }
    }

    /// <summary>Sets aside an odd row whose label names a required or derived value, and names any other.</summary>
    public static void ExamineLabels(Table table, ResultColumns results)
    {
        var rows = table.Ledger.RowsInUse.Where(row => results.Columns.Any(column => !row.IsMissing(column))).ToList();
        var labels = table.Columns[0];
        if (!table.Ledger.Unexplained.Contains(labels) || rows.Count <= FewestAlike)
            return;

        var odd = Unlike(rows, labels).Union(UnderLastSummary(table, rows, labels)).ToList();
        var named = rows.FindAll(row => SheetWords.NotMeasured.IsIn(row[labels]));
        var leftOut = named.Intersect(odd).ToList();
        var doubted = odd.Union(2 * named.Count < rows.Count ? named : []).Except(leftOut).ToList();
        string Listed(List<TableRow> some) =>
            Words.Some(some.ConvertAll(row => $"row {row.Line} {Words.Quote(row.ToString())}"), MostNamed);

        leftOut.ForEach(row => table.Ledger.SetAside(row, "a required or derived value"));
        if (leftOut.Count > 0)
        {
            table.Grid.Caution(
                "specimens.row-left-out",
                $"Left out as a required or derived value: {Listed(leftOut)}. "
                    + "Remove such a row, or label it like the others if it is a specimen."
            );
        }
        if (doubted.Count > 0)
        {
            table.Grid.Caution(
                "specimens.odd-row",
                $"Taken as a result, although its label is unlike the others': {Listed(doubted)}. "
                    + "Remove the row if it is no specimen, or label it like the others."
            );
        }
    }

    private static List<TableRow> Remarked(List<TableRow> rows, TableColumn column, bool standsFirst)
    {
        var filled = rows.FindAll(row => !row.IsMissing(column) && !AllIsWell.Has(row[column]));
        if (filled.TrueForAll(row => WrittenResult.Parse(row[column]) is not null || Body.IsValue(row[column])))
            return [];

        // Statistics are often listed beside the table, and the first of them then heads the others.
        if (filled.Select(row => row[column]).Append(column.Header).All(SummaryWords.Mentions))
            return [];
        if (RemarkHeaders.IsIn(column.Name))
        {
            var (usual, times) = filled.CountBy(row => row[column]).MaxBy(remark => remark.Value);
            if (2 * times > rows.Count)
                return filled.FindAll(row => row[column] != usual);
            return filled.Count < rows.Count ? filled : [];
        }

        // The name of a group is often written only in the group's first row.
        bool namesGroups = standsFirst && filled[0] == rows[0];
        return namesGroups || 2 * filled.Count > rows.Count ? [] : filled;
    }

    /// <summary>Where most labels are codes such as C1 or A, the rows whose label is a word or is missing.</summary>
    private static List<TableRow> Unlike(List<TableRow> rows, TableColumn labels)
    {
        var codes = rows.Select(row => row[labels]).Where(IsCode).ToList();
        if (codes.Count < FewestAlike || 2 * codes.Count <= rows.Count)
            return [];
        var (usual, timesUsed) = codes.CountBy(LettersOf).MaxBy(letters => letters.Value);
        bool sharesLetters = 2 * timesUsed > codes.Count;
        int longest = sharesLetters ? usual.Length : codes.Max(code => LettersOf(code).Length);
        bool IsOdd(string label) => !IsCode(label) || LettersOf(label).Length > longest + LettersInVariant;
        return rows.FindAll(row => IsOdd(row[labels]));
    }

    /// <summary>The last row, if it stands under a summary and is lettered like no other, as m-1.64s is.</summary>
    private static List<TableRow> UnderLastSummary(Table table, List<TableRow> rows, TableColumn labels)
    {
        var last = rows[^1];
        bool followsSummary = table.Summaries.Any(summary => summary.Line == last.Line - 1);
        bool isAlone = rows.Count(row => LettersOf(row[labels]) == LettersOf(last[labels])) == 1;
        return followsSummary && isAlone ? [last] : [];
    }

    private static bool IsCode(string label) =>
        label.Any(char.IsDigit) || (label.Length == 1 && char.IsAscii(label[0]));

    private static string LettersOf(string label) => string.Concat(label.Where(char.IsLetter));
}
