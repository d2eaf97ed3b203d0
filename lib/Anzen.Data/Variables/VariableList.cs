using Anzen.Data.Variables;
using Anzen.Probability;
using Anzen.Reliability;

namespace Anzen.Data;

/// <summary>Random variables from a table with a row for each: its name, its law and that law's parameters.</summary>
public sealed class VariableList : IDiagnosed
{
    private static readonly string[] NameHeaders = ["name", "variable", "symbol", "名前", "名称", "変数", "記号"];

    private VariableList(IEnumerable<(string Name, Distribution Distribution)> rows, IReadOnlyList<Diagnostic> ofFile)
    {
        Variables = [.. rows.Select(row => new Variable(row.Name, row.Distribution) { Diagnostics = ofFile })];
        Diagnostics = ofFile.Concat(DiagnosticLists.Gather(Variables)).Once();
    }

    /// <summary>The variables, in the table's order and in its own units.</summary>
    public IReadOnlyList<Variable> Variables { get; }

    /// <summary>The account of the file, what was assumed in reading it, and what may be wrong in it.</summary>
    public IReadOnlyList<Diagnostic> Diagnostics { get; }

    /// <summary>The texts of the diagnostics, without the account.</summary>
    public IReadOnlyList<string> Notes => Diagnostics.Notes();

    /// <summary>The texts of the cautions.</summary>
    public IReadOnlyList<string> Warnings => Diagnostics.Warnings();

    /// <summary>Reads the table.</summary>
    public static VariableList Read(string path, TableOptions? options = null)
    {
        var table = Table.Read(path, options, NameHeaders, LawColumns.LawHeaders);
        var ledger = table.Ledger;
        (ledger.ExpectsNoOtherNumbers, ledger.CountsRepeats) = (true, false);
        var name = table.Column(NameHeaders);
        ledger.Use(name, "name");
        var laws = new LawColumns(table, ownsShortBounds: true);
        foreach (var remarks in table.Columns.Where(column => column.Matches(["meaning", "description", "説明"])))
            ledger.SetAside(remarks, "a description");

        OrderedDictionary<string, Distribution> variables = [];
        foreach (var row in table.Rows)
        {
            if (!variables.TryAdd(row.Text(name), laws.LawOf(row)))
                throw row.Error(name, "An earlier row has this name. Give each variable its own.");
        }
        if (variables.Count == 0)
            throw table.Error("There is no variable. Add a row for each.");
        return new(variables.Select(variable => (variable.Key, variable.Value)), ledger.Close());
    }
}
