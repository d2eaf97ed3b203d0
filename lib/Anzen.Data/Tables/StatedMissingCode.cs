using System.Text.RegularExpressions;

namespace Anzen.Data.Tables;

/// <summary>A number that stands for no value, as in "-99 indicates a missing value" above the header.</summary>
internal static partial class StatedMissingCode
{
    public static string? In(Grid grid, IEnumerable<string> preamble)
    {
        var codes = preamble
            .Select(Words.Plain)
            .Where(line => MissingWords().IsMatch(line))
            .Select(line => Nines().Match(line));
        if (codes.FirstOrDefault(match => match.Success)?.Value is not { } code)
            return null;
        grid.Assume("table.missing-code", $"{code} was taken as no value, as the text above the header says.");
        return code;
    }

    [GeneratedRegex("missing|no data|欠測", RegexOptions.IgnoreCase)]
    private static partial Regex MissingWords();

    [GeneratedRegex(@"(?<![\w.-])(-9{2,}|9{3,})(\.[09]+)?(?![\w%]|\.\d)")]
    private static partial Regex Nines();
}
