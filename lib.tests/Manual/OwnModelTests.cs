using System.Diagnostics;
using System.Globalization;
using System.Text.RegularExpressions;
using Anzen.Data;
using Anzen.Tests.Cli;
using Anzen.Tests.Data.Solvers;

namespace Anzen.Tests.Manual;

public sealed partial class OwnModelTests : IDisposable
{
    private static readonly string[] Truss =
    [
        "variables=" + OwnModelSamples.PathOf("truss-variables.csv"),
        "template=" + OwnModelSamples.PathOf("truss.inp"),
        "command=ccx truss",
        "result_file=truss.dat",
        "result_after=set APEX and time",
        "result_position=4",
        "fails=Magnitude",
        "limit=0.0065",
    ];

    private readonly Workspace _workspace = new();

    private string Page => _workspace.Read("out/own-model.html");

    private double Probability => double.Parse(Answer().Match(Page).Groups[1].Value, CultureInfo.InvariantCulture);

    private int Runs => Table.Read(_workspace.PathOf("out/own-model-runs.csv")).Rows.Count;

    [Fact]
    public async Task CalculiX_gives_the_truss_its_closed_form_and_a_killed_study_resumes()
    {
        ExternalProgram.Find("ccx");
        string journal = _workspace.PathOf("out/own-model-runs/journal.jsonl");

        using (var killed = _workspace.Start(Command(Truss)))
            await killed.WaitForAsync(() => File.Exists(journal) && new FileInfo(journal).Length > 0 ? journal : null);
        (await _workspace.AnzenAsync(Command(Truss))).AssertCode(0);

        Near.Relative(OwnModelSamples.TrussProbability(0.0065), Probability, 0.1);
        Assert.InRange(Runs, 10, 199);
        Assert.Equal(Runs, File.ReadLines(journal).Count(line => line.EndsWith('}')));
    }

    [Fact]
    public async Task The_study_repeats_for_nothing_and_starts_from_a_table_of_runs()
    {
        ExternalProgram.Find("ccx");
        (await _workspace.AnzenAsync(Command(Truss))).AssertCode(0);
        var (fromNothing, first) = (Runs, Probability);
        (await _workspace.AnzenAsync(Command(Truss))).AssertCode(0);
        Assert.Equal(first, Probability);
        Assert.Equal(fromNothing, File.ReadLines(_workspace.PathOf("out/own-model-runs/journal.jsonl")).Count());

        File.Move(_workspace.PathOf("out/own-model-runs.csv"), _workspace.PathOf("table.csv"));
        string[] fromTable = ["runs=elsewhere", "earlier_runs=table.csv", "result_column=Solver's result"];

        (await _workspace.AnzenAsync(Command([.. Truss, .. fromTable]))).AssertCode(0);

        Near.Relative(OwnModelSamples.TrussProbability(0.0065), Probability, 0.1);
        Assert.InRange(Runs, 1, fromNothing / 2);
    }

    [Fact]
    public async Task OpenSees_gives_the_hanger_its_probability()
    {
        ExternalProgram.Find("OpenSees");
        string[] settings =
        [
            "variables=" + OwnModelSamples.PathOf("hanger-variables.csv"),
            "template=" + OwnModelSamples.PathOf("hanger.tcl"),
            "command=OpenSees hanger.tcl",
            "result_file=hook.out",
            "result_position=-1",
            "fails=Magnitude",
            "limit=0.0045",
            "errors=Failed",
        ];

        (await _workspace.AnzenAsync(Command(settings))).AssertCode(0);

        Near.Relative(OwnModelSamples.HangerProbability(0.0045), Probability, 0.15);
        Assert.Contains("at its median, the solver gives -0.0018516", Page, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task No_solver_outlives_a_killed_study_and_the_next_one(bool killsWorker)
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "The test's solver is a shell script.");
        string ids = _workspace.PathOf("ids");
        File.WriteAllText(_workspace.PathOf("input.txt"), "{{P}}");
        File.WriteAllText(
            _workspace.PathOf("slow.sh"),
            $"sleep 1; echo $$ $PPID > ids; mv ids '{ids}'; exec sleep 600"
        );
        string[] command = Command([Truss[0], "template=input.txt", "command=sh slow.sh", "limit=1"]);

        using var study = _workspace.Start(command);
        string noted = await study.WaitForAsync(() => File.Exists(ids) ? File.ReadAllText(ids) : null);
        int[] solverAndWorker = [.. noted.Split(' ').Select(id => int.Parse(id, CultureInfo.InvariantCulture))];
        using var victim = Process.GetProcessById(killsWorker ? solverAndWorker[1] : study.Id);
        victim.Kill();
        await WaitForEndAsync(solverAndWorker[1]);
        if (!killsWorker)
            await WaitForEndAsync(solverAndWorker[0]);

        string folder = _workspace.PathOf("out/own-model-runs");
        var next = new ExternalSolver(_workspace.PathOf("input.txt"), ["cat", "input.txt"], new(), folder);
        Assert.Equal(2, next.Run(new Dictionary<string, double> { ["P"] = 2 }));
        await WaitForEndAsync(solverAndWorker[0]);
        Assert.Empty(Directory.GetDirectories(folder));
    }

    public void Dispose() => _workspace.Dispose();

    private static string[] Command(string[] settings) =>
        [
            "run",
            "--no-pictures",
            Repository.PathOf("notebooks/studies/own-model.dib"),
            .. settings.SelectMany(setting => new[] { "--set", setting }),
        ];

    // A process that nobody has waited for stays listed, in the state Z.
    private async Task WaitForEndAsync(int id)
    {
        using var patience = new CancellationTokenSource(ExternalProgram.Patience);
        async Task<string> StateAsync() =>
            (
                await ExternalProgram.RunAsync("ps", ["-o", "stat=", "-p", $"{id}"], _workspace.PathOf("."))
            ).Output.Trim();
        while (await StateAsync() is not ("" or ['Z', ..]))
            await Task.Delay(100, patience.Token);
    }

    [GeneratedRegex(@"probability of failure is (\d\.\d+e-\d+)")]
    private static partial Regex Answer();
}
