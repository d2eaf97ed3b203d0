using System.Text.RegularExpressions;
using Anzen.Data.Tables;

namespace Anzen.Data.Classes;

/// <summary>Where a class list comes from.</summary>
internal enum ListLayout
{
    Plain,
    Canvas,
    MoodleGrades,
    MoodleWorksheet,
}

/// <summary>The columns of a class list that say who a student is, and the LMS that they point to.</summary>
internal sealed partial class ListColumns
{
    private static readonly string[] IdNumber = ["id number", "IDナンバー", "IDナンバ"];
    private static readonly string[] StudentNumber =
    [
        "student id",
        "student number",
        "student no",
        "学籍番号",
        "学生番号",
        "学生証番号",
    ];
    private static readonly string[] Record = ["id", "identifier", "識別子"];
    private static readonly string[] Address =
    [
        "email",
        "email address",
        "mail",
        "メールアドレス",
        "メール",
        "Eメール",
    ];
    private static readonly string[] Login = ["username", "ユーザ名", "ユーザー名"];
    private static readonly string[] FullName =
    [
        "name",
        "student name",
        "full name",
        "氏名",
        "名前",
        "学生氏名",
        "フルネーム",
    ];

    private readonly TableColumn? _name;
    private readonly TableColumn? _given;
    private readonly TableColumn? _family;
    private readonly TableColumn? _record;

    public ListColumns(Table table, string? chosenId)
    {
        TableColumn? First(params string[] aliases) => table.Columns.FirstOrDefault(column => column.Matches(aliases));
        _record = First(Record);
        (SisId, SisLogin) = (First("SIS User ID"), First("SIS Login ID"));
        (Email, MoodleId) = (First(Address), First(IdNumber));
        _name = First(FullName) ?? First("student");
        _given = First("first name", "given name", "forename", "名");
        _family = First("last name", "surname", "family name", "姓");
        Grade = First("grade", "評点", "評定");
        Status = First("status", "ステータス", "状態");
        Layout = LayoutOf(table);

        // The id is in the first of these that the list has. Canvas's own ID and Moodle's participant come last.
        TableColumn? number = chosenId is null ? table.Find(StudentNumber) : First(StudentNumber);
        TableColumn?[] ranked =
            Layout == ListLayout.Plain
                ? [number, MoodleId, _record, Email, First(Login)]
                : [SisId, number, MoodleId, SisLogin, Email, First(Login), _record];
        Ids = [.. ranked.Prepend(chosenId is null ? null : table.Named(chosenId)).OfType<TableColumn>().Distinct()];
    }

    /// <summary>The headers of which a list needs one.</summary>
    public static string[] AnyId { get; } =
    ["id", .. StudentNumber, .. IdNumber, "SIS User ID", "SIS Login ID", .. Address, .. Login, .. Record];

    public ListLayout Layout { get; }

    /// <summary>Every column that identifies a student, with the best first.</summary>
    public IReadOnlyList<TableColumn> Ids { get; }

    public TableColumn? SisId { get; }

    public TableColumn? SisLogin { get; }

    public TableColumn? MoodleId { get; }

    public TableColumn? Email { get; }

    /// <summary>The column for the mark in Moodle's grading worksheet.</summary>
    public TableColumn? Grade { get; }

    private TableColumn? Status { get; }

    /// <summary>
    /// Whether a column holds what only the LMS would call a student, so that a teacher may have used another.
    /// </summary>
    public bool IsLmsOwn(TableColumn column) => column == Email || (Layout != ListLayout.Plain && column == _record);

    public string NameIn(TableRow row)
    {
        if (_name is not null)
            return row[_name];
        string given = Cell(row, _given);
        string family = Cell(row, _family);
        bool familyComesFirst = family.Any(Words.IsJapanese);
        return (familyComesFirst ? $"{family} {given}" : $"{given} {family}").Trim();
    }

    public string LmsNumberIn(TableRow row) =>
        Layout switch
        {
            ListLayout.Canvas => Cell(row, _record),
            ListLayout.MoodleWorksheet => Participant().Match(Cell(row, _record)).Groups["number"].Value,
            _ => "",
        };

    public bool SaysSubmitted(TableRow row) =>
        Layout == ListLayout.MoodleWorksheet && Submitted().IsMatch(Cell(row, Status));

    /// <summary>Whether a row is one of those that Canvas puts under its header, such as "Points Possible".</summary>
    public bool IsCanvasHeading(TableRow row) =>
        Layout == ListLayout.Canvas && Ids.All(row.IsMissing) && Words.Key(NameIn(row)) is "" or "pointspossible";

    /// <summary>
    /// Canvas's test student has no SIS id, and its login is 40 hexadecimal digits in every language.
    /// </summary>
    public bool IsTestStudent(TableRow row)
    {
        bool hasItsName = Words.Key(NameIn(row)) is "studenttest" or "teststudent";
        bool hasItsLogin = TestLogin().IsMatch(Cell(row, SisLogin));
        return Layout == ListLayout.Canvas && Cell(row, SisId) == "" && (hasItsName || hasItsLogin);
    }

    public static string Cell(TableRow row, TableColumn? column) => column is null ? "" : Words.Plain(row[column]);

    private ListLayout LayoutOf(Table table)
    {
        bool Has(string header) => table.Columns.Any(column => column.Matches([header]));
        bool hasCanvasNames = Has("student") || table.Headers.Contains("LastName");
        if ((SisId ?? SisLogin) is not null || (hasCanvasNames && Has("id") && Has("section")))
            return ListLayout.Canvas;
        if (Grade is not null && table.Rows.Count > 0 && Participant().IsMatch(Cell(table.Rows[0], _record)))
            return ListLayout.MoodleWorksheet;
        bool hasMoodleNames = _given?.Index < 2 && _family?.Index < 2;
        bool endsWithDownload = LastDownload().IsMatch(table.Headers[^1]);
        bool isExport =
            (hasMoodleNames && MoodleId is not null) || (endsWithDownload && (MoodleId ?? Email) is not null);
        return isExport ? ListLayout.MoodleGrades : ListLayout.Plain;
    }

    [GeneratedRegex(@"^(?:Participant|参加者)\s*(?<number>\d+)$")]
    private static partial Regex Participant();

    [GeneratedRegex("^Submitted|提出済み")]
    private static partial Regex Submitted();

    [GeneratedRegex("^Last downloaded|最新ダウンロード|最終ダウンロード")]
    private static partial Regex LastDownload();

    [GeneratedRegex("^[0-9a-f]{40}$")]
    private static partial Regex TestLogin();
}
