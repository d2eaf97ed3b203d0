using System.Net;
using System.Text.RegularExpressions;

namespace Anzen.Tests.Notebooks;

/// <summary>What a reader gets from a piece of HTML.</summary>
internal static partial class Shown
{
    /// <summary>The text that is seen without a click.</summary>
    public static string AtOnce(string html) => InAll(Folded().Replace(html, "$1"));

    /// <summary>The text with everything unfolded.</summary>
    public static string InAll(string html) => WebUtility.HtmlDecode(MarkupAndSpace().Replace(html, " ")).Trim();

    public static int Count(string text, string part) => text.Split(part).Length - 1;

    [GeneratedRegex("<details[^>]*>(<summary>.*?</summary>).*?</details>", RegexOptions.Singleline)]
    private static partial Regex Folded();

    [GeneratedRegex(@"(?:<style.*?</style>|<script.*?</script>|<[^>]*>|\s)+", RegexOptions.Singleline)]
    private static partial Regex MarkupAndSpace();
}
