using System.Collections.Frozen;
using System.Text;
using System.Text.RegularExpressions;

namespace Anzen.Data.Tables;

/// <summary>Text as it is compared, and as it is quoted in messages.</summary>
internal static partial class Words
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

    /// <summary>The words and numbers of a text, also where only a capital, a digit or the script parts them.</summary>
    public static IEnumerable<string> In(string text) => Word().Matches(Plain(text)).Select(match => match.Value);

    /// <summary>A cell without the sign that makes its number a bound, as in &lt;15.</summary>
    public static string WithoutBound(string cell) => Plain(cell).TrimStart('<', '>', '≤', '≥', '≦', '≧', '=', ' ');

    /// <summary>The fewest letters to add, drop, change or swap between two texts (Damerau and Levenshtein).</summary>
    public static int Distance(string a, string b)
    {
        int[,] edits = new int[a.Length + 1, b.Length + 1];
        for (int i = 0; i <= a.Length; i++)
        {
            for (int j = 0; j <= b.Length; j++)
            {
                if (i == 0 || j == 0)
                {
                    edits[i, j] = i + j;
                    continue;
                }
                int changed = edits[i - 1, j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1);
                edits[i, j] = Math.Min(changed, 1 + Math.Min(edits[i - 1, j], edits[i, j - 1]));
                bool areSwapped = i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1];
                if (areSwapped)
                    edits[i, j] = Math.Min(edits[i, j], 1 + edits[i - 2, j - 2]);
            }
        }
        return edits[a.Length, b.Length];
    }

    public static bool IsMissing(string text) => MissingMarks.Contains(Plain(text));

    /// <summary>Whether text reads as a sentence or a remark, and not as a name.</summary>
    public static bool IsProse(string text)
    {
        int words = text.Split(' ', StringSplitOptions.RemoveEmptyEntries).Length;
        bool endsSentence = text.EndsWith('。') || (text.EndsWith('.') && words >= 4);
        return endsSentence || words >= 7 || text is "以上";
    }

    /// <summary>Whether a remark says that its row should not count.</summary>
    public static bool SaysToExclude(string remark) => ExclusionWords().IsMatch(remark);

    public static bool IsJapanese(char c) => c is (>= '\u3040' and <= '\u30FF') or (>= '\u4E00' and <= '\u9FFF');

    public static string Quote(string text) =>
        $"'{(text.Length > 60 ? text[..60] + "…" : text).ReplaceLineEndings(" ")}'";

    public static string List(IEnumerable<string> items, int most, string separator = ", ") =>
        Some([.. items.Where(item => item.Length > 0).Distinct().Select(Quote)], most, separator);

    public static string Some(IReadOnlyList<string> items, int most, string separator = ", ") =>
        string.Join(separator, items.Take(most)) + (items.Count > most ? $" and {items.Count - most} more" : "");

    [GeneratedRegex(@"\p{Lu}?\p{Ll}+|\p{Lu}+(?!\p{Ll})|[\p{Lo}\p{Lm}]+|[0-9]+")]
    private static partial Regex Word();

    [GeneratedRegex(
        @"\b(invalid|void|reject\w*|exclud\w*|discard\w*|ignore\w*|outlier|do not use|"
            + @"duplicate|superseded|suspect|faulty"
            + @"|erroneous|demolish\w*|removed|deleted|cancell?ed|ungültig)\b|無効|除外|棄却|対象外|重複|解体|除却|撤去|取り?壊|廃校|閉校|廃止",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex ExclusionWords();
}
