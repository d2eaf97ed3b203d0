using Anzen.Data.Tables;

namespace Anzen.Data.Runs;

/// <summary>Sets aside the runs that gave no result, or whose result the table itself disowns.</summary>
internal static class FailedRuns
{
    private const int MostRowsNamed = 3;

    private static readonly string[] GoodEndings = (
        "ok|done|success|successful|succeeded|complete|completed|converged|finished|normal|valid|yes|y|true|1"
        + "|正常|正常終了|成功|完了|収束|済|○"
    ).Split('|');

    /// <summary>The rows that remain.</summary>
    public static List<TableRow> SetAside(Table table, RunColumns columns)
    {
        List<string> failures = [];
        foreach (var row in table.Rows)
        {
            if (Fault(row, columns) is not { } fault)
                continue;
            table.Ledger.SetAside(row, $"a failed run: {fault}");
            failures.Add($"row {row.Line} ({fault})");
        }

        string listed = Words.Some(failures, MostRowsNamed);
        if (table.Rows.Count == 0)
            throw table.Error("There is no run. Add a row for each.");
        if (failures.Count == table.Rows.Count)
            throw table.Error($"Every run counts as failed: {listed}. Correct that column, or give other runs.");
        if (failures.Count > 0)
        {
            string text =
                $"{failures.Count} of {table.Rows.Count} runs failed and were left out: {listed}. "
                + "A solver often fails where the structure does, and the other runs then look too safe. "
                + "Find the cause, and run them again.";
            table.Report(Diagnostic.Caution("runs.failed", text));
        }
        return [.. table.Ledger.RowsInUse];
    }

    private static string? Fault(TableRow row, RunColumns columns)
    {
        string Says(TableColumn column) =>
            $"'{column.Label}' is {(row[column].Length > 0 ? Words.Quote(row[column]) : "empty")}";

        if (columns.Error is { } error && !row.IsMissing(error) && !DeniesError(row[error]))
            return Says(error);
        if (columns.Status is { } status && !IsGoodEnding(row[status]))
            return Says(status);
        if (columns.ExitCode is { } code && row[code] != "0")
            return Says(code);

        var empty = columns.Outputs.Values.FirstOrDefault(column => HasNoNumber(row, column));
        return empty is null ? null : Says(empty);
    }

    private static bool DeniesError(string cell) => Words.Key(cell) is "no" or "false" or "ok" or "0" or "なし";

    private static bool IsGoodEnding(string cell) =>
        GoodEndings.Contains(Words.Plain(cell), StringComparer.OrdinalIgnoreCase);

    // A cell with digits, such as 1.2.3, is a slip and not a failure. Reading it as a number then names the cell.
    private static bool HasNoNumber(TableRow row, TableColumn column) =>
        row.IsMissing(column) || !row[column].Any(char.IsDigit) || row[column].StartsWith('#');
}
