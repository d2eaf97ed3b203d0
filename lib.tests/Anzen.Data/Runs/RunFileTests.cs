using Anzen.Data;
using Anzen.Notebooks;
using Anzen.Probability;
using Anzen.Reliability;
using Anzen.Uncertainty;

namespace Anzen.Tests.Data;

public sealed class RunFileTests : IDisposable
{
    private static readonly Variable[] Beam =
    [
        new("E", Distribution.Lognormal(200, 10)),
        new("P", Distribution.Gumbel(6000, 1500)),
    ];

    private readonly Files _files = new();

    public static TheoryData<int> Seeds => [.. Enumerable.Range(1, 25)];

    public void Dispose() => _files.Dispose();

    [Fact]
    public void Columns_are_found_by_name_in_any_order()
    {
        var file = Read("run,sag (mm),p [N],mesh,E\n1,3.5,6100,8,190\n2,2.9,5200,8,205\n");

        Assert.Equal(["sag"], file.Outputs);
        Assert.Equal([3.5, 2.9], file.Results());
        Assert.Equal([205, 5200], file.Inputs[1].Values);
        Assert.Empty(Cautions(file));
    }

    [Fact]
    public void Names_that_differ_only_in_case_are_two_variables()
    {
        Variable[] variables = [Beam[0], new("e", Distribution.Normal(0, 1))];

        Assert.Equal([190, 0.5], RunFile.Read(_files.Text("e,E,y\n0.5,190,1\n"), variables).Inputs[0].Values);
        Files.Refused(() => RunFile.Read(_files.Text("E,y\n190,1\n"), variables), "'E'", "variable e");
    }

    [Fact]
    public void Several_outputs_must_be_named()
    {
        const string Text = "E,P,sag,stress\n190,6100,3.5,120\n205,5200,2.9,101\n";
        var file = Read(Text, "stress", "sag");

        Assert.Equal([120, 101], file.Results("stress"));
        Assert.Contains("'stress', 'sag'", Assert.Throws<ArgumentException>(() => file.Results()).Message);
        Assert.Contains("'strain'", Assert.Throws<ArgumentException>(() => file.Results("strain")).Message);
        Files.Refused(() => Read(Text), "'sag', 'stress'", "Name the outputs");
    }

    [Theory]
    [InlineData("E,sag\n190,3.5\n", "'P'")]
    [InlineData("E,P\n190,6100\n", "output")]
    [InlineData("E,P,sag\n190,,3.5\n200,6000,3.1\n", "A number is needed")]
    [InlineData("E,P,sag\n190,6100,3.5\n200,6000,3.1\n201,6010,3..2\n", "3..2")]
    [InlineData("E,P,sag,status\n190,6100,3.5,queued\n", "'queued'")]
    public void A_table_that_cannot_be_read_is_refused(string text, string clue) =>
        Files.Refused(() => Read(text), clue);

    [Theory]
    [InlineData("note", "", "", "")]
    [InlineData("note", "", "", "NaN")]
    [InlineData("note", "", "", "diverged")]
    [InlineData("note", "", "", "-inf")]
    [InlineData("note", "", "", "#DIV/0!")]
    [InlineData("status", "OK", "timeout", "0")]
    [InlineData("converged", "1", "0", "9.9")]
    [InlineData("exit_code", "0", "137", "9.9")]
    [InlineData("error", "", "singular matrix", "9.9")]
    public void A_failed_run_is_set_aside_with_its_reason(string header, string good, string bad, string result)
    {
        var file = Read($"E,P,sag,{header}\n190,6100,3.5,{good}\n180,9000,{result},{bad}\n205,5200,2.9,{good}\n");

        Assert.Equal([3.5, 2.9], file.Results());
        Assert.Equal(["runs.failed"], Cautions(file));
        var failed = Assert.Single(file.Diagnostics.OfType<FileAccount>().Single().SetAside);
        Assert.Equal([3], failed.Lines);
        Assert.Contains(bad + result == "" ? "empty" : $"'{(bad == "" ? result : bad)}'", failed.Reason);
    }

