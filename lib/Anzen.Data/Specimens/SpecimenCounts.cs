using System.Text.RegularExpressions;
using Anzen.Data.Tables;
using Anzen.Numerics;

namespace Anzen.Data.Specimens;

/// <summary>Reads a frequency table, in which a row stands for several specimens.</summary>
internal static partial class SpecimenCounts
{
    private const int MostSpecimens = 100_000;
    private const int FewestClasses = 4;

    private static readonly Vocabulary Filler = new("no|n|num|of|de|der|tested|results|observations");
    private static readonly Vocabulary MayCount = new("number|no|n|num|数");
    private static readonly Vocabulary Shares = new("weight|percent|cumulative|累積|相対");
    private static readonly Vocabulary Units = new("本|個|体|件|pcs|n|-");
    private static readonly Vocabulary Plurals = new(
        "specimens|samples|cores|cubes|cylinders|tests|results|observations"
    );

    /// <summary>Whether a header says that it counts specimens. "Blow count" and "frequency (Hz)" do not.</summary>
    public static bool IsNamed(TableColumn column)
    {
        if (column.Unit is { } unit && !Units.Has(unit))
            return false;

        // A capital N is as often a number of cycles, or a force.
        if (column.Name == "n" || SheetWords.Count.Has(column.Name))
            return true;
        string[] words = [.. Vocabulary.WordsIn(column.Name)];
        bool Belongs(string word) => SheetWords.Count.Has(word) || SheetWords.Specimen.Has(word) || Filler.Has(word);
        bool saysHowMany = words.Any(SheetWords.Count.Has) || (words.Length > 1 && words.Any(Plurals.Has));
        return saysHowMany && words.All(Belongs);
    }

    /// <summary>Each specimen as many times as its row counts it.</summary>
    public static List<Specimen> Expand(Table table, ResultChoice choice, List<Specimen> specimens)
    {
        var named = table.Ledger.Unexplained.Where(column => IsNamed(column) && !IsLabel(column, specimens)).ToList();
        var column = table.Single(named.Contains) ?? Guess(table, choice, specimens);
        if (column is null)
        {
            ReportPossibleCounts(table, choice, specimens);
            return specimens;
        }
        if (choice.Chosen.IsSpread)
        {
            table.Ledger.SetAside(column, "counts the specimens that the row lists");
            return specimens;
        }

        table.Ledger.Use(column, "number of specimens");
        int[] counts = [.. specimens.Select(specimen => CountIn(specimen.Row, column))];
        long total = counts.Sum(count => (long)count);
        if (total > MostSpecimens)
            throw table.Error(
                Require.Text($"The column '{column.Label}' counts {total:N0} specimens, and {MostSpecimens:N0} is the ")
                    + "most that can be read. If it is no count of specimens, rename it."
            );
        table.Report(NoteOn(column, counts, isNamed: named.Count > 0));
        return [.. specimens.Zip(counts).SelectMany(pair => Enumerable.Repeat(pair.First, pair.Second))];
    }

    private static Diagnostic NoteOn(TableColumn column, int[] counts, bool isNamed)
    {
        string text = $"The column '{column.Label}' was read as numbers of specimens, {counts.Sum()} in all.";

        // The same count in every row is more often the number of specimens of which each value is the mean.
        bool isConstant = counts.Length > 1 && counts[0] > 1 && counts.Distinct().Count() == 1;
        return isNamed && !isConstant
            ? Diagnostic.Assumption("specimens.counts", text)
            : Diagnostic.Caution(
                "specimens.counts-guessed",
                $"{text} That is a guess. Remove the column unless so many specimens each gave the result beside it."
            );
    }

    /// <summary>Whether it names or numbers the rows, as "n" may.</summary>
    private static bool IsLabel(TableColumn column, List<Specimen> specimens)
    {
        if (!specimens.Exists(specimen => WrittenNumber.Parse(specimen.Row[column]) is not null))
            return true;
        bool isClearlyCount = IsNamed(column) && column.Name != "n";
        if (isClearlyCount || WholeNumbers(column, specimens) is not { } numbers)
            return false;
        bool rises = numbers.SequenceEqual(numbers.Order());
        return ResultColumns.AreSerial(numbers) && (rises || column.Index < specimens[0].Column.Index);
    }

