using Anzen.Data;

namespace Anzen.Tests.Data.Solvers;

public sealed class TrustedRunTests : ScriptedSolver
{
    private const string IfNegative = "if grep -q '^-' input.txt; then";

    private static CancellationToken Token => TestContext.Current.CancellationToken;

    [Theory]
    [InlineData("srun: error: Unable to allocate resources: Invalid partition name specified", 1)]
    [InlineData("srun: error: node1: task 0: Out Of Memory", 253)]
    [InlineData("", 253)]
    [InlineData("write error: No space left on device", 0)]
    [InlineData("forrtl: Disk quota exceeded", 38)]
    [InlineData("Abaqus Error: Detected lock file job.lck", 1)]
    [InlineData("License checkout failed", 2)]
    [InlineData("ssh: connect to host node1: No route to host", 255)]
    [InlineData("ccx: not found", 127)]
    [InlineData("our own launcher is closed for the night", 9)]
    [InlineData("", 1)]
    public void A_fault_of_the_machine_stops_the_study_and_leaves_no_trace(string message, int code)
    {
        Script($"cat input.txt; if [ -e '{PathOf("fault")}' ]; then echo '{message}' >&2; exit {code}; fi");
        Write("fault", "");

        Assert.Throws<DataFileException>(() => Beam(Solver()).MonteCarlo(4, cancellation: Token));
        Assert.Empty(Journal);

        File.Delete(PathOf("fault"));
        var solver = Solver();
        Beam(solver).MonteCarlo(4, cancellation: Token);
        Assert.Equal(4, solver.Runs.Count(run => run.Result is not null));
    }

    [Fact]
    public void A_refusal_that_passes_by_itself_costs_no_result()
    {
        Script($"if mkdir '{PathOf("once")}' 2>/dev/null; then echo busy; exit 1; fi; cat input.txt");
        var solver = Solver();

        Beam(solver).MonteCarlo(4, cancellation: Token);

        Assert.Equal(4, solver.Runs.Count(run => run.Result is not null));
    }

    [Theory]
    [InlineData("echo \"srun: error: node1: task 0: Exited with exit code 1\" >&2; exit 1", 2)]
    [InlineData("echo \"collapse at $(cat input.txt)\"; exit 3", 2)]
    [InlineData("echo 'OpenSees > analyze failed, returned: -3 error flag' >&2", 0)]
    [InlineData("echo ' *ERROR: too many cutbacks'; exit 201", 0)]
    public void A_failure_of_the_model_counts_and_costs_at_most_one_control(string failure, int furtherRuns)
    {
        const int Samples = 10;
        Script($"cat input.txt; {IfNegative} {failure}; fi");
        var solver = Solver();

        var estimate = Beam(solver).MonteCarlo(Samples, cancellation: Token);
        Beam(Solver()).MonteCarlo(Samples, cancellation: Token);

        int negative = solver.Runs.Count(run => run.Inputs[Load.Name] < 0);
        Assert.InRange(negative, 2, Samples - 1);
        Assert.Equal(negative, estimate.FailureProbability * Samples, 9);
        Assert.Equal(Samples + furtherRuns, Starts);
    }

    [Fact]
    public void A_time_limit_that_passes_in_the_queue_is_no_failure()
    {
        Script("echo 'srun: job 12 queued and waiting for resources' >&2; exec sleep 600");
        var solver = new ExternalSolver(PathOf("input.txt"), ["sh", "solver.sh"], new(), PathOf("runs"))
        {
            TimeLimit = TimeSpan.FromSeconds(2),
        };

        Assert.Throws<DataFileException>(() => Run(solver, 1));
        Assert.Empty(Journal);
    }

    [Fact]
    public void A_folder_that_cannot_be_made_is_no_failure_and_is_tried_again()
    {
        Write("runs", "a file in the folder's place");
        var beam = Beam(Solver());

        Assert.Throws<DataFileException>(() => beam.MonteCarlo(4, cancellation: Token));
        File.Delete(PathOf("runs"));
        Assert.Equal(4, beam.MonteCarlo(4, cancellation: Token).Calls);
    }

    [Fact]
    public void The_users_texts_decide_and_a_result_that_was_not_held_to_them_is_made_again()
    {
        Script($"cat input.txt; {IfNegative} echo 'mesh distorted' >&2; else echo 'Job done'; fi");
        Assert.Equal([1, -1], [Run(Solver(), 1), Run(Solver(), -1)]);

        var unfinished = Assert.Throws<SolverException>(() => Run(Solver(mustSay: ["Job done"]), -1));
        var distorted = Assert.Throws<SolverException>(() => Run(Solver(mustNotSay: ["distorted"]), -1));
        Assert.Equal("it did not say 'Job done'", unfinished.Run.Error);
        Assert.Equal("it said 'mesh distorted'", distorted.Run.Error);

        Assert.Equal([1, 1], [Run(Solver(mustSay: ["Job done"]), 1), Run(Solver(), 1)]);
        Assert.Equal(5, Starts);
    }

    [Fact]
    public void A_known_message_can_be_declared_harmless()
    {
        Script("cat input.txt; echo 'OpenSees > analyze failed, returned: -3 error flag' >&2");

        Assert.Throws<SolverException>(() => Run(Solver(), 1));
        Assert.Equal(1, Run(Solver(maySay: ["analyze failed"]), 1));
        Assert.Throws<SolverException>(() => Run(Solver(), 1));
    }

    [Fact]
    public void A_warning_reaches_every_result_also_from_the_journal()
    {
        Script("cat input.txt; echo ' *WARNING in gen3delem: the normal is not unique'");

        IDiagnosed[] results =
        [
            Beam(Solver()).MonteCarlo(4, cancellation: Token),
            Beam(Solver()).MonteCarlo(4, cancellation: Token),
            Beam(Solver()).Form(Anzen.Reliability.FormSearch.SingleStart, Token),
            Solver().ToModel([Load]).Output(64, cancellation: Token),
        ];
        var allowed = Beam(Solver(maySay: ["not unique"])).MonteCarlo(4, cancellation: Token);

        Assert.All(results, result => Assert.Single(result.Diagnostics, one => one.Code == "solver.warned"));
        Assert.DoesNotContain(allowed.Diagnostics, one => one.Code == "solver.warned");
    }

    [Fact]
    public void The_trial_at_the_medians_believes_no_failure_of_the_past()
    {
        Script($"[ -e '{PathOf("mended")}' ] && cat input.txt");
        var error = Assert.Throws<SolverException>(() => Solver().RunAtMedians([Load]));
        Write("mended", "");

        Assert.Contains("at the medians", error.Message, StringComparison.Ordinal);
        Assert.Equal(0, Solver().RunAtMedians([Load]).Result);
    }
}
