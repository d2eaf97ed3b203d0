using Anzen.Cli.Classroom.Marking;
using Anzen.Cli.Report;
using Anzen.Notebooks.Exercises;
using static System.Net.WebUtility;

namespace Anzen.Cli.Classroom.Reports;

/// <summary>
/// One student's marks as a page that stands alone. It holds none of their outputs, and their words only as text.
/// </summary>
internal static class FeedbackPage
{
    public static string Render(Grade grade, string title)
    {
        string[] identity = [grade.Student.Id, grade.Student.Name, grade.FileList];
        string lead = string.Join(" · ", identity.Where(text => text.Length > 0));
        string marks = grade.Total is { } total ? $"{total} of {grade.Possible} marks" : "Not marked";
        string overridden = grade.Teacher.Total is null ? "" : ", as set by your teacher";
        string body = $"""
            <main class="index prose">
            <h1>{HtmlEncode(title)}</h1>
            <p class="lead">{HtmlEncode(lead)}</p>
            <p><b>{marks}</b>{overridden}</p>
            {Comment(grade)}
            {(grade.Status == GradeStatus.Marked || grade.Teacher.Answers.Count > 0 ? Answers(grade) : "")}
            {Problems(grade)}
            {Written(grade)}
            </main>
            """;
        return new PageFrame(katex: "").Wrap($"{title}: {grade.Student.Id}", body);
    }

    private static string Comment(Grade grade) =>
        grade.Teacher.Comment == ""
            ? ""
            : $"<h2>Your teacher's comment</h2><p class=\"own-words\">{HtmlEncode(grade.Teacher.Comment)}</p>";

    // Why a student has no file names other students' files, which only the teacher may see.
    private static string Problems(Grade grade)
    {
        var problems = grade.Submission.Doubt is null ? grade.Outcome.Problems : ["No notebook was found for this id."];
        var paragraphs = problems.Select(problem => $"<p>{HtmlEncode(problem)}</p>");
        return problems.Count == 0 ? "" : $"<div class=\"problems\">{string.Concat(paragraphs)}</div>";
    }

    private static string Written(Grade grade)
    {
        var answers = grade.Written.Select(answer =>
            $"<h2>{HtmlEncode(answer.Heading)}</h2><p class=\"own-words\">{HtmlEncode(answer.Text)}</p>"
        );
        string outOf = grade.WrittenOutOf > 0 ? $" of {grade.WrittenOutOf}" : "";
        string marks = grade.Teacher.Written is { } given
            ? $"<p><b>Marks for the written answers: {given}{outOf}</b></p>"
            : "";
        return string.Concat(answers) + marks;
    }

    private static string Answers(Grade grade) =>
        $"""
            <table>
            <thead><tr><th>Answer</th><th>Yours</th><th>Expected</th><th>Marks</th><th>Comment</th></tr></thead>
            <tbody>
            {string.Join('\n', grade.Key.Answers.Select(answer => Row(grade, answer, grade.ValueOf(answer))))}
            </tbody>
            </table>
            """;

    private static string Row(Grade grade, ExpectedAnswer answer, double given)
    {
        string noValue = grade.Status == GradeStatus.Marked ? "The variable held no number." : "";
        string comment = double.IsNaN(given) ? noValue : answer.Hint(given);
        if (grade.Teacher.Answers.ContainsKey(answer.Name))
            comment += " Your teacher set this mark.";
        return $"<tr><td><code>{HtmlEncode(answer.Name)}</code></td>"
            + $"<td>{Number(given)}</td>"
            + $"<td>{Number(answer.Value)}&nbsp;±&nbsp;{100 * answer.Tolerance:G3}%</td>"
            + $"<td>{grade.MarksFor(answer)}&nbsp;/&nbsp;{answer.Marks}</td>"
            + $"<td>{HtmlEncode(comment)}</td></tr>";
    }

    private static string Number(double value)
    {
        if (double.IsNaN(value))
            return "–";
        return Math.Abs(value) is >= 1e4 and < 1e9 ? $"{value:N0}" : $"{value:G5}";
    }
}
