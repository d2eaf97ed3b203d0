using System.Buffers;
using System.Text;
using System.Text.Unicode;

namespace Anzen.Data.Tables;

/// <summary>Finds the encoding of a text file.</summary>
internal static class TextEncoding
{
    public const string Code = "table.encoding";

    /// <summary>Makes the older code pages known to the runtime.</summary>
    public static void Register() => Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);

    /// <summary>A short text, such as a name in a zip file, in whichever encoding it seems to have.</summary>
    public static string Guess(byte[] bytes)
    {
        Register();
        return Encoding.GetEncoding(Narrow(bytes)).GetString(bytes);
    }

    /// <summary>An encoding that throws on bytes it does not know, and a note if it was inferred.</summary>
    public static (Encoding Encoding, string? Note) Of(string path, byte[] bytes, string? chosen)
    {
        string? marked = bytes switch
        {
            [0xEF, 0xBB, 0xBF, ..] => "utf-8",
            [0xFF, 0xFE, 0, 0, ..] => "utf-32",
            [0xFF, 0xFE, ..] => "utf-16",
            [0xFE, 0xFF, ..] => "utf-16BE",
            _ => null,
        };
        if ((marked ?? chosen) is { } name)
            return (Named(path, name), null);

        string inferred = Wide(path, bytes.AsSpan(0, Math.Min(bytes.Length, 4096))) ?? Narrow(bytes);
        if (inferred is "Shift-JIS" or "Windows-1252")
            RequireNotDamagedUtf8(path, bytes);
        return (
            Named(path, inferred),
            inferred == "UTF-8" ? null : $"Read as {inferred}. If names look wrong, set the option Encoding."
        );
    }

    private static Encoding Named(string path, string name)
    {
        try
        {
            string spelling = Words.Key(name) switch
            {
                "cp932" => "shift_jis",
                "utf8" => "utf-8",
                _ => name,
            };
            int codePage = Encoding.GetEncoding(spelling).CodePage;
            var fallback =
                codePage == DuplicateKanji.CodePage ? new DuplicateKanji() : DecoderFallback.ExceptionFallback;
            return Encoding.GetEncoding(codePage, EncoderFallback.ExceptionFallback, fallback);
        }
        catch (ArgumentException)
        {
            throw new DataFileException(
                path,
                $"The option Encoding is '{name}', which is not known. "
                    + "Use a name such as utf-8, shift_jis, euc-jp or windows-1252."
            );
        }
    }

    // Another encoding seldom forms valid UTF-8 for most of its letters.
    private static void RequireNotDamagedUtf8(string path, byte[] bytes)
    {
        int valid = 0,
            invalid = 0,
            first = 0;
        for (int i = 0, length; i < bytes.Length; i += length)
        {
            if (Rune.DecodeFromUtf8(bytes.AsSpan(i), out _, out length) == OperationStatus.Done)
                valid += length > 1 ? 1 : 0;
            else if (invalid++ == 0)
                first = i;
        }
        if (valid > 3 * invalid)
            throw new DataFileException(
                path,
                "The file is UTF-8, but this row has a byte that is not. Retype the row, or set the option Encoding.",
                1 + bytes.AsSpan(0, first).Count((byte)'\n')
            );
    }

    // In UTF-16 every digit, delimiter and line end has a zero byte on the same side.
    private static string? Wide(string path, ReadOnlySpan<byte> start)
    {
        int even = 0,
            odd = 0,
            controls = 0;
        for (int i = 0; i + 1 < start.Length; i += 2)
        {
            even += start[i] == 0 ? 1 : 0;
            odd += start[i + 1] == 0 ? 1 : 0;
            controls += start[i] + start[i + 1] == 0 ? 1 : 0;
        }
        if (even + odd == 0)
            return null;

        bool zerosAlternate = Math.Max(even, odd) > Math.Max(start.Length / 16, 4 * Math.Min(even, odd));
        if (controls == 0 && zerosAlternate)
            return odd > even ? "UTF-16" : "UTF-16BE";
        throw new DataFileException(path, "This is neither text nor a workbook. Save the table as CSV or xlsx.");
    }

    // Western accents can form valid pairs too, but those are rare kanji (from 0xE0) or follow a Latin letter, as in
    // it’s.
    private static bool IsShiftJis(byte[] bytes)
    {
        int balance = 0;
        for (int i = 0, afterPair = 0; i < bytes.Length; i++)
        {
            if (bytes[i] is < 0x80 or (>= 0xA1 and <= 0xDF))
                continue;
            if (bytes[i] is 0x80 or 0xA0 or > 0xFC || i + 1 == bytes.Length || bytes[i + 1] is < 0x40 or 0x7F or > 0xFC)
                return false;
            bool inWord =
                i > afterPair
                && char.IsAsciiLetter((char)bytes[i - 1])
                && bytes[i + 1] < 0x80
                && bytes[i] is >= 0x91 and <= 0x9E;
            bool isValueKanji = bytes.AsSpan(i) is [0x92, 0x6C] or [0x92, 0x6C, < 0x41, ..]; // The 値 of Is値.
            bool isCommonKanji = bytes[i] < 0xE0 && (!inWord || isValueKanji);

            // 髙 and 﨑 are common in names, though their codes are among the rare ones.
            bool isTakaOrSaki = bytes.AsSpan(i, 2) is [0xFB, 0xFC] or [0xEE, 0xE0] or [0xFA, 0xB1] or [0xED, 0x95];
            balance += isCommonKanji || isTakaOrSaki ? 3 : -1;
            afterPair = ++i + 1;
        }
        return balance > 0;
    }

    private static string Narrow(byte[] bytes)
    {
        if (Utf8.IsValid(bytes))
            return "UTF-8";
        return IsShiftJis(bytes) ? "Shift-JIS" : "Windows-1252";
    }
}
