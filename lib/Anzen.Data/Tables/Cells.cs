using Anzen.Data.Tables;

namespace Anzen.Data;

/// <summary>
/// What the readers of model tables share: optional columns, words from a list, and errors that name their row.
/// </summary>
internal static class Cells
{
    public static double? Optional(this TableRow row, TableColumn? column, UnitTable? units = null) =>
        column is null ? null : row.OptionalNumber(column, Needed(column, units));

    public static string? OptionalText(this TableRow row, TableColumn? column) =>
        column is null || row.IsMissing(column) ? null : row[column];

    public static string Text(this TableRow row, TableColumn column) =>
        row[column].Length > 0
            ? row[column]
            : throw row.Error(column, "This cell is empty. Fill it in, or remove the row.");

    public static double Positive(this TableRow row, TableColumn column, UnitTable? units = null) =>
        row.Optional(column, units) is > 0 and double x
            ? x
            : throw row.Error(column, "A number above 0 is needed here. Correct it.");

    // A ratio or a yearly rate with no unit needs no note to say so.
    private static UnitTable? Needed(TableColumn column, UnitTable? units) =>
        column.Unit is null && (units == UnitTable.Ratio || units == UnitTable.PerYear) ? null : units;

    /// <summary>The value of the choice that the cell spells; <c>|</c> separates a choice's spellings.</summary>
    public static T Choice<T>(this TableRow row, TableColumn column, params (string Spellings, T Value)[] choices)
    {
        string key = Words.Key(row[column]);
        return
            choices.Where(c => c.Spellings.Split('|').Any(word => Words.Key(word) == key)).Select(c => c.Value).ToList()
                is [var value, ..]
            ? value
            : throw row.Error(
                column,
                $"Write one of: {string.Join(", ", choices.Select(c => c.Spellings.Split('|')[0]))}."
            );
    }

    public static bool Flag(this TableRow row, TableColumn? column) =>
        column is not null
        && !row.IsMissing(column)
        && row.Choice(column, ("yes|true|1|y|はい|固定|有|あり", true), ("no|false|0|n|いいえ|無|なし", false));

    /// <summary>Builds one of the library's values, and gives the library's objection the file and the row.</summary>
    public static T Build<T>(this Table table, TableRow? row, Func<T> build)
    {
        try
        {
            return build();
        }
        catch (ArgumentException e)
        {
            throw new DataFileException(table.Path, Plain(e), row?.Line);
        }
    }

    /// <summary>An exception's message without the name of the C# parameter.</summary>
    public static string Plain(Exception e) =>
        e is ArgumentException { ParamName: { } name }
            ? e.Message.Replace($" (Parameter '{name}')", "", StringComparison.Ordinal)
            : e.Message;
}
