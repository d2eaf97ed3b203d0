using Anzen.Data.Solvers;
using Anzen.Numerics;
using Anzen.Reliability;
using Anzen.Uncertainty;

namespace Anzen.Data;

/// <summary>
/// Another program as the model. Each run fills in a template of its input file, starts a command in a folder of its
/// own, and reads its outputs. Finished runs go into a journal, so no study repeats any of them.
/// </summary>
public sealed class ExternalSolver
{
    private readonly Func<SolverRunner> _runner;

    /// <summary>The named output that is the result; null for the first or the only one.</summary>
    private string? _output;

    /// <summary>Describes the solver. Nothing runs yet.</summary>
    /// <param name="template">The input file, with <c>{{name}}</c> or <c>{{name:width}}</c> for each number.</param>
    /// <param name="command">
    /// The program and its arguments, as if typed in the template's folder. No shell reads them.
    /// </param>
    /// <param name="rule">Where the result is printed.</param>
    /// <param name="folder">Where the journal and the runs' folders go.</param>
    public ExternalSolver(string template, IEnumerable<string> command, ResultRule rule, string folder)
        : this(template, [.. command], folder, [Checked(rule)], []) { }

    /// <summary>
    /// Describes a solver of which one run gives several outputs. <c>solver["stress"]</c> picks one as the result, and
    /// otherwise it is the first.
    /// </summary>
    /// <param name="template">The input file, with <c>{{name}}</c> or <c>{{name:width}}</c> for each number.</param>
    /// <param name="command">The program and its arguments, as if typed in the template's folder.</param>
    /// <param name="folder">Where the journal and the runs' folders go.</param>
    /// <param name="outputs">Where each output is printed, by its name.</param>
    public ExternalSolver(
        string template,
        IEnumerable<string> command,
        string folder,
        IReadOnlyDictionary<string, ResultRule> outputs
    )
        : this(template, [.. command], folder, [.. outputs.Values.Select(Checked)], [.. outputs.Keys]) { }

