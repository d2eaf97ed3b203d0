using System.Text.RegularExpressions;
using Anzen.Data.Ranges;
using Anzen.Data.Tables;
using Anzen.Seismic;

namespace Anzen.Data.Hazards;

/// <summary>Signs that a curve is not the mean hazard of all sources, in the unit that it seems to have.</summary>
internal static partial class CurveChecks
{
    /// <summary>
    /// Reports a quantile, one branch of a logic tree, or one source, which the file or its path names.
    /// </summary>
    public static void ReportKind(Table table, params IEnumerable<TableColumn> used)
    {
        const string Cure = "An expected loss needs the mean hazard of all sources, so export that curve.";
        string content = string.Join('\n', table.Preamble.Concat(used.Select(column => column.Header)));
        bool statesMean = Mean().IsMatch(content);
        string text = statesMean ? "" : $"{content}\n{Path.GetFileName(table.Path)}";
        if (Quantile().Match(text) is { Success: true } quantile)
        {
            table.Grid.Caution(
                "hazard.quantile",
                $"The curve is marked {Words.Quote(quantile.Value)}: "
                    + $"it is {QuantileName(quantile)}, and no mean. {Cure}"
            );
        }
        else if (Branch().Match(text) is { Success: true } branch)
        {
            table.Grid.Caution(
                "hazard.one-branch",
                $"The curve is marked {Words.Quote(branch.Value)}: "
                    + $"it is one branch of a logic tree, and no mean. {Cure}"
            );
        }
        if (SourceFolder().Match(Path.GetFullPath(table.Path)) is { Success: true } source)
        {
            table.Grid.Assume(
                "hazard.one-source",
                $"The folder {Words.Quote(source.Value)} holds the hazard of one type of source only. {Cure}"
            );
        }
    }

    /// <summary>A caution if the highest level is far from any real shaking, as when its unit is wrong.</summary>
    public static Diagnostic? OfScale(MotionUnit unit, double highestLevel)
    {
        if (unit.Motion == GroundMotion.Other)
            return null;
        string quantity = unit.Motion == GroundMotion.Pgv ? "highest velocity" : "highest acceleration";
        return PlausibleRanges.Quantity(quantity).Caution($"The highest level of {unit}", highestLevel * unit.InSi);
    }

    private static string QuantileName(Match quantile)
    {
        if (WrittenNumber.Parse(quantile.Groups["level"].Value)?.WithPoint is not { } level)
            return "a quantile";
        return FormattableString.Invariant($"the {(level < 1 ? 100 * level : level):G4}% quantile");
    }

    [GeneratedRegex(@"kind\s*=\s*['""]*mean|^#\s*mean\b", RegexOptions.IgnoreCase)]
    private static partial Regex Mean();

    [GeneratedRegex(
        @"(?<level>\d+(\.\d+)?) ?(%|th|st|nd|rd)?[ _-]?(percentile|fractile|quantile|フラクタイル|パーセンタイル)"
            + @"|(quantile|fractile|percentile)(_curve)?[ _=:-]*(?<level>\d+(\.\d+)?)?|(?<![a-z])q(?<level>0\.\d+)"
            + @"|(?<![a-z0-9])(p(?<level>05|15|16|84|85|95)|(?<level>84|85|95)th)(?![a-z0-9])"
            + "|median|フラクタイル|中央値",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Quantile();

    [GeneratedRegex(@"rlz-\d+", RegexOptions.IgnoreCase)]
    private static partial Regex Branch();

    // As nshmp-haz names them.
    [GeneratedRegex(@"source[/\\][A-Z_]{4,}(?=[/\\][^/\\]+$)")]
    private static partial Regex SourceFolder();
}