    [Fact]
    public void A_status_in_numbers_is_not_guessed() =>
        Assert.Equal(["table.unused-flag"], Cautions(Read("E,P,sag,status\n190,6100,3.5,1\n205,5200,2.9,0\n")));

    [Theory]
    [InlineData(1e-3)]
    [InlineData(1 / 9.81)]
    [InlineData(1 / 4.448)]
    [InlineData(2.205)]
    [InlineData(1e3)]
    public void A_column_in_another_unit_is_cautioned(double factor)
    {
        var rows = Model.Draw(Beam, 30).Select(x => Line(x["E"], factor * x["P"], x["P"] / x["E"]));
        var file = Read("E,P,sag\n" + string.Join('\n', rows));

        var caution = Assert.Single(file.Diagnostics, one => one.Level == DiagnosticLevel.Caution);
        Assert.Contains("'P'", caution.Text);
        Assert.Contains("unit", caution.Text);
    }

    [Fact]
    public void A_wide_design_and_a_grid_on_the_bounds_raise_no_caution()
    {
        Variable[] variables = [Beam[0], new("a", Distribution.Uniform(2, 3))];
        var rows =
            from score in Enumerable.Range(-6, 13)
            from a in new[] { 2, 2.5, 3 }
            let modulus = Beam[0].Distribution.FromStandardNormal(score)
            select Line(modulus, a, a / modulus);

        Assert.Empty(Cautions(RunFile.Read(_files.Text("E,a,y\n" + string.Join('\n', rows)), variables)));
    }

    [Fact]
    public void The_table_that_the_study_writes_is_read_as_it_is()
    {
        var points = Model.Draw(Beam, 3);
        SolverRun[] runs =
        [
            new(points[0], 0.031, 1.25, Error: null, Folder: null),
            new(points[1], null, 0.5, "it ended with the exit code 1", "runs/0002"),
            new(points[2], 0.027, 1.5, Error: null, Folder: null),
        ];

        var file = Read(runs.ToFrame().ToCsv());

        Assert.Equal([0.031, 0.027], file.Results());
        Assert.Equal(points[2].Values, file.Inputs[1].Values);
        Assert.Equal(["runs.failed"], Cautions(file));
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void A_dressed_table_gives_the_clean_runs_or_says_why_not(int seed)
    {
        var random = new Random(seed);
        List<string[]> rows =
        [
            .. Model
                .Draw(Beam, random.Next(6, 30), seed)
                .Select((x, i) => $"R{i + 1},{Line(x["E"], x["P"], x["P"] / x["E"])}".Split(',')),
        ];
        var ofInput = new Dressing(["run", "E", "P (N)", "sag"], rows, measured: 2, random)
        {
            OtherUnits = [("kN", 0.001)],
        };
        var ofOutput = new Dressing(["run", "E", "P", "sag (mm)"], rows, measured: 3, random)
        {
            OtherUnits = [("cm", 0.1)],
        };

        (string, IEnumerable<Diagnostic>) Answer(RunFile file)
        {
            var numbers = file.Inputs.SelectMany(x => x.Values).Concat(file.Results());
            return (string.Join(' ', numbers.Select(number => $"{number:G6}")), file.Diagnostics);
        }
        ofInput.Check(path => Answer(RunFile.Read(path, Beam, ["sag"])));
        ofOutput.Check(path => Answer(RunFile.Read(path, Beam, ["sag"])));
        ofOutput.Check(path => Answer(RunFile.Read(path, Beam)));
    }

    private static string Line(params double[] values) => string.Join(',', values.Select(Dressing.Number));

    private static string[] Cautions(RunFile file) =>
        [.. file.Diagnostics.Where(one => one.Level != DiagnosticLevel.Assumption).Select(one => one.Code)];

    private RunFile Read(string text, params string[] outputs) => RunFile.Read(_files.Text(text), Beam, outputs);
}
