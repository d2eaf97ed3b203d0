using Anzen.Cli;
using Anzen.Cli.Classroom;
using Anzen.Cli.Classroom.Intake;
using Anzen.Cli.Classroom.Marking;
using Anzen.Cli.Documents;
using Anzen.Notebooks.Hosting;

namespace Anzen.Tests.Cli.Classroom;

public sealed class MasterTests
{
    private const string Start = "var work = new Assignment(\"test\");";

    public static TheoryData<string> Masters =>
        [
            .. Directory
                .GetFiles(Repository.PathOf("notebooks/assignments"), "*.dib")
                .Select(path => Path.GetFileName(path)),
        ];

    [Theory]
    [MemberData(nameof(Masters))]
    public async Task A_master_and_its_released_copy_earn_full_marks_a_blank_none_and_a_classmate_fails(string file)
    {
        var master = new Master(Repository.PathOf("notebooks/assignments/" + file));
        string[] students = ["0001", "0002", "007", .. Enumerable.Range(4, 97).Select(i => $"{i:0000}")];
        var keys = await master.SolveAsync(students, default);

        // Every draw is well posed: no answer is near a zero, where a relative tolerance would be unfair.
        foreach (
            var values in keys.SelectMany(key => key.Answers).GroupBy(answer => answer.Name, answer => answer.Value)
        )
            Assert.True(values.Min() > 0, $"{values.Key} falls to {values.Min()}.");
        var copied = (
            from mine in keys
            from theirs in keys
            where mine != theirs
            select mine.Answers.Zip(theirs.Answers).Sum(p => p.First.MarksFor(p.Second.Value))
                / (double)mine.Answers.Sum(a => a.Marks)
        ).ToList();
        Assert.InRange(copied.Average(), 0, 0.02);
        Assert.InRange(copied.Max(), 0, 0.59);

        using var folder = new ScratchFolder();
        string blank = NotebookWriter.Ipynb(master.CopyFor(keys[1]));
        string released = Repository.PathOf($"lib.tests/Anzen.Cli/Classroom/Released/{master.Source.Name}_007.dib");
        SourceNotebook[] handedIn =
        [
            SourceNotebook.Parse("solved.dib", Solved.By("0001", File.ReadAllText(master.Source.FullPath))),
            SourceNotebook.Parse("blank.ipynb", blank),
            SourceNotebook.Read(released),
        ];
        var grader = new Grader(master, TimeSpan.FromMinutes(2), 1 << 30, new(folder.Path));
        Task<Grade> GradeAsync(SourceNotebook notebook, int i)
        {
            var handed = new HandedFile(notebook.Name, Depth: 0) { Work = new(notebook.Cells) };
            return grader.GradeAsync(new(new(students[i], ""), [handed], students[i]), keys[i], default);
        }
        var grades = await Task.WhenAll(handedIn.Select(GradeAsync));

        Assert.All(grades, grade => Assert.Empty(grade.Outcome.Problems));
        Assert.Equal([20, 0, 20], grades.Select(grade => grade.Total));
        Assert.DoesNotContain("SOLUTION", blank);
        Assert.All(keys[1].Answers.SelectMany(answer => answer.Mistakes), mistake =>
            Assert.DoesNotContain(mistake.Hint, blank)
        );
    }

    [Theory]
    [InlineData(Start + "\n// BEGIN SOLUTION\nvar x = 1;", "cell 1: A solution has no end")]
    [InlineData(Start + "\nvar x = 1;\n// END SOLUTION", "out of turn")]
    [InlineData(Start + "\nvar x = 1; // BEGIN SOLUTION", "would reach the students")]
    [InlineData(Start + "\nwork.Expect(x, marks: 1);", "would reach the students")]
    [InlineData(Start + "\nwork.ExpectMistake(x, 2, \"No.\");", "would reach the students")]
    [InlineData("1 + 1", "is not a master")]
    public void A_master_that_would_leak_is_refused(string cell, string message)
    {
        using var folder = new ScratchFolder();
        string path = Path.Combine(folder.Path, "master.dib");
        File.WriteAllText(path, "#!csharp\n\n" + cell);

        Assert.Contains(message, Assert.Throws<UsageException>(() => new Master(path)).Message);
    }

    [Fact]
    public async Task A_solution_that_fails_for_one_student_names_them()
    {
        using var space = new Workspace();
        var master = new Master(
            space.Notebook(
                "m",
                Workspace.SetupLine,
                Start
                    + "\ndouble x = work.Numbers().ToCsv().Contains(\"unlucky\") ? 0 : 1;\n"
                    + "// BEGIN SOLUTION\nwork.Expect(x, 1);\n// END SOLUTION"
            )
        );

        var error = await Assert.ThrowsAsync<UsageException>(() => master.SolveAsync(["lucky", "unlucky"], default));

        Assert.Contains("x = 0 for student 'unlucky'", error.Message);
    }
}
