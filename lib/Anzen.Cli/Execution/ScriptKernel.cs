using System.Text;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Scripting;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Scripting;
using Microsoft.DotNet.Interactive;
using Microsoft.DotNet.Interactive.Commands;
using Microsoft.DotNet.Interactive.Events;
using Microsoft.DotNet.Interactive.Formatting;

namespace Anzen.Cli.Execution;

/// <summary>
/// Runs C# cells with the stock kernel's compiler, imports and references. It leaves out that kernel's services for
/// editors, which take most of its time, and keeps line numbers, which that kernel does not.
/// </summary>
internal sealed class ScriptKernel : Kernel, IKernelCommandHandler<SubmitCode>
{
    private static readonly string[] Imports =
    [
        "System",
        "System.Text",
        "System.Collections",
        "System.Collections.Generic",
        "System.Threading.Tasks",
        "System.Linq",
        "Microsoft.DotNet.Interactive.Kernel",
    ];

    private ScriptOptions _options = ScriptOptions
        .Default.WithLanguageVersion(LanguageVersion.Latest)
        .AddImports(Imports)
        .AddReferences(typeof(Enumerable).Assembly, typeof(Kernel).Assembly, typeof(Formatter).Assembly)
        .WithAllowUnsafe(true)
        .WithEmitDebugInformation(true)
        .WithFileEncoding(Encoding.UTF8);

    private readonly bool _isGrading;

    /// <summary>
    /// While grading, no value is displayed, and a cell survives a <c>using</c> of a package that was not fetched.
    /// </summary>
    public ScriptKernel(bool isGrading)
        : base("csharp") => (KernelInfo.LanguageName, _isGrading) = ("C#", isGrading);

    public ScriptState? State { get; private set; }

    /// <summary>The name by which stack frames know the code that is sent next.</summary>
    public string SourceName { get; set; } = "";

    /// <summary>Makes libraries known to the next cell and all after it.</summary>
    public void Reference(IEnumerable<string> libraries) =>
        _options = _options.AddReferences(libraries.Select(path => MetadataReference.CreateFromFile(path)));

    public Task HandleAsync(SubmitCode command, KernelInvocationContext context) =>
        RunAsync(command.Code, command, context);

    private async Task RunAsync(string code, SubmitCode command, KernelInvocationContext context)
    {
        string folder = Environment.CurrentDirectory;
        var options = _options
            .WithFilePath(SourceName)
            .WithSourceResolver(ScriptSourceResolver.Default.WithBaseDirectory(folder))
            .WithMetadataResolver(ScriptMetadataResolver.Default.WithBaseDirectory(folder));
        var script = State?.Script.ContinueWith(code, options) ?? CSharpScript.Create(code, options);
        try
        {
            // A cell that throws still leaves its variables behind.
            State = await (State is null ? script.RunAsync(null, _ => true) : script.RunFromAsync(State, _ => true));
        }
        catch (CompilationErrorException error) when (_isGrading && UnknownUsings(error) is [_, ..] unknown)
        {
            foreach (var line in unknown)
                code = code.Remove(line.Span.Start, line.Span.Length)
                    .Insert(line.Span.Start, new(' ', line.Span.Length));
            string message = $"{unknown[0]} It is not known here. The rest of the cell was run.";
            context.Publish(new ErrorProduced(message, command));
            await RunAsync(code, command, context);
            return;
        }
        catch (CompilationErrorException error)
        {
            context.Fail(command, message: string.Join('\n', error.Diagnostics.Select(Describe)));
            return;
        }

        // Later cells inherit these, and naming them again would have each one resolve them anew.
        _options = _options.WithReferences(Array.Empty<MetadataReference>()).WithImports(Array.Empty<string>());
        if (State.Exception is { } thrown)
            context.Fail(command, thrown);
        else if (!_isGrading && (State.ReturnValue is not null || EndsInValue(script)))
            context.Publish(
                new ReturnValueProduced(
                    State.ReturnValue,
                    command,
                    FormattedValue.CreateManyFromObject(State.ReturnValue)
                )
            );
    }

    private List<UsingDirectiveSyntax> UnknownUsings(CompilationErrorException error) =>
        [
            .. error
                .Diagnostics.Select(fault => fault.Location)
                .Where(place => place.SourceTree?.FilePath == SourceName)
                .Select(place =>
                    place.SourceTree!.GetRoot().FindNode(place.SourceSpan).FirstAncestorOrSelf<UsingDirectiveSyntax>()
                )
                .OfType<UsingDirectiveSyntax>(),
        ];

    private static bool EndsInValue(Script script)
    {
        var compilation = script.GetCompilation();
        var tree = compilation.SyntaxTrees.Last();
        var last = tree.GetCompilationUnitRoot().Members.LastOrDefault() as GlobalStatementSyntax;
        return last?.Statement is ExpressionStatementSyntax { SemicolonToken.IsMissing: true } statement
            && compilation.GetSemanticModel(tree).GetTypeInfo(statement.Expression).Type?.SpecialType
                != SpecialType.System_Void;
    }

    // The place of a fault in the cell itself needs no name.
    private string Describe(Microsoft.CodeAnalysis.Diagnostic fault)
    {
        string text = fault.ToString();
        return text.StartsWith(SourceName + "(", StringComparison.Ordinal) ? text[SourceName.Length..] : text;
    }
}
