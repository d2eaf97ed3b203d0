using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Anzen.Cli.Documents;
using Anzen.Cli.Execution;
using Anzen.Notebooks.Display;
using Anzen.Notebooks.Figures;
using Anzen.Notebooks.Hosting;

namespace Anzen.Cli.Report;

/// <summary>An executed notebook in nbformat 4.5, ready to run again from the output folder.</summary>
internal static partial class JupyterFile
{
    public static string Render(NotebookRun run, string outFolder)
    {
        List<JsonObject> cells = [];
        int executed = 0;
        foreach (var cell in run.Source.Cells)
        {
            var json = IpynbFormat.ToJson(
                cell.IsCode ? cell with { Source = Repoint(cell.Source, run.Source.Folder, outFolder) } : cell
            );
            if (cell.IsCode && run.Outputs.TryGetValue(cell.Number, out var outputs))
            {
                json["execution_count"] = ++executed;
                json["outputs"] = new JsonArray([.. outputs.Select(output => Render(output, executed))]);
            }
            cells.Add(json);
        }
        return IpynbFormat.Write(cells, RunRecord.ToJson(run));
    }

    /// <summary>
    /// Makes the relative paths of #load, #r and #!import lead to the same files from the output folder.
    /// </summary>
    private static string Repoint(string code, string sourceFolder, string outFolder) =>
        FileDirective()
            .Replace(code, match =>
            {
                string path = match.Groups["path"].Value;
                string file = Path.Combine(sourceFolder, path);
                if (Path.IsPathRooted(path) || !File.Exists(file))
                    return match.Value;
                string relative = Path.GetRelativePath(Disk.RealPath(outFolder), Disk.RealPath(file));
                return $"{match.Groups["directive"]}\"{relative.Replace(Path.DirectorySeparatorChar, '/')}\"";
            });

    private static JsonObject Render(CellOutput output, int executionCount) =>
        output.Kind switch
        {
            OutputKind.StandardOutput => new()
            {
                ["output_type"] = "stream",
                ["name"] = "stdout",
                ["text"] = IpynbFormat.Lines(output.Text),
            },
            OutputKind.StandardError => new()
            {
                ["output_type"] = "stream",
                ["name"] = "stderr",
                ["text"] = IpynbFormat.Lines(output.Text),
            },
            OutputKind.Error => new()
            {
                ["output_type"] = "error",
                ["ename"] = "Error",
                ["evalue"] = output.Text,
                ["traceback"] = new JsonArray(output.Text),
            },
            OutputKind.Result => new()
            {
                ["output_type"] = "execute_result",
                ["execution_count"] = executionCount,
                ["data"] = Data(output),
                ["metadata"] = new JsonObject(),
            },
            _ => new()
            {
                ["output_type"] = "display_data",
                ["data"] = Data(output),
                ["metadata"] = new JsonObject(),
            },
        };

    private static JsonObject Data(CellOutput output)
    {
        var data = new JsonObject(output.Data.Select(pair => KeyValuePair.Create(pair.Key, (JsonNode?)pair.Value)));
        if (output.Html is not { } html || ChartHtml.Parse(html) is not { } chart)
            return data;

        var figure = JsonNode.Parse(chart.Figure)!;
        data[ChartJson.MimeType] = ChartJson.StandingAlone(figure);
        if (output.Picture is { } png)
        {
            // A viewer shows one form of an output. Most choose HTML even when they strip its scripts.
            data["text/html"] = ChartHtml.WithPicture(html, png, ChartCamera.SizeOf(figure).Width);
            data["image/png"] = png;
        }
        return data;
    }

    [GeneratedRegex(
        """^(?<directive>[ \t]*#(?:load|r|!import)[ \t]+)(?:"(?<path>[^"\n]+)"|(?<path>[^"\s]+))""",
        RegexOptions.Multiline
    )]
    private static partial Regex FileDirective();
}
