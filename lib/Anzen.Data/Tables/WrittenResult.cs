using System.Text.RegularExpressions;
using Anzen.Probability.Specimens;

namespace Anzen.Data.Tables;

/// <summary>A result as a cell states it: <c>38.2</c>, <c>&lt;15</c>, <c>45+</c> or <c>40-42</c>.</summary>
/// <param name="Lower">The text of the lower bound; null if there is none.</param>
/// <param name="Upper">The text of the upper bound, which for an exact result is the same.</param>
internal sealed partial record WrittenResult(string? Lower, string? Upper)
{
    private const string Number = @"[+-]?[.,]?\d[\d.,]*(?:e[+-]?\d+)?";
    private const string Unit = @"(?:\s*[a-z%][a-z/\d]*)?";
    private const string Lowest = $"(?<lower>{Number}{Unit})";
    private const string Highest = $"(?<upper>{Number}{Unit})";

    public bool IsCensored => Lower != Upper;

    public bool IsInterval => IsCensored && Lower is not null && Upper is not null;

    /// <summary>A rough value, by which columns are compared before one is read.</summary>
    public double Rough => FirstNumber?.WithPoint ?? FirstNumber?.WithComma ?? 0;

    /// <summary>What follows the last number; null if that is no number after all, as 1.2.3 is not.</summary>
    public string? Suffix => WrittenNumber.Parse(Upper ?? Lower!)?.Suffix;

    private WrittenNumber? FirstNumber => WrittenNumber.Parse(Lower ?? Upper!);

    /// <summary>The result in a cell, or null if it holds none.</summary>
    public static WrittenResult? Parse(string cell)
    {
        if (WrittenNumber.Parse(cell) is { Suffix: "" })
            return new(cell, cell);

        // A Japanese wave dash before a number means "up to", but a plain tilde means "about".
        string text = Words.Plain(cell.Replace('～', '〜'));
        if (Censored().Match(text) is { Success: true } match)
        {
            string? Bound(string name) => match.Groups[name].Success ? match.Groups[name].Value : null;
            return new(Bound("lower"), Bound("upper"));
        }
        return WithUnit().IsMatch(text) ? new(cell, cell) : null;
    }

    /// <summary>Reads a cell by the conventions of its column.</summary>
    public static Bounds Read(TableRow row, TableColumn column)
    {
        var written = Parse(row[column])
            ?? throw row.Error(
                column,
                "This is not a number, nor a censored result such as <15, >45 or 40-42. "
                    + "Correct it, or leave the cell empty if there is no value."
            );
        double lower = written.Lower is null ? double.NegativeInfinity : row.NumberIn(column, written.LowerWithUnit());
        double upper = written.Upper is null ? double.PositiveInfinity : row.NumberIn(column, written.Upper);
        return lower <= upper
            ? new(lower, upper)
            : throw row.Error(column, "This interval runs downwards. Write the lower bound first, as in 40-42.");
    }

    // The unit of "40-42 kN" is that of both ends.
    private string LowerWithUnit() => IsInterval && FirstNumber is { Suffix: "" } ? Lower + Suffix : Lower!;

    [GeneratedRegex(
        $@"^(?:(?:<=?|=<|[≤≦⩽〜]|less than|below|under|up to|at most)\s*{Highest}"
            + $@"|{Highest}\s*(?:以下|未満|or less|or below|and under)"
            + $@"|(?:>=?|=>|[≥≧⩾]|more than|greater than|above|over|at least)\s*{Lowest}"
            + $@"|{Lowest}\s*(?:[+~〜]|以上|超え?|or more|or above|and over)"
            + $@"|{Lowest}\s*(?:[-~〜—ー]|\.\.+|to|bis|à|から|以上[~〜]?)"
            + $@"\s*<?{Highest}\s*(?:未満|以下|まで)?"
            + @"|[(\[](?<lower>-?[\d.]+)\s*[,;]\s*(?<upper>-?[\d.]+)(?:\]|(?<=^\[.*)\)))$",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Censored();

    [GeneratedRegex($"^{Number}{Unit}$", RegexOptions.IgnoreCase)]
    private static partial Regex WithUnit();
}
