using System.Text.RegularExpressions;
using Anzen.Data.Classes;
using Anzen.Data.Tables;

namespace Anzen.Data;

/// <summary>A teacher's list of students: their own table, or an export of Canvas or Moodle.</summary>
internal sealed partial class ClassList : IDiagnosed
{
    private const int LongestId = 40;
    private const int LongestAddress = 100;

    // Case is ignored, because ids become file names.
    private readonly Dictionary<string, int> _lines = new(StringComparer.OrdinalIgnoreCase);
    private readonly List<Student> _students = [];
    private readonly List<Diagnostic> _diagnostics = [];

    private ClassList(Grid addresses)
    {
        foreach (int row in Enumerable.Range(0, addresses.Count))
        {
            string address = Words.Plain(addresses[row, 0]);
            if (ProblemWith(address, addresses.Line(row)) is { } problem)
                throw new DataFileException(addresses.Path, problem, addresses.Line(row), value: address);
            _students.Add(new(address, "") { IsKnownByEmail = true });
        }
    }

    private ClassList(Table table, string? idColumn)
    {
        (Table, Columns) = (table, new(table, idColumn));
        var lastRows = TakenForFooter(table, Columns);
        bool IsStillTrue(Diagnostic diagnostic) => lastRows.Count == 0 || diagnostic.Code != Body.FooterCode;
        _diagnostics.AddRange(table.Grid.Diagnostics.Where(IsStillTrue));

        var rows = table.Rows.Concat(lastRows).Where(row => !Columns.IsCanvasHeading(row)).ToList();
        if (rows.RemoveAll(Columns.IsTestStudent) > 0)
            _diagnostics.Add(Diagnostic.Assumption("class.test-student", "Canvas's test student is left out."));
        if (rows.Count == 0)
            throw table.Error("The list has no students. Add a row for each, under the header.");

        // An LMS leaves the id empty for a guest, and its next column then stands in.
        bool mayFallBack = Layout != ListLayout.Plain && idColumn is null;
        TableColumn IdColumnOf(TableRow row) =>
            Columns.Ids.FirstOrDefault(column => mayFallBack && !row.IsMissing(column), Columns.Ids[0]);
        _students.AddRange(rows.Select(row => StudentIn(row, IdColumnOf(row), Columns)));
        HasOwnIds = !rows.Select(IdColumnOf).All(Columns.IsLmsOwn);
        if (idColumn is null && (Columns.Ids.Count > 1 || Layout != ListLayout.Plain))
            NoteIdColumns(rows.CountBy(IdColumnOf));
        NoteRemarks();
    }

    public IReadOnlyList<Student> Students => _students;

    public IReadOnlyList<Diagnostic> Diagnostics => _diagnostics;

    public IReadOnlyList<string> Notes => Diagnostics.Notes();

    /// <summary>Null for a bare list of addresses.</summary>
    public Table? Table { get; }

    /// <summary>Null for a bare list of addresses.</summary>
    public ListColumns? Columns { get; }

    public ListLayout Layout => Columns?.Layout ?? ListLayout.Plain;

    /// <summary>False if the list knows its students only by e-mail address, or by the LMS's numbers.</summary>
    public bool HasOwnIds { get; }

    public static ClassList Read(string path, TableOptions? options = null, string? idColumn = null)
    {
        bool IsAddresses(Grid grid) =>
            Enumerable.Range(0, grid.Count).All(row => grid.Width(row) == 1 && Address().IsMatch(grid[row, 0]));
        options = (options ?? new()) with { IsListOfPeople = true };
        if (idColumn is null && TableFile.Load(path, options) is [var only] && IsAddresses(only))
            return new(only);
        return new(Table.Read(path, options, idColumn is null ? ListColumns.AnyId : [idColumn]), idColumn);
    }

    /// <summary>The last rows, if they hold an id such as T08 or an address. A table takes those for remarks.</summary>
    private static List<TableRow> TakenForFooter(Table table, ListColumns columns)
    {
        bool HoldsId(TableRow row) =>
            columns
                .Ids.Select(column => ListColumns.Cell(row, column))
                .Any(id => Code().IsMatch(id) || Address().IsMatch(id));
        if (table.Rows.Count == 0)
            return [];
        var rows = Enumerable.Range(0, table.Grid.Count).Select(row => new TableRow(table, row));
        return [.. rows.Where(row => row.Line > table.Rows[^1].Line).TakeWhile(HoldsId)];
    }

    private Student StudentIn(TableRow row, TableColumn idColumn, ListColumns columns)
    {
        string id = ListColumns.Cell(row, idColumn);
        if (row.IsMissing(idColumn))
            throw row.Error(idColumn, "An id is needed here. Fill it in, or remove the row.");
        if (ProblemWith(id, row.Line) is { } problem)
            throw row.Error(idColumn, problem);

        var others = columns.Ids.Where(column => column != idColumn && !row.IsMissing(column));
        return new(id, columns.NameIn(row))
        {
            LmsNumber = columns.LmsNumberIn(row),
            OtherIds = [.. others.Select(column => ListColumns.Cell(row, column))],
            HasSubmitted = columns.SaysSubmitted(row),
            IsKnownByEmail = idColumn == columns.Email && Address().IsMatch(id),
            Row = row,
        };
    }

    private string? ProblemWith(string id, int line)
    {
        int longest = Address().IsMatch(id) ? LongestAddress : LongestId;
        if (id.Length > longest || id.Any(char.IsControl))
            return $"An id is one line of at most {longest} characters. Shorten it.";
        if (Rounded().IsMatch(id))
            return "A spreadsheet has rounded this id as a number. Format the column as text, and enter the ids again.";
        return _lines.TryAdd(id, line) ? null : $"Row {_lines[id]} has the same id. Give each student one row.";
    }

    private void NoteIdColumns(IEnumerable<KeyValuePair<TableColumn, int>> counts)
    {
        var used = counts.OrderByDescending(count => count.Value).ToList();
        var fallbacks = used.Skip(1)
            .Select(count => $", and from {Words.Quote(count.Key.Header)} for {count.Value} of the students");
        _diagnostics.Add(
            Diagnostic.Assumption(
                "class.id-column",
                $"The ids are taken from {Words.Quote(used[0].Key.Header)}{string.Concat(fallbacks)}. "
                    + "--id-column names another column."
            )
        );
    }

    private void NoteRemarks()
    {
        var codes = _students.Where(student => !student.IsKnownByEmail).Select(student => student.Id);
        string[] wordy = [.. codes.Where(id => !id.Any(char.IsAsciiDigit))];
        if (wordy.Length > 0 && 2 * wordy.Length < _students.Count)
            _diagnostics.Add(
                Diagnostic.Caution(
                    "class.odd-id",
                    $"Unlike the other ids, {Words.List(wordy, 5)} has no digit. "
                        + "If it is a remark and not a student, remove its row."
                )
            );
    }

    [GeneratedRegex(@"^[^@\s]+@[^@\s]+\.[^@\s]+$")]
    private static partial Regex Address();

    [GeneratedRegex("^[A-Za-z_-]*[0-9][A-Za-z0-9_-]*$")]
    private static partial Regex Code();

    [GeneratedRegex(@"^[0-9][0-9.,]*E\+[0-9]+$", RegexOptions.IgnoreCase)]
    private static partial Regex Rounded();
}