    private ExternalSolver(string template, string[] command, string folder, ResultRule[] outputs, string[] names)
    {
        if (command.Length == 0 || string.IsNullOrWhiteSpace(command[0]))
            throw new ArgumentException(
                "The command is empty. Give the program, and then each argument.",
                nameof(command)
            );
        if (outputs.Length == 0)
            throw new ArgumentException("There is no output. Give a name and a rule for each.", nameof(outputs));

        (Template, Rules, OutputNames, Folder) = (new(template), outputs, names, Path.GetFullPath(folder));

        // Unlike a Lazy, this tries again after an error, when the disk may have been put right.
        SolverRunner? runner = null;
        object? gate = null;
        _runner = () => LazyInitializer.EnsureInitialized(ref runner, ref gate, () => new(this, command));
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

    /// <summary>Texts without which a run fails. They are sought in what it prints and in its result files.</summary>
    public IReadOnlyList<string> MustSay
    {
        get;
        init => field = Texts(value, nameof(MustSay));
    } = [];

    /// <summary>Texts with which a run fails, beside the known messages of CalculiX and OpenSees.</summary>
    public IReadOnlyList<string> MustNotSay
    {
        get;
        init => field = Texts(value, nameof(MustNotSay));
    } = [];

    /// <summary>Texts that make a known message harmless, such as that of a step which is tried again.</summary>
    public IReadOnlyList<string> MaySay
    {
        get;
        init => field = Texts(value, nameof(MaySay));
    } = [];

    /// <summary>
    /// Any text that tells this study from others. Active learning then starts from the runs that the journal held when
    /// the text was first used, so the study can be repeated exactly, and at no cost.
    /// </summary>
    public string? Study { get; init; }

    /// <summary>Told after each run.</summary>
    public IProgress<SolverProgress>? Progress { get; init; }

    /// <summary>The names that the template uses.</summary>
    public IReadOnlyList<string> Names => Template.Names;

    /// <summary>The runs that were asked for so far, whether made or found in the journal, as they finished.</summary>
    public IReadOnlyList<SolverRun> Runs => [.. _runner().Finished.Select(WithResult)];

    internal InputTemplate Template { get; }
    internal ResultRule[] Rules { get; }
    internal string[] OutputNames { get; }
    internal string Folder { get; }

    /// <summary>The same solver with one of its named outputs as the result. They all share their runs.</summary>
    public ExternalSolver this[string output]
    {
        get
        {
            if (!OutputNames.Contains(output))
            {
                string cure = OutputNames.Length > 0 ? $"Use one of: {string.Join(", ", OutputNames)}" : "Name them";
                throw new KeyNotFoundException($"The solver has no '{output}' among its outputs. {cure}.");
            }
            var view = (ExternalSolver)MemberwiseClone();
            view._output = output;
            return view;
        }
    }

    /// <summary>The result at a point. It is safe to call from several threads.</summary>
    /// <exception cref="SolverException">The run failed.</exception>
    public double Run(IReadOnlyDictionary<string, double> point)
    {
        var run = WithResult(_runner().At(point));
        return run.Result ?? throw new SolverException(run);
    }

    /// <summary>
    /// Tries the template with every variable at its median, so that you can check the result before more is spent.
    /// </summary>
    /// <exception cref="SolverException">The run failed.</exception>
    public SolverRun RunAtMedians(IEnumerable<Variable> variables)
    {
        var run = WithResult(_runner().At(Medians(variables), isTrial: true));
        return run.Result is null ? throw new SolverException(run, atMedians: true) : run;
    }

    /// <summary>A limit state whose runs go in parallel. Its active learning starts from the journal.</summary>
    /// <param name="margin">
    /// g, from the solver's result and the point, as in <c>(deflection, x) => 0.1 - deflection</c>.
    /// </param>
    /// <param name="variables">Those of the template, and any that only the margin uses.</param>
    /// <param name="correlations">Pairs that are not given are independent.</param>
    public LimitState ToLimitState(
        Func<double, VariableValues, double> margin,
        IEnumerable<Variable> variables,
        params IEnumerable<Correlation> correlations
    )
    {
        var limitState = new LimitState(x => margin(Run(x), x), variables, correlations);
        var ofMargin = limitState.Variables.Where(variable => !Names.Contains(variable.Name));
        return limitState
            .WithParallelCalls(ParallelCalls)
            .WithPaidPoints(() => _runner().PaidPoints().Select((point, run) => Completed(point, ofMargin, run)));
    }

    /// <summary>The result as a model, for its distribution and its sensitivity. Its runs go in parallel.</summary>
    /// <param name="variables">Those of the template.</param>
    /// <param name="correlations">Pairs that are not given are independent.</param>
    public Model ToModel(IEnumerable<Variable> variables, params IEnumerable<Correlation> correlations) =>
        new Model(Run, variables, correlations).WithParallelCalls(ParallelCalls);

    internal static Dictionary<string, double> Medians(IEnumerable<Variable> variables) =>
        variables.Distinct().ToDictionary(v => v.Name, v => v.Distribution.FromStandardNormal(0));

    /// <summary>
    /// A run's point with a value for each variable that only the margin uses. The result holds for any value, so one
    /// that the run lacks is drawn, with the number of the run as the seed.
    /// </summary>
    private static Dictionary<string, double> Completed(
        IReadOnlyDictionary<string, double> point,
        IEnumerable<Variable> ofMargin,
        int run
    )
    {
        var completed = point.ToDictionary();
        var random = new Random(run);
        foreach (var variable in ofMargin.Where(v => !point.ContainsKey(v.Name) || v.Distribution.Sd == 0))
            completed[variable.Name] = variable.Distribution.Quantile(random.NextDouble());
        return completed;
    }

    private static ResultRule Checked(ResultRule rule)
    {
        if (rule.Position == 0)
            throw new ArgumentException("The rule's position is 0. Count from 1, or back from -1.", nameof(rule));
        if (rule.File is { } file && (Path.IsPathRooted(file) || file.Split('/', '\\').Contains("..")))
            throw new ArgumentException(
                $"All runs would share '{file}'. Name a file in the run's own folder.",
                nameof(rule)
            );
        return rule;
    }

    private static string[] Texts(IEnumerable<string> texts, string name)
    {
        string[] trimmed = [.. texts.Select(text => text.Trim())];
        if (trimmed.Any(text => text.Length == 0 || text.Contains('\n', StringComparison.Ordinal)))
            throw new ArgumentException($"{name} holds a text that is blank or spans lines. Give a part of one line.");
        return trimmed;
    }

    private SolverRun WithResult(SolverRun run) =>
        _output is null || run.Result is null ? run : run with { Result = run.Outputs[_output] };
}
