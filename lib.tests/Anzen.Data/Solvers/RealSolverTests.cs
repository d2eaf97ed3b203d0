using Anzen.Data;
using Anzen.Probability;
using Anzen.Reliability;
using Anzen.Tests.Cli;

namespace Anzen.Tests.Data.Solvers;

/// <summary>The samples in CalculiX and OpenSees themselves, as they are and with slips of the pen.</summary>
public sealed class RealSolverTests : IDisposable
{
    private readonly Workspace _workspace = new();

    private static CancellationToken Token => TestContext.Current.CancellationToken;

    [Theory]
    [InlineData("{{A}}")]
    [InlineData("+{{A}}")]
    [InlineData("{{A:24}}")]
    public void CalculiX_reads_a_small_area_whole(string placeholder)
    {
        var solver = Truss("{{A:14}}", placeholder);
        var random = new Random(1);
        for (int run = 0; run < 8; run++)
        {
            double area = 4e-5 * (1 + random.NextDouble());
            double deflection = solver.Run(
                new Dictionary<string, double>
                {
                    ["E"] = 2e11,
                    ["A"] = area,
                    ["P"] = 1e3,
                }
            );
            Near.Relative(-OwnModelSamples.TrussDeflection(2e11, area, 1e3), deflection, 1e-5);
        }
    }

    [Theory]
    [InlineData("*CLOAD", "*CLAOD", "*CLAOD")]
    [InlineData("AMPLITUDE=DOWN", "AMPLTUDE=DOWN", "AMPLTUDE")]
    [InlineData("*BOUNDARY", "*BOUNDRY", "*BOUNDRY")]
    [InlineData("PRINT, NSET=APEX", "PRINT, NSET=APX", "APX")]
    public void A_mistyped_card_stops_the_study_and_is_quoted(string right, string wrong, string quoted) =>
        AssertStops(Truss(right, wrong), "truss", quoted);

    [Theory]
    [InlineData("pattern", "patern", "patern")]
    [InlineData("ElasticPP", "ElastcPP", "ElastcPP")]
    [InlineData("2 disp", "2 dsip", "dsip")]
    [InlineData("Newton", "Nweton", "Nweton")]
    [InlineData("load 4", "load 5", "load 5")]
    [InlineData("wipe", "wipe; puts $misspelt", "misspelt")]
    public void A_mistyped_command_stops_the_study_and_is_quoted(string right, string wrong, string quoted) =>
        AssertStops(Hanger(right, wrong), "hanger", quoted);

    [Fact]
    public void A_card_that_CalculiX_does_not_know_can_be_declared_harmless()
    {
        var solver = Truss("*STEP", "*PREPRINT, ECHO=NO\n*STEP", maySay: "*PREPRINT");

        var estimate = Limit(solver, 0.0065, OwnModelSamples.Variables("truss")).MonteCarlo(2, cancellation: Token);

        Assert.DoesNotContain(estimate.Diagnostics, one => one.Code.StartsWith("solver.", StringComparison.Ordinal));
    }

    [Fact]
    public void A_step_that_does_not_converge_gives_no_result()
    {
        double Deflection(double load) =>
            Hanger()
                .Run(
                    new Dictionary<string, double>
                    {
                        ["fy"] = 3e8,
                        ["A"] = 0.001,
                        ["P"] = load,
                    }
                );
        double stiffness = 2.05e11 * 0.001 / 2 * (1 + Math.Sqrt(0.5));

        Near.Relative(-3e5 / stiffness, Deflection(3e5), 1e-5);
        Assert.Contains(
            "failed",
            Assert.Throws<SolverException>(() => Deflection(8e5)).Run.Error,
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void Five_limits_on_the_truss_take_at_most_60_runs_in_all()
    {
        var variables = OwnModelSamples.Variables("truss");
        foreach (double limit in new[] { 0.0055, 0.006, 0.0065, 0.007, 0.0075 })
        {
            var estimate = Limit(Truss(), limit, variables).ActiveLearning(200, cancellation: Token);
            Near.Relative(OwnModelSamples.TrussProbability(limit), estimate.FailureProbability, 0.15);
        }

        Assert.InRange(RunsMade(), 1, 60);
    }

    /// <summary>A size that starts from nothing needs ten runs for its first cloud alone.</summary>
    [Fact]
    public void A_cost_optimum_over_the_area_reuses_its_runs()
    {
        const double Allowed = 0.0065;
        var solver = Truss();
        double[] areas = [.. Enumerable.Range(0, 9).Select(step => 0.0009 + (0.00005 * step))];
        double Cost(double area, double probability) => (area / 0.001) + (100 * probability);
        double Probability(double area)
        {
            var sized = new Variable("A", Distribution.Lognormal(mean: area, cov: 0.08));
            var variables = OwnModelSamples.Variables("truss").Select(v => v.Name == "A" ? sized : v);
            return Limit(solver, Allowed, variables).ActiveLearning(200, cancellation: Token).FailureProbability;
        }

        double best = areas.MinBy(area => Cost(area, Probability(area)));

        Assert.Equal(areas.MinBy(area => Cost(area, OwnModelSamples.TrussProbability(Allowed, area))), best);
        Assert.InRange(RunsMade(), 1, 8 * areas.Length);
    }

    public void Dispose() => _workspace.Dispose();

    private static LimitState Limit(ExternalSolver solver, double limit, IEnumerable<Variable> variables) =>
        solver.ToLimitState((deflection, _) => limit - Math.Abs(deflection), variables);

    private int RunsMade() => File.ReadLines(_workspace.PathOf("runs/journal.jsonl")).Count();

    private void AssertStops(ExternalSolver solver, string sample, string quoted)
    {
        var structure = Limit(solver, 1, OwnModelSamples.Variables(sample)).WithErrorsAs(ErrorRule.Failed);

        var error = Assert.Throws<DataFileException>(() => structure.MonteCarlo(4, cancellation: Token));

        Assert.Contains(quoted, error.Message, StringComparison.Ordinal);
        Assert.Equal(0, RunsMade());
    }

    private ExternalSolver Truss(string right = "*", string wrong = "*", params string[] maySay)
    {
        var rule = new ResultRule("truss.dat", "set APEX and time", 4);
        string[] command = [ExternalProgram.Find("ccx"), "truss"];
        return new(Edited("truss.inp", right, wrong), command, rule, _workspace.PathOf("runs")) { MaySay = maySay };
    }

    private ExternalSolver Hanger(string right = "#", string wrong = "#")
    {
        string[] command = [ExternalProgram.Find("OpenSees"), "hanger.tcl"];
        return new(Edited("hanger.tcl", right, wrong), command, new("hook.out", null, -1), _workspace.PathOf("runs"));
    }

    private string Edited(string sample, string right, string wrong)
    {
        string text = File.ReadAllText(OwnModelSamples.PathOf(sample));
        File.WriteAllText(_workspace.PathOf(sample), text.Replace(right, wrong, StringComparison.Ordinal));
        return _workspace.PathOf(sample);
    }
}
