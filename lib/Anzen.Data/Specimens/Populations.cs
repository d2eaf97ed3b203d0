using MathNet.Numerics.Distributions;

namespace Anzen.Data.Specimens;

/// <summary>Looks for signs that the specimens are not one population, by a one-way analysis of variance.</summary>
internal static class Populations
{
    private const string Code = "specimens.several-populations";
    private const double Level = 0.01;

    /// <summary>Tries each of the columns as the one that sorts the specimens into groups.</summary>
    public static void Examine(Table table, IEnumerable<TableColumn> columns, List<Specimen> specimens)
    {
        var bounded = specimens.FindAll(specimen => specimen.Result.IsBounded);
        foreach (var column in columns.Where(column => GroupsDiffer(bounded, specimen => specimen.Row[column])))
        {
            table.Grid.Caution(
                Code,
                $"The results differ with the column '{column.Label}', so they may not be one population. "
                    + $"To keep one group, set only to {column.Label}=its value."
            );
        }
        if (GroupsDiffer(bounded, specimen => specimen.Column.Label))
        {
            table.Grid.Caution(
                Code,
                "The results differ from column to column, so they may not be one population. "
                    + "To keep one, set column to its header."
            );
        }
    }

    private static bool GroupsDiffer(List<Specimen> specimens, Func<Specimen, string> groupOf)
    {
        var groups = specimens.GroupBy(groupOf, specimen => specimen.Value).ToList();

        // A column with few different rows to a group only labels them, however often each is counted or repeated.
        int cells = specimens.Distinct().DistinctBy(specimen => (specimen.Row.ToString(), specimen.Column)).Count();
        if (groups.Count < 2 || 2 * groups.Count > cells)
            return false;
        double mean = specimens.Average(specimen => specimen.Value);
        double between = groups.Sum(group => group.Count() * Math.Pow(group.Average() - mean, 2));
        double within = specimens.Sum(specimen => Math.Pow(specimen.Value - mean, 2)) - between;
        var (betweenFreedom, withinFreedom) = (groups.Count - 1, specimens.Count - groups.Count);
        if (!(within > 0))
            return between > 0;
        double ratio = between / betweenFreedom / (within / withinFreedom);
        return 1 - FisherSnedecor.CDF(betweenFreedom, withinFreedom, ratio) < Level;
    }
}
