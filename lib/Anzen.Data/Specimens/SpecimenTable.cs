using Anzen.Data.Tables;

namespace Anzen.Data.Specimens;

/// <summary>Turns a laboratory's sheet into specimens, and accounts for each of its rows and columns.</summary>
internal sealed class SpecimenTable
{
    private const int MostNamed = 8;

    /// <summary>What old programs write for a missing value.</summary>
    private static readonly double[] MissingCodes = [-99, -99.9, -999, -999.9, -9999];

    private readonly Table _table;

    public SpecimenTable(Table table, string? column, string? only, string? survivors)
    {
        _table = table;
        if (table.Rows.Count == 0)
            throw table.Error("There is a header but no result. Add a row for each specimen.");
        var group = RowFilter.Parse(table, only);
        var unbroken = RowFilter.Parse(table, survivors);
        table.Ledger.Use(group?.Column, "choice of rows");
        table.Ledger.Use(unbroken?.Column, "marks of unbroken specimens");
        if (group is not null)
            SetAside(row => !group.Selects(row), $"outside {group}");

        var choice = new ResultChoice(table, column);
        Columns = choice.Chosen;
        foreach (var results in Columns.Columns)
            table.Units.TakeFromRows(results);
        OddRows.ExamineLabels(table, Columns);
        var specimens = SpecimenCounts.Expand(table, choice, ReadRows());
        Specimens = Marked(specimens, unbroken);
        Populations.Examine(
            table,
            [.. table.Ledger.Unexplained.Where(other => other != table.Units.UnitColumn)],
            Specimens
        );
        OddRows.ExamineRemarks(table, Columns);
        choice.Explain();
    }

    public ResultColumns Columns { get; }

    public List<Specimen> Specimens { get; }

    private List<TableRow> SetAside(Func<TableRow, bool> isLeft, string reason)
    {
        var rows = _table.Ledger.RowsInUse.Where(isLeft).ToList();
        rows.ForEach(row => _table.Ledger.SetAside(row, reason));
        return rows;
    }

    private List<Specimen> ReadRows()
    {
        var specimens = _table.Ledger.RowsInUse.SelectMany(Columns.Read).ToList();
        var coded = specimens.FindAll(specimen => MissingCodes.Contains(specimen.Value));
        if (coded.Count > 0 && specimens.Except(coded).All(specimen => specimen.Value >= 0))
        {
            specimens = [.. specimens.Except(coded)];
            string codes = Words.List(coded.Select(specimen => specimen.Row[specimen.Column]), MostNamed);
            _table.Grid.Assume("specimens.missing-code", $"{codes} was read as a missing value.");
        }

        var filled = specimens.Select(specimen => specimen.Row).ToHashSet();
        var empty = SetAside(row => !filled.Contains(row), "no result");
        if (empty.Count > 0)
        {
            _table.Grid.Caution(
                "specimens.no-result",
                $"Rows with no value under '{Columns.Label}' were left out: {empty.Count} "
                    + $"({Words.Some(empty.ConvertAll(row => $"row {row.Line}"), MostNamed)}). "
                    + "If a specimen was too weak to test, give a bound for it, as in <15."
            );
        }
        return specimens;
    }

    private List<Specimen> Marked(List<Specimen> specimens, RowFilter? unbroken)
    {
        foreach (var column in _table.Ledger.Unexplained.ToList())
        {
            var status = new StatusColumn(_table, column, specimens);

            // Nothing more is guessed once the user, or an earlier column, has said which results are censored.
            bool mayGuess = unbroken is null && specimens.TrueForAll(specimen => specimen.Result.IsBounded);
            if (mayGuess || status.IsCertain)
                specimens = status.Apply();
        }
        if (unbroken is null)
            return specimens;
        Censoring SideOf(Specimen specimen) => unbroken.Selects(specimen.Row) ? Censoring.Right : Censoring.None;
        return specimens.ConvertAll(specimen => specimen.Censored(SideOf(specimen)));
    }
}
