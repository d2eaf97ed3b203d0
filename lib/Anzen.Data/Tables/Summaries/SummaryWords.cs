using System.Collections.Frozen;
using System.Text.RegularExpressions;

namespace Anzen.Data.Tables.Summaries;

/// <summary>The usual labels of a row that sums up others. Any other label is found by its arithmetic.</summary>
internal static partial class SummaryWords
{
    private const int LongestLabel = 40;

    private static readonly FrozenSet<string> Totals = Keys(
        "total|totals|grand total|subtotal|sum|average|avg|mean|mean value|合計|総計|小計|計|平均|平均値|"
            + "Summe|Gesamt|Mittel|Mittelwert|Durchschnitt|somme|moyenne|suma|promedio|totale|合计|总计|平均值|합계|평균"
    );

    private static readonly FrozenSet<string> Statistics = Keys(
        "max|maximum|min|minimum|median|sd|std|stdev|std dev|standard deviation|variance|cov|cv|range|count|n|"
            + "最大|最大値|最小|最小値|中央値|標準偏差|変動係数|個数|Standardabweichung|écart type"
    );

    /// <summary>Whether the cell is the label of a total or a mean, and nothing more.</summary>
    public static bool IsTotal(string cell) => Totals.Contains(Words.Key(cell));

    /// <summary>Whether the cell is the label of another statistic. It may be a name too, such as Max or n.</summary>
    public static bool IsStatistic(string cell) => Statistics.Contains(Words.Key(cell));

    /// <summary>Whether the label of a statistic may as well be a name or initials, as Max and SD may.</summary>
    public static bool MayNamePerson(string label) => label.Length <= "Max".Length && label.All(char.IsAscii);

    /// <summary>Whether the cell is such a label or holds one, as do "Mean of floor 2", 第一小(小計) and 小学校計.</summary>
    public static bool Mentions(string cell)
    {
        if (cell.Length is 0 or > LongestLabel || !cell.Any(char.IsLetter))
            return false;
        bool IsLabel(string word) => IsTotal(word) || (word.Length > 1 && IsStatistic(word));
        return IsLabel(cell) || Words.In(cell).Any(IsLabel) || EndsInTotal(cell);
    }

    /// <summary>Whether the cell ends in the word for a total or a mean, as do "Ward 2 total" and 合計(2校).</summary>
    public static bool EndsInTotal(string cell) =>
        JapaneseEnding().IsMatch(Words.Key(cell)) || IsTotal(Words.In(cell).LastOrDefault(""));

    private static FrozenSet<string> Keys(string words) => words.Split('|').Select(Words.Key).ToFrozenSet();

    // 時計, 設計 and 会計 are no totals.
    [GeneratedRegex("((?<![時設会])計|平均値?)([0-9]+[校棟件])?$")]
    private static partial Regex JapaneseEnding();
}
