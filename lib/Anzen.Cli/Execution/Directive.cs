using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis.Scripting;

namespace Anzen.Cli.Execution;

/// <summary>A line of a cell that speaks to the kernel, such as <c>#!time</c> or <c>#r "nuget: …"</c>.</summary>
/// <param name="Text">The whole line.</param>
/// <param name="Name">Its first word.</param>
/// <param name="Argument">What follows, without quotation marks.</param>
internal sealed partial record Directive(string Text, string Name, string Argument)
{
    private const string NuGet = "nuget:";

    /// <summary>What follows "nuget:", for a package or a feed; otherwise null.</summary>
    public string? Package =>
        Name is "#r" or "#i" && Argument.StartsWith(NuGet, StringComparison.OrdinalIgnoreCase)
            ? Argument[NuGet.Length..].Trim()
            : null;

    public bool NamesMissingFile =>
        Name switch
        {
            "#load" => !File.Exists(Argument),
            "#r" => ScriptMetadataResolver
                .Default.WithBaseDirectory(Environment.CurrentDirectory)
                .ResolveReference(Argument, null, default)
                .IsEmpty,
            _ => false,
        };

    /// <summary>The code with the chosen directives blanked, so that every other line keeps its number.</summary>
    public static (string Code, List<Directive> Taken) TakeFrom(string source, Func<Directive, bool> isChosen)
    {
        List<Directive> taken = [];
        string code = Line()
            .Replace(source, match =>
            {
                var directive = new Directive(
                    match.Value.Trim(),
                    match.Groups["name"].Value,
                    match.Groups["argument"].Value.Trim()
                );
                if (!isChosen(directive))
                    return match.Value;
                taken.Add(directive);
                return "";
            });
        return (code, taken);
    }

    [GeneratedRegex(
        """^[ \t]*(?<name>#![^\s"]+|#(?:r|i|load)(?=[ \t"]))[ \t]*(?:"(?<argument>[^"\n]*)"[^\n]*|(?<argument>[^\n]*))""",
        RegexOptions.Multiline
    )]
    private static partial Regex Line();
}
