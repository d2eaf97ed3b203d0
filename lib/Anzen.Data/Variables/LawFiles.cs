using Anzen.Probability;

namespace Anzen.Data.Variables;

/// <summary>The laws that take a file of their own.</summary>
internal static class LawFiles
{
    private static readonly string[] ValueHeaders = ["value", "x", "値"];
    private static readonly string[] ProbabilityHeaders = ["probability", "cdf", "p", "累積確率"];
    private static readonly string[] WeightHeaders = ["weight", "重み"];

    public static Distribution Cdf(string path)
    {
        var table = Table.Read(path, null, ValueHeaders, ProbabilityHeaders);
        var (value, probability) = (table.Ledger.Need(ValueHeaders), table.Ledger.Need(ProbabilityHeaders));
        table.Units.TakeFromRows(value);
        double ProbabilityOf(TableRow row) =>
            row.Optional(probability, Tables.UnitTable.Ratio) ?? row.Number(probability);
        var law = table.Build(null, () =>
            Distribution.FromTable(table.Rows.Select(row => (row.Number(value), ProbabilityOf(row))))
        );
        return law.Carrying(table.Ledger.Close());
    }

    public static Distribution Sample(string path)
    {
        var results = TestFile.Read(path).Results;
        return !results.IsCensored
            ? Distribution.FromSample(results.Values.RestingOn(results))
            : throw new DataFileException(
                path,
                "A distribution from a sample cannot use unbroken specimens or other censored results. "
                    + "Fit a family instead."
            );
    }

    public static Distribution Mixture(string path)
    {
        var table = Table.Read(path, null, WeightHeaders, LawColumns.LawHeaders);
        var weight = table.Ledger.Need(WeightHeaders);
        table.Ledger.ExpectsNoOtherNumbers = true;
        var laws = new LawColumns(table, ownsShortBounds: true) { IsMixture = true };
        var mixture = table.Build(null, () =>
            Distribution.Mixture(table.Rows.Select(row => (row.Positive(weight), laws.LawOf(row))))
        );
        return mixture.Carrying(table.Ledger.Close());
    }
}
