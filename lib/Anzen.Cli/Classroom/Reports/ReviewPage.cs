using Anzen.Cli.Classroom.Marking;
using Anzen.Cli.Report;
using static System.Net.WebUtility;

namespace Anzen.Cli.Classroom.Reports;

/// <summary>The teacher's page: what was flagged, and every written answer under its question.</summary>
internal static class ReviewPage
{
    public const string Name = "review.html";

    public static string Render(
        IReadOnlyList<Grade> grades,
        string title,
        Master master,
        WrittenAnswers written,
        IEnumerable<string> notes
    )
    {
        var models = written.In(master.Solved).ToLookup(answer => answer.Heading, answer => answer.Text);
        var questions = written.Questions.Select(question =>
            Question(question.Key, question.Value, models[question.Key], grades)
        );
        string body = $"""
            <main class="index prose">
            <h1>{HtmlEncode(title)}</h1>
            <p class="lead">This page is for the teacher only.
            Enter marks and comments in {MarksFile.Name}, and grade again.</p>
            {string.Concat(notes.Select(note => $"<p class=\"settings\">{HtmlEncode(note)}</p>"))}
            <h2>To look at</h2>
            {Flags(grades)}
            {string.Concat(questions)}
            {OtherNotes(grades)}
            </main>
            """;
        return new PageFrame(katex: "").Wrap($"{title}: review", body);
    }

    private static string Who(Grade grade) => HtmlEncode($"{grade.Student.Id} {grade.Student.Name}".Trim());

    private static string Flags(IReadOnlyList<Grade> grades)
    {
        bool NeedsLook(Grade grade) => grade.Flags.Count > 0 || grade.Outcome.Problems.Count > 0;
        string Row(Grade grade) =>
            $"<tr><td>{Who(grade)}</td><td>{grade.StatusName}</td><td>{grade.Total}</td>"
            + $"<td>{HtmlEncode(Gradebook.Summary(grade))}</td></tr>\n";
        if (!grades.Any(NeedsLook))
            return "<p>Nothing was flagged.</p>";
        return $"""
            <p>A flag costs no marks, and is no proof of anything.</p>
            <table>
            <thead><tr><th>Student</th><th>Status</th><th>Total</th><th>What was noticed</th></tr></thead>
            <tbody>{string.Concat(grades.Where(NeedsLook).Select(Row))}</tbody>
            </table>
            """;
    }

    private static string Question(
        string heading,
        string question,
        IEnumerable<string> models,
        IReadOnlyList<Grade> grades
    )
    {
        var answers = grades.Where(grade => grade.Status == GradeStatus.Marked).Select(grade => Answer(grade, heading));
        return $"""
            <h2>{HtmlEncode(heading)}</h2>
            <p>{HtmlEncode(question)}</p>
            {string.Concat(
                models.Select(model => $"<p class=\"settings\"><b>The master's answer.</b> {HtmlEncode(model)}</p>")
            )}
            {string.Concat(answers)}
            """;
    }

    private static string OtherNotes(IReadOnlyList<Grade> grades)
    {
        const string Heading = WrittenAnswers.Elsewhere;
        var writers = grades.Where(grade => grade.Written.Any(answer => answer.Heading == Heading)).ToList();
        return writers.Count == 0
            ? ""
            : $"<h2>{Heading}</h2>{string.Concat(writers.Select(grade => Answer(grade, Heading)))}";
    }

    private static string Answer(Grade grade, string heading)
    {
        string? text = grade.Written.FirstOrDefault(answer => answer.Heading == heading)?.Text;
        string marks = grade.Teacher.Written is { } given ? $" · written marks: {given}" : "";
        string words = text is null ? "<p><i>No answer.</i></p>" : $"<p class=\"own-words\">{HtmlEncode(text)}</p>";
        return $"<h3>{Who(grade)}{marks}</h3>{words}\n";
    }
}
