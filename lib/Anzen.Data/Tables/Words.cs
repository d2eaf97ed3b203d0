using System.Collections.Frozen;
using System.Text;

namespace Anzen.Data.Tables;

/// <summary>Text as it is compared, and as it is quoted in messages.</summary>
internal static class Words
{
    private static readonly FrozenSet<string> MissingMarks = FrozenSet.Create(
        StringComparer.OrdinalIgnoreCase,
        "",
        "-",
        "--",
        "---",
        "—",
        "―",
        "ー",
        "NA",
        "N/A",
        "n.a.",
        "#N/A",
        "NaN",
        "null",
        "none",
        "missing",
        "×",
        "///",
        "欠測",
        "不明"
    );

    /// <summary>Text with ordinary widths, spaces and minus signs.</summary>
    public static string Plain(string text) =>
        Ascii.IsValid(text)
            ? text
            : string.Concat(
                    text.EnumerateRunes().Where(r => r.Value is not (0x200B or 0x200E or 0x200F or 0xFEFF or 0xFFFE))
                )
                .Normalize(NormalizationForm.FormKC)
                .Replace('−', '-')
                .Replace('–', '-')
                .Replace('‐', '-')
                .Replace('’', '\'')
                .Replace('∕', '/')
                .Trim();

    /// <summary>What is left of a name when case, width, spacing and punctuation are ignored.</summary>
    public static string Key(string text) =>
        string.Concat(Plain(text).ToLowerInvariant().Where(c => char.IsLetterOrDigit(c) || c == '%'));

    public static bool IsMissing(string text) => MissingMarks.Contains(Plain(text));

    /// <summary>Whether text reads as a sentence or a remark, and not as a name.</summary>
    public static bool IsProse(string text)
    {
        int words = text.Split(' ', StringSplitOptions.RemoveEmptyEntries).Length;
        bool endsSentence = text.EndsWith('。') || (text.EndsWith('.') && words >= 4);
        return endsSentence || words >= 7 || text is "以上";
    }

    public static bool IsJapanese(char c) => c is (>= '\u3040' and <= '\u30FF') or (>= '\u4E00' and <= '\u9FFF');

    public static string Quote(string text) =>
        $"'{(text.Length > 60 ? text[..60] + "…" : text).ReplaceLineEndings(" ")}'";

    public static string List(IEnumerable<string> items, int most, string separator = ", ") =>
        Some([.. items.Where(item => item.Length > 0).Distinct().Select(Quote)], most, separator);

    public static string Some(IReadOnlyList<string> items, int most, string separator = ", ") =>
        string.Join(separator, items.Take(most)) + (items.Count > most ? $" and {items.Count - most} more" : "");
}
