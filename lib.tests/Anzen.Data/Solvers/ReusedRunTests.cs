using Anzen.Data;
using Anzen.Probability;
using Anzen.Reliability;
using Anzen.Reliability.Functions;

namespace Anzen.Tests.Data.Solvers;

public sealed class ReusedRunTests : ScriptedSolver
{
    private static CancellationToken Token => TestContext.Current.CancellationToken;

    [Fact]
    public void One_run_gives_every_named_output()
    {
        Script("echo \"load $(cat input.txt)\"; echo 'stress 7.5' > stress.txt");
        var outputs = new Dictionary<string, ResultRule> { ["load"] = new(), ["stress"] = new("stress.txt") };
        var solver = new ExternalSolver(PathOf("input.txt"), ["sh", "solver.sh"], PathOf("runs"), outputs);
        var system = LimitState.Series(Beam(solver["load"]), Beam(solver["stress"]));

        Assert.Equal([2, 7.5, 2], [Run(solver["load"], 2), Run(solver["stress"], 2), Run(Solver(), 2)]);
        Assert.Equal(1, system.MonteCarlo(5, cancellation: Token).FailureProbability);
        Assert.Equal(6, Starts);
        Assert.All(solver["stress"].Runs, run => Assert.Equal(7.5, run.Result));
        Assert.Throws<KeyNotFoundException>(() => solver["strain"]);
    }

    [Fact]
    public void A_solver_is_a_model_too()
    {
        var output = Solver().ToModel([new(Load.Name, Distribution.Uniform(2, 4))]).Output(64, cancellation: Token);

        Near.Relative(3, output.Mean.Value, 0.02);
        Assert.InRange(Starts, 32, 64);
    }

    [Fact]
    public void A_limit_state_starts_from_the_runs_that_still_hold()
    {
        Script("grep -q '^-' input.txt && echo 'collapse'; cat input.txt");
        Run(Solver(), 0.5);
        Run(Solver(["1"], ["collapse"]), 1);
        Assert.Throws<SolverException>(() => Run(Solver(mustNotSay: ["collapse"]), -2));

        var runs = Beam(Solver(mustNotSay: ["collapse"])).EarlierRuns().OrderBy(run => run.G).ToList();
        Assert.Equal([double.NegativeInfinity, 2], runs.Select(run => run.G));
        Assert.Equal([-2, 1], runs.Select(run => Math.Round(run.U[0], 9)));

        Write("input.txt", "{{荷重}} \n");
        Assert.Empty(Beam(Solver()).EarlierRuns());
        Assert.Equal(3, Starts);
    }

    [Fact]
    public void A_run_serves_a_limit_that_has_become_a_variable()
    {
        Run(Solver(), 1);
        var limit = new Variable("limit", Distribution.Normal(10, 2));

        var (u, g) = Assert.Single(Solver().ToLimitState((load, x) => x[limit] - load, [Load, limit]).EarlierRuns());

        Assert.Equal(10 + (2 * u[1]) - 1, g, 9);
    }

    [Fact]
    public void Given_runs_that_cannot_occur_are_left_out_with_a_caution()
    {
        var strength = new Variable("R", Distribution.Uniform(2, 4));
        IReadOnlyDictionary<string, double> At(string name, double x) => new Dictionary<string, double> { [name] = x };
        var beam = new LimitState(strength - 1).WithRuns([(At("R", 3), 2), (At("R", 5), 4), (At("r", 3), 2)]);
        var meter = new CallMeter();

        var (u, g) = Assert.Single(beam.WithMaxCalls(9).EarlierRuns(meter));

        Assert.Equal((0, 2), (u[0], g));
        Assert.Equal("model.runs-left-out", Assert.Single(meter.Diagnostics).Code);
    }

    /// <summary>Release ba36334 wrote this journal. Only the path of the failed run's folder was taken out.</summary>
    [Theory]
    [InlineData("solver.sh", 1.5, true)]
    [InlineData("solver.sh", 0.30000000000000004, true)]
    [InlineData("solver.sh", 4.586350363998614E-05, false)]
    [InlineData("solver.sh", -1, false)]
    [InlineData("OpenSees.sh", 1.5, false)]
    public void A_released_journal_gives_its_results_with_a_caution(string script, double x, bool isReused)
    {
        string released = Repository.PathOf("lib.tests/Anzen.Data/Solvers/released-journal");
        string journal = File.ReadAllText(Path.Combine(released, "journal.jsonl"));
        Directory.CreateDirectory(PathOf("runs/failed"));
        Write("runs/journal.jsonl", journal.Replace("FOLDER", PathOf("runs/failed"), StringComparison.Ordinal));
        var solver = new ExternalSolver(Path.Combine(released, "input.txt"), ["sh", script], new(), PathOf("runs"));
        int linesBefore = Journal.Length;

        var point = new Dictionary<string, double> { ["x"] = x };
        var (error, seen) = DiagnosticWatch.Collect(() =>
            Record.Exception(() => Near.Relative(x, solver.Run(point), 1e-14))
        );

        Assert.Equal(x < 0 ? typeof(SolverException) : null, error?.GetType());
        Assert.Equal(isReused ? 0 : 1, Journal.Length - linesBefore);
        Assert.Equal(isReused, seen.Any(diagnostic => diagnostic.Code == "solver.unchecked-results"));
    }
}
