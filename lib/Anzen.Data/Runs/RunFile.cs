using Anzen.Data.Runs;
using Anzen.Data.Tables;
using Anzen.Reliability;
using Anzen.Uncertainty;

namespace Anzen.Data;

/// <summary>Runs of a model, from a table with a row for each run and a column for each variable and output.</summary>
public sealed class RunFile : IDiagnosed
{
    private readonly OrderedDictionary<string, double[]> _results = [];

    private RunFile(Table table, Variable[] variables, string[] outputs)
    {
        var columns = new RunColumns(table, variables, outputs);
        var rows = FailedRuns.SetAside(table, columns);
        double[][] inputs = [.. rows.Select(row => Array.ConvertAll(columns.Inputs, row.Number))];
        foreach (var (name, column) in columns.Outputs)
            _results[name] = [.. rows.Select(row => row.Number(column))];
        foreach (var (variable, column) in variables.Zip(columns.Inputs))
        {
            if (InputCheck.Caution(variable, column, rows) is { } caution)
                table.Report(caution);
        }

        Variables = variables.AsReadOnly();
        Diagnostics = DiagnosticLists.Join(table.Ledger.Close(), DiagnosticLists.Gather(variables));
        Inputs = inputs.Select(values => new VariableValues(variables, values)).RestingOn(this);
    }

    /// <summary>The variables, in the order in which they were given.</summary>
    public IReadOnlyList<Variable> Variables { get; }

    /// <summary>The names of the outputs.</summary>
    public IReadOnlyList<string> Outputs => _results.Keys;

    /// <summary>The variables' values in each run. A run that failed is not among them.</summary>
    public IReadOnlyList<VariableValues> Inputs { get; }

    /// <summary>The account of the file, what was assumed in reading it, and what may be wrong in it.</summary>
    public IReadOnlyList<Diagnostic> Diagnostics { get; }

    /// <summary>Reads the table.</summary>
    /// <param name="path">A text file or a workbook.</param>
    /// <param name="variables">The model's inputs. Each needs a column of its name, in its own unit.</param>
    /// <param name="outputs">The headers of the outputs. If the file has only one, it need not be named.</param>
    /// <param name="options">Settles what the file leaves open.</param>
    /// <exception cref="DataFileException">A column is missing or ambiguous, or no run has a result.</exception>
    public static RunFile Read(
        string path,
        IEnumerable<Variable> variables,
        IEnumerable<string>? outputs = null,
        TableOptions? options = null
    )
    {
        Variable[] inputs = [.. variables.Distinct()];
        if (inputs.Length == 0)
            throw new ArgumentException("There is no variable. Give the inputs of the model.", nameof(variables));

        string[] named = [.. outputs?.Distinct() ?? []];
        string[] names = [.. inputs.Select(variable => variable.Name), .. named];
        if (names.CountBy(name => name).FirstOrDefault(name => name.Value > 1).Key is { } repeated)
            throw new ArgumentException($"The name '{repeated}' stands twice. Give each variable and output its own.");

        var table = Table.Read(path, options, columns => RunColumns.Lacking(columns, names));
        return DiagnosticWatch.Report(() => new RunFile(table, inputs, named));
    }

    /// <summary>An output's value in each run, in the order of <see cref="Inputs"/>.</summary>
    /// <param name="output">Its name, which may be left out if there is only one.</param>
    public IReadOnlyList<double> Results(string? output = null)
    {
        string? name = output ?? (Outputs is [var only] ? only : null);
        if (name is not null && _results.TryGetValue(name, out double[]? values))
            return DiagnosticWatch.Report(() => values.RestingOn(this));

        string fault = output is null ? "There are several outputs." : $"There is no output '{output}'.";
        throw new ArgumentException($"{fault} Name one of: {Words.List(Outputs, Outputs.Count)}.", nameof(output));
    }

    /// <summary>A surrogate of an output, which gives its sensitivity indices and a probability of failure.</summary>
    /// <param name="output">Its name, which may be left out if there is only one.</param>
    /// <param name="correlations">Pairs of variables that are not given are independent.</param>
    public SurrogateModel ToSurrogate(string? output = null, params IEnumerable<Correlation> correlations) =>
        DiagnosticWatch.Report(() => new SurrogateModel(Variables, Inputs, Results(output), correlations));
}
