using System.Text.RegularExpressions;
using Anzen.Data;
using Anzen.Data.Tables;

namespace Anzen.Cli.Classroom.Intake;

/// <summary>What Canvas or Moodle puts before the name of a student's file in a download.</summary>
/// <param name="Name">The student's name, as the LMS writes it.</param>
/// <param name="Number">Canvas's id of the user, or Moodle's number of the participant.</param>
/// <param name="Rest">The path that the student gave.</param>
/// <param name="IsMoodle">Whether the LMS is Moodle.</param>
internal sealed partial record LmsName(string Name, string Number, string Rest, bool IsMoodle)
{
    public static LmsName? In(string path, IReadOnlyList<Student> students)
    {
        LmsName From(Match match, bool isMoodle) =>
            new(
                match.Groups["name"].Value,
                match.Groups["number"].Value,
                path[(match.Index + match.Length)..],
                isMoodle
            );
        if (Moodle().Match(path) is { Success: true } moodle)
            return From(moodle, isMoodle: true);

        // Any file may have two numbers in its name, so Canvas's pattern counts only if it names a student.
        var canvas = Canvas().Matches(path).Select(match => From(match, isMoodle: false));
        return canvas.FirstOrDefault(name => name.Among(students).Count > 0);
    }

    /// <summary>The students with this number, or else with this name.</summary>
    public List<Student> Among(IReadOnlyList<Student> students)
    {
        var numbered = students.Where(student => student.LmsNumber == Number).ToList();
        bool IsNamed(Student student) => Spellings(student.Name).Contains(Words.Key(Name));
        return numbered.Count > 0 ? numbered : [.. students.Where(IsNamed)];
    }

    // The family name may come first or last.
    private static IEnumerable<string> Spellings(string name)
    {
        string[] words = Words.Plain(name).Split([' ', ','], StringSplitOptions.RemoveEmptyEntries);
        return words.Select((_, i) => Words.Key(string.Concat([.. words[i..], .. words[..i]]))).Where(key => key != "");
    }

    [GeneratedRegex(@"(?<=^|/)(?<name>[^/]*)_(?<number>\d+)_assignsubmission_[a-z]+_?/?")]
    private static partial Regex Moodle();

    [GeneratedRegex(@"(?<=^|/)(?<name>[^/]*?)(?:_LATE|_late)?_(?<number>\d+)_(?:\d+_|text(?=\.)|link(?=\.))")]
    private static partial Regex Canvas();
}
