using System.Runtime.CompilerServices;
using Anzen.Data.Tables;

[assembly: InternalsVisibleTo("Anzen.Cli")]

namespace Anzen.Data;

/// <summary>A member of a class. The id is text, so its leading zeros count.</summary>
internal sealed record Student(string Id, string Name);

/// <summary>A teacher's list of students: a column of ids and, optionally, one of names.</summary>
internal sealed record ClassList(IReadOnlyList<Student> Students, IReadOnlyList<string> Notes)
{
    private const int LongestId = 40;
    private static readonly string[] Id =
    [
        "id",
        "student id",
        "student number",
        "student no",
        "id number",
        "学籍番号",
        "学生番号",
        "学生証番号",
    ];
    private static readonly string[] Name = ["name", "student name", "full name", "氏名", "名前", "学生氏名"];

    public static ClassList Read(string path, TableOptions? options = null)
    {
        var table = Table.Read(path, options, Id);
        TableColumn ids = table.Column(Id);
        TableColumn? names = table.Find(Name);

        // Case is ignored, because ids become file names.
        var lines = new Dictionary<string, int>(StringComparer.OrdinalIgnoreCase);
        List<Student> students = [];
        var nameless = Nameless(table, ids);
        foreach (var row in table.Rows.Concat(nameless))
        {
            string id = Words.Plain(row[ids]);
            if (row.IsMissing(ids))
                throw row.Error(ids, "An id is needed here. Fill it in, or remove the row.");
            if (id.Length > LongestId || id.Any(char.IsControl))
                throw row.Error(ids, $"An id is one line of at most {LongestId} characters. Shorten it.");
            if (id.Contains("E+", StringComparison.OrdinalIgnoreCase) && char.IsAsciiDigit(id[0]))
                throw row.Error(
                    ids,
                    "A spreadsheet has rounded this id as a number. Format the column as text, and enter the ids again."
                );
            if (!lines.TryAdd(id, row.Line))
                throw row.Error(ids, $"Row {lines[id]} has the same id. Give each student one row.");
            students.Add(new(id, names is null ? "" : row[names]));
        }
        List<string> notes =
        [
            .. table.Notes.Where(note => nameless.Count == 0 || !note.Contains("footer", StringComparison.Ordinal)),
        ];
        string[] wordy = [.. students.Select(student => student.Id).Where(id => !id.Any(char.IsAsciiDigit))];
        if (wordy.Length > 0 && 2 * wordy.Length < students.Count)
            notes.Add(
                $"Unlike the other ids, {Words.List(wordy, 5)} has no digit. "
                    + "If it is a remark and not a student, remove its row."
            );
        return students.Count > 0
            ? new(students, notes)
            : throw table.Error("The list has no students. Add a row for each, under the header.");
    }

    /// <summary>
    /// The last rows, if they hold an id such as T08 and nothing else. A table takes those for remarks.
    /// </summary>
    private static List<TableRow> Nameless(Table table, TableColumn ids) =>
        table.Rows.Count == 0
            ? []
            :
            [
                .. Enumerable
                    .Range(0, table.Grid.Count)
                    .Select(row => new TableRow(table, row))
                    .Where(row => row.Line > table.Rows[^1].Line)
                    .TakeWhile(row =>
                        Words.Plain(row[ids]) is var id
                        && id.Any(char.IsAsciiDigit)
                        && id.All(c => char.IsAsciiLetterOrDigit(c) || c is '-' or '_')
                    ),
            ];
}
