using Anzen.Data;

namespace Anzen.Cli.Classroom.Intake;

/// <summary>
/// Whose a file is. There are three witnesses, and the first that speaks decides: the LMS's name for the file, an id
/// in the student's own name for it, and the id inside the copy. A later one only chooses among several students.
/// </summary>
internal sealed class Authorship
{
    private readonly List<Student> _byLms;
    private readonly List<Student> _byName;
    private readonly List<Student> _byCopy;

    public Authorship(HandedFile file, IReadOnlyList<Student> students, FileNames names)
    {
        (File, Lms) = (file, LmsName.In(file.Path, students));
        _byLms = Lms?.Among(students) ?? [];

        // Some schools put the id into the name that their LMS shows.
        if (Lms is not null && _byLms.Count == 0)
            _byLms = names.Owners(Lms.Name + ".name");

        string ownName = Lms?.Rest ?? file.Path;
        _byName = names.Owners(ownName);
        if (_byName.Count == 0)
            _byName = [.. students.Where(student => names.OtherIdIn(ownName, student) is not null)];

        _byCopy =
        [
            .. students.Where(student => string.Equals(student.Id, IdInside, StringComparison.OrdinalIgnoreCase)),
        ];
        if (_byCopy.Count == 0 && IdInside is not null)
            _byCopy = [.. students.Where(student => student.IsCalled(IdInside))];

        List<Student>[] witnesses = [_byLms, _byName, _byCopy];
        Candidates = witnesses.Aggregate(Narrowed);
    }

    public HandedFile File { get; }

    public LmsName? Lms { get; }

    public string? IdInside => File.Work?.Label?.Student;

    /// <summary>The students whose file it may be.</summary>
    public List<Student> Candidates { get; }

    public Student? Owner => Candidates is [var only] ? only : null;

    /// <summary>Whether a name, and not only the content, says whose it is.</summary>
    public bool IsNamed => _byLms.Count > 0 || _byName.Count > 0;

    /// <summary>Whether the id inside is that of somebody in the list.</summary>
    public bool IsOfListedCopy => _byCopy.Count > 0;

    /// <summary>Whether a student may have handed it in. The LMS is believed, but a file may be misnamed.</summary>
    public bool MayBeFrom(Student student) =>
        Candidates.Contains(student) || (_byLms.Count == 0 && _byCopy.Contains(student));

    /// <summary>What the other witnesses say against the owner.</summary>
    public IEnumerable<string> Disagreements(Student owner)
    {
        if (_byName.Count > 0 && !_byName.Contains(owner))
            yield return $"The LMS gives this file to '{owner.Id}', but its name has the id '{_byName[0].Id}'.";
        if (!IsNamed)
            yield return "Only the id inside the copy says whose this file is.";
    }

    public string WhyUnknown()
    {
        string ids = string.Join(" or ", Candidates.Select(student => student.Id));
        if (Candidates.Count > 1)
            return $"It may belong to {ids}. Rename it with its author's id.";
        string inside = IdInside is null ? "" : $", and the copy inside was made for '{IdInside}'";
        return $"Its name holds no id of the class list{inside}. Rename it with its author's id.";
    }

    private static List<Student> Narrowed(List<Student> candidates, List<Student> witness)
    {
        if (candidates.Count == 0)
            return witness;
        var agreed = candidates.FindAll(witness.Contains);
        return agreed.Count > 0 ? agreed : candidates;
    }
}
