using System.Text.RegularExpressions;

namespace Anzen.Data.Tables;

/// <summary>Units that a title states for the whole table, as in (単位: 万円) or "Annual maxima (knots)".</summary>
internal static partial class StatedUnits
{
    /// <summary>Every word above the header that stands where a unit would.</summary>
    /// <param name="grid">The file.</param>
    /// <param name="header">The row of the header.</param>
    /// <param name="labelledOnly">
    /// Leaves out brackets, which may hold anything, and keeps what is called a unit.
    /// </param>
    public static IEnumerable<string> Above(Grid grid, int header, bool labelledOnly = false) =>
        Enumerable
            .Range(0, header)
            .SelectMany(grid.Filled)
            .SelectMany(cell => Place().Matches(Words.Plain(cell)))
            .Where(match => !labelledOnly || match.Groups["label"].Success)
            .SelectMany(match =>
                match.Groups["units"].Value.Split([',', '、', '・', ';'], StringSplitOptions.TrimEntries)
            );

    public static bool IsStatement(string cell) =>
        Place().Matches(Words.Plain(cell)).Any(match => match.Groups["label"].Success);

    [GeneratedRegex(
        @"(?<label>単位\s*[:=は]?|\bunits?\s*[:=])(?<units>[^()\[\]。]{1,40})"
            + @"|[(\[](?!\s*(?:単位|unit))(?:in )?(?<units>[^()\[\]]{2,40})[)\]]"
            + @"|\bin (?<units>[a-z][a-z/]{2,9})",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Place();
}
