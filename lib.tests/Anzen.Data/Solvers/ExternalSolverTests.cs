using System.Diagnostics;
using Anzen.Data;
using Anzen.Probability;
using Anzen.Reliability;
using Anzen.Tests.Cli;

namespace Anzen.Tests.Data.Solvers;

public sealed class ExternalSolverTests : ScriptedSolver
{
    [Fact]
    public void A_second_study_repeats_no_run_although_the_last_line_is_torn()
    {
        Assert.Equal([1.5, 2.5], [Run(Solver(), 1.5), Run(Solver(), 2.5)]);
        File.AppendAllText(PathOf("runs/journal.jsonl"), "{\"key\":\"12");

        Assert.Equal(
            [1.5, 3.5, 2.5, 3.5],
            [Run(Solver(), 1.5), Run(Solver(), 3.5), Run(Solver(), 2.5), Run(Solver(), 3.5)]
        );
        Assert.Equal(3, Starts);
        Assert.Empty(Directory.GetDirectories(PathOf("runs")));
    }

    [Fact]
    public void A_changed_template_command_or_script_reuses_nothing()
    {
        Run(Solver(), 1);
        Write("input.txt", "{{荷重}} \n");
        Run(Solver(), 1);
        Run(new(PathOf("input.txt"), ["sh", "solver.sh", "; touch hacked"], new(), PathOf("runs")), 1);
        Script("echo 7");

        Assert.Equal(7, Run(Solver(), 1));
        Assert.Equal(4, Starts);
        Assert.Empty(Directory.GetFiles(Root, "hacked", SearchOption.AllDirectories));
    }

    [Fact]
    public void A_failed_run_keeps_its_folder_and_stands_until_that_is_deleted()
    {
        Script("echo singular matrix >&2; exit 3");

        var error = Assert.Throws<SolverException>(() => Run(Solver(), 1));
        Assert.Contains("exit code 3, saying 'singular matrix'", error.Message, StringComparison.Ordinal);
        Assert.Equal("1.0\n", File.ReadAllText(Path.Combine(error.Run.Folder!, "input.txt")));

        Assert.Throws<SolverException>(() => Run(Solver(), 1));
        Assert.Equal(1, Starts);
        Directory.Delete(error.Run.Folder!, recursive: true);
        Assert.Throws<SolverException>(() => Run(Solver(), 1));
        Assert.Equal(2, Starts);
    }

    [Fact]
    public void A_run_ends_at_its_time_limit()
    {
        Script("sleep 600");
        var solver = new ExternalSolver(PathOf("input.txt"), ["sh", "solver.sh"], new(), PathOf("runs"))
        {
            TimeLimit = TimeSpan.FromSeconds(0.3),
        };

        Assert.Contains(
            "time limit",
            Assert.Throws<SolverException>(() => Run(solver, 1)).Message,
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void An_old_result_beside_the_template_is_never_read()
    {
        Write("out.txt", "9.9");
        var solver = new ExternalSolver(
            PathOf("input.txt"),
            ["sh", "solver.sh", "out.txt"],
            new("out.txt"),
            PathOf("runs")
        );

        Assert.Contains(
            "wrote no file",
            Assert.Throws<SolverException>(() => Run(solver, 1)).Message,
            StringComparison.Ordinal
        );
    }

    [Theory]
    [InlineData("sh", "kill -9 $$")]
    [InlineData("no-such-solver", "")]
    public void A_killed_or_missing_solver_is_never_counted_as_a_failure_of_the_structure(string program, string script)
    {
        Script(script);
        var solver = new ExternalSolver(PathOf("input.txt"), [program, "solver.sh"], new(), PathOf("runs"));
        var beam = solver.ToLimitState((load, _) => 3 - load, [new("荷重", Distribution.Normal(0, 1))]);

        Assert.Throws<DataFileException>(() => beam.WithErrorsAs(ErrorRule.Failed).MonteCarlo(4));
        Assert.Empty(File.ReadAllText(PathOf("runs/journal.jsonl")));
    }

    [Fact]
    public async Task Cancellation_ends_the_runs_under_way_inside_any_function()
    {
        Script($"echo $$ > '{PathOf("id")}.new'; mv '{PathOf("id")}.new' '{PathOf("id")}'; exec sleep 600");
        var solver = Solver();
        var beam = new LimitState(x => 3 - solver.Run(x), [Load]).WithErrorsAs(ErrorRule.Failed);
        using var stop = new CancellationTokenSource();

        var study = Task.Run(() => beam.MonteCarlo(4, cancellation: stop.Token), CancellationToken.None);
        Assert.True(SpinWait.SpinUntil(() => File.Exists(PathOf("id")), ExternalProgram.Patience));
        using var running = Process.GetProcessById(int.Parse(File.ReadAllText(PathOf("id")), null));
        await stop.CancelAsync();

        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => study);
        Assert.True(running.HasExited);
        Assert.Empty(Journal);
        Assert.Empty(Directory.GetDirectories(PathOf("runs")));
    }

    [Fact]
    public async Task A_second_study_leaves_the_runs_of_a_living_one_alone()
    {
        Script($"while grep -q 7 input.txt && [ ! -e '{PathOf("go")}' ]; do sleep 0.05; done; cat input.txt");
        var waiting = Task.Run(() => Run(Solver(), 7), CancellationToken.None);
        Assert.True(SpinWait.SpinUntil(() => Starts == 1, ExternalProgram.Patience));

        Assert.Equal(1, Run(Solver(), 1));
        Write("go", "");
        Assert.Equal(7, await waiting);
    }
}
