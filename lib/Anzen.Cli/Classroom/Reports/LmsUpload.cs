using System.Net;
using Anzen.Cli.Classroom.Marking;
using Anzen.Data;
using Anzen.Data.Classes;
using Anzen.Data.Tables;
using Anzen.Notebooks;

namespace Anzen.Cli.Classroom.Reports;

/// <summary>
/// The marks as a file for the LMS that made the class list. It has rows only for students of that list whose total is
/// settled, because an unknown user stops Moodle's import, and an empty cell erases a mark in Canvas.
/// </summary>
internal sealed class LmsUpload
{
    public const string CanvasName = "canvas-upload.csv";
    public const string MoodleName = "moodle-upload.csv";

    private readonly Table _table;
    private readonly ListColumns _columns;
    private readonly List<Grade> _grades;
    private readonly double _possible;
    private readonly List<string> _notes = [];

    private LmsUpload(Table table, ListColumns columns, IReadOnlyList<Grade> grades, string[] titles)
    {
        (_table, _columns, _possible) = (table, columns, grades[0].Possible);
        bool IsSettled(Grade grade) =>
            grade.Total is not null && (grade.Status != GradeStatus.Unreadable || grade.Teacher.HasMarks);
        _grades = [.. grades.Where(IsSettled)];
        Name = columns.Layout == ListLayout.Canvas ? CanvasName : MoodleName;
        Text = columns.Layout switch
        {
            ListLayout.Canvas => ForCanvas(titles),
            ListLayout.MoodleWorksheet => ForWorksheet(),
            _ => ForGradeImport(titles[0]),
        };
        if (grades.Except(_grades).Select(grade => grade.Student.Id).ToList() is [_, ..] left)
            _notes.Add(
                $"{Name} leaves out {Words.List(left, 10)}. "
                    + $"Give each an override, or marks for the answers, in {MarksFile.Name}."
            );
    }

    public string Name { get; }

    public string Text { get; }

    public IReadOnlyList<string> Notes => _notes;

    /// <summary>
    /// Null if the list is not an LMS's. The first title is the column's, unless the list has a column of any.
    /// </summary>
    public static LmsUpload? For(ClassList list, IReadOnlyList<Grade> grades, string[] titles) =>
        list is { Layout: not ListLayout.Plain, Table: { } table, Columns: { } columns }
            ? new(table, columns, grades, titles)
            : null;

    private static string Cell(Grade grade, TableColumn? column) => column is null ? "" : grade.Student.Row![column];

    // Moodle shows a comment as HTML.
    private static string Comment(Grade grade) =>
        WebUtility.HtmlEncode(grade.Teacher.Comment).ReplaceLineEndings("<br>");

    private string ForCanvas(string[] titles)
    {
        // Canvas heads the column of an existing assignment with its title and its number, as in "Wind (1234)".
        var existing = _table.Columns.FirstOrDefault(column => column.Unit is not null && column.Matches(titles));
        var points = _table.Rows.FirstOrDefault(row => Words.Key(_columns.NameIn(row)) == "pointspossible");
        double? most = existing is null ? null : points?.OptionalNumber(existing);
        if (existing is null)
            _notes.Add(
                $"The list has no column for '{titles[0]}', so Canvas will ask which assignment it is. "
                    + "--lms-column names one."
            );

        var section = _table.Columns.FirstOrDefault(column => column.Matches(["section"]));
        object?[] Row(Grade grade) =>
            [
                grade.Student.Name,
                grade.Student.LmsNumber,
                Cell(grade, _columns.SisId),
                Cell(grade, _columns.SisLogin),
                Cell(grade, section),
                Scaled(grade, most),
            ];
        return Csv.Write(
            ["Student", "ID", "SIS User ID", "SIS Login ID", "Section", existing?.Header ?? titles[0]],
            [
                ["    Points Possible", null, null, null, null, most ?? _possible],
                .. _grades.Select(Row),
            ]
        );
    }

    // Moodle finds the worksheet's columns by their headers in the teacher's language, so all are kept as they are.
    private string ForWorksheet()
    {
        var most = _table.Find("maximum grade", "最大評点");
        var comments = _table.Find("feedback comments", "フィードバックコメント");
        if (most is null)
            _notes.Add(
                "The worksheet has no maximum grade. "
                    + "Moodle takes these marks only if the assignment is graded in points."
            );

        object? Value(Grade grade, TableColumn column)
        {
            if (column == _columns.Grade)
                return Scaled(grade, most is null ? null : grade.Student.Row!.OptionalNumber(most));
            return column == comments && grade.Teacher.Comment != "" ? Comment(grade) : Cell(grade, column);
        }
        return Csv.Write(
            _table.Headers,
            [.. _grades.Select(grade => _table.Columns.Select(column => Value(grade, column)).ToList())]
        );
    }

    // The import maps every row by one column, so it takes the one that most students have.
    private string ForGradeImport(string title)
    {
        var columns = new[] { _columns.MoodleId, _columns.Email }.OfType<TableColumn>();
        var key = columns.MaxBy(column => _grades.Count(grade => Cell(grade, column) != ""))!;
        _grades.RemoveAll(grade => Cell(grade, key) == "");
        _notes.Add($"In Moodle's grade import, map users by '{key.Header}'. The marks are out of {_possible}.");
        return Csv.Write(
            [key.Header, title, "Feedback"],
            [.. _grades.Select(object?[] (grade) => [Cell(grade, key), Scaled(grade, null), Comment(grade)])]
        );
    }

    private double Scaled(Grade grade, double? most)
    {
        void NoteOnce(string note) => _notes.AddRange(_notes.Contains(note) ? [] : [note]);
        double outOf = most > 0 ? most.Value : _possible;
        if (outOf != _possible)
            NoteOnce($"The LMS marks this out of {outOf}, so {Name} scales the totals from {_possible} to that.");

        // Moodle refuses a mark above the maximum.
        double marks = Math.Round(grade.Total!.Value * outOf / _possible, 2);
        if (marks <= outOf || _columns.Layout == ListLayout.Canvas)
            return marks;
        NoteOnce($"{Name} cuts totals above the maximum down to {outOf}.");
        return outOf;
    }
}
