using Anzen.Data;
using Anzen.Data.Tables;
using Anzen.Notebooks;
using Anzen.Notebooks.Exercises;
using Anzen.Notebooks.Hosting;

namespace Anzen.Cli.Classroom.Marking;

/// <summary>What a teacher adds to one student's result.</summary>
/// <param name="Written">The marks for the written answers.</param>
/// <param name="Total">A total that replaces all the marks.</param>
/// <param name="Comment">For the student to read.</param>
internal sealed record TeacherMark(double? Written = null, double? Total = null, string Comment = "")
{
    /// <summary>The marks that replace those of single answers.</summary>
    public IReadOnlyDictionary<string, double> Answers { get; init; } = new Dictionary<string, double>();

    public bool HasMarks => (Written ?? Total) is not null || Answers.Count > 0;
}

/// <summary>
/// The teacher's own marks, comments and overrides. The file is written once, empty, and after that only read.
/// </summary>
internal sealed class MarksFile
{
    public const string Name = "marks.csv";

    private readonly Dictionary<Student, TeacherMark> _marks = [];
    private readonly List<string> _notes = [];

    /// <summary>Reads the file, if it is there.</summary>
    public MarksFile(string path, IReadOnlyList<Student> students, IReadOnlyList<ExpectedAnswer> answers)
    {
        if (!File.Exists(path))
            return;
        var table = Table.Read(path, new() { IsListOfPeople = true }, ["id"]);
        var (written, total, comment) = (table.Find("written"), table.Find("override"), table.Find("comment"));
        var worth = table.Find("written out of");
        WrittenOutOf = table.Rows.Max(row => Number(row, worth, double.MaxValue)) ?? 0;

        double mostWritten = WrittenOutOf > 0 ? WrittenOutOf : double.MaxValue;
        foreach (var row in table.Rows)
        {
            string words = comment is null ? "" : row[comment];
            var mark = new TeacherMark(Number(row, written, mostWritten), Number(row, total, double.MaxValue), words)
            {
                Answers = Overrides(table, row, answers),
            };
            if (mark.HasMarks || words != "")
                Add(table, row, mark, students);
        }
        if (WrittenOutOf == 0 && _marks.Values.Any(mark => mark.Written > 0))
            _notes.Add($"{Name}: no row fills 'written out of', so the written marks count as extra ones.");
    }

    /// <summary>What the written answers are worth: the greatest number in that column.</summary>
    public double WrittenOutOf { get; }

    public IReadOnlyList<string> Notes => _notes;

    public static void WriteIfAbsent(
        string path,
        IReadOnlyList<Student> students,
        IReadOnlyList<ExpectedAnswer> answers
    )
    {
        if (Disk.IsTaken(path))
            return;
        string[] header =
        [
            "id",
            "name",
            "written",
            "written out of",
            "comment",
            "override",
            .. answers.Select(answer => answer.Name),
        ];
        var rows = students.Select(
            object?[] (student) => [student.Id, student.Name, .. new object?[header.Length - 2]]
        );
        Disk.Write(path, Disk.Bytes(path, Csv.Write(header, rows)), overwrite: false);
    }

    public TeacherMark For(Student student) => _marks.GetValueOrDefault(student) ?? new();

    private static double? Number(TableRow row, TableColumn? column, double most)
    {
        double? number = column is null ? null : row.OptionalNumber(column);
        if (number < 0)
            throw row.Error(column!, "A mark is 0 or more. Correct it.");
        return number > most ? throw row.Error(column!, $"This is worth at most {most} marks. Correct it.") : number;
    }

    private static Dictionary<string, double> Overrides(
        Table table,
        TableRow row,
        IReadOnlyList<ExpectedAnswer> answers
    )
    {
        Dictionary<string, double> overrides = [];
        foreach (var answer in answers)
        {
            var column = table.Columns.Skip(1).LastOrDefault(column => column.Header == answer.Name);
            if (Number(row, column, answer.Marks) is { } marks)
                overrides[answer.Name] = marks;
        }
        return overrides;
    }

    // A spreadsheet drops the leading zeros of an id, and rounds a long one. The name then decides.
    private static List<Student> Matching(string id, string name, IReadOnlyList<Student> students)
    {
        Func<Student, bool>[] tests =
        [
            student =>
                student.Id.Equals(id, StringComparison.OrdinalIgnoreCase) && (name == "" || student.Name == name),
            student => student.Id.TrimStart('0') == id.TrimStart('0') && student.Name == name,
            student => student.Id.Equals(id, StringComparison.OrdinalIgnoreCase),
            student => student.Id.TrimStart('0') == id.TrimStart('0'),
            student => student.IsCalled(id),
            student => id.Contains("E+", StringComparison.OrdinalIgnoreCase) && student.Name == name,
        ];
        return tests.Select(test => students.Where(test).ToList()).FirstOrDefault(found => found.Count > 0) ?? [];
    }

    private void Add(Table table, TableRow row, TeacherMark mark, IReadOnlyList<Student> students)
    {
        var ids = table.Column("id");
        string name = table.Find("name") is { } names ? row[names].TrimStart('\'') : "";
        var found = Matching(Words.Plain(row[ids]).TrimStart('\''), name, students);
        if (found.Count == 0)
            _notes.Add(
                $"{Name}, row {row.Line}: {Words.Quote(row[ids])} is not in the class list, so these marks "
                    + "are not used."
            );
        else if (found.Count > 1)
            throw row.Error(ids, "This could be several students. Write the id in full, as text.");
        else if (!_marks.TryAdd(found[0], mark))
            throw row.Error(ids, "An earlier row has marks for this student too. Keep one.");
    }
}
