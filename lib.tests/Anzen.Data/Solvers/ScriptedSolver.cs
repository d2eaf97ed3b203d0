using Anzen.Data;
using Anzen.Probability;
using Anzen.Reliability;

namespace Anzen.Tests.Data.Solvers;

/// <summary>The solver of these tests is a shell script, which notes each of its starts in a file.</summary>
public abstract class ScriptedSolver : IDisposable
{
    protected static readonly Variable Load = new("荷重", Distribution.Normal(0, 1));

    protected ScriptedSolver()
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "The test's solver is a shell script.");
        Write("input.txt", "{{荷重}}\n");
        Write("starts", "");
        Script("cat input.txt");
    }

    protected string Root { get; } = Directory.CreateTempSubdirectory("anzen 解析 ").FullName;

    protected int Starts => File.ReadAllLines(PathOf("starts")).Length;

    protected string[] Journal => File.ReadAllLines(PathOf("runs/journal.jsonl"));

    public void Dispose()
    {
        Directory.Delete(Root, recursive: true);
        GC.SuppressFinalize(this);
    }

    protected static double Run(ExternalSolver solver, double load) =>
        solver.Run(new Dictionary<string, double> { [Load.Name] = load });

    /// <summary>It fails above a load of 3, and wherever the solver gives no result.</summary>
    protected static LimitState Beam(ExternalSolver solver) =>
        solver.ToLimitState((load, _) => 3 - load, [Load]).WithErrorsAs(ErrorRule.Failed);

    protected ExternalSolver Solver(string[]? mustSay = null, string[]? mustNotSay = null, string[]? maySay = null) =>
        new(PathOf("input.txt"), ["sh", "solver.sh"], new(), PathOf("runs"))
        {
            MustSay = mustSay ?? [],
            MustNotSay = mustNotSay ?? [],
            MaySay = maySay ?? [],
        };

    protected string PathOf(string name) => Path.Combine(Root, name);

    protected void Write(string name, string text) => File.WriteAllText(PathOf(name), text);

    protected void Script(string body) => Write("solver.sh", $"echo started >> '{PathOf("starts")}'\n{body}\n");
}
