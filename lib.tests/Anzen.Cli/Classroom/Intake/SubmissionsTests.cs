using System.Text;
using Anzen.Cli;
using Anzen.Cli.Classroom;
using Anzen.Cli.Classroom.Intake;
using Anzen.Data;
using static Anzen.Tests.Cli.Classroom.LmsFiles;
using static Anzen.Tests.Cli.Classroom.SmallTask;

namespace Anzen.Tests.Cli.Classroom;

/// <summary>Whose each file is. Nothing is run.</summary>
public sealed class SubmissionsTests : IDisposable
{
    private const string Plain = "id,name\n007,Student One\n008,Student Two\n31,Student Three\n";

    private readonly Workspace _space = new();

    public SubmissionsTests() => WriteTo(_space);

    [Theory]
    [InlineData(LmsFiles.Canvas, "onestudent_LATE_501_9001_final.ipynb", null, "007", "007")]
    [InlineData(LmsFiles.Canvas, "onestudent_501_9001_task_008.ipynb", "008", "007", "007")]
    [InlineData(LmsFiles.Canvas, "onestudent_501_9001_task_501-1.ipynb", "501", "007", "501")]
    [InlineData(LmsFiles.Canvas, "task_501.ipynb", null, "007", "501")]
    [InlineData(Plain, "onestudent_31_9001_final.ipynb", null, "007", "007")]
    [InlineData(Plain, "One Student_31_assignsubmission_file_/final.ipynb", null, "007", "007")]
    [InlineData(Plain, "Somebody_31_assignsubmission_file_task_008.ipynb", null, "008", "008")]
    [InlineData(Plain, "008 Somebody_31_assignsubmission_file/a.ipynb", null, "008", "008")]
    [InlineData(Plain, "renamed.ipynb.txt", "008", "008", "008")]
    [InlineData(Plain, "007 and 008.ipynb", "008", "008", "008")]
    [InlineData(Plain, "007.ipynb", "stranger", "007", "007")]
    [InlineData(Worksheet, "Renamed_32_assignsubmission_file/a.ipynb", "008", "two@example.org", "008")]
    [InlineData(JapaneseGrades, "学生 二_5_assignsubmission_file/課題.ipynb", null, "008", "008")]
    public void A_file_finds_its_student(string list, string name, string? inside, string owner, string drawnFor)
    {
        var found = Sort(list, Zip((name, Copy(inside, First, Second))));

        var submission = Assert.Single(found.OfStudents, submission => submission.Work is not null);
        Assert.Equal((owner, drawnFor), (submission.Student.Id, submission.DrawnFor));
        Assert.Empty(found.Unknown);
    }

    [Fact]
    public void A_name_in_the_windows_code_page_is_read()
    {
        var windows = CodePagesEncodingProvider.Instance.GetEncoding(932);

        var found = Sort(
            JapaneseGrades,
            Zip(windows, ("学生 二_5_assignsubmission_file/課題.ipynb", Copy(null, First)))
        );

        Assert.Equal("学生 二_5_assignsubmission_file/課題.ipynb", found.OfStudents[1].Files[0].Path);
    }

    [Fact]
    public void Of_a_whole_working_folder_only_the_copy_counts()
    {
        byte[] copy = Copy("007", First, Second);
        byte[] folder = Zip(
            ("work/notebooks/task_007.ipynb", copy),
            ("work/out/task_007.ipynb", copy),
            ("work/notebooks/tour.ipynb", Copy(null, "1 + 1")),
            ("work/notebooks/assignments/task.dib", File.ReadAllBytes(_space.PathOf(SmallTask.Master))),
            ("work/notebooks/.ipynb_checkpoints/task_007-checkpoint.ipynb", Copy("007", First)),
            ("__MACOSX/work/task_007.ipynb", [0, 5]),
            ("work/data/notes.txt", [])
        );

        var found = Sort(LmsFiles.Canvas, Zip(("onestudent_501_9001_work.zip", folder)));

        Assert.EndsWith("work/notebooks/task_007.ipynb", Assert.Single(found.OfStudents[0].Files).Path);
        Assert.Empty(found.Unknown);
    }

    [Fact]
    public void Whoever_may_have_handed_in_is_in_doubt_and_not_missing()
    {
        Assert.All(Sort(Plain, Zip(("final.ipynb", Copy(null, First)))).OfStudents, s => Assert.NotNull(s.Doubt));
        Assert.Equal([false, true, false], Doubts(Plain, Zip(("007.ipynb", Copy("008", First)))));
        Assert.Equal([true, true, false], Doubts(Worksheet, Zip()));
        Assert.Equal([false, false, false], Doubts(Plain, Zip(("99.ipynb", Copy("99", First)))));
    }

    [Fact]
    public void A_zip_past_a_limit_costs_only_its_owner()
    {
        byte[] deep = Zip(("inner.zip", Zip(("task.ipynb", Copy("007", First)))));
        byte[] swollen = Zip(("zeros.ipynb", new byte[257 << 20]));

        var found = Sort(Plain, Zip(("007.zip", deep), ("008.zip", swollen), ("../../31.ipynb", Copy("31", First))));

        Assert.Contains("within 2 others", found.OfStudents[0].Files[0].Problem);
        Assert.Contains("more than 256 MB", found.OfStudents[1].Files[0].Problem);
        Assert.NotNull(found.OfStudents[2].Work);
        Assert.False(File.Exists(_space.PathOf("../../31.ipynb")));
    }

    [Fact]
    public void The_output_folder_litter_and_links_are_not_submissions()
    {
        string[] files =
        [
            "01.dib",
            ".ipynb_checkpoints/01-checkpoint.ipynb",
            "__MACOSX/01.dib",
            "grades/01.html",
            "01.pdf",
        ];
        Array.ForEach(files, file => _space.Write("in/" + file, ""));
        File.CreateSymbolicLink(_space.PathOf("in/link.dib"), _space.PathOf(SmallTask.Master));

        var found = Inbox.Read(_space.PathOf("in"), _space.PathOf("in/grades"));

        Assert.Equal(["01.dib", "01.pdf"], found.Select(file => file.Path));
    }

    [Fact]
    public void A_download_that_is_no_zip_is_refused() =>
        Assert.Contains("cannot be read as a zip", Assert.Throws<UsageException>(() => Sort(Plain, [1, 2])).Message);

    public void Dispose() => _space.Dispose();

    private IEnumerable<bool> Doubts(string list, byte[] download) =>
        Sort(list, download).OfStudents.Select(submission => submission.Doubt is not null);

    private Submissions Sort(string list, byte[] download)
    {
        File.WriteAllBytes(_space.PathOf("download.zip"), download);
        var students = ClassList.Read(_space.Write("class.csv", list));
        return new(Inbox.Read(_space.PathOf("download.zip")), students, new Master(_space.PathOf(SmallTask.Master)));
    }
}
