namespace Anzen.Data;

/// <summary>What became of one column of a file.</summary>
/// <param name="Header">The header as it is written, or the column's number if it has none.</param>
/// <param name="IsUsed">Whether the answer depends on the column.</param>
/// <param name="Role">What it was read as, or why it was set aside.</param>
/// <param name="Unit">The unit in which its numbers were taken; null if they have none.</param>
public sealed record ColumnAccount(string Header, bool IsUsed, string Role, string? Unit);

/// <summary>The rows of a file that were set aside for one reason.</summary>
/// <param name="Reason">Why they were not used.</param>
/// <param name="Lines">Their numbers in the file, from 1.</param>
public sealed record RowsSetAside(string Reason, IReadOnlyList<int> Lines);

/// <summary>
/// What a reader did with every row and column of a file. It is an assumption like any other, so it travels with
/// whatever is computed from the file: <c>result.Diagnostics.OfType&lt;FileAccount&gt;()</c> finds it.
/// </summary>
public sealed record FileAccount : Diagnostic
{
    internal FileAccount(
        string path,
        int rowsUsed,
        IReadOnlyList<ColumnAccount> columns,
        IReadOnlyList<RowsSetAside> setAside
    )
        : base("table.account", DiagnosticLevel.Assumption, Summary(path, rowsUsed, columns, setAside)) =>
        (Path, RowsUsed, Columns, SetAside) = (path, rowsUsed, columns, setAside);

    /// <summary>The file.</summary>
    public string Path { get; }

    /// <summary>The number of filled rows under the header, whether used or set aside.</summary>
    public int RowCount => RowsUsed + SetAside.Sum(rows => rows.Lines.Count);

    /// <summary>The number of rows that were taken as data.</summary>
    public int RowsUsed { get; }

    /// <summary>Every column that holds anything, in the file's order.</summary>
    public IReadOnlyList<ColumnAccount> Columns { get; }

    /// <summary>Every other row, by its reason.</summary>
    public IReadOnlyList<RowsSetAside> SetAside { get; }

    internal override bool IsNote => false;

    private static string Summary(
        string path,
        int rowsUsed,
        IReadOnlyList<ColumnAccount> columns,
        IReadOnlyList<RowsSetAside> setAside
    )
    {
        const int MostColumns = 12;
        int rowCount = rowsUsed + setAside.Sum(rows => rows.Lines.Count);
        var used = columns.Where(column => column.IsUsed).Select(column => column.Header);
        return FormattableString.Invariant($"{System.IO.Path.GetFileName(path)}: {rowsUsed:N0} of {rowCount:N0} rows ")
            + $"were used, from the columns {Tables.Words.List(used, MostColumns)}.";
    }
}
