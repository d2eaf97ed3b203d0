using Anzen.Numerics;
using Anzen.Reliability;

namespace Anzen.Data.Runs;

/// <summary>Asks whether a column can hold values of its variable, or is in another unit.</summary>
internal static class InputCheck
{
    /// <summary>No design of runs goes further from the median than this many standard normal units.</summary>
    private const double FarthestScore = 10;

    /// <summary>Fewer runs may lie on one side of the median, or close together, by chance.</summary>
    private const int FewestRunsForSpread = 12;

    /// <summary>The relative error of a value that was written with three digits.</summary>
    private const double Rounding = 0.005;

    /// <summary>A caution, or null if the values suit the variable.</summary>
    public static Diagnostic? Caution(Variable variable, TableColumn column, List<TableRow> rows)
    {
        double At(double score) => variable.Distribution.FromStandardNormal(score);
        string usual = Require.Text($"{variable.Name} mostly lies from {At(-2):G4} to {At(2):G4}");

        // A design may step a little over a bound, as may a value that was rounded.
        double slack = Math.Max(At(0.25) - At(-0.25), Rounding * Math.Abs(At(0)));
        var (least, most) = (At(-FarthestScore) - slack, At(FarthestScore) + slack);
        var far = rows.FindAll(row => row.Number(column) < least || row.Number(column) > most);
        if (far.Count > 0)
        {
            string others = far.Count > 1 ? $" Other rows with such a value: {far.Count - 1}." : "";
            string text =
                $"Row {far[0].Line} has {far[0][column]} under '{column.Label}', but {usual}.{others} "
                + "Check that the column is in the variable's unit.";
            return Diagnostic.Caution("runs.implausible-value", text);
        }

        var (lowest, highest) = (rows.Min(row => row.Number(column)), rows.Max(row => row.Number(column)));
        bool isOneSided = lowest > At(0.5) || highest < At(-0.5);
        bool isNarrow = highest - lowest < At(0.5) - At(-0.5);
        bool isConstantVariable = At(-2) == At(2);
        if (rows.Count < FewestRunsForSpread || isConstantVariable || !(isOneSided || isNarrow))
            return null;
        return Diagnostic.Caution(
            "runs.range-not-covered",
            Require.Text($"Column '{column.Label}' goes only from {lowest:G4} to {highest:G4}, but {usual}. ")
                + "Check that the column is in the variable's unit, or add runs over the whole range."
        );
    }
}
