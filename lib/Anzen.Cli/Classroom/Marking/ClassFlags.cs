using System.Text.RegularExpressions;

namespace Anzen.Cli.Classroom.Marking;

/// <summary>What a teacher may want to look at. No flag costs a mark, and none is proof of anything.</summary>
internal sealed class ClassFlags
{
    /// <summary>If this many students, and half of the class, type an answer in, the exercise invites it.</summary>
    private const int Habit = 5;

    private readonly IReadOnlyList<Grade> _grades;
    private readonly string[][] _typed;
    private readonly List<int>[] _alikeCode;
    private readonly List<int>[] _alikeProse;

    public ClassFlags(IReadOnlyList<Grade> grades, Master master, WrittenAnswers written)
    {
        _grades = grades;
        _alikeCode = Likeness.OfCode([.. grades.Select(grade => grade.Submission.Work)], master);
        _alikeProse = Likeness.OfProse(
            [.. grades.Select(grade => string.Join('\n', grade.Written.Select(answer => answer.Text)))],
            master
        );

        bool IsByHand(string name) => written.ByHand.Any(line => Regex.IsMatch(line, $@"\b{Regex.Escape(name)}\b"));
        _typed = [.. grades.Select(grade => TypedIn(grade).Where(name => !IsByHand(name)).ToArray())];
        int marked = grades.Count(grade => grade.Status == GradeStatus.Marked);
        var counts = _typed.SelectMany(names => names).CountBy(name => name);
        TypedByMost =
        [
            .. counts.Where(count => count.Value >= Habit && 2 * count.Value > marked).Select(count => count.Key),
        ];
    }

    /// <summary>
    /// The answers that most of the class typed as bare numbers. They are reported once, and flag nobody.
    /// </summary>
    public IReadOnlyList<string> TypedByMost { get; }

    public IEnumerable<string> Of(int place)
    {
        var grade = _grades[place];
        foreach (string flag in grade.Submission.Flags)
            yield return flag;
        if (grade.Submission.Work is not { } work)
            yield break;

        if (work.Label is not { Student: not null })
            yield return "The Assignment cell was deleted or has no id, so this could be anybody's file.";
        if (work.Label is { } label && label.Assignment != grade.Key.Assignment)
            yield return "The file is a copy of another assignment.";
        if (_typed[place].Except(TypedByMost).ToList() is [_, ..] typed)
            yield return $"Typed as a bare number, with no working: {string.Join(", ", typed)}.";

        var sameNumbers = _grades
            .Index()
            .Where(other => other.Index != place && other.Item.Key.Student == grade.Key.Student);
        if (Ids(sameNumbers.Select(other => other.Index)) is [_, ..] sharers)
            yield return $"The copy has the same id inside as that of {sharers}.";
        if (Ids(_alikeCode[place]) is [_, ..] coders)
            yield return $"The code is unusually like that of {coders}.";
        if (Ids(_alikeProse[place]) is [_, ..] writers)
            yield return $"The written answer is unusually like that of {writers}.";
    }

    private static IEnumerable<string> TypedIn(Grade grade) =>
        from answer in grade.Key.Answers
        where grade.Submission.Work?.NumbersTypedInto(answer.Name).Any(number => answer.MarksFor(number) > 0) == true
        select answer.Name;

    private string Ids(IEnumerable<int> places) =>
        string.Join(", ", places.Select(place => $"'{_grades[place].Student.Id}'"));
}
