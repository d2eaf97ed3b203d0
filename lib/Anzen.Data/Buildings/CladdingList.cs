using Anzen.Data.Buildings;
using Anzen.Economics;
using Anzen.Wind;

namespace Anzen.Data;

/// <summary>A building's cladding components, from a table.</summary>
public sealed class CladdingList : IDiagnosed
{
    private static readonly string[] IndexHeaders =
    [
        "index",
        "deflator",
        "cost index",
        "指数",
        "デフレーター",
        "デフレータ",
    ];

    private CladdingList(CladdingTable table)
    {
        Diagnostics = table.Close();
        Parts = [.. table.Parts.Select(part => part with { Diagnostics = Diagnostics })];
        Upgrades = [.. table.Upgrades.Select(upgrade => upgrade with { Diagnostics = Diagnostics })];
    }

    /// <summary>The components, with costs in yen or in the currency of the options.</summary>
    public IReadOnlyList<CladdingPart> Parts { get; }

    /// <summary>
    /// One way to strengthen each. Where the table gives none, 20% more strength for 10% of its cost is assumed.
    /// </summary>
    public IReadOnlyList<Upgrade> Upgrades { get; }

    /// <summary>The account of the file, what was assumed in reading it, and what may be wrong in it.</summary>
    public IReadOnlyList<Diagnostic> Diagnostics { get; }

    /// <summary>The texts of the diagnostics, without the account.</summary>
    public IReadOnlyList<string> Notes => Diagnostics.Notes();

    /// <summary>The texts of the cautions.</summary>
    public IReadOnlyList<string> Warnings => Diagnostics.Warnings();

    /// <summary>
    /// Reads the table. With a cost index, each row's costs are brought from its year to the latest of the index.
    /// </summary>
    public static CladdingList Read(string path, CostIndex? prices = null, TableOptions? options = null) =>
        new(CladdingTable.Read(path, prices, options));

    /// <summary>A cost index from a table of <c>year</c> and <c>index</c>.</summary>
    public static CostIndex ReadCostIndex(string path, TableOptions? options = null)
    {
        var table = Table.Read(path, options, CladdingTable.YearHeaders, IndexHeaders);
        var year = table.Ledger.Need(CladdingTable.YearHeaders);
        var index = table.Ledger.Need(IndexHeaders);
        (int, double)[] series = [.. table.Rows.Select(row => (row.Year(year), row.Positive(index)))];
        table.Ledger.ExpectsNoOtherNumbers = true;
        var diagnostics = table.Ledger.Close();
        return table.Build(null, () => new CostIndex(series) { Diagnostics = diagnostics });
    }
}
