using Anzen.Data.Accounts;
using Anzen.Data.Tables;
using Anzen.Reliability;

namespace Anzen.Data.Runs;

/// <summary>Finds the columns of a table of runs, and records them in its ledger.</summary>
internal sealed class RunColumns
{
    private const int MostColumnsNamed = 12;

    private static readonly string[] ErrorHeaders = ["solver's error", "error", "error message", "エラー"];
    private static readonly string[] StatusHeaders = ["status", "run status", "状態"];
    private static readonly string[] SuccessHeaders = ["converged", "success", "収束"];
    private static readonly string[] ExitCodeHeaders = ["exit code", "return code", "exit status", "終了コード"];
    private static readonly string[] RecordHeaders = (
        "run|run id|id|no|case|sample|job|seed|kept in|番号"
        + "|time taken|run time|wall time|cpu time|elapsed|seconds|計算時間"
    ).Split('|');

    private readonly Table _table;

    public RunColumns(Table table, Variable[] variables, string[] outputs)
    {
        _table = table;
        Inputs = Array.ConvertAll(variables, variable => Take(variable.Name, $"variable {variable.Name}"));
        foreach (string name in outputs)
            Outputs[name] = Take(name, $"output {name}");

        // A column of numbers under "error" is a result, such as a model's error.
        Error = TakeMarks(column => column.Matches(ErrorHeaders) && !IsNumeric(column), "reason why a run failed");
        Status = TakeMarks(IsStatus, "status of a run");
        ExitCode = TakeMarks(column => column.Matches(ExitCodeHeaders), "exit code of a run");
        foreach (var column in table.Ledger.Unexplained.Where(column => column.Matches(RecordHeaders)))
            table.Ledger.SetAside(column, "a record of the run, such as its number or its duration");

        if (outputs.Length == 0)
            TakeOnlyOutput();
        foreach (var used in Inputs.Concat(Outputs.Values).Where(column => column.Name.Length == 1))
            ReportRivals(used);
    }

    /// <summary>The column of each variable.</summary>
    public TableColumn[] Inputs { get; }

    public OrderedDictionary<string, TableColumn> Outputs { get; } = [];

    /// <summary>Filled where a run failed.</summary>
    public TableColumn? Error { get; }

    /// <summary>Says in a word whether a run ended well.</summary>
    public TableColumn? Status { get; }

    /// <summary>0 where a run ended well.</summary>
    public TableColumn? ExitCode { get; }

    /// <summary>The words that follow "no column" for each name that heads none.</summary>
    public static IEnumerable<string> Lacking(IReadOnlyList<TableColumn> columns, string[] names) =>
        names.Where(name => Headed(columns, name).Count == 0).Select(name => $"named {Words.Quote(name)}");

    // The exact spelling comes first, so that E and e can be two variables.
    private static List<TableColumn> Headed(IReadOnlyList<TableColumn> columns, string name)
    {
        List<TableColumn> exact = [.. columns.Where(column => column.Header == name || column.Name == name)];
        return exact.Count > 0 ? exact : [.. columns.Where(column => column.Matches([name]))];
    }

    private TableColumn Take(string name, string role)
    {
        var column = _table.Single(Headed(_table.Columns, name).Contains)!;
        if (!_table.Ledger.Unexplained.Contains(column))
        {
            throw _table.Error(
                $"Column '{column.Label}' fits both the {role} and another name. "
                    + "Give each a column of its own, with the name in the same case."
            );
        }
        _table.Ledger.Use(column, role);
        return column;
    }

    private TableColumn? TakeMarks(Func<TableColumn, bool> matches, string role)
    {
        var column = _table.Ledger.Unexplained.FirstOrDefault(matches);
        if (column is not null)
            _table.Ledger.UseAsMarks(column, role);
        return column;
    }

    private void TakeOnlyOutput()
    {
        bool MayBeOutput(TableColumn column)
        {
            bool numbersRows = _table.Rows.Count > 1 && ColumnContent.CountsRows(_table.Rows, column);
            return IsNumeric(column) && !numbersRows && !column.Matches(StatusHeaders);
        }

        // A constant column, such as a setting of the solver, is the output only if nothing else can be.
        List<TableColumn> numeric = [.. _table.Ledger.Unexplained.Where(MayBeOutput)];
        var varying = numeric.FindAll(column => new ColumnContent(_table.Rows, column).Values.Length > 1);
        var candidates = varying.Count > 0 ? varying : numeric;
        if (candidates.Count == 0)
            throw _table.Error(
                "No column of numbers is left beside the variables. Add the model's output, or name it."
            );
        if (candidates is not [var only])
        {
            string headers = Words.List(candidates.Select(column => column.Label), MostColumnsNamed);
            throw _table.Error($"The columns {headers} could each be the output. Name the outputs to read.");
        }
        _table.Ledger.Use(only, "output");
        Outputs[only.Name.Length > 0 ? only.Name : only.Label] = only;
    }

    // The ledger knows "revised load" for a rival of "load", but passes over names of one letter, which are usual here.
    private void ReportRivals(TableColumn used)
    {
        bool IsRival(TableColumn column) => Words.In(column.Name).Contains(used.Name) && IsNumeric(column);
        foreach (var rival in _table.Ledger.Unexplained.Where(IsRival))
        {
            string text =
                $"Column '{rival.Label}' was not used, and '{used.Label}' was read as {used.Name}. "
                + "If that is the wrong one, remove or rename it.";
            _table.Report(Diagnostic.Caution("table.rival-column", text));
        }
    }

    // A 1 under "converged" means yes. Under "status" it may mean either, so the ledger cautions about that column.
    private bool IsStatus(TableColumn column) =>
        column.Matches(SuccessHeaders) || (column.Matches(StatusHeaders) && !IsNumeric(column));

    private bool IsNumeric(TableColumn column) => new ColumnContent(_table.Rows, column).IsNumeric;
}
