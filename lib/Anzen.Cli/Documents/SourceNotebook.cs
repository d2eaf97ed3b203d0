using System.Text.Json;
using Microsoft.DotNet.Interactive.Documents;
using Jupyter = Microsoft.DotNet.Interactive.Documents.Jupyter;

namespace Anzen.Cli.Documents;

/// <summary>One cell. Cells are numbered from 1 as an editor shows them, prose included; 0 is a cell that the command adds.</summary>
internal sealed record Cell(int Number, string Language, string Source)
{
    public const string CSharp = "csharp";
    public const string Markdown = "markdown";
    public const string Raw = "raw";

    public bool IsCode => Language is not (Markdown or Raw);
}

/// <summary>A .dib or .ipynb file as read. One that cannot be read has no cells and says why.</summary>
internal sealed record SourceNotebook(string FullPath, IReadOnlyList<Cell> Cells, string? ReadError = null)
{
    /// <summary>The stock kernel's languages, each with its aliases. The parser splits a .dib only at names it knows.</summary>
    private static readonly string[][] Languages =
    [
        [Cell.CSharp, "c#", "C#", "cs"], [Cell.Markdown, "md"], ["fsharp", "f#", "F#", "fs"], ["pwsh", "powershell"],
        ["javascript", "js"], ["html"], ["sql"], ["kql"], ["mermaid"], ["http"], ["value"], ["python"], ["r"],
    ];

    public string Name => Path.GetFileNameWithoutExtension(FullPath);

    public string Folder => Path.GetDirectoryName(FullPath)!;

    public static bool IsNotebook(string path) => Path.GetExtension(path).ToLowerInvariant() is ".dib" or ".ipynb";

    public static SourceNotebook Read(string path)
    {
        try
        {
            string text = File.ReadAllText(path);
            var kernels = new KernelInfoCollection { DefaultKernelName = Cell.CSharp };
            kernels.AddRange(Languages.Select(names => new KernelInfo(names[0], names[0], names[1..])));
            bool isDib = path.EndsWith(".dib", StringComparison.OrdinalIgnoreCase);
            if (!isDib)
                kernels.DefaultKernelName = JupyterLanguage(text);
            var document = isDib ? CodeSubmission.Parse(text, kernels) : Jupyter.Notebook.Parse(text, kernels);
            return new(path, [.. document.Elements.Select((element, i) =>
                new Cell(i + 1, Canonical(element.KernelName ?? kernels.DefaultKernelName), element.Contents.ReplaceLineEndings("\n")))]);
        }
        catch (Exception error) when (error is JsonException or IOException or UnauthorizedAccessException or InvalidOperationException or ArgumentException)
        {
            return new(path, [], $"The file cannot be read as a notebook: {error.Message}");
        }
    }

    private static string JupyterLanguage(string json)
    {
        using var document = JsonDocument.Parse(json);
        if (!document.RootElement.TryGetProperty("cells", out var cells) || cells.ValueKind != JsonValueKind.Array)
            throw new JsonException("it has no list of \"cells\". Save it in notebook format 4.");
        return document.RootElement.TryGetProperty("metadata", out var metadata) && metadata.TryGetProperty("kernelspec", out var kernel)
            && kernel.TryGetProperty("language", out var language) && language.GetString() is { } name and not "polyglot-notebook" ? Canonical(name) : Cell.CSharp;
    }

    private static string Canonical(string language) => Languages.FirstOrDefault(names => names.Contains(language))?[0] ?? language;
}
