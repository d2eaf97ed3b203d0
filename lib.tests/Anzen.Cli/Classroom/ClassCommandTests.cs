using Anzen.Cli;
using Anzen.Cli.Documents;
using Anzen.Data;
using static Anzen.Tests.Cli.Classroom.SmallTask;

namespace Anzen.Tests.Cli.Classroom;

public sealed class ClassCommandTests : IDisposable
{
    private const string MasterFile = SmallTask.Master;

    private readonly Workspace _space = new();

    public ClassCommandTests() => WriteTo(_space);

    [Fact]
    public async Task A_copy_gives_hints_in_a_working_folder_and_is_never_overwritten()
    {
        _space.Write("class.csv", "id\n007\n");
        string[] assign = ["assign", MasterFile, "class.csv", "--format", "dib", "--out", "notebooks"];
        (await _space.AnzenAsync(assign)).AssertCode(0);
        string copy = _space.Read("notebooks/task_007.dib"),
            attempt = copy.Replace("twice = double.NaN", "twice = x");
        _space.Write("notebooks/task_007.dib", attempt);

        var outcomes = await Task.WhenAll(
            _space.AnzenAsync("run", "notebooks/task_007.dib"),
            _space.AnzenAsync(assign)
        );

        Assert.DoesNotContain("x * x", copy);
        outcomes[0].AssertCode(0);
        Assert.Contains("twice (1 mark): Double it.", _space.Read("out/task_007.html"));
        Assert.Contains("square (2 marks): No answer yet.", _space.Read("out/task_007.html"));
        outcomes[1].AssertCode(2);
        Assert.Equal(attempt, _space.Read("notebooks/task_007.dib"));
    }

    [Fact]
    public async Task A_bad_submission_costs_only_the_marks_concerned()
    {
        const string Markup = "<script>alert(1)</script>";
        (string Id, string Status, string Total, string Problem, string[] Cells)[] cases =
        [
            ("01", "marked", "3", "", [First, Second]),
            (
                "02",
                "marked",
                "2",
                "Cell 1: Timed out",
                ["while (true) System.Threading.Thread.Sleep(50);\n" + First, Second]
            ),
            (
                "03",
                "marked",
                "2",
                "Cell 1: Stack overflow",
                ["int Down(int n) => Down(n + 1) + 1;\ndouble twice = Down(0);", "Environment.Exit(0);", Second]
            ),
            (
                "04",
                "marked",
                "3",
                "Cell 2: ",
                [First, "var all = new List<byte[]>();\nwhile (true) all.Add(new byte[1 << 20]);", Second]
            ),
            (
                "05",
                "marked",
                "2",
                Markup,
                [$"throw new Exception(\"{Markup}\");", "double twice = ;", "display(HTML(\"<b id=theirs>\"));", Second]
            ),
            (
                "06",
                "marked",
                "0",
                "",
                [
                    "double x = 5;",
                    First,
                    Second,
                    "var work = new Assignment(\"task\", \"06\");\nwork.Expect(square, marks: 100, tolerance: 0.99);",
                ]
            ),
            ("07", "marked", "0", "draws the numbers of '01'", []),
            ("08", "unreadable", "0", "cannot be read", []),
            ("09", "duplicate", "", "2 notebooks", []),
            ("10", "missing", "0", "No notebook", []),
            ("11", "marked", "3", "", []),
        ];
        _space.Write("class.csv", "id,name\n" + string.Concat(cases.Select(c => $"{c.Id},=学生<i>{c.Id}\n")));
        foreach (var c in cases.Where(c => c.Cells.Length > 0))
            _space.Write(
                $"in/{c.Id}/work.ipynb",
                NotebookWriter.Ipynb(c.Cells.Select(code => new Cell(0, Cell.CSharp, code)))
            );
        _space.Write("in/task_07.dib", Solved.By("01", _space.Read(MasterFile)));
        File.WriteAllText(
            _space.PathOf("in/task_11.dib"),
            Solved.By("11", _space.Read(MasterFile)).Replace("Given(\"x\"", "Given(\"x, m²\""),
            System.Text.Encoding.Latin1
        );
        foreach (string file in (string[])["08.ipynb", "09.dib", "09 (1).dib", "99.dib"])
            _space.Write("in/" + file, "{\"cells\": [");

        (
            await _space.AnzenAsync("grade", MasterFile, "class.csv", "in", "--timeout", "10", "--memory", "400")
        ).AssertCode(0);

        var rows = Table.Read(_space.PathOf("grades/gradebook.csv")).Rows;
        Assert.Equal(
            [.. cases.Select(c => (c.Id, c.Status, c.Total)), ("", "unknown", "")],
            rows.Select(row => (row["id"], row["status"], row["total"]))
        );
        Assert.All(cases.Zip(rows), pair => Assert.Contains(pair.First.Problem, pair.Second["problems"]));
        Assert.Equal("'=学生<i>01", rows[0]["name"]);
        Assert.Equal([0xEF, 0xBB, 0xBF], File.ReadAllBytes(_space.PathOf("grades/gradebook.csv"))[..3]);
        string page = _space.Read("grades/feedback/task_05.html");
        Assert.Contains("&lt;script&gt;alert(1)", page);
        Assert.All([Markup, "<i>", "id=theirs"], text => Assert.DoesNotContain(text, page));
    }

    [Theory]
    [InlineData("--out", ".", "could overwrite")]
    [InlineData("--out", "in", "could overwrite")]
    [InlineData("--timeout", "0", "--timeout must be")]
    [InlineData("--memory", "1GB", "--memory must be")]
    public async Task A_bad_request_is_refused(string option, string value, string message)
    {
        _space.Write("gradebook.csv", "id\n01\n");
        _space.Write("in/01.dib", "1");

        var outcome = await _space.AnzenAsync("grade", MasterFile, "gradebook.csv", "in", option, value);

        outcome.AssertCode(ExitCode.Usage);
        Assert.Contains(message, outcome.Errors);
    }

    public void Dispose() => _space.Dispose();
}
