using System.IO.Compression;
using System.Text;
using Anzen.Cli.Classroom.Intake;
using Anzen.Cli.Classroom.Marking;
using Anzen.Cli.Report;
using Anzen.Data;
using Anzen.Data.Classes;
using Anzen.Notebooks.Hosting;

namespace Anzen.Cli.Classroom.Reports;

/// <summary>Writes the files that grading replaces on every run.</summary>
internal sealed class ClassReport(string folder, Master master, ClassList list)
{
    private const string FeedbackZip = "moodle-feedback.zip";

    private readonly FileNames _names = new(master.Source.Name, list.Students);
    private readonly string _title = new Prose(master.Source).Title;

    /// <summary>The files at the top of the folder.</summary>
    public static string[] Replaced { get; } =
    [Gradebook.Name, ReviewPage.Name, LmsUpload.CanvasName, LmsUpload.MoodleName, FeedbackZip];

    /// <summary>
    /// Writes the file for the LMS, if the list is one's, and returns what the teacher should know about it.
    /// </summary>
    public IEnumerable<string> WriteUpload(IReadOnlyList<Grade> grades, string? column)
    {
        string[] titles = column is null ? [_title, master.Source.Name, grades[0].Key.Assignment] : [column];
        if (LmsUpload.For(list, grades, titles) is not { } upload)
            return [];
        Disk.Write(Path.Combine(folder, upload.Name), upload.Text);
        return [$"Import {upload.Name} into the LMS.", .. upload.Notes];
    }

    /// <summary>
    /// Writes each student's page, and packs them for Moodle if its numbers for the students are known.
    /// </summary>
    public IEnumerable<string> WriteFeedback(IReadOnlyList<Grade> grades)
    {
        Dictionary<string, string> packed = [];
        foreach (var grade in grades)
        {
            string page = FeedbackPage.Render(grade, _title);
            Disk.Write(Path.Combine(folder, "feedback", _names.Stem(grade.Student) + ".html"), page);
            string? listed = list.Layout == ListLayout.MoodleWorksheet ? grade.Student.LmsNumber : null;
            if ((grade.Submission.Participant ?? listed) is { } participant)
                packed[EntryName(grade.Student, participant)] = page;
        }
        if (packed.Count == 0)
            return [];
        Disk.Write(Path.Combine(folder, FeedbackZip), Zip(packed));
        return [$"Upload {FeedbackZip} as Moodle's feedback files."];
    }

    public void WriteForTeacher(
        IReadOnlyList<Grade> grades,
        Submissions submissions,
        WrittenAnswers written,
        IEnumerable<string> notes
    )
    {
        var strays = submissions.Unknown.Select(stray => $"Not marked: {stray.File}. {stray.Reason}");
        Disk.Write(
            Path.Combine(folder, ReviewPage.Name),
            ReviewPage.Render(grades, _title, master, written, notes.Concat(strays))
        );
        Disk.Write(Path.Combine(folder, Gradebook.Name), Gradebook.Render(grades, submissions.Unknown));
    }

    // Moodle splits the name at its underscores, and reads only the participant's number and the plugin.
    private static string EntryName(Student student, string participant)
    {
        string name = string.Concat(student.Name.Where(c => char.IsLetterOrDigit(c) || c == ' ')).Trim();
        return $"{(name == "" ? "Participant" : name)}_{participant}_assignsubmission_file_feedback.html";
    }

    private static byte[] Zip(Dictionary<string, string> pages)
    {
        using var bytes = new MemoryStream();
        using (var zip = new ZipArchive(bytes, ZipArchiveMode.Create))
        {
            foreach (var (name, page) in pages)
            {
                using var entry = zip.CreateEntry(name).Open();
                entry.Write(Encoding.UTF8.GetBytes(page));
            }
        }
        return bytes.ToArray();
    }
}
