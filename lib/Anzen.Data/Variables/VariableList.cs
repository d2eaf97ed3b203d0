using Anzen.Data.Variables;
using Anzen.Reliability;

namespace Anzen.Data;

/// <summary>Random variables from a table with a row for each: its name, its law and that law's parameters.</summary>
public sealed class VariableList
{
    private static readonly string[] NameHeaders = ["name", "variable", "symbol", "名前", "名称", "変数", "記号"];

    private VariableList(List<Variable> variables, IEnumerable<string> notes, IEnumerable<string> warnings) =>
        (Variables, Notes, Warnings) = (variables.AsReadOnly(), [.. notes], [.. warnings]);

    /// <summary>The variables, in the table's order and in its own units.</summary>
    public IReadOnlyList<Variable> Variables { get; }

    /// <summary>What was assumed or skipped.</summary>
    public IReadOnlyList<string> Notes { get; }

    /// <summary>Those of the notes that tell of a guess on which the numbers depend.</summary>
    public IReadOnlyList<string> Warnings { get; }

    /// <summary>Reads the table.</summary>
    public static VariableList Read(string path, TableOptions? options = null)
    {
        var table = Table.Read(path, options, NameHeaders, LawColumns.LawHeaders);
        var name = table.Column(NameHeaders);
        var laws = new LawColumns(table, ownsShortBounds: true);
        List<Variable> variables = [];
        foreach (var row in table.Rows)
        {
            if (variables.Exists(earlier => earlier.Name == row[name]))
                throw row.Error(name, "An earlier row has this name. Give each variable its own.");
            variables.Add(new(row.Text(name), laws.LawOf(row)));
        }
        if (variables.Count == 0)
            throw table.Error("There is no variable. Add a row for each.");

        var remarks = table.Columns.Where(column => column.Matches(["unit", "meaning", "description", "単位", "説明"]));
        return new(variables, table.NotesWithUnused([name, .. laws.Columns, .. remarks]), table.NamedWarnings());
    }
}
