using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Anzen.Cli.Execution;
using Anzen.Notebooks.Hosting;

namespace Anzen.Cli.Report;

/// <summary>An executed notebook in nbformat 4.5, ready to run again from the output folder.</summary>
internal static partial class JupyterFile
{
    private static readonly JsonSerializerOptions Layout = new() { WriteIndented = true, IndentSize = 1, NewLine = "\n", Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping };

    public static string Render(NotebookRun run, string outFolder)
    {
        var cells = new JsonArray();
        int executed = 0;
        foreach (var cell in run.Source.Cells)
        {
            var json = new JsonObject
            {
                ["cell_type"] = cell.IsCode ? "code" : cell.Language,
                ["id"] = $"cell-{cell.Number}",
                ["metadata"] = cell.IsCode ? new JsonObject { ["polyglot_notebook"] = new JsonObject { ["kernelName"] = cell.Language } } : [],
                ["source"] = Lines(cell.IsCode ? Repoint(cell.Source, run.Source.Folder, outFolder) : cell.Source),
            };
            if (cell.IsCode)
            {
                var outputs = run.Outputs.GetValueOrDefault(cell.Number);
                json["execution_count"] = outputs is null ? null : ++executed;
                json["outputs"] = new JsonArray([.. (outputs ?? []).Select(output => Render(output, executed))]);
            }
            cells.Add(json);
        }

        var metadata = JsonNode.Parse("""
            {
              "kernelspec": { "display_name": ".NET (C#)", "language": "C#", "name": ".net-csharp" },
              "language_info": { "name": "C#", "file_extension": ".cs", "mimetype": "text/x-csharp", "pygments_lexer": "csharp" },
              "polyglot_notebook": { "kernelInfo": { "defaultKernelName": "csharp", "items": [{ "name": "csharp", "aliases": [] }] } }
            }
            """);
        return new JsonObject { ["cells"] = cells, ["metadata"] = metadata, ["nbformat"] = 4, ["nbformat_minor"] = 5 }.ToJsonString(Layout) + "\n";
    }

    /// <summary>Makes the relative paths of #load, #r and #!import lead to the same files from the output folder.</summary>
    private static string Repoint(string code, string sourceFolder, string outFolder) => FileDirective().Replace(code, match =>
    {
        string path = match.Groups["path"].Value;
        string file = Path.Combine(sourceFolder, path);
        return Path.IsPathRooted(path) || !File.Exists(file) ? match.Value
            : $"{match.Groups["directive"]}\"{Path.GetRelativePath(Disk.RealPath(outFolder), Disk.RealPath(file)).Replace(Path.DirectorySeparatorChar, '/')}\"";
    });

    private static JsonObject Render(CellOutput output, int executionCount) => output.Kind switch
    {
        OutputKind.StandardOutput => new() { ["output_type"] = "stream", ["name"] = "stdout", ["text"] = Lines(output.Text) },
        OutputKind.StandardError => new() { ["output_type"] = "stream", ["name"] = "stderr", ["text"] = Lines(output.Text) },
        OutputKind.Error => new() { ["output_type"] = "error", ["ename"] = "Error", ["evalue"] = output.Text, ["traceback"] = new JsonArray(output.Text) },
        OutputKind.Result => new() { ["output_type"] = "execute_result", ["execution_count"] = executionCount, ["data"] = Data(output), ["metadata"] = new JsonObject() },
        _ => new() { ["output_type"] = "display_data", ["data"] = Data(output), ["metadata"] = new JsonObject() },
    };

    private static JsonObject Data(CellOutput output) => new(output.Data.Select(pair => KeyValuePair.Create(pair.Key, (JsonNode?)pair.Value)));

    private static JsonArray Lines(string text) => new([.. AfterLineEnd().Split(text).Where(line => line.Length > 0).Select(line => (JsonNode)line)]);

    [GeneratedRegex("""^(?<directive>[ \t]*#(?:load|r|!import)[ \t]+)(?:"(?<path>[^"\n]+)"|(?<path>[^"\s]+))""", RegexOptions.Multiline)]
    private static partial Regex FileDirective();

    [GeneratedRegex(@"(?<=\n)")]
    private static partial Regex AfterLineEnd();
}
