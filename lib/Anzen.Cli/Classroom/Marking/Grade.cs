using Anzen.Cli.Classroom.Intake;
using Anzen.Data;
using Anzen.Notebooks.Exercises;

namespace Anzen.Cli.Classroom.Marking;

internal enum GradeStatus
{
    Marked,
    Missing,
    Duplicate,
    Unreadable,

    /// <summary>Something was or may have been handed in, but there is no notebook to run.</summary>
    Unmarked,
}

/// <summary>What running a submission gave.</summary>
/// <param name="AtEnd">The numeric variables after the last cell.</param>
/// <param name="AtCheck">What each answer held at its last check.</param>
/// <param name="Problems">The cells that failed, for the student to read.</param>
internal sealed record Outcome(
    IReadOnlyDictionary<string, double> AtEnd,
    IReadOnlyDictionary<string, double> AtCheck,
    IReadOnlyList<string> Problems
)
{
    public static Outcome NotRun(string reason) =>
        new(new Dictionary<string, double>(), new Dictionary<string, double>(), [reason]);
}

/// <summary>
/// One student's result: the values that their code gave, beside the master's, and the teacher's own marks.
/// </summary>
internal sealed record Grade(Submission Submission, AnswerKey Key, GradeStatus Status, Outcome Outcome)
{
    public Student Student => Submission.Student;

    public TeacherMark Teacher { get; init; } = new();

    /// <summary>What the written answers are worth.</summary>
    public double WrittenOutOf { get; init; }

    /// <summary>What deserves the teacher's eye. It costs no marks, and the student does not see it.</summary>
    public IReadOnlyList<string> Flags { get; init; } = [];

    public IReadOnlyList<WrittenAnswer> Written { get; init; } = [];

    public string StatusName => Status.ToString().ToLowerInvariant();

    public string FileList => string.Join("; ", Submission.Files.Take(5).Select(file => file.Path));

    public double Possible => Key.Answers.Sum(answer => answer.Marks) + WrittenOutOf;

    /// <summary>Null while the teacher has to decide.</summary>
    public double? Total
    {
        get
        {
            double?[] marks = [.. Key.Answers.Select(MarksFor)];
            double? sum = marks.Contains(null) ? null : Math.Round(marks.Sum() + (Teacher.Written ?? 0) ?? 0, 6);
            return Teacher.Total ?? sum;
        }
    }

    /// <summary>The value at the answer's last check, unless the one at the end earns more.</summary>
    public double ValueOf(ExpectedAnswer answer)
    {
        double atCheck = Outcome.AtCheck.GetValueOrDefault(answer.Name, double.NaN);
        double atEnd = Outcome.AtEnd.GetValueOrDefault(answer.Name, double.NaN);
        return double.IsNaN(atCheck) || answer.MarksFor(atEnd) > answer.MarksFor(atCheck) ? atEnd : atCheck;
    }

    /// <summary>Null while the teacher has to decide.</summary>
    public double? MarksFor(ExpectedAnswer answer)
    {
        if (Teacher.Answers.TryGetValue(answer.Name, out double given))
            return given;

        // Once the teacher has marked any answer of a file that was not run, the blank ones count as 0.
        bool isWaiting = Status is GradeStatus.Duplicate or GradeStatus.Unmarked && Teacher.Answers.Count == 0;
        return isWaiting ? null : answer.MarksFor(ValueOf(answer));
    }
}
