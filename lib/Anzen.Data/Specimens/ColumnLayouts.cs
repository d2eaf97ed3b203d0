using System.Text.RegularExpressions;
using Anzen.Data.Tables;

namespace Anzen.Data.Specimens;

/// <summary>Sorts the columns of numbers into the places where results could stand.</summary>
internal static partial class ColumnLayouts
{
    /// <summary>Y1 and Y2 are often two quantities, but three numbered columns are seldom three.</summary>
    private const int FewestUnnamedSpecimens = 3;

    public static List<ResultColumns> Find(IEnumerable<TableColumn> columns, IReadOnlyList<TableRow> rows)
    {
        var numeric = columns.Where(column => HoldsResults(column, rows)).ToList();
        List<ResultColumns> layouts = [];
        if (IntervalAmong(numeric) is { } ends)
            layouts.Add(new(ends, rows, isInterval: true));

        var families = numeric.GroupBy(column => (Stem(column), column.Unit)).Select(family => family.ToList());
        layouts.AddRange(families.Where(AreSpecimensOfRow).Select(family => new ResultColumns(family, rows)));

        var single = numeric.Except(layouts.SelectMany(layout => layout.Columns)).ToList();
        layouts.AddRange(single.Select(column => new ResultColumns([column], rows)));
        return [.. layouts.OrderBy(layout => layout.Columns[0].Index)];
    }

    /// <summary>Whether a header, without its number, names nothing but a specimen or its result.</summary>
    public static bool NamesSpecimen(TableColumn column) =>
        Vocabulary.WordsIn(Stem(column)).All(word => IsAboutResult(word) || SheetWords.Serial.Has(word));

    // A number with a unit that is not known, such as 1F or 2a, is a label.
    private static bool HoldsResults(TableColumn column, IReadOnlyList<TableRow> rows)
    {
        bool IsResult(string cell) =>
            WrittenResult.Parse(cell) is { Suffix: { } unit }
            && (unit.Length == 0 || SheetWords.StressOrForce.Has(unit) || UnitTable.IsKnown(unit));
        return rows.Any(row => IsResult(row[column]));
    }

    private static bool IsAboutResult(string word) =>
        SheetWords.Specimen.Has(word) || SheetWords.Strength.IsIn(word) || SheetWords.Outcome.IsIn(word);

    private static TableColumn[]? IntervalAmong(List<TableColumn> columns)
    {
        TableColumn? End(Vocabulary side)
        {
            bool Belongs(string word) => side.IsIn(word) || SheetWords.Interval.Has(word) || IsAboutResult(word);
            return columns.Find(column => side.IsIn(column.Name) && Vocabulary.WordsIn(column.Name).All(Belongs));
        }

        var (lower, upper) = (End(SheetWords.LowerBound), End(SheetWords.UpperBound));
        bool isPair = lower is not null && upper is not null && lower != upper && lower.Unit == upper.Unit;
        return isPair ? [lower!, upper!] : null;
    }

    /// <summary>Whether the headers run 1, 2, 3 or A, B, C. Those of ages, such as 7 and 28, do not.</summary>
    private static bool AreSpecimensOfRow(List<TableColumn> family)
    {
        int fewest = NamesSpecimen(family[0]) ? 2 : FewestUnnamedSpecimens;
        bool IsNumbered(TableColumn column, int place)
        {
            string number = Numbering().Match(column.Name).Value;
            return number.TrimStart('0') == $"{place + 1}" || number == $"{(char)('A' + place)}";
        }
        return family.Count >= fewest && family.Select(IsNumbered).All(isNumbered => isNumbered);
    }

    private static string Stem(TableColumn column) => Numbering().Replace(column.Name, "");

    [GeneratedRegex(@"\d+(?=\D*$)|(?<=[ _-])[A-Z]$")]
    private static partial Regex Numbering();
}
