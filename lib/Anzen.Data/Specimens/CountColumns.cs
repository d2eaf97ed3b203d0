using System.Text.RegularExpressions;
using Anzen.Data.Tables;

namespace Anzen.Data.Specimens;

/// <summary>Judges whether a column counts specimens, by its header and by the shape of a frequency table.</summary>
internal sealed partial class CountColumns(ResultChoice choice, List<Specimen> specimens)
{
    private static readonly Vocabulary Filler = new("no|n|num|of|de|der|tested|results|observations");
    private static readonly Vocabulary MayCount = new("number|no|n|num|数");
    private static readonly Vocabulary Shares = new("weight|percent|cumulative|累積|相対");
    private static readonly Vocabulary Units = new("本|個|体|件|pcs|n|-");
    private static readonly Vocabulary Plurals = new(
        "specimens|samples|cores|cubes|cylinders|tests|results|observations"
    );

    private readonly ClassSteps _steps = new(specimens);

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

    /// <summary>Whether its header says so, and it does not merely name or number the rows, as "n" may.</summary>
    public bool IsCount(TableColumn column)
    {
        bool holdsNumbers = specimens.Exists(specimen => WrittenNumber.Parse(specimen.Row[column]) is not null);
        return holdsNumbers && IsNamed(column) && !(column.Name == "n" && NumbersRows(column));
    }

    /// <summary>In any language, a frequency table has evenly spaced classes beside whole numbers.</summary>
    public bool LooksLikeCount(TableColumn column)
    {
        bool hasUnit = column.Unit is not null || column.Name.Contains('%');
        if (hasUnit || WholeNumbers(column) is not { } numbers || NumbersRows(column))
            return false;
        if (!numbers.Exists(number => number > 1) || numbers.Sum() > SpecimenCounts.MostSpecimens)
            return false;

        // Serial numbers stand before the results, and counts after them.
        if (MayCount.Has(column.Name) || Plurals.Has(column.Name))
            return _steps.AreClasses || (FollowsResults(column) && (_steps.AreSorted || column.Name != "N"));
        var kind = choice.KindOf(column);
        bool isOpen = kind == ColumnKind.Unknown || (kind == ColumnKind.SerialNumber && FollowsResults(column));
        return _steps.AreClasses && isOpen;
    }

    /// <summary>Whether it may give each row a weight, as "number of beams" or "share (%)" may.</summary>
    public bool MayWeighRows(TableColumn column)
    {
        bool followsClasses = _steps.AreClasses && FollowsResults(column);
        return choice.KindOf(column) switch
        {
            ColumnKind.Unknown => followsClasses
                || (HowMany().IsMatch(column.Name) && WholeNumbers(column) is not null),
            ColumnKind.Circumstance => followsClasses && Shares.IsIn(column.Name),
            _ => false,
        };
    }

    private bool FollowsResults(TableColumn column) => column.Index > choice.Chosen.Columns[0].Index;

    private bool NumbersRows(TableColumn column)
    {
        if (WholeNumbers(column) is not { } numbers || !ResultColumns.AreSerial(numbers))
            return false;
        return !FollowsResults(column) || numbers.SequenceEqual(numbers.Order());
    }

    private List<double>? WholeNumbers(TableColumn column)
    {
        var numbers = specimens.ConvertAll(one => WrittenNumber.Parse(one.Row[column]));
        bool areWhole = numbers.TrueForAll(number => number is { Suffix: "", WithPoint: >= 0 and var x } && x % 1 == 0);
        return areWhole ? numbers.ConvertAll(number => number!.Value.WithPoint!.Value) : null;
    }

    [GeneratedRegex(@"^(number|num|no|n|#)[ ._]*of|\btimes\b|^(anzahl|nombre|número) |数$", RegexOptions.IgnoreCase)]
    private static partial Regex HowMany();
}
