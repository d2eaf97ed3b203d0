using Anzen.Notebooks;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Anzen.Cli.Documents;

/// <summary>A call such as <c>Parameter.Number("tau", 50)</c>, found without running the notebook.</summary>
/// <param name="Name">The parameter's name.</param>
/// <param name="Kind">The method that declares it.</param>
/// <param name="LiteralDefault">The default, where it is a string literal.</param>
internal sealed record DeclaredParameter(string Name, string Kind, string? LiteralDefault)
{
    private static readonly string[] Kinds =
    [
        nameof(Parameter.Choice),
        nameof(Parameter.TableOptions),
        nameof(Parameter.Number),
        nameof(Parameter.OptionalNumber),
        nameof(Parameter.Text),
        nameof(Parameter.Words),
        nameof(Parameter.Folder),
        nameof(Parameter.Flag),
        nameof(Parameter.File),
        nameof(Parameter.Files),
        nameof(Parameter.OptionalFiles),
    ];

    public bool IsPath =>
        Kind
            is nameof(Parameter.Folder)
                or nameof(Parameter.File)
                or nameof(Parameter.Files)
                or nameof(Parameter.OptionalFiles);

    public static IEnumerable<DeclaredParameter> In(SourceNotebook notebook) =>
        Calls(notebook).Where(call => Kinds.Contains(call.Kind));

    /// <summary>The names that the notebook overrides itself, as one written by an earlier run does.</summary>
    public static IEnumerable<string> SetIn(SourceNotebook notebook) =>
        Calls(notebook).Where(call => call.Kind == nameof(Parameter.Set)).Select(call => call.Name);

    /// <summary>Checks a value from the command line, and makes a path independent of the working directory.</summary>
    public string Accept(string value)
    {
        try
        {
            _ = Kind switch
            {
                nameof(Parameter.Number) or nameof(Parameter.OptionalNumber) => Parameter.ParseNumber(Name, value),
                nameof(Parameter.Flag) => Parameter.ParseFlag(Name, value),
                nameof(Parameter.File) => Parameter.FindFile(Name, value),
                nameof(Parameter.Files) or nameof(Parameter.OptionalFiles) => Parameter.FindFiles(Name, value),
                _ => (object)value,
            };
            return IsPath ? Path.GetFullPath(value) : value;
        }
        catch (Exception error) when (error is FormatException or FileNotFoundException)
        {
            throw new UsageException(error.Message);
        }
    }

    private static IEnumerable<DeclaredParameter> Calls(SourceNotebook notebook) =>
        from cell in notebook.Cells
        where cell.Language == Cell.CSharp && cell.Source.Contains(nameof(Parameter), StringComparison.Ordinal)
        from call in CSharpSyntaxTree
            .ParseText(cell.Source, new CSharpParseOptions(kind: SourceCodeKind.Script))
            .GetRoot()
            .DescendantNodes()
            .OfType<InvocationExpressionSyntax>()
        let method = call.Expression as MemberAccessExpressionSyntax
        where method?.Expression.GetLastToken().ValueText == nameof(Parameter)
        from name in method.Name.Identifier.ValueText == nameof(Parameter.TableOptions)
            ? typeof(Data.TableOptions)
                .GetProperties()
                .Select(p => (string?)p.Name)
                .Except([nameof(Data.TableOptions.Currency)])
            : [Literal(call, 0, "name")]
        where name is not null
        select new DeclaredParameter(name, method.Name.Identifier.ValueText, Literal(call, 1, "defaultPath"));

    private static string? Literal(InvocationExpressionSyntax call, int position, string label) =>
        (
            call.ArgumentList.Arguments.Where(
                    (a, i) => a.NameColon is { } named ? named.Name.Identifier.ValueText == label : i == position
                )
                .FirstOrDefault()
                ?.Expression as LiteralExpressionSyntax
        )
            ?.Token
            .Value as string;
}
