using System.Text.RegularExpressions;
using Anzen.Data;
using Anzen.Tests.Cli;

namespace Anzen.Tests.Manual;

/// <summary>The manual's samples and links.</summary>
public sealed partial class ManualTests : IDisposable
{
    private static readonly string[] Pages =
    [
        Repository.PathOf("README.md"),
        Repository.PathOf("environment.md"),
        .. Directory.GetFiles(Repository.PathOf("docs"), "*.md"),
    ];

    private readonly Workspace _workspace = new();

    /// <summary>
    /// A sample that starts with # is a set-up line or a whole program, which the tests of the command cover.
    /// </summary>
    [Fact]
    public async Task Every_sample_runs_and_prints_the_number_in_its_comment()
    {
        _workspace.Copy("data/samples");
        int claims = 0;
        foreach (string page in Pages)
        {
            string[] cells =
            [
                .. Sample()
                    .Matches(File.ReadAllText(page))
                    .Select(m => m.Groups[1].Value)
                    .Where(code => !code.TrimStart().StartsWith('#'))
                    .Select(code =>
                        Claim()
                            .Replace(code, m =>
                                $"Score.Reproduced(\"Manual\", \"{++claims}\", \"{m.Groups[2]}\", {m.Groups[1]});"
                            )
                    ),
            ];
            if (cells.Length > 0)
                _workspace.Notebook(Path.GetFileNameWithoutExtension(page), [Workspace.SetupLine, .. cells]);
        }

        var outcome = await _workspace.AnzenAsync("run", "notebooks", "--no-pictures");
        Assert.True(outcome.Code == 0, outcome.ToString());
        Assert.InRange(claims, 5, 1000);
        Assert.Equal(
            claims,
            Table.Read(_workspace.PathOf("out/replication.csv")).Rows.Count(row => row["item"] == "Manual")
        );
    }

    [Fact]
    public void Every_relative_link_leads_to_a_file() =>
        Assert.All(Pages, page =>
            Assert.All(Link().Matches(File.ReadAllText(page)), link =>
                Assert.True(
                    Path.Exists(Path.Combine(Path.GetDirectoryName(page)!, link.Groups[1].Value)),
                    $"{page}: {link}"
                )
            )
        );

    public void Dispose() => _workspace.Dispose();

    [GeneratedRegex(@"```csharp\n(.*?)```", RegexOptions.Singleline)]
    private static partial Regex Sample();

    [GeneratedRegex(@"^Console\.WriteLine\((.*)\);\s*// (-?[\d.]+(?:e-?\d+)?)$", RegexOptions.Multiline)]
    private static partial Regex Claim();

    [GeneratedRegex("""(?:\]\(|src=")(?!https?:|#)([^)#"]+)""")]
    private static partial Regex Link();
}
