using Anzen.Cli.Documents;
using Anzen.Notebooks;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Anzen.Cli.Classroom;

/// <summary>What a notebook's <c>new Assignment(…)</c> says. A master has no student.</summary>
internal sealed record CopyLabel(string Assignment, string? Student);

/// <summary>The cells of a master or a submission, and what can be read from their code without running it.</summary>
internal sealed class Work
{
    /// <summary>A longer cell holds pasted data, and is not analysed.</summary>
    private const int LongestCell = 200_000;

    private static readonly CSharpParseOptions AsScript = new(LanguageVersion.Latest, kind: SourceCodeKind.Script);

    public Work(IReadOnlyList<Cell> cells)
    {
        Cells = cells;
        var code = cells.Where(cell => cell.IsCode && cell.Source.Length <= LongestCell);
        Code = [.. code.Select(cell => CSharpSyntaxTree.ParseText(cell.Source, AsScript).GetRoot())];
        Label = Nodes<BaseObjectCreationExpressionSyntax>().Select(LabelOf).LastOrDefault(label => label is not null);
        Names = Nodes<IdentifierNameSyntax>()
            .Select(name => name.Identifier.Text)
            .Concat(Nodes<VariableDeclaratorSyntax>().Select(name => name.Identifier.Text))
            .ToHashSet();
    }

    public IReadOnlyList<Cell> Cells { get; }

    /// <summary>The syntax of each code cell.</summary>
    public IReadOnlyList<SyntaxNode> Code { get; }

    /// <summary>Null if no cell starts an assignment.</summary>
    public CopyLabel? Label { get; }

    /// <summary>Every name that the code uses.</summary>
    public IReadOnlySet<string> Names { get; }

    /// <summary>The variables that are passed to <c>Expect</c>.</summary>
    public IEnumerable<string> ExpectedNames =>
        from call in Nodes<InvocationExpressionSyntax>()
        where call.Expression is MemberAccessExpressionSyntax { Name.Identifier.Text: nameof(Assignment.Expect) }
        from first in call.ArgumentList.Arguments.Take(1)
        select first.Expression.ToString();

    /// <summary>The code and the prose, without the spacing that saving in another format changes.</summary>
    public string Text => string.Join('\n', Cells.Select(cell => cell.Source.Trim()).Where(text => text.Length > 0));

    /// <summary>The numbers that are typed straight into a variable, or into one that is copied to it.</summary>
    public IEnumerable<double> NumbersTypedInto(string variable)
    {
        var values = ValuesOf(variable).ToList();
        var copied = values.OfType<IdentifierNameSyntax>().SelectMany(name => ValuesOf(name.Identifier.Text));
        return values.Concat(copied).Select(BareNumber).OfType<double>();
    }

    /// <summary>
    /// A cell without the last expression, which is there only to be shown. Making a table takes long.
    /// </summary>
    public static string WithoutDisplay(string code)
    {
        var root = CSharpSyntaxTree.ParseText(code, AsScript).GetCompilationUnitRoot();
        if (root.Members.LastOrDefault() is not GlobalStatementSyntax { Statement: ExpressionStatementSyntax last })
            return code;
        bool changesSomething = last.DescendantNodes().OfType<AssignmentExpressionSyntax>().Any();
        return last.SemicolonToken.IsMissing && !changesSomething ? code[..last.SpanStart] : code;
    }

    private static double? BareNumber(ExpressionSyntax value)
    {
        var tokens = value.DescendantTokens().Where(token => token.Text is not ("(" or ")" or "+" or "double"));
        double? Of(SyntaxToken token) =>
            token.IsKind(SyntaxKind.NumericLiteralToken) ? Convert.ToDouble(token.Value, null) : null;
        return tokens.Take(3).ToList() switch
        {
            [var number] => Of(number),
            [{ Text: "-" }, var number] => -Of(number),
            _ => null,
        };
    }

    private static CopyLabel? LabelOf(BaseObjectCreationExpressionSyntax creation)
    {
        if (creation is not ObjectCreationExpressionSyntax { ArgumentList.Arguments: var arguments } call)
            return null;
        string? Text(string parameter, int position)
        {
            var named = arguments.FirstOrDefault(argument => argument.NameColon?.Name.Identifier.Text == parameter);
            var placed = arguments.Skip(position).Take(1).FirstOrDefault(argument => argument.NameColon is null);
            return ((named ?? placed)?.Expression as LiteralExpressionSyntax)?.Token.Value as string;
        }
        bool isAssignment = call.Type.GetLastToken().Text == nameof(Assignment);
        return isAssignment && Text("name", 0) is { } name ? new(name, Text("student", 1)) : null;
    }

    private IEnumerable<ExpressionSyntax> ValuesOf(string variable)
    {
        var declared = Nodes<VariableDeclaratorSyntax>()
            .Where(declaration => declaration.Identifier.Text == variable)
            .Select(declaration => declaration.Initializer?.Value);
        var assigned = Nodes<AssignmentExpressionSyntax>()
            .Where(assignment => assignment.OperatorToken.Text == "=" && assignment.Left.ToString() == variable)
            .Select(assignment => assignment.Right);
        return declared.Concat(assigned).OfType<ExpressionSyntax>();
    }

    private IEnumerable<T> Nodes<T>() => Code.SelectMany(root => root.DescendantNodes()).OfType<T>();
}
