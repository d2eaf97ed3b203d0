using System.Globalization;
using System.Text.RegularExpressions;

namespace Anzen.Data.Solvers;

/// <summary>A number in a solver's output, or what the solver printed in the place of one.</summary>
internal sealed partial class PrintedNumber(string output, Match match)
{
    /// <summary>The hyphen, and the dashes that stand for a minus in typeset and in Japanese text.</summary>
    private const string Minus = @"\-\u2010-\u2013\u2212\uFE63\uFF0D";
    private const string Sign = "[+" + Minus + "]";
    private const string Digits = @"(?:[0-9]+\.?[0-9]*|\.[0-9]+)";

    // Fortran writes D for E. Nastran leaves the letter out, as Fortran does before three digits. In 1.5-2.5, though,
    // two fields touch.
    private const string Exponent =
        $"(?:[EeDd](?<exponent>{Sign}?[0-9]+)"
        + $@"|(?<=\.[0-9]*)(?<exponent>{Sign}[0-9]{{1,3}})(?![0-9.]|[EeDd]{Sign}?[0-9]))";

    // These are counted, so that the next number cannot take their place. Stars that open a line without digits are
    // only a banner.
    private const string NotANumber = "(?<![A-Za-z])(?i:[qs]?nan[qs]?|inf|infinity)(?![A-Za-z])|∞";
    private const string Overflow = @"(?<!\*)(?>\*{4,})(?:(?<!^ *\*+)|(?=.*[0-9]))";

    /// <summary>The whole line on which it stands.</summary>
    public string Line => (Before + match.Value + After).Trim();

    private int End => match.Index + match.Length;
    private int LineStart => output.AsSpan(0, match.Index).LastIndexOf('\n') + 1;
    private string Before => output[LineStart..match.Index];
    private string After => output.IndexOf('\n', End) is >= 0 and int end ? output[End..end] : output[End..];

    /// <summary>The numbers from an index on. Digits inside a word, as in S11, are none.</summary>
    public static List<PrintedNumber> AllIn(string output, int start) =>
        [.. Number().Matches(output, start).Select(match => new PrintedNumber(output, match))];

    /// <summary>Its value. It throws a <see cref="FormatException"/> unless it is finite and stands whole.</summary>
    public double Value()
    {
        bool isInteger = !match.Value.Contains('.', StringComparison.Ordinal);
        if (isInteger && IsJoinedToDigitsBy(","))
            throw new FormatException($"a comma touches the {match.Value} in its output. Have it print decimal points");

        bool isPart = BrokenEnd().IsMatch(After) || BrokenStart().IsMatch(Before);
        if (isPart || (isInteger && IsJoinedToDigitsBy("/:_'’\u00A0\u202F")))
            throw new FormatException($"the {match.Value} in {SolverMessages.Quote(Line)} is only a part of a number");

        var exponent = match.Groups["exponent"];
        string text = match.Groups["digits"].Value + (exponent.Success ? "E" + exponent.Value : "");
        bool isNumber = double.TryParse(AnyMinus().Replace(text, "-"), CultureInfo.InvariantCulture, out double value);
        return isNumber && double.IsFinite(value)
            ? value
            : throw new FormatException($"it printed {match.Value} for the result");
    }

    /// <summary>
    /// Whether the label that ends at an index seems to have no number of its own: this one is on a later line with
    /// other words before it, or follows a word such as "none".
    /// </summary>
    public bool MayBelongToOtherLabel(int labelEnd)
    {
        bool isOnLaterLine = LineStart > labelEnd;
        return isOnLaterLine ? Word().IsMatch(Before) : NoValue().IsMatch(output[labelEnd..match.Index]);
    }

    private bool IsJoinedToDigitsBy(string marks)
    {
        bool IsMark(char mark) => marks.Contains(mark, StringComparison.Ordinal);
        bool joinedAfter = After is [var next, >= '0' and <= '9', ..] && IsMark(next);
        bool joinedBefore = Before is [.., >= '0' and <= '9', var previous] && IsMark(previous);
        return joinedAfter || joinedBefore;
    }

    [GeneratedRegex(
        $@"(?<digits>(?:{Sign}|(?<![\w.])){Digits}){Exponent}?|{NotANumber}|{Overflow}",
        RegexOptions.Multiline
    )]
    private static partial Regex Number();

    /// <summary>What follows a number that goes on or was cut short. A unit, as in 12.5mm, may follow.</summary>
    [GeneratedRegex(
        $$"""
            ^(?: [EeDdQqXxPp](?!\p{L})            # 3.48e-, 1.5Q-3, 0x1F
               | {{Sign}}\s*$                     # 4.25-
               | [#^\0\uFFFD]                     # 1.#QNAN, 10^3, a torn file
               | \.[0-9]                          # 1.234.567
               | \s*[×x*·]\s*10(?![0-9.])         # 3.48 × 10^-2
               | [⁻⁰¹²³⁴-⁹]
            )
            """,
        RegexOptions.IgnorePatternWhitespace
    )]
    private static partial Regex BrokenEnd();

    /// <summary>What stands before the last part of a number, a bound, or a sign in an unknown encoding.</summary>
    [GeneratedRegex(@"(?:[\^<≤≥×\uFFFD]|[0-9.][QqPp]|[0-9.][EeDd] +|[×x*·] *10)$")]
    private static partial Regex BrokenStart();

    [GeneratedRegex($"[{Minus}]")]
    private static partial Regex AnyMinus();

    [GeneratedRegex(@"\p{L}{2}")]
    private static partial Regex Word();

    [GeneratedRegex(@"\b(?:n/?a|none|null|nil|undefined|unknown|missing|failed|not)\b|\?\?", RegexOptions.IgnoreCase)]
    private static partial Regex NoValue();
}
