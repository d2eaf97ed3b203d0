using System.Reflection;
using System.Runtime.InteropServices;
using System.Text.Json.Nodes;
using Anzen.Cli.Execution;
using Anzen.Cli.Packages;
using static System.Net.WebUtility;

namespace Anzen.Cli.Report;

/// <summary>What is needed to repeat a run: versions, parameters, and the hash of each input file.</summary>
internal static class RunRecord
{
    private static readonly string[] MainPackages =
    [
        "MathNet.Numerics",
        "Deedle",
        "Plotly.NET",
        "Microsoft.CodeAnalysis.CSharp",
    ];

    public static JsonObject ToJson(NotebookRun run) =>
        new(
            Sections(run)
                .Select(section =>
                    KeyValuePair.Create(section.Key, (JsonNode?)new JsonObject(section.Entries.Select(AsJson)))
                )
        );

    public static string ToHtml(NotebookRun run)
    {
        static string Row(KeyValuePair<string, string> entry) =>
            $"<tr><td>{HtmlEncode(entry.Key)}</td><td><code>{HtmlEncode(entry.Value)}</code></td></tr>";

        var tables = Sections(run)
            .Where(section => section.Entries.Any())
            .Select(section => $"<h4>{section.Title}</h4><table>{string.Concat(section.Entries.Select(Row))}</table>");
        return $"<details class=\"record prose\"><summary>To repeat this run</summary>"
            + $"{string.Concat(tables)}</details>";
    }

    private static KeyValuePair<string, JsonNode?> AsJson(KeyValuePair<string, string> entry) =>
        new(entry.Key, entry.Value);

    // Paths are given from the notebook's folder, so that a shared report does not name its author's.
    private static (string Key, string Title, IEnumerable<KeyValuePair<string, string>> Entries)[] Sections(
        NotebookRun run
    )
    {
        string Shown(string text) =>
            Path.IsPathFullyQualified(text) ? Path.GetRelativePath(run.Source.Folder, text).Replace('\\', '/') : text;

        return
        [
            ("versions", "Versions", Versions().Concat(run.Inputs?.Packages.AsEnumerable() ?? [])),
            (
                "parameters",
                "Parameters",
                run.Inputs?.Parameters.Select(p => KeyValuePair.Create(p.Key, Shown(p.Value))) ?? []
            ),
            (
                "sha256",
                "Input files, with their SHA-256",
                run.Inputs?.Files.Select(f => KeyValuePair.Create(Shown(f.Key), f.Value)) ?? []
            ),
        ];
    }

    private static Dictionary<string, string> Versions()
    {
        var versions = new Dictionary<string, string>
        {
            ["Anzen"] = typeof(RunRecord)
                .Assembly.GetCustomAttribute<AssemblyInformationalVersionAttribute>()!
                .InformationalVersion,
            [".NET"] = Environment.Version.ToString(),
            ["System"] = $"{RuntimeInformation.OSDescription}, {RuntimeInformation.ProcessArchitecture}",
        };
        foreach (var package in MainPackages.Select(PinnedPackages.Find).OfType<Package>())
            versions[package.Name] = package.Version;
        return versions;
    }
}
