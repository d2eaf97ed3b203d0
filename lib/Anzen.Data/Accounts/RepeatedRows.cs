using Anzen.Data.Tables;

namespace Anzen.Data.Accounts;

/// <summary>Finds rows that were pasted twice, and tells them from equal measurements, which are common.</summary>
internal static class RepeatedRows
{
    private const string Code = "table.repeated-rows";
    private const string Cure = "Each counts again. If they were pasted twice, remove the copies.";

    private const int MostRows = 200_000;
    private const int LeastRun = 3;

    // A run is reported if chance would give fewer such runs than this.
    private const double MostExpectedRuns = 0.01;

    // Each row is compared with this many earlier ones that equal it, so that the search stays linear.
    private const int MostStarts = 8;

    /// <summary>A caution that names the repeats; null if chance explains any that there are.</summary>
    public static Diagnostic? Among(IReadOnlyList<TableRow> rows, IReadOnlyList<TableColumn> columns)
    {
        if (rows.Count is < 2 or > MostRows)
            return null;

        string[] whole = KeysOf(rows, columns);
        string? found = RepeatedRun(rows, whole)
            ?? RepeatedIdentity(rows, columns, whole)
            ?? EveryRowRepeated(rows, whole);

        // Pasted rows are often numbered afresh.
        if (found is null && columns.Count > 1 && ColumnContent.CountsRows(rows, columns[0]))
            found = RepeatedRun(rows, KeysOf(rows, [.. columns.Skip(1)]));
        return found is null ? null : Diagnostic.Caution(Code, $"{found} {Cure}");
    }

    private static string[] KeysOf(IReadOnlyList<TableRow> rows, IReadOnlyList<TableColumn> columns) =>
        [.. rows.Select(row => string.Join('\n', columns.Select(column => row[column])))];

    private static string? RepeatedRun(IReadOnlyList<TableRow> rows, string[] keys)
    {
        var (original, copy, length) = LongestRun(keys);
        int different = keys.Skip(copy).Take(length).Distinct().Count();
        if (different < LeastRun)
            return null;

        // A copy at the very end has one place to stand, and any other has about half the rows.
        string[] others = [.. keys[..copy], .. keys[(copy + length)..]];
        double places = copy + length == keys.Length ? keys.Length : 0.5 * keys.Length * keys.Length;
        if (places * Math.Pow(ChanceOfEqualPair(others), different) > MostExpectedRuns)
            return null;

        string Span(int first) => $"{rows[first].Line} to {rows[first + length - 1].Line}";
        return $"Rows {Span(copy)} repeat rows {Span(original)}.";
    }

    /// <summary>The longest run of rows that repeats an earlier one, without overlapping it.</summary>
    private static (int Original, int Copy, int Length) LongestRun(string[] keys)
    {
        (int Original, int Copy, int Length) longest = default;
        var starts = Enumerable.Range(0, keys.Length).ToLookup(index => keys[index]);
        for (int copy = 1; copy < keys.Length; )
        {
            int step = 1;
            foreach (int original in starts[keys[copy]].TakeWhile(index => index < copy).Take(MostStarts))
            {
                int length = keys.AsSpan(original..copy).CommonPrefixLength(keys.AsSpan(copy));
                step = Math.Max(step, length / 2);
                if (length > longest.Length)
                    longest = (original, copy, length);
            }
            copy += step;
        }
        return longest;
    }

    /// <summary>
    /// How often two rows are equal. Where none are, three times as many values are taken to be likely.
    /// </summary>
    private static double ChanceOfEqualPair(string[] keys)
    {
        double[] counts = [.. keys.CountBy(key => key).Select(count => (double)count.Value)];
        double seen = counts.Sum(count => count * (count - 1)) / (keys.Length * (keys.Length - 1.0));
        return Math.Max(seen, 1.0 / (3 * counts.Length));
    }

    /// <summary>A row that stands twice, in a table whose names or numbers otherwise tell every row apart.</summary>
    private static string? RepeatedIdentity(
        IReadOnlyList<TableRow> rows,
        IReadOnlyList<TableColumn> columns,
        string[] keys
    )
    {
        var same = rows.Zip(keys).GroupBy(row => row.Second, row => row.First).Select(Enumerable.ToList).ToList();
        if (same.Count == rows.Count || columns.Count < 2)
            return null;

        var firsts = same.ConvertAll(group => group[0]);
        bool IsNames(TableColumn column) => !firsts.Exists(row => Body.IsValue(Words.WithoutBound(row[column])));
        bool isFirstIdentity = IsNames(columns[0]) || ColumnContent.CountsRows(firsts, columns[0]);
        TableColumn[] identity = [columns[0], .. columns.Skip(1).Where(IsNames)];
        if (!isFirstIdentity || KeysOf(firsts, identity).Distinct().Count() < firsts.Count)
            return null;

        var repeats = same.Where(group => group.Count > 1)
            .Select(group => $"row {group[1].Line} {Words.Quote(group[1].ToString())} repeats row {group[0].Line}");
        return $"The same row stands more than once: {Words.Some([.. repeats], 3, "; ")}.";
    }

    /// <summary>What is left of a table that was pasted twice and then sorted.</summary>
    private static string? EveryRowRepeated(IReadOnlyList<TableRow> rows, string[] keys)
    {
        const int LeastIfUnequal = 6;
        int[] counts = [.. keys.CountBy(key => key).Select(count => count.Value)];
        bool areAllEven = Array.TrueForAll(counts, count => count % 2 == 0);
        int needed = counts.Distinct().Count() == 1 ? LeastRun : LeastIfUnequal;
        return areAllEven && counts.Length >= needed
            ? $"Every row from {rows[0].Line} to {rows[^1].Line} is repeated."
            : null;
    }
}
