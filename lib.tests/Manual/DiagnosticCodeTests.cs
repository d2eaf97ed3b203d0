using System.Text.RegularExpressions;

namespace Anzen.Tests.Manual;

/// <summary>Programs test codes, so none may change unnoticed.</summary>
public sealed partial class DiagnosticCodeTests
{
    [Fact]
    public void The_list_of_codes_is_that_of_the_source()
    {
        string[] projects = ["lib/Anzen", "lib/Anzen.Data", "lib/Anzen.Notebooks"];
        var files = projects.SelectMany(project =>
            Directory.GetFiles(Repository.PathOf(project), "*.cs", SearchOption.AllDirectories)
        );
        var codes = files
            .SelectMany(file => Code().Matches(File.ReadAllText(file)))
            .Select(match => match.Groups[1].Value);

        Assert.Equal(
            File.ReadLines(Repository.PathOf("lib/diagnostic-codes.txt")),
            codes.Distinct().Order(StringComparer.Ordinal)
        );
    }

    // An area, a dot and some words, which are neither the extension of a file nor a field of J-SHIS.
    [GeneratedRegex(
        "\"([a-z]+\\.(?!(?:cs|csv|csx|dib|dll|exe|html|"
            + "js|json|jsonl|pdf|txt|value|lock)\")[a-z]+(?:-[a-z0-9]+)*)\""
    )]
    private static partial Regex Code();
}
