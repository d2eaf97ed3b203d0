using System.IO.Compression;
using System.Text;
using System.Text.RegularExpressions;
using Anzen.Cli.Documents;
using Anzen.Data.Tables;
using Anzen.Notebooks.Hosting;

namespace Anzen.Cli.Classroom.Intake;

/// <summary>A file among the submissions.</summary>
/// <param name="Path">Its path from the top, with a slash after each folder or zip file.</param>
/// <param name="Depth">How many zip files it lies within.</param>
internal sealed record HandedFile(string Path, int Depth)
{
    /// <summary>Whether its name is that of a notebook.</summary>
    public bool IsNotebook { get; init; }

    /// <summary>Its cells, or null if it is no readable notebook.</summary>
    public Work? Work { get; init; }

    /// <summary>Why it cannot be marked, if it cannot.</summary>
    public string? Problem { get; init; }
}

/// <summary>
/// Reads a folder or a zip file of submissions. A zip file is read in memory, so no entry is ever written.
/// </summary>
internal sealed partial class Inbox
{
    private const int Megabyte = 1 << 20;
    private const int LargestNotebookInMB = 64;
    private const int LargestInnerZipInMB = 256;
    private const int MostUnpackedInMB = 4096;
    private const int MostEntries = 20_000;
    private const int DeepestZip = 2;

    private readonly List<HandedFile> _files = [];
    private readonly string[] _ignored;

    private Inbox(string[] ignored) => _ignored = Array.ConvertAll(ignored, Disk.RealPath);

    /// <summary>
    /// Every file in depth, but for hidden files, links, and the files and folders in <paramref name="ignored"/>.
    /// </summary>
    public static IReadOnlyList<HandedFile> Read(string source, params string[] ignored)
    {
        var inbox = new Inbox(ignored);
        if (Directory.Exists(source))
            inbox.AddFolder(new(Disk.RealPath(source)), prefix: "");
        else if (File.Exists(source))
            inbox.AddDownload(source);
        else
            throw new UsageException(
                $"'{source}' is not a folder or a zip file in {Environment.CurrentDirectory}. "
                    + "Name the one that holds the submissions."
            );
        return [.. inbox._files.OrderBy(file => file.Path, StringComparer.Ordinal)];
    }

    // By name, because Windows hides neither these nor names that begin with a dot.
    private static bool IsLitter(string name) =>
        name is "__MACOSX" or "Thumbs.db" or "desktop.ini" || (name.StartsWith('.') && name is not ("." or ".."));

    // Some zip programs write names in the system's code page, or in UTF-8 without saying so.
    private static string NameOf(ZipArchiveEntry entry)
    {
        bool mayBeRawBytes = entry.FullName.All(c => c <= byte.MaxValue);
        string name = mayBeRawBytes ? TextEncoding.Guess(Encoding.Latin1.GetBytes(entry.FullName)) : entry.FullName;
        return name.Replace('\\', '/');
    }

    private static HandedFile Notebook(HandedFile file, string name, Stream content)
    {
        using var reader = new StreamReader(content);
        var cells = SourceNotebook.Parse(name, reader.ReadToEnd()).Cells;
        bool hasCode = cells.Any(cell => cell.IsCode && !string.IsNullOrWhiteSpace(cell.Source));
        return hasCode ? file with { Work = new(cells) } : file with { Problem = "The file holds no code." };
    }

    private void AddDownload(string path)
    {
        try
        {
            using var stream = File.OpenRead(path);
            AddZip(stream, prefix: "", depth: 1);
        }
        catch (InvalidDataException error)
        {
            throw new UsageException(
                $"{path} cannot be read as a zip file. {error.Message} Unpack it, and name the folder."
            );
        }
    }

    private void AddFolder(DirectoryInfo folder, string prefix)
    {
        // OneDrive's files are reparse points too, so a link is known by its having a target.
        var search = new EnumerationOptions { AttributesToSkip = FileAttributes.Hidden };
        foreach (var entry in folder.EnumerateFileSystemInfos("*", search))
        {
            if (IsLitter(entry.Name) || entry.LinkTarget is not null || _ignored.Contains(entry.FullName))
                continue;
            if (entry is FileInfo file)
                Add(new(prefix + file.Name, Depth: 0), file.Length, file.OpenRead);
            else
                AddFolder((DirectoryInfo)entry, $"{prefix}{entry.Name}/");
        }
    }

    private void AddZip(Stream stream, string prefix, int depth)
    {
        using var zip = new ZipArchive(stream, ZipArchiveMode.Read, leaveOpen: true, Encoding.Latin1);
        if (zip.Entries.Count > MostEntries)
            throw new InvalidDataException($"It has more than {MostEntries:N0} entries.");

        // An entry never unpacks to more than the length that it declares.
        long limit = depth == 1 ? MostUnpackedInMB : LargestInnerZipInMB;
        if (zip.Entries.Sum(entry => (double)entry.Length) > limit * Megabyte)
            throw new InvalidDataException($"It unpacks to more than {limit} MB.");

        foreach (var entry in zip.Entries)
        {
            string name = NameOf(entry);
            if (!name.EndsWith('/') && !name.Split('/').Any(IsLitter))
                Add(new(prefix + name, depth), entry.Length, entry.Open);
        }
    }

    private void Add(HandedFile file, long length, Func<Stream> open)
    {
        var notebookName = NotebookName().Match(file.Path);
        file = file with { IsNotebook = notebookName.Success };
        try
        {
            if (file.Path.EndsWith(".zip", StringComparison.OrdinalIgnoreCase))
                AddInnerZip(file, length, open);
            else if (!file.IsNotebook)
                _files.Add(file with { Problem = "It is not a .dib or .ipynb file." });
            else if (length > LargestNotebookInMB * Megabyte)
                _files.Add(
                    file with
                    {
                        Problem =
                            $"The file is larger than {LargestNotebookInMB} MB. Clear its outputs, and save it again.",
                    }
                );
            else
                _files.Add(Notebook(file, notebookName.Groups["extension"].Value, open()));
        }
        catch (Exception error) when (error is not OutOfMemoryException)
        {
            // However a parser takes one damaged file, the rest of the class is marked.
            string kind = file.IsNotebook ? "a notebook" : "a zip file";
            _files.Add(file with { Problem = $"The file cannot be read as {kind}: {error.Message}" });
        }
    }

    private void AddInnerZip(HandedFile file, long length, Func<Stream> open)
    {
        if (file.Depth == DeepestZip)
            throw new InvalidDataException($"It lies within {DeepestZip} others.");
        if (file.Depth > 0 && length > LargestInnerZipInMB * Megabyte)
            throw new InvalidDataException($"It is larger than {LargestInnerZipInMB} MB.");

        int before = _files.Count;
        using var stream = open();
        AddZip(stream, file.Path + "/", file.Depth + 1);
        if (_files.Count == before)
            _files.Add(file with { Problem = "The zip file is empty." });
    }

    /// <summary>A browser may add .txt or .json when it saves a notebook.</summary>
    [GeneratedRegex(@"(?<extension>\.(?:dib|ipynb))(?:\.txt|\.json)?$", RegexOptions.IgnoreCase)]
    private static partial Regex NotebookName();
}
