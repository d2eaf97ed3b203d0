using Anzen.Data.Tables;

namespace Anzen.Data.Accounts;

/// <summary>
/// Records what a reader does with each row and column of its table. Closing it examines whatever was left unexplained.
/// </summary>
internal sealed class Ledger(Table table)
{
    private const int MostColumnsNamed = 12;

    private readonly Dictionary<TableColumn, ColumnAccount> _explained = [];
    private readonly List<Sought> _sought = [];
    private readonly Dictionary<int, string> _rowsSetAside = [];

    /// <summary>Whether a row that stands twice counts twice. It does not where the reader merges such rows.</summary>
    public bool CountsRepeats { get; set; } = true;

    /// <summary>The rows of data that have not been set aside.</summary>
    public IEnumerable<TableRow> RowsInUse => table.Rows.Where(row => !_rowsSetAside.ContainsKey(row.Line));

    /// <summary>The columns that hold something, and have been neither used nor set aside.</summary>
    public IEnumerable<TableColumn> Unexplained =>
        table.Columns.Where(column => !_explained.ContainsKey(column) && HoldsAnything(column));

    /// <summary>Uses the column with one of these names, if there is one. The first name is its role.</summary>
    public TableColumn? Find(params string[] aliases)
    {
        var column = table.Find(aliases);
        _sought.Add(new(aliases, column));
        Use(column, aliases[0]);
        return column;
    }

    /// <summary>Uses the column with one of these names, which must be there.</summary>
    public TableColumn Need(params string[] aliases) => Find(aliases) ?? table.Column(aliases);

    /// <summary>Records what a column is read as. Give its unit only if the table reader did not convert it.</summary>
    public void Use(TableColumn? column, string role, string? unit = null)
    {
        if (column is not null)
            _explained[column] = new(column.Label, IsUsed: true, role, unit);
    }

    /// <summary>Records why a column cannot change the answer, as in "a temperature".</summary>
    public void SetAside(TableColumn? column, string reason)
    {
        if (column is not null)
            _explained[column] = new(column.Label, IsUsed: false, reason, Unit: null);
    }

    /// <summary>Records why a row is not used, as in "of another station". The first reason stands.</summary>
    public void SetAside(TableRow row, string reason) => _rowsSetAside.TryAdd(row.Line, reason);

    /// <summary>The account of the file, then everything noted in reading it, each with the name of the file.</summary>
    public IReadOnlyList<Diagnostic> Close()
    {
        string unused = Words.List(Unexplained.Select(column => column.Label), MostColumnsNamed);
        if (unused.Length > 0)
            table.Report(Diagnostic.Assumption("table.unused-columns", $"These columns are not used: {unused}."));

        string file = Path.GetFileName(table.Path);
        return [Account(), .. table.Grid.Diagnostics.Select(diagnostic => diagnostic.About(file))];
    }

    private FileAccount Account()
    {
        var byReader = _rowsSetAside
            .GroupBy(row => row.Value, row => row.Key)
            .Select(lines => new RowsSetAside(lines.Key, [.. lines.Order()]));
        var columns = table.Columns.Where(HoldsAnything).Select(AccountOf);
        return new(table.Path, table.Rows.Count - _rowsSetAside.Count, [.. columns], [.. table.NotData, .. byReader]);
    }

    private ColumnAccount AccountOf(TableColumn column)
    {
        if (!_explained.TryGetValue(column, out var account))
            return new(column.Label, IsUsed: false, "not one of the columns that this reader takes", Unit: null);
        return account.IsUsed ? account with { Unit = account.Unit ?? table.Conventions.UnitTaken(column) } : account;
    }

    private bool HoldsAnything(TableColumn column) =>
        column.Header.Length > 0 || table.Rows.Any(row => row[column].Length > 0);
}

/// <summary>The names under which a reader looked for a column, and the column if it found one.</summary>
internal sealed record Sought(string[] Aliases, TableColumn? Column);
