using System.Text.RegularExpressions;
using Anzen.Cli.Documents;

namespace Anzen.Cli.Classroom;

/// <summary>The marked parts of a master that students do not get.</summary>
internal static partial class Solutions
{
    public const string ProseGap = "*Write your answer here.*";
    private const string CodeGap = "// Your work goes here.";

    public static bool IsMarker(string line) => Marker().IsMatch(line);

    /// <summary>
    /// The cell without its solutions. A slip in the marking is an error, since it would hand a solution out.
    /// </summary>
    public static Cell Remove(Cell cell, string file)
    {
        UsageException Error(string problem) =>
            new(
                $"{file}, cell {cell.Number}: {problem} Put each solution between "
                    + "the lines BEGIN SOLUTION and END SOLUTION, as comments in one cell."
            );

        List<string> kept = [];
        bool inside = false;
        foreach (string line in cell.Source.Split('\n'))
        {
            var marker = Marker().Match(line);
            if (marker.Success)
            {
                if (marker.Groups["begin"].Success == inside)
                    throw Error($"'{line.Trim()}' is out of turn.");
                inside = !inside;
                if (inside)
                    kept.Add(marker.Groups["indent"] + (cell.IsCode ? CodeGap : ProseGap));
            }
            else if (!inside)
            {
                if (Leak().IsMatch(line))
                    throw Error($"'{line.Trim()}' would reach the students.");
                kept.Add(line);
            }
        }
        return inside ? throw Error("A solution has no end.") : cell with { Source = string.Join('\n', kept) };
    }

    [GeneratedRegex(
        @"^(?<indent>\s*)(?://+|<!--)\s*(?:(?<begin>BEGIN)|END)\s+SOLUTION\s*(?:-->)?\s*$",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Marker();

    [GeneratedRegex(@"\.\s*Expect(?:Mistake)?\s*\(|(?:BEGIN|END)[\s_-]*SOLUTION")]
    private static partial Regex Leak();
}
