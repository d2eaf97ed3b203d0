using Anzen.Data.Tables;

namespace Anzen.Data.Specimens;

/// <summary>The specimens that bear one mark, and where their values lie among those of the others.</summary>
internal sealed class MarkGroup
{
    private readonly double[] _own;
    private readonly double[] _others;

    private MarkGroup(string mark, double[] own, double[] others) => (Mark, _own, _others) = (mark, own, others);

    /// <summary>The mark as it is first written.</summary>
    public string Mark { get; }

    public int Count => _own.Length;

    public bool IsYesOrNo => MarkWords.Yes.Has(Mark) || MarkWords.No.Has(Mark);

    public bool IsNumber => Body.IsValue(Mark);

    public bool SaysExact => MarkWords.Meaning(Mark) == Censoring.None;

    /// <summary>Whether the mark is empty, or a word that needs no header to explain it.</summary>
    public bool IsUnderstood => Words.IsMissing(Mark) || MarkWords.Meaning(Mark) is not null;

    public bool HoldsHighest => _others.All(other => other <= Highest);

    public bool HoldsLowest => _others.All(other => other >= Lowest);

    public bool IsAllAbove => _others.Length > 0 && _others.Max() < Lowest;

    public bool IsAllBelow => _others.Length > 0 && _others.Min() > Highest;

    /// <summary>Whether all share the highest or the lowest value, as where tests stop at one load.</summary>
    public bool IsAtOneLimit =>
        Count > 1 && Lowest == Highest && (HoldsHighest || HoldsLowest) && _others.Distinct().Count() > 1;

    /// <summary>Their side if they are censored: survivors lie high, and left-censored results low.</summary>
    public Censoring LikelySide => HoldsLowest && !HoldsHighest ? Censoring.Left : Censoring.Right;

    private double Lowest { get; init; }

    private double Highest { get; init; }

    /// <summary>The groups of a column, or none if it has more different cells than a column of marks would.</summary>
    public static List<MarkGroup> Of(TableColumn column, List<Specimen> specimens)
    {
        const int MostMarks = 30;
        var groups = specimens.GroupBy(specimen => Vocabulary.KeyOf(specimen.Row[column])).ToList();
        MarkGroup Measure(IGrouping<string, Specimen> group)
        {
            double[] own = [.. group.Select(specimen => specimen.Value)];
            var others = groups.Where(other => other != group).SelectMany(other => other);
            return new(group.First().Row[column], own, [.. others.Select(specimen => specimen.Value)])
            {
                Lowest = own.Min(),
                Highest = own.Max(),
            };
        }
        return groups.Count > MostMarks ? [] : groups.ConvertAll(Measure);
    }
}