    /// <summary>In any language, a frequency table has evenly spaced classes beside whole numbers.</summary>
    private static TableColumn? Guess(Table table, ResultChoice choice, List<Specimen> specimens)
    {
        bool areSorted = AreSorted(StepsBetween(specimens));
        bool areClasses = AreClasses(specimens);
        bool Counts(TableColumn column)
        {
            if (column.Unit is not null || column.Name.Contains('%') || IsLabel(column, specimens))
                return false;
            if (
                WholeNumbers(column, specimens) is not { } numbers
                || numbers.Max() < 2
                || numbers.Sum() > MostSpecimens
            )
                return false;

            // Serial numbers stand before the results, and counts after them.
            bool followsResults = column.Index > specimens[0].Column.Index;
            if (MayCount.Has(column.Name) || Plurals.Has(column.Name))
                return areClasses || (followsResults && (areSorted || column.Name != "N"));
            var kind = choice.KindOf(column);
            return areClasses && (kind == ColumnKind.Unknown || (kind == ColumnKind.SerialNumber && followsResults));
        }
        return table.Ledger.Unexplained.FirstOrDefault(Counts);
    }

    /// <summary>Names a column that may give each row a weight, as "number of beams" or "share (%)" may.</summary>
    private static void ReportPossibleCounts(Table table, ResultChoice choice, List<Specimen> specimens)
    {
        bool areClasses = AreClasses(specimens);
        bool MayWeigh(TableColumn column)
        {
            bool followsClasses = areClasses && column.Index > specimens[0].Column.Index;
            bool saysHowMany = HowMany().IsMatch(column.Name) && WholeNumbers(column, specimens) is not null;
            var kind = choice.KindOf(column);
            if (kind == ColumnKind.Unknown)
                return saysHowMany || followsClasses;
            return kind == ColumnKind.Circumstance && followsClasses && Shares.IsIn(column.Name);
        }

        foreach (var column in table.Ledger.Unexplained.Where(MayWeigh).ToList())
        {
            table.Ledger.SetAside(column, "not used, though it may be a count");
            table.Grid.Caution(
                "specimens.possible-count",
                $"Each row was counted once, but the column '{column.Label}' may say how often its result occurred. "
                    + "If so, give whole numbers of specimens under the header 'count'. If not, remove it."
            );
        }
    }

    private static double[] StepsBetween(List<Specimen> specimens)
    {
        double[] values = [.. specimens.Where(one => one.Result.IsBounded).Select(one => one.Value)];
        return [.. values.Zip(values.Skip(1), (one, next) => next - one)];
    }

    private static bool AreSorted(double[] steps) =>
        steps.Length > 0 && (steps.All(step => step > 0) || steps.All(step => step < 0));

    private static bool AreClasses(List<Specimen> specimens)
    {
        double[] steps = StepsBetween(specimens);
        return AreSorted(steps) && (specimens.TrueForAll(one => !one.Result.IsExact) || AreEven(steps));
    }

    /// <summary>Whether the steps are equal, but for an empty class here and there.</summary>
    private static bool AreEven(double[] steps)
    {
        const int WidestGap = 3;
        double least = steps.MinBy(Math.Abs);
        double[] classes = Array.ConvertAll(steps, step => Math.Round(step / least, 6));
        bool areWhole = classes.All(gap => double.IsInteger(gap) && gap <= WidestGap);
        return steps.Length >= FewestClasses - 1 && areWhole && 2 * classes.Count(gap => gap == 1) > classes.Length;
    }

    private static List<double>? WholeNumbers(TableColumn column, List<Specimen> specimens)
    {
        var numbers = specimens.ConvertAll(one => WrittenNumber.Parse(one.Row[column]));
        bool areWhole = numbers.TrueForAll(number => number is { Suffix: "", WithPoint: >= 0 and var x } && x % 1 == 0);
        return areWhole ? numbers.ConvertAll(number => number!.Value.WithPoint!.Value) : null;
    }

    private static int CountIn(TableRow row, TableColumn column) =>
        row.Number(column) is >= 0 and <= int.MaxValue and var count && double.IsInteger(count)
            ? (int)count
            : throw row.Error(
                column,
                "A whole number of specimens is needed here. Give counts and not shares, or rename the column."
            );

    [GeneratedRegex(@"^(number|num|no|n|#)[ ._]*of|\btimes\b|^(anzahl|nombre|número) |数$", RegexOptions.IgnoreCase)]
    private static partial Regex HowMany();
}
