using Anzen.Data.Solvers;
using Anzen.Numerics;
using Anzen.Reliability;

namespace Anzen.Data;

/// <summary>
/// Another program as the model. Each run fills in a template of its input file, starts a command in a folder of its
/// own, and reads one number. Finished runs go into a journal, so a study that is run again repeats none of them.
/// </summary>
public sealed class ExternalSolver
{
    private readonly InputTemplate _template;
    private readonly Lazy<SolverRunner> _runner;

    /// <summary>Describes the solver. Nothing runs yet.</summary>
    /// <param name="template">The input file, with <c>{{name}}</c> or <c>{{name:width}}</c> for each number.</param>
    /// <param name="command">
    /// The program and its arguments, as if typed in the template's folder. No shell reads them.
    /// </param>
    /// <param name="rule">Where the result is printed.</param>
    /// <param name="folder">Where the journal and the runs' folders go.</param>
    public ExternalSolver(string template, IEnumerable<string> command, ResultRule rule, string folder)
    {
        string[] words = [.. command];
        if (words.Length == 0 || string.IsNullOrWhiteSpace(words[0]))
            throw new ArgumentException(
                "The command is empty. Give the program, and then each argument.",
                nameof(command)
            );
        if (rule.Position == 0)
            throw new ArgumentException("The rule's position is 0. Count from 1, or back from -1.", nameof(rule));
        if (rule.File is { } file && (Path.IsPathRooted(file) || file.Split('/', '\\').Contains("..")))
            throw new ArgumentException(
                $"All runs would share '{file}'. Name a file in the run's own folder.",
                nameof(rule)
            );

        _template = new(template);
        (Rule, Folder) = (rule, Path.GetFullPath(folder));
        _runner = new(() => new(this, _template, words));
    }

    /// <summary>The limit for each run, which is then ended with any process that it started.</summary>
    public TimeSpan TimeLimit
    {
        get;
        init => field = TimeSpan.FromSeconds(Require.Positive(value.TotalSeconds, nameof(TimeLimit)));
    } = TimeSpan.FromHours(1);

    /// <summary>How many runs may go at once.</summary>
    public int ParallelCalls { get; init; } = Environment.ProcessorCount;

    /// <summary>
    /// Further files in the template's folder that the solver reads, such as a mesh. Each run gets a copy.
    /// </summary>
    public IReadOnlyList<string> Files { get; init; } = [];

    /// <summary>Whether the input file is also sent to the program's standard input.</summary>
    public bool ReadsStandardInput { get; init; }

    /// <summary>Whether successful runs keep their folders too.</summary>
    public bool KeepFolders { get; init; }

    /// <summary>Told after each run.</summary>
    public IProgress<SolverProgress>? Progress { get; init; }

    /// <summary>The names that the template uses.</summary>
    public IReadOnlyList<string> Names => _template.Names;

    /// <summary>The runs that were asked for so far, whether made or found in the journal, as they finished.</summary>
    public IReadOnlyList<SolverRun> Runs => _runner.Value.Finished;

    internal ResultRule Rule { get; }
    internal string Folder { get; }

    /// <summary>The result at a point. It is safe to call from several threads.</summary>
    /// <exception cref="SolverException">The run failed.</exception>
    public double Run(IReadOnlyDictionary<string, double> point)
    {
        var run = _runner.Value.At(point);
        return run.Result ?? throw new SolverException(run);
    }

    /// <summary>A limit state whose runs go in parallel.</summary>
    /// <param name="margin">
    /// g, from the solver's result and the point, as in <c>(deflection, x) => 0.1 - deflection</c>.
    /// </param>
    /// <param name="variables">Those of the template, and any that only the margin uses.</param>
    /// <param name="correlations">Pairs that are not given are independent.</param>
    public LimitState ToLimitState(
        Func<double, VariableValues, double> margin,
        IEnumerable<Variable> variables,
        params IEnumerable<Correlation> correlations
    ) => new LimitState(x => margin(Run(x), x), variables, correlations).WithParallelCalls(ParallelCalls);
}
