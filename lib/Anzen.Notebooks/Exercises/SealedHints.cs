using System.IO.Compression;
using System.Security.Cryptography;
using System.Text;
using System.Text.Json;

namespace Anzen.Notebooks.Exercises;

/// <summary>
/// An answer key as text that cannot be read by eye. It is not a secret: whatever can give hints can be made to give
/// answers.
/// </summary>
internal static class SealedHints
{
    public static string Seal(AnswerKey key)
    {
        using var packed = new MemoryStream();
        using (var zip = new ZLibStream(packed, CompressionLevel.SmallestSize))
            JsonSerializer.Serialize(zip, key.Answers);
        return Convert.ToBase64String(Scramble(packed.ToArray(), key.Assignment, key.Student));
    }

    public static IReadOnlyList<ExpectedAnswer> Open(string hints, string assignment, string student)
    {
        try
        {
            using var zip = new ZLibStream(
                new MemoryStream(Scramble(Convert.FromBase64String(hints), assignment, student)),
                CompressionMode.Decompress
            );
            return JsonSerializer.Deserialize<ExpectedAnswer[]>(zip)!;
        }
        catch (Exception error) when (error is FormatException or InvalidDataException or JsonException or IOException)
        {
            throw new ArgumentException(
                $"These hints were not made for student '{student}' and the assignment '{assignment}'. "
                    + "Restore this cell from the copy that you were given.",
                error
            );
        }
    }

    private static byte[] Scramble(byte[] bytes, string assignment, string student)
    {
        byte[] mask = HKDF.DeriveKey(
            HashAlgorithmName.SHA256,
            Encoding.UTF8.GetBytes($"{assignment}\n{student}"),
            4096
        );
        return [.. bytes.Select((value, i) => (byte)(value ^ mask[i % mask.Length]))];
    }
}
