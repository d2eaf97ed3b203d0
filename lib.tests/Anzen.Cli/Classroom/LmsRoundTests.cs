using System.IO.Compression;
using Anzen.Data;
using static Anzen.Tests.Cli.Classroom.LmsFiles;
using static Anzen.Tests.Cli.Classroom.SmallTask;

namespace Anzen.Tests.Cli.Classroom;

/// <summary>From an LMS's list and download to the files that it takes back.</summary>
public sealed class LmsRoundTests : IDisposable
{
    private readonly Workspace _space = new();

    public LmsRoundTests() => WriteTo(_space);

    [Fact]
    public async Task Canvas_gets_settled_totals_on_its_own_scale_and_the_teachers_marks_survive()
    {
        const string Words = "Because <b>it</b> doubles.";
        byte[] download = Zip(
            (
                "onestudent_501_9001_mine.ipynb",
                Copy("007", First, "double square = x * x * x;", "md:## Why?\nSay why.\n" + Words)
            ),
            ("twostudent_502_9002_report.pdf", [1])
        );
        await GradeAsync(LmsFiles.Canvas, download);

        string[] upload =
        [
            "Student,ID,SIS User ID,SIS Login ID,Section,task (77)",
            "\"    Points Possible\",,,,,30",
            "\"One, Student\",501,007,s007,A,15",
            "\"Three, Student\",503,,guest3,B,0",
        ];
        Assert.Equal(upload, File.ReadAllLines(_space.PathOf("grades/canvas-upload.csv")));
        Assert.Equal(
            [("marked", "1.5"), ("unmarked", ""), ("missing", "0")],
            Book().Select(row => (row["status"], row["total"]))
        );
        Assert.Contains("Because &lt;b&gt;it&lt;/b&gt; doubles.", _space.Read("grades/review.html"));

        // As a spreadsheet would save it, without the leading zeros.
        const string Marks =
            "id;name;written;written out of;comment;override;square\n7;;1,5;2;Good & <clear>;;2\n8;;2;;;;2\nguest3;;;;;0;\n";
        _space.Write("grades/marks.csv", Marks);
        string output = await GradeAsync(LmsFiles.Canvas, download);

        Assert.Contains("1 of the submissions had not changed", output);
        Assert.Equal(Marks, _space.Read("grades/marks.csv"));
        Assert.Equal([("4.5", "5"), ("4", "5"), ("0", "5")], Book().Select(row => (row["total"], row["possible"])));
        Assert.Contains("\"Two, Student\",502,008,s008,A,24", _space.Read("grades/canvas-upload.csv"));
        string feedback = _space.Read("grades/feedback/task_007.html");
        Assert.All(["Good &amp; &lt;clear&gt;", "written answers: 1.5 of 2", "Your teacher set this mark"], text =>
            Assert.Contains(text, feedback)
        );
    }

    [Fact]
    public async Task Moodle_gets_its_worksheet_back_with_a_zip_of_feedback()
    {
        byte[] inner = Zip(("work/renamed.ipynb", Copy("007", First, Second)));

        await GradeAsync(Worksheet, Zip(("Student One_31_assignsubmission_file/work.zip", inner)));

        string[] lines = File.ReadAllLines(_space.PathOf("grades/moodle-upload.csv"));
        Assert.Equal(Worksheet.Split('\n')[0].Replace("\"", ""), lines[0]);
        Assert.StartsWith("Participant 31,Student One,one@example.org,Submitted for grading,100,100.00,Yes,", lines[1]);
        Assert.Equal(
            "Participant 33,Student Three,three@example.org,No submission,0,100.00,Yes,-,-,",
            Assert.Single(lines[2..])
        );
        using var feedback = ZipFile.OpenRead(_space.PathOf("grades/moodle-feedback.zip"));
        Assert.Equal("Student One_31_assignsubmission_file_feedback.html", feedback.Entries[0].FullName);
    }

    [Fact]
    public async Task Moodles_grade_import_gets_the_column_that_every_student_has()
    {
        await GradeAsync(Grades, Zip());

        string[] upload = ["Email address,task,Feedback", "one@example.org,0,", "two@example.org,0,"];
        Assert.Equal(upload, File.ReadAllLines(_space.PathOf("grades/moodle-upload.csv")));
    }

    [Fact]
    public async Task A_right_answer_keeps_its_marks_and_a_flag_costs_none()
    {
        double x = new Anzen.Notebooks.Assignment("task", "4").Given("x", 10, 1000, 0.1);
        byte[] download = Zip(
            ("1.ipynb", Copy("1", "#!time\n" + First, "#r \"nuget: MathNet.Numerics, 5.0.0\"\n" + Second)),
            (
                "2.ipynb",
                Copy("2", First + "work.Check(twice);", Second, "work.Check(square);", "twice = 0; var square = \"\";")
            ),
            (
                "3.ipynb",
                Copy("3", "#r \"nuget: Absent, 1.0\"\nusing Absent;\n" + First, "#!who\n#r \"Absent\"\n" + Second)
            ),
            ("4.ipynb", Copy(null, FormattableString.Invariant($"double twice = {2 * x};"), Second))
        );

        await GradeAsync("id\n1\n2\n3\n4\n", download);

        Assert.All(Book(), row => Assert.Equal("3", row["total"]));
        string[] problems = [.. Book().Select(row => row["problems"])];
        Assert.Equal("", problems[0]);
        Assert.Contains("No package is fetched", problems[2]);
        Assert.Contains("Assignment cell was deleted", problems[3]);
        Assert.Contains("bare number, with no working: twice", problems[3]);
        Assert.DoesNotContain("bare number", _space.Read("grades/feedback/task_4.html"));
    }

    public void Dispose() => _space.Dispose();

    private IReadOnlyList<TableRow> Book() => Table.Read(_space.PathOf("grades/gradebook.csv")).Rows;

    private async Task<string> GradeAsync(string list, byte[] download)
    {
        _space.Write("class.csv", list);
        File.WriteAllBytes(_space.PathOf("download.zip"), download);
        var outcome = await _space.AnzenAsync("grade", SmallTask.Master, "class.csv", "download.zip");
        outcome.AssertCode(0);
        return outcome.Output;
    }
}
