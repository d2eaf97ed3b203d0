using Anzen.Cli.Classroom.Marking;
using Anzen.Notebooks;

namespace Anzen.Cli.Classroom.Reports;

/// <summary>
/// The marks of a class as CSV: a row for each student, in the list's order, then one for each file of no student.
/// </summary>
internal static class Gradebook
{
    public const string Name = "gradebook.csv";

    public static string Render(IReadOnlyList<Grade> grades, IEnumerable<(string File, string Reason)> unknown)
    {
        string[] answers = [.. grades[0].Key.Answers.Select(answer => answer.Name)];
        object?[] Stray((string File, string Reason) stray) =>
            [null, null, "unknown", null, null, .. new object?[answers.Length], stray.File, stray.Reason];
        return Csv.Write(
            ["id", "name", "status", "total", "possible", .. answers, "file", "problems"],
            [.. grades.Select(Row), .. unknown.Select(Stray)]
        );
    }

    /// <summary>The first problem and every flag, on one line.</summary>
    public static string Summary(Grade grade)
    {
        var problems = grade.Outcome.Problems;
        string more = problems.Count > 1 ? $" (and {problems.Count - 1} more)" : "";
        return OneLine(string.Join(' ', problems.Take(1).Select(first => first + more).Concat(grade.Flags)));
    }

    /// <summary>Text with no control characters to upset a sheet or a terminal.</summary>
    public static string OneLine(string text) => string.Concat(text.Select(c => char.IsControl(c) ? ' ' : c));

    private static object?[] Row(Grade grade) =>
        [
            grade.Student.Id,
            grade.Student.Name,
            grade.StatusName,
            grade.Total,
            grade.Possible,
            .. grade.Key.Answers.Select(grade.MarksFor),
            grade.FileList,
            Summary(grade),
        ];
}
