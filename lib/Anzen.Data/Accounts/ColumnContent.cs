using Anzen.Data.Tables;

namespace Anzen.Data.Accounts;

/// <summary>What a column holds, whatever its header says.</summary>
internal sealed class ColumnContent
{
    private const int MostValues = 500;

    /// <summary>Looks at the given rows, until it has seen more different values than any flag or remark has.</summary>
    public ColumnContent(IEnumerable<TableRow> rows, TableColumn column)
    {
        HashSet<string> seen = [];
        foreach (var row in rows)
        {
            if (seen.Add(row[column]))
                Examples.Add((Words.IsMissing(row[column]) && row[column] != "×" ? "" : Words.Plain(row[column]), row));
            if (seen.Count == MostValues)
                break;
        }
        Values = [.. Examples.Select(example => example.Text).Where(text => text.Length > 0).Distinct()];
    }

    /// <summary>The first row of each different value. A mark for no value has the text "".</summary>
    public List<(string Text, TableRow Row)> Examples { get; } = [];

    /// <summary>The different values of the filled cells.</summary>
    public string[] Values { get; }

    public bool HasGaps => Examples.Exists(example => example.Text.Length == 0);

    /// <summary>Whether the column treats some rows differently from others.</summary>
    public bool Varies => Values.Length + (HasGaps ? 1 : 0) > 1;

    /// <summary>Whether most values are numbers, with or without a unit. Dates are not.</summary>
    public bool IsNumeric => 2 * Values.Count(IsNumber) > Values.Length;

    /// <summary>Whether the column only numbers the rows, from 0 or 1, as in 1, 2, 3 or C1, C2, C3.</summary>
    public static bool CountsRows(IEnumerable<TableRow> rows, TableColumn column)
    {
        int? first = null;
        int count = 0;
        foreach (var row in rows)
        {
            string digits = string.Concat(row[column].SkipWhile(c => !char.IsAsciiDigit(c)));
            int? number = int.TryParse(digits, out int parsed) ? parsed : null;
            first ??= number;
            if (first is not (0 or 1) || number != first + count++)
                return false;
        }
        return true;
    }

    private static bool IsNumber(string text) =>
        WrittenNumber.Parse(Words.WithoutBound(text)) is { } number
        && (number.Suffix is "" or "%" || UnitTable.IsKnownAlone(number.Suffix));
}
