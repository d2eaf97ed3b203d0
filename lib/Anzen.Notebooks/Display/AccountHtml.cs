using Anzen.Data;
using Anzen.Data.Tables;
using static System.FormattableString;
using static System.Net.WebUtility;

namespace Anzen.Notebooks.Display;

/// <summary>What was read from a file: one line, and behind it every column and the rows that were left.</summary>
internal static class AccountHtml
{
    private const int MostColumnsInLine = 8;
    private const int MostRunsOfRows = 20;

    public static string Render(FileRead file) => BriefingHtml.Folded(Line(file.Account), Details(file));

    public static string Unfolded(FileRead file) => $"<p>{Line(file.Account)}</p>{Details(file)}";

    /// <summary>One line for several files.</summary>
    public static string Summary(IReadOnlyList<FileRead> files)
    {
        int used = files.Sum(file => file.Account.RowsUsed);
        int count = files.Sum(file => file.Account.RowCount);
        string noun = files.Count == 1 ? "file" : "files";
        return Invariant($"<b>Read</b> {files.Count} more {noun}: {used:N0} of {count:N0} rows.");
    }

    private static string Line(FileAccount account)
    {
        string[] chosen = [.. account.Columns.Where(column => column.IsUsed).Select(WithUnit).Distinct()];
        string rows = Invariant($"{account.RowsUsed:N0} of {account.RowCount:N0} rows");
        string columns = chosen.Length == 0 ? "" : $", from {Words.Some(chosen, MostColumnsInLine)}";
        return $"<b>Read</b> {HtmlEncode($"{Path.GetFileName(account.Path)}: {rows}{columns}.")}";
    }

    private static string WithUnit(ColumnAccount column)
    {
        string header = Words.Plain(column.Header);
        bool needsUnit =
            column.Unit is { } unit && !header.Contains($"({Words.Plain(unit)})", StringComparison.Ordinal);
        return needsUnit ? $"“{column.Header}” in {column.Unit}" : $"“{column.Header}”";
    }

    private static string Details(FileRead file)
    {
        var items = file.Account.Columns.Select(Describe).Concat(file.Account.SetAside.Select(Describe));
        string list = $"<ul>{string.Concat(items.Select(item => $"<li>{HtmlEncode(item)}</li>"))}</ul>";
        return file.Notes.Count == 0 ? list : list + BriefingHtml.List(file.Notes);
    }

    private static string Describe(ColumnAccount column)
    {
        if (!column.IsUsed)
            return $"Column “{column.Header}” is left: {column.Role}.";
        string role = column.Role == column.Header ? "" : $": {column.Role}";
        string unit = column.Unit is null ? "" : $", in {column.Unit}";
        return $"Column “{column.Header}” is used{role}{unit}.";
    }

    private static string Describe(RowsSetAside rows)
    {
        string lines = Words.Some([.. Runs(rows.Lines)], MostRunsOfRows);
        return rows.Lines.Count == 1
            ? $"Row {lines} is left: {rows.Reason}."
            : Invariant($"{rows.Lines.Count:N0} rows ({lines}) are left: {rows.Reason}.");
    }

    /// <summary>Rising numbers, with each unbroken run written as "4–9".</summary>
    private static IEnumerable<string> Runs(IReadOnlyList<int> lines) =>
        lines
            .Index()
            .GroupBy(line => line.Item - line.Index, line => line.Item)
            .Select(run => run.Count() == 1 ? Invariant($"{run.First()}") : Invariant($"{run.First()}–{run.Last()}"));
}
