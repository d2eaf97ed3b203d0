using Anzen.Data.Ranges;
using Anzen.Data.Tables;

namespace Anzen.Data.Accounts;

/// <summary>
/// Records what a reader does with each row and column of its table. Closing it examines whatever was left unexplained.
/// </summary>
internal sealed class Ledger(Table table)
{
    private const int MostColumnsNamed = 12;

    private readonly Dictionary<TableColumn, ColumnAccount> _explained = [];
    private readonly HashSet<TableColumn> _marks = [];
    private readonly List<Sought> _sought = [];
    private readonly OrderedDictionary<PlausibleRange, List<Diagnostic>> _implausible = [];
    private readonly Dictionary<int, string> _rowsSetAside = [];

    /// <summary>Whether a row that stands twice counts twice. It does not where the reader merges such rows.</summary>
    public bool CountsRepeats { get; set; } = true;

    /// <summary>Whether any other column of numbers earns a caution, as in a table that defines a model.</summary>
    public bool ExpectsNoOtherNumbers { get; set; }

    /// <summary>The rows of data that have not been set aside.</summary>
    public IEnumerable<TableRow> RowsInUse => table.Rows.Where(row => !_rowsSetAside.ContainsKey(row.Line));

    /// <summary>The columns that hold something, and have been neither used nor set aside.</summary>
    public IEnumerable<TableColumn> Unexplained =>
        table.Columns.Where(column => !_explained.ContainsKey(column) && HoldsAnything(column));

    /// <summary>Uses the column with one of these names, if there is one. The first name is its role.</summary>
    public TableColumn? Find(params string[] aliases)
    {
        var column = table.Find(aliases);
        _sought.Add(new(aliases[0], aliases, column));
        Use(column, aliases[0]);
        return column;
    }

    /// <summary>Uses the column with one of these names, which must be there.</summary>
    public TableColumn Need(params string[] aliases) => Find(aliases) ?? table.Column(aliases);

    /// <summary>Records what a column is read as. Give its unit only if the table reader did not convert it.</summary>
    public void Use(TableColumn? column, string role, string? unit = null)
    {
        if (column is null)
            return;
        _explained[column] = new(column.Label, IsUsed: true, role, unit);
        _sought.Add(new(role, [], column));
    }

    /// <summary>Records the use of a column of marks, which has no unit even if it repeats a header with one.</summary>
    public void UseAsMarks(TableColumn column, string role)
    {
        Use(column, role);
        _marks.Add(column);
    }

    /// <summary>Records why a column cannot change the answer, as in "a temperature".</summary>
    public void SetAside(TableColumn? column, string reason)
    {
        if (column is not null)
            _explained[column] = new(column.Label, IsUsed: false, reason, Unit: null);
    }

    /// <summary>Records why a row is not used, as in "of another station". The first reason stands.</summary>
    public void SetAside(TableRow row, string reason) => _rowsSetAside.TryAdd(row.Line, reason);

    /// <summary>Refuses an impossible value, and keeps a caution for an implausible one.</summary>
    /// <param name="row">Its row.</param>
    /// <param name="column">Its column.</param>
    /// <param name="value">In the unit of its range; null if the cell is empty.</param>
    /// <param name="quantity">The name of its range in data/ranges/quantities.csv.</param>
    /// <param name="subject">What a sentence calls it, as in "the Is of 'North block'".</param>
    public void Check(TableRow row, TableColumn? column, double? value, string quantity, string subject)
    {
        var range = PlausibleRanges.Quantity(quantity);
        if (column is null || value is not { } number || range.IsPlausible(number))
            return;
        if (range.Objection(char.ToUpperInvariant(subject[0]) + subject[1..], number) is { } objection)
            throw row.Error(column, objection);

        _implausible.TryAdd(range, []);
        _implausible[range].Add(range.Caution($"In row {row.Line}, under '{column.Label}', {subject}", number)!);
    }

    /// <summary>The account of the file, then everything noted in reading it, each with the name of the file.</summary>
    public IReadOnlyList<Diagnostic> Close()
    {
        if (table.Units.HasUsedUnitColumn && !_explained.ContainsKey(table.Units.UnitColumn!))
            Use(table.Units.UnitColumn, "unit");
        foreach (var cautions in _implausible.Values)
            table.Report(FirstFew(cautions));

        var rows = _rowsSetAside.Count == 0 ? table.Rows : [.. RowsInUse];
        if (CountsRepeats && RepeatedRows.Among(rows, table.Columns) is { } repeats)
            table.Report(repeats);
        JudgeLeftovers(rows);

        string file = Path.GetFileName(table.Path);
        return [Account(), .. table.Grid.Diagnostics.Select(diagnostic => diagnostic.About(file))];
    }

    // A wrong unit makes every row of a column implausible, which is still one slip.
    private static Diagnostic FirstFew(List<Diagnostic> cautions)
    {
        const int MostRowsNamed = 2;
        int others = cautions.Count - MostRowsNamed;
        string rest = others > 0 ? $" Other rows with such a value: {others}." : "";
        return cautions[0] with
        {
            Text = string.Join(' ', cautions.Take(MostRowsNamed).Select(one => one.Text)) + rest,
        };
    }

    private void JudgeLeftovers(IReadOnlyList<TableRow> rows)
    {
        List<TableColumn> leftovers = [.. Unexplained];
        string unused = Words.List(leftovers.Select(column => column.Label), MostColumnsNamed);
        if (unused.Length > 0)
            table.Report(Diagnostic.Assumption("table.unused-columns", $"These columns are not used: {unused}."));

        var judge = new LeftoverColumns(table, rows, _sought) { ExpectsNoOtherNumbers = ExpectsNoOtherNumbers };
        foreach (var column in leftovers)
        {
            if (judge.Judge(column) is not var (kind, caution))
                continue;
            SetAside(column, kind);
            table.Report(caution);
        }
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
            return new(column.Label, IsUsed: false, WhyUnused(column), Unit: null);
        bool hasUnit = account.IsUsed && !_marks.Contains(column);
        return hasUnit ? account with { Unit = account.Unit ?? table.Units.Taken(column) } : account;
    }

    // What the column holds lets the reader judge for themselves, whatever its language.
    private string WhyUnused(TableColumn column)
    {
        const int RowsQuoted = 1000;
        const int MostValuesQuoted = 3;
        var values = table.Rows.Take(RowsQuoted).Select(row => row[column]).Where(cell => cell.Length > 0);
        string examples = Words.List(values.Distinct().Take(MostValuesQuoted), MostValuesQuoted);
        return "not a column that this reader takes"
            + (examples.Length > 0 ? $"; it holds such values as {examples}" : "");
    }

    private bool HoldsAnything(TableColumn column) =>
        column.Header.Length > 0 || table.Rows.Any(row => row[column].Length > 0);
}
