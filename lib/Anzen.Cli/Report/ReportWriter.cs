using System.Text;
using System.Text.Json.Nodes;
using Anzen.Cli.Documents;
using Anzen.Cli.Execution;
using Anzen.Notebooks;
using Anzen.Notebooks.Hosting;

namespace Anzen.Cli.Report;

/// <summary>Writes the output folder.</summary>
internal sealed class ReportWriter
{
    private readonly string _folder;
    private readonly PageFrame _frame;

    public ReportWriter(string folder)
    {
        _folder = folder;
        try
        {
            Disk.Write(Path.Combine(folder, PageFrame.PlotlyAddress), Html.PlotlySource());
            _frame = new PageFrame(Katex.Install(folder, [AppContext.BaseDirectory, Environment.CurrentDirectory]));
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new UsageException(
                $"Cannot write the report to {folder}. {error.Message} Choose another folder with --out."
            );
        }
    }

    public void WriteNotebook(NotebookRun run, IEnumerable<KeyValuePair<string, string>> overrides)
    {
        Disk.Write(Path.Combine(_folder, run.Source.Name + ".ipynb"), JupyterFile.Render(run, _folder));
        Disk.Write(Path.Combine(_folder, run.Source.Name + ".html"), NotebookPage.Render(run, overrides, _frame));
    }

    /// <summary>Writes the files that span all notebooks, and returns the path of the index.</summary>
    public string WriteIndex(IReadOnlyList<NotebookRun> runs)
    {
        // Programs read this file by its header, so it has no byte-order mark. The index offers a copy with one for
        // Excel.
        string csv = Verdicts.ToCsv(runs);
        Disk.Write(Path.Combine(_folder, "replication.csv"), Encoding.UTF8.GetBytes(csv));
        var records = new JsonObject(
            runs.Select(run => KeyValuePair.Create(run.Source.Name, (JsonNode?)RunRecord.ToJson(run)))
        );
        Disk.Write(Path.Combine(_folder, "assets", "provenance.json"), records.ToJsonString(IpynbFormat.Layout) + "\n");
        string index = Path.Combine(_folder, "index.html");
        Disk.Write(index, IndexPage.Render(runs, csv, _frame));
        return index;
    }
}
