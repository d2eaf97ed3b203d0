using System.Globalization;
using System.Text.RegularExpressions;

namespace Anzen.Data.Tables;

/// <summary>
/// A number as text, with its value under each decimal mark: null where that mark makes no sense of it.
/// </summary>
/// <param name="WithPoint">The value if the decimal mark is a point.</param>
/// <param name="WithComma">The value if it is a comma.</param>
/// <param name="Suffix">What follows the digits: a unit, a percent sign or a flag.</param>
internal readonly partial record struct WrittenNumber(double? WithPoint, double? WithComma, string Suffix)
{
    /// <summary>The mark that this number proves: 1.5 does, 15 and 1.500 do not.</summary>
    public DecimalMark? Proves =>
        (WithPoint, WithComma) switch
        {
            (_, null) => DecimalMark.Point,
            (null, _) => DecimalMark.Comma,
            _ => null,
        };

    public static WrittenNumber? Parse(string text)
    {
        if (Simple(text) is { } simple)
            return simple;

        var rest = Words.Plain(text).AsSpan().TrimStart('\'');
        if (Digits().EnumerateMatches(rest) is var matches && !matches.MoveNext())
            return null;
        var digits = rest[..matches.Current.Length];
        var number = new WrittenNumber(
            Value(digits, '.', PointGroups()),
            Value(digits, ',', CommaGroups()),
            rest[digits.Length..].Trim().ToString()
        );
        return (number.WithPoint ?? number.WithComma) is null ? null : number;
    }

    // Most cells are a few digits with a point that cannot be a thousands mark, and need no pattern.
    private static WrittenNumber? Simple(ReadOnlySpan<char> text)
    {
        const NumberStyles Digits = NumberStyles.AllowLeadingSign | NumberStyles.AllowDecimalPoint;
        int point = text.IndexOf('.');
        bool isClear = text is [.., >= '0' and <= '9'] && text.Length < 20 && (point < 0 || text.Length - point != 4);
        if (!isClear || !double.TryParse(text, Digits, CultureInfo.InvariantCulture, out double value))
            return null;
        return new(value, point < 0 ? value : null, "");
    }

    private static double? Value(ReadOnlySpan<char> digits, char mark, Regex groups)
    {
        ReadOnlySpan<char> separators = mark == '.' ? ", '" : ". '";
        if (digits.Length > 400 || (digits.ContainsAny(separators) && !groups.IsMatch(digits)))
            return null;
        Span<char> plain = stackalloc char[digits.Length];
        int length = 0;
        foreach (char c in digits)
        {
            if (!separators.Contains(c))
                plain[length++] = c == mark ? '.' : c;
        }
        return
            double.TryParse(plain[..length], NumberStyles.Float, CultureInfo.InvariantCulture, out double value)
            && double.IsFinite(value)
            ? value
            : null;
    }

    [GeneratedRegex(@"^[+-]?[.,]?[0-9]+(?>[.,' ][0-9]+)*\.?(?:[eE][+-]?[0-9]+)?")]
    private static partial Regex Digits();

    [GeneratedRegex(@"^[+-]?[1-9][0-9]{0,2}([, '])[0-9]{3}(?:\1[0-9]{3})*(?:\.[0-9]*)?$")]
    private static partial Regex PointGroups();

    [GeneratedRegex(@"^[+-]?[1-9][0-9]{0,2}([. '])[0-9]{3}(?:\1[0-9]{3})*(?:,[0-9]*)?$")]
    private static partial Regex CommaGroups();
}
