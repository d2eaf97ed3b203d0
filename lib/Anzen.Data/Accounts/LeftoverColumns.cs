using System.Text.RegularExpressions;
using Anzen.Data.Tables;

namespace Anzen.Data.Accounts;

/// <summary>The names under which a reader looked for a column, and the column if it found one.</summary>
internal sealed record Sought(string Role, string[] Aliases, TableColumn? Column);

/// <summary>Judges whether a column that the reader left unexplained could change the answer.</summary>
internal sealed partial class LeftoverColumns(Table table, IReadOnlyList<TableRow> rows, IReadOnlyList<Sought> sought)
{
    private const int MostValuesQuoted = 4;

    private static readonly string[] Marks =
        "yes|no|y|n|true|false|0|1|x|*|!|?|✓|✔|○|◯|〇|●|×|ok|ng|pass|fail|有|無|あり|なし|済|未|ja|nein|oui|non".Split(
            '|'
        );

    /// <summary>Whether any other column of numbers is suspect, as in a table that defines a model.</summary>
    public bool ExpectsNoOtherNumbers { get; init; }

    /// <summary>What the column seems to be, with a caution; null if nothing suggests that it matters.</summary>
    public (string Kind, Diagnostic Caution)? Judge(TableColumn column)
    {
        var content = new ColumnContent(rows, column);
        bool numbersRows = rows.Count > 1 && ColumnContent.CountsRows(table.Rows, column);
        bool countsEachOnce = content.Values is ["1"] && CountWords().IsMatch(column.Key);
        if (content.Values.Length == 0 || numbersRows || countsEachOnce)
            return null;
        return AsUnits(column, content)
            ?? AsCount(column, content)
            ?? AsRemarks(column, content)
            ?? AsRival(column, content)
            ?? AsFlag(column, content)
            ?? AsNumbers(column, content);
    }

    private static string Holding(TableColumn column, ColumnContent content) =>
        $"Column '{column.Label}' holds {Words.List(content.Values, MostValuesQuoted)}";

    private static (string, Diagnostic) Finding(string kind, string code, string text) =>
        ($"not used, though it may be {kind}", Diagnostic.Caution(code, text));

    private (string, Diagnostic)? AsUnits(TableColumn column, ColumnContent content)
    {
        bool holdsUnits = content.Values.All(UnitTable.IsKnownAlone) && content.Values.Any(unit => unit.Length > 1);
        if (!holdsUnits && !UnitWords().IsMatch(column.Header))
            return null;

        if (content.IsNumeric)
            return null;

        // A unit that a header repeats has been applied there.
        var applied = sought.Select(one => one.Column is null ? null : table.Units.Taken(one.Column)).OfType<string>();
        if (content.Values.All(unit => applied.Any(other => PhysicalUnits.Factor(unit, other) == 1)))
            return null;
        return Finding(
            "a unit",
            "table.unused-unit",
            $"{Holding(column, content)}, and was not applied. "
                + "Convert the values to one unit, and put that into their header, in brackets."
        );
    }

    private static (string, Diagnostic)? AsCount(TableColumn column, ColumnContent content)
    {
        bool areCounts = content.Values.All(text => text.All(char.IsAsciiDigit));
        if (!areCounts || !CountWords().IsMatch(column.Key))
            return null;
        return Finding(
            "a count",
            "table.unused-count",
            $"{Holding(column, content)}, but each row was counted once. "
                + "If a row stands for several, give each its own row, or the values for all of them together."
        );
    }

    private static (string, Diagnostic)? AsRemarks(TableColumn column, ColumnContent content)
    {
        var doubted = content.Examples.FindAll(example => Words.SaysToExclude(example.Text));
        if (doubted.Count == 0)
            return null;
        var quoted = doubted.Select(example => $"{Words.Quote(example.Text)} (first in row {example.Row.Line})");
        return Finding(
            "a reason to leave rows out",
            "table.unused-remark",
            $"Column '{column.Label}' says {Words.Some([.. quoted], MostValuesQuoted)}, but such rows were read like "
                + "any other. Remove those that should not count."
        );
    }

    private (string, Diagnostic)? AsRival(TableColumn column, ColumnContent content)
    {
        if (sought.FirstOrDefault(one => IsRival(column, content, one)) is not { } wanted)
            return null;
        string text = wanted.Column is { } used
            ? $"Column '{column.Label}' was not used, and '{used.Label}' was read as the {wanted.Role}. "
                + "If that is the wrong one, remove or rename it."
            : $"Column '{column.Label}' was not used. If it is the {wanted.Role}, head it '{wanted.Aliases[0]}'.";
        return Finding($"the {wanted.Role}", "table.rival-column", text);
    }

    private bool IsRival(TableColumn column, ColumnContent content, Sought wanted)
    {
        if (wanted.Column is not { } used)
            return wanted.Aliases.Any(alias =>
                column.IsMisspeltFrom(alias) || (content.IsNumeric && column.Holds(alias))
            );

        // A header that is merged over two columns leaves the second without a name.
        bool isUnnamedNeighbour = column.Header.Length == 0 && column.Index == used.Index + 1;
        bool resembles = isUnnamedNeighbour || wanted.Aliases.Append(used.Name).Any(column.Holds);
        return resembles && content.IsNumeric && new ColumnContent(rows, used).IsNumeric;
    }

    private static (string, Diagnostic)? AsFlag(TableColumn column, ColumnContent content)
    {
        bool holdsMarks = content.Values.All(text => Marks.Contains(text, StringComparer.OrdinalIgnoreCase));
        bool isNamedAsFlag = FlagWords().IsMatch(string.Join(' ', Words.In(column.Header)));
        if (!content.Varies || !(holdsMarks || isNamedAsFlag))
            return null;
        return Finding(
            "a flag",
            "table.unused-flag",
            $"{Holding(column, content)}, but all rows were read alike. "
                + "Remove any rows that it marks as unfit, or else remove the column."
        );
    }

    private (string, Diagnostic)? AsNumbers(TableColumn column, ColumnContent content)
    {
        if (!ExpectsNoOtherNumbers || !content.IsNumeric)
            return null;
        return Finding(
            "part of the model",
            "table.unused-numbers",
            $"{Holding(column, content)}, and was not used. Correct its header, or remove the column."
        );
    }

    [GeneratedRegex(
        "^(n|counts?|freq|frequency|quantity|qty|buildings|blocks|pcs|pieces|repeats|"
            + "anzahl|stück|nombre|effectif|cantidad|[件個本棟枚度]数|数量|"
            + "(number|no|count)(of)?(buildings|blocks|specimens|tests|results|units|pieces|members|cases))$"
    )]
    private static partial Regex CountWords();

    [GeneratedRegex("(units?|単位)$", RegexOptions.IgnoreCase)]
    private static partial Regex UnitWords();

    [GeneratedRegex(
        @"\b(flags?|status|valid\w*|quality|qc|qa|exclud\w*|includ\w*|reject\w*|accept\w*|"
            + @"outlier|ignore|use|used|active)\b"
            + "|フラグ|状況|状態|品質|有効|無効|除外|採用|採否",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex FlagWords();
}
