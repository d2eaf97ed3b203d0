using System.Buffers.Binary;
using System.IO.Compression;

namespace Anzen.Data.Tables;

/// <summary>Opens a file, unpacks gzip, and tells a workbook from text.</summary>
internal static class TableFile
{
    static TableFile() => TextEncoding.Register();

    /// <summary>One grid for a text file, or one for each sheet that could be meant. None is empty.</summary>
    public static IReadOnlyList<Grid> Load(string path, TableOptions options) => Load(path, Bytes(path), options);

    /// <summary>The same, from the file's content.</summary>
    public static IReadOnlyList<Grid> Load(string path, byte[] bytes, TableOptions options)
    {
        List<Grid> grids = bytes is [0x50, 0x4B, 3, 4, ..] or [0xD0, 0xCF, 0x11, 0xE0, ..]
            ? Workbook.Read(path, bytes, options.Sheet)
            : [DelimitedText.Read(path, bytes, options.Encoding)];
        grids.RemoveAll(grid => grid.Count == 0);
        return grids.Count > 0
            ? grids
            : throw new DataFileException(path, "The file is empty. It needs a header row and rows of data.");
    }

    /// <summary>The content of a file, unpacked if it is gzip.</summary>
    public static byte[] Bytes(string path)
    {
        byte[] stored = StoredBytes(path);
        return stored is [0x1F, 0x8B, ..] ? Unpacked(path, stored) : stored;
    }

    private static byte[] Unpacked(string path, byte[] packed)
    {
        const string Damaged = "The gzip file is damaged or cut short. Download or pack it again.";
        using var unpacked = new MemoryStream();
        try
        {
            using var stream = new GZipStream(new MemoryStream(packed), CompressionMode.Decompress);
            byte[] buffer = new byte[1 << 16];
            for (int count; (count = stream.Read(buffer)) > 0; )
            {
                if (unpacked.Length + count > Limits.FileBytes)
                    throw Limits.Exceeded(path, Limits.FileBytes / 1_000_000, "MB for an unpacked file");
                unpacked.Write(buffer, 0, count);
            }
        }
        catch (InvalidDataException)
        {
            throw new DataFileException(path, Damaged);
        }

        // GZipStream ends in silence where a file was cut short. A whole one ends with the checksum and the length of
        // its last part (RFC 1952), which is all of it unless several files were joined.
        const int LeastLength = 18;
        long statedLength =
            packed.Length < LeastLength ? -1 : BinaryPrimitives.ReadUInt32LittleEndian(packed.AsSpan(^4));
        bool hasSeveralParts = packed.AsSpan(1).IndexOf((ReadOnlySpan<byte>)[0x1F, 0x8B, 8]) >= 0;
        bool isWhole =
            statedLength == unpacked.Length || (hasSeveralParts && statedLength >= 0 && statedLength < unpacked.Length);
        return isWhole ? unpacked.ToArray() : throw new DataFileException(path, Damaged);
    }

    private static byte[] StoredBytes(string path)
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
