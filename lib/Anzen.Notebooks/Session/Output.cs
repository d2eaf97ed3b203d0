using Anzen.Notebooks.Hosting;

namespace Anzen.Notebooks;

/// <summary>Files that a notebook offers for download.</summary>
public static class Output
{
    /// <summary>The full path of the output folder: the report's under <c>anzen run</c>, and otherwise ./out.</summary>
    public static string Folder => Path.GetFullPath(ReportFolder ?? "out");

    /// <summary>The report's folder under <c>anzen run</c>; otherwise null, and files go to ./out.</summary>
    internal static string? ReportFolder { get; set; }

    /// <summary>Writes a UTF-8 file into the output folder and shows a link to it.</summary>
    /// <param name="fileName">A name without a folder, such as <c>design-speeds.csv</c>.</param>
    /// <param name="text">The whole content.</param>
    public static void Save(string fileName, string text) => Write(fileName, () => Disk.Bytes(fileName, text));

    /// <summary>Checks the name before the content is made.</summary>
    internal static void Write(string fileName, Func<byte[]> content)
    {
        if (
            string.IsNullOrWhiteSpace(fileName)
            || fileName is "." or ".."
            || fileName.Any(c => c is '/' or '\\' or ':' || char.IsControl(c))
        )
            throw new ArgumentException(
                $"Cannot save '{fileName}': give a file name without a folder, such as results.csv."
            );
        if (
            fileName.ToLowerInvariant() is "replication.csv" or "assets"
            || Path.GetExtension(fileName).ToLowerInvariant() is ".html" or ".ipynb" or ".dib"
        )
            throw new ArgumentException(
                $"Cannot save '{fileName}': replication.csv, assets, pages and notebooks belong to the report. "
                    + "Choose another name."
            );

        string path = Path.Combine(Folder, fileName);
        if (Parameter.InputFiles.Any(input => Disk.Same(input, path)))
            throw new IOException(
                $"Saving '{fileName}' would overwrite the input {path}. "
                    + "Choose another name, or another folder with --out."
            );

        Disk.Write(path, content());
        Notebook.Show(new SavedFile(path, (ReportFolder is null ? "out/" : "") + Uri.EscapeDataString(fileName)));
    }
}
