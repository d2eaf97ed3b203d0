using System.Text;
using System.Text.RegularExpressions;
using Anzen.Data;

namespace Anzen.Cli.Classroom.Intake;

/// <summary>Turns ids into file names, and file names back into students.</summary>
internal sealed partial class FileNames(string master, IReadOnlyList<Student> students)
{
    /// <summary>A name without an extension that is safe on any system, and different for each id.</summary>
    public string Stem(Student student) => $"{master}_{Escape(student.Id, student.IsKnownByEmail)}";

    /// <summary>Another id of the student, if the file has the name of a copy that was assigned under it.</summary>
    public string? OtherIdIn(string path, Student student) =>
        student.OtherIds.FirstOrDefault(id => Holds(Plain(path), $"{Plain(master)}_{Escape(id)}"));

    /// <summary>
    /// The students whose id stands by itself in the nearest part of a path that holds any: the file's name, else its
    /// folder's.
    /// </summary>
    public List<Student> Owners(string relativePath) =>
        Path.ChangeExtension(relativePath, null)
            .Split('/', Path.DirectorySeparatorChar)
            .Select(part => part.Replace(".zip", "", StringComparison.OrdinalIgnoreCase))
            .Reverse()
            .Select(Named)
            .FirstOrDefault(owners => owners.Count > 0)
        ?? [];

    private List<Student> Named(string part)
    {
        string text = CopyNumber()
            .Replace(Plain(part).Replace(Plain(master), " ", StringComparison.OrdinalIgnoreCase), "");
        var exact = students
            .Where(student => text.TrimStart(' ', '_').Equals(Escape(student.Id), StringComparison.OrdinalIgnoreCase))
            .ToList();
        var found =
            exact.Count > 0
                ? exact
                : students.Where(student => Holds(text, student.Id) || Holds(text, Escape(student.Id))).ToList();

        // A name with the id 26-1 in it is not also student 26's.
        return found.FindAll(student => !found.Exists(other => other != student && Holds(other.Id, student.Id)));
    }

    private static bool Holds(string text, string id) =>
        text.Contains(id, StringComparison.OrdinalIgnoreCase)
        && Regex.IsMatch(
            text,
            $"(?<![A-Za-z0-9]){Regex.Escape(id)}(?![A-Za-z0-9])",
            RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
        );

    private static string Plain(string text) =>
        string.Concat(text.EnumerateRunes().Where(rune => rune.Value != 0xFFFE)).Normalize(NormalizationForm.FormKC);

    private static string Escape(string id, bool isAddress = false)
    {
        string kept = isAddress ? "-_.@" : "-_";
        return string.Concat(id.Select(c => char.IsLetterOrDigit(c) || kept.Contains(c) ? $"{c}" : $"~{(int)c:X4}"));
    }

    /// <summary>What a browser adds to a second download.</summary>
    [GeneratedRegex(@"\s*\(\d{1,2}\)$")]
    private static partial Regex CopyNumber();
}
