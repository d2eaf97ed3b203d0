using Anzen.Data;

namespace Anzen.Cli.Classroom.Intake;

/// <summary>What one student handed in.</summary>
/// <param name="Student">The student.</param>
/// <param name="Files">The files that could be the one to mark.</param>
/// <param name="DrawnFor">The id whose numbers the answers are marked by.</param>
internal sealed record Submission(Student Student, IReadOnlyList<HandedFile> Files, string DrawnFor)
{
    /// <summary>The notebook to mark, if there is just one and it can be read.</summary>
    public Work? Work => Files is [var only] ? only.Work : null;

    /// <summary>Why a student without a file may still have handed one in; null if nothing says so.</summary>
    public string? Doubt { get; init; }

    /// <summary>What the teacher should know about whose the file is.</summary>
    public IReadOnlyList<string> Flags { get; init; } = [];

    /// <summary>Moodle's number for the student in this assignment, if the download gives it.</summary>
    public string? Participant { get; init; }
}

/// <summary>The files of an inbox, sorted by whose they are.</summary>
internal sealed class Submissions
{
    private const int LongestId = 100;

    private readonly ClassList _list;
    private readonly FileNames _names;
    private readonly string[] _answers;
    private readonly List<Authorship> _found;
    private readonly List<(string File, string Reason)> _unknown = [];

    public Submissions(IReadOnlyList<HandedFile> files, ClassList list, Master master)
    {
        (_list, _names) = (list, new(master.Source.Name, list.Students));
        _answers = [.. master.Solved.ExpectedNames];
        _found = [.. files.Select(file => new Authorship(file, list.Students, _names))];
        foreach (var stray in _found.Where(found => found.Owner is null))
            _unknown.Add((stray.File.Path, stray.File.IsNotebook ? stray.WhyUnknown() : stray.File.Problem!));
        OfStudents = [.. list.Students.Select(Of)];
    }

    /// <summary>One for each student, in the list's order.</summary>
    public IReadOnlyList<Submission> OfStudents { get; }

    /// <summary>Every file that is marked for nobody, with the reason.</summary>
    public IReadOnlyList<(string File, string Reason)> Unknown =>
        [.. _unknown.OrderBy(pair => pair.File, StringComparer.Ordinal)];

    private Submission Of(Student student)
    {
        var own = _found.FindAll(found => found.Owner == student);
        if (own.Count == 0)
            return new(student, [], student.Id) { Doubt = DoubtAbout(student) };

        // The same work may come twice, as a .dib and an .ipynb.
        var best = own.Max(Standing);
        string Content(Authorship found) => IsThisAssignment(found.File) ? found.File.Work!.Text : found.File.Path;
        var chosen = own.Where(found => Standing(found) == best).DistinctBy(Content).ToList();
        foreach (var other in own.Where(found => Standing(found) != best && IsWorthListing(found)))
            _unknown.Add(
                (other.File.Path, other.File.Problem ?? $"Another file of '{student.Id}' is marked in its place.")
            );

        return new(student, [.. chosen.Select(found => found.File)], DrawnFor(student, chosen[0]))
        {
            Flags =
            [
                .. chosen
                    .Where(found => found.File.IsNotebook)
                    .SelectMany(found => found.Disagreements(student))
                    .Distinct(),
            ],
            Participant = own.Find(found => found.Lms is { IsMoodle: true })?.Lms?.Number,
        };
    }

    // A student may hand in a whole working folder. Of its files, those that stand highest here are the candidates.
    private (bool IsNotebook, bool IsNamed, bool IsThisAssignment, int Shallowness) Standing(Authorship found) =>
        (found.File.IsNotebook, found.IsNamed, !IsSomethingElse(found.File), -found.File.Depth);

    private bool IsThisAssignment(HandedFile file) => file.Work is not null && !IsSomethingElse(file);

    private bool IsSomethingElse(HandedFile file)
    {
        if (file.Work is not { } work)
            return false;
        bool isMaster = work.Label is { Student: null } && work.ExpectedNames.Any();
        return isMaster || 2 * _answers.Count(work.Names.Contains) < _answers.Length;
    }

    private static bool IsWorthListing(Authorship found) => found.File.Depth == 0 || found.IdInside is not null;

    private string DrawnFor(Student student, Authorship found)
    {
        if (found.IdInside is not { } inside)
            return _names.OtherIdIn(found.File.Path, student) ?? student.Id;

        // The copies may have been assigned from a list with student numbers, which this one lacks.
        bool mayBeUnlisted = !_list.HasOwnIds && !found.IsOfListedCopy && inside.Length <= LongestId;
        return student.IsCalled(inside) || mayBeUnlisted ? inside : student.Id;
    }

    private string? DoubtAbout(Student student)
    {
        if (_found.Find(found => found.MayBeFrom(student)) is { } disputed)
            return $"The file {disputed.File.Path} may be this student's. Rename it with its author's id.";
        if (student.HasSubmitted)
            return "The list says that something was handed in, but no file was found.";

        // Where the list has the LMS's numbers, a file of an unlisted number is known to be somebody else's.
        bool IsAnonymous(Authorship found) =>
            found.Candidates.Count == 0
            && (found.Lms is null ? IsThisAssignment(found.File) : student.LmsNumber == "")
            && (found.IdInside is null || !_list.HasOwnIds);
        return _found.Find(IsAnonymous) is { } stray
            ? $"No file has this id, but nothing says whose {stray.File.Path} is. Rename or remove it."
            : null;
    }
}
