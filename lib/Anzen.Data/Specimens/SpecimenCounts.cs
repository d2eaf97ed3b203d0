using Anzen.Numerics;

namespace Anzen.Data.Specimens;

/// <summary>Reads a frequency table, in which a row stands for several specimens.</summary>
internal static class SpecimenCounts
{
    public const int MostSpecimens = 100_000;

    /// <summary>Each specimen as many times as its row counts it.</summary>
    public static List<Specimen> Expand(Table table, ResultChoice choice, List<Specimen> specimens)
    {
        var judge = new CountColumns(choice, specimens);
        List<TableColumn> open = [.. table.Ledger.Unexplained];
        var named = table.Single(column => open.Contains(column) && judge.IsCount(column));
        if ((named ?? open.Find(judge.LooksLikeCount)) is not { } column)
        {
            foreach (var doubted in open.Where(judge.MayWeighRows))
                ReportUnused(table, doubted);
            return specimens;
        }
        if (choice.Chosen.IsSpread)
        {
            table.Ledger.SetAside(column, "counts the specimens that the row lists");
            return specimens;
        }

        table.Ledger.Use(column, "number of specimens");
        int[] counts = [.. specimens.Select(specimen => CountIn(specimen.Row, column))];
        long total = counts.Sum(count => (long)count);
        if (total > MostSpecimens)
            throw table.Error(
                Require.Text($"The column '{column.Label}' counts {total:N0} specimens, and {MostSpecimens:N0} is the ")
                    + "most that can be read. If it is no count of specimens, rename it."
            );
        table.Report(NoteOn(column, counts, isNamed: named is not null));
        return [.. specimens.Zip(counts).SelectMany(pair => Enumerable.Repeat(pair.First, pair.Second))];
    }

    private static Diagnostic NoteOn(TableColumn column, int[] counts, bool isNamed)
    {
        string text = $"The column '{column.Label}' was read as numbers of specimens, {counts.Sum()} in all.";

        // The same count in every row is more often the number of specimens of which each value is the mean.
        bool isConstant = counts.Length > 1 && counts[0] > 1 && counts.Distinct().Count() == 1;
        return isNamed && !isConstant
            ? Diagnostic.Assumption("specimens.counts", text)
            : Diagnostic.Caution(
                "specimens.counts-guessed",
                $"{text} That is a guess. Remove the column unless so many specimens each gave the result beside it."
            );
    }

    private static void ReportUnused(Table table, TableColumn column)
    {
        table.Ledger.SetAside(column, "not used, though it may be a count");
        table.Grid.Caution(
            "specimens.possible-count",
            $"Each row was counted once, but the column '{column.Label}' may say how often its result occurred. "
                + "If so, give whole numbers of specimens under the header 'count'. If not, remove it."
        );
    }

    private static int CountIn(TableRow row, TableColumn column) =>
        row.Number(column) is >= 0 and <= int.MaxValue and var count && double.IsInteger(count)
            ? (int)count
            : throw row.Error(
                column,
                "A whole number of specimens is needed here. Give counts and not shares, or rename the column."
            );
}
