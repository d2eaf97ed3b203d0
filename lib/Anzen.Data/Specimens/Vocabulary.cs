using System.Globalization;
using System.Text.RegularExpressions;
using Anzen.Data.Tables;

namespace Anzen.Data.Specimens;

/// <summary>Words of one meaning in several languages. Case, width, spacing and punctuation do not matter.</summary>
/// <param name="spellings">The words, with <c>|</c> or a new line between them.</param>
internal sealed partial class Vocabulary(string spellings)
{
    /// <summary>A word this long is also found inside another, as "festigkeit" is in "Druckfestigkeit".</summary>
    private const int LongWord = 7;

    private const char FirstIdeograph = '\u3040';

    private readonly HashSet<string> _keys = [.. spellings.Split('|', '\n').Select(KeyOf)];

    /// <summary>The runs of letters in a text, in lower case.</summary>
    public static IEnumerable<string> WordsIn(string text) =>
        Letters().Matches(Words.Plain(text)).Select(word => word.Value.ToLowerInvariant());

    /// <summary>The form in which texts are compared. 1.0 is 1, and a sign such as ≥ stays whole.</summary>
    public static string KeyOf(string text)
    {
        if (WrittenNumber.Parse(text) is { Suffix: "", WithPoint: { } number })
            return number.ToString(CultureInfo.InvariantCulture);
        return Words.Key(text) is { Length: > 0 } key ? key : Words.Plain(text).Trim();
    }

    /// <summary>Whether the whole text is one of the words.</summary>
    public bool Has(string text) => _keys.Contains(KeyOf(text));

    /// <summary>Whether one of the words occurs in the text.</summary>
    public bool IsIn(string text)
    {
        string whole = KeyOf(text);
        bool IsInside(string key) => MayBeInside(key) && whole.Contains(key, StringComparison.Ordinal);
        return _keys.Contains(whole) || WordsIn(text).Any(_keys.Contains) || _keys.Any(IsInside);
    }

    // Japanese, Chinese and Korean headers have no spaces between their words.
    private static bool MayBeInside(string key) => key.Length >= LongWord || key.Any(c => c >= FirstIdeograph);

    [GeneratedRegex(@"\p{Lu}\p{Ll}+|\p{Lu}+(?!\p{Ll})|[\p{Ll}\p{Lo}\p{Lm}]+")]
    private static partial Regex Letters();
}
