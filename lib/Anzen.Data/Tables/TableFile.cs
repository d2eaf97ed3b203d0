namespace Anzen.Data.Tables;

/// <summary>Opens a file and tells a workbook from text.</summary>
internal static class TableFile
{
    static TableFile() => TextEncoding.Register();

    /// <summary>One grid for a text file, or one for each sheet that could be meant. None is empty.</summary>
    public static IReadOnlyList<Grid> Load(string path, TableOptions options)
    {
        byte[] bytes = Bytes(path);
        List<Grid> grids = bytes is [0x50, 0x4B, 3, 4, ..] or [0xD0, 0xCF, 0x11, 0xE0, ..]
            ? Workbook.Read(path, bytes, options.Sheet)
            : [DelimitedText.Read(path, bytes, options.Encoding)];
        grids.RemoveAll(grid => grid.Count == 0);
        return grids.Count > 0
            ? grids
            : throw new DataFileException(path, "The file is empty. It needs a header row and rows of data.");
    }

    private static byte[] Bytes(string path)
    {
        if (!File.Exists(path))
            throw new DataFileException(
                path,
                Directory.Exists(path)
                    ? "This is a folder. Name a file in it."
                    : $"There is no such file. A relative path starts from {Environment.CurrentDirectory}."
            );
        try
        {
            // Shared, because the file is often still open in a spreadsheet.
            using var stream = new FileStream(
                InputFiles.Note(path),
                FileMode.Open,
                FileAccess.Read,
                FileShare.ReadWrite
            );
            if (stream.Length > Limits.FileBytes)
                throw Limits.Exceeded(path, Limits.FileBytes / 1_000_000, "MB");
            byte[] bytes = new byte[stream.Length];
            stream.ReadExactly(bytes);
            return bytes;
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException or NotSupportedException)
        {
            throw new DataFileException(path, $"The file cannot be read: {e.Message}");
        }
    }
}
