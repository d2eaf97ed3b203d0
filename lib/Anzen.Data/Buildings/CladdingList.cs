using Anzen.Data.Tables;
using Anzen.Economics;
using Anzen.Wind;

namespace Anzen.Data;

/// <summary>A building's cladding components, from a table.</summary>
public sealed class CladdingList
{
    private static readonly string[] Name = ["name", "component", "部材", "部材名", "名称"],
        Kind = ["kind", "type", "surface", "部位", "種類"],
        Cost = ["cost", "コスト", "建設コスト", "費用", "工事費"];
    private static readonly string[] Year = ["year", "price year", "年", "年度"],
        Index = ["index", "deflator", "cost index", "指数", "デフレーター", "デフレータ"];

    private CladdingList(List<CladdingPart> parts, List<Upgrade> upgrades, Table table, IEnumerable<string> notes)
    {
        (Parts, Upgrades) = (parts.AsReadOnly(), upgrades.AsReadOnly());
        (Notes, Warnings) = ([.. notes], [.. table.NamedWarnings()]);
    }

    /// <summary>The components, with costs in yen or in the currency of the options.</summary>
    public IReadOnlyList<CladdingPart> Parts { get; }

    /// <summary>
    /// One way to strengthen each. Where the table gives none, 20% more strength for 10% of its cost is assumed.
    /// </summary>
    public IReadOnlyList<Upgrade> Upgrades { get; }

    /// <summary>What was assumed.</summary>
    public IReadOnlyList<string> Notes { get; }

    /// <summary>Those of the notes that tell of a guessed unit.</summary>
    public IReadOnlyList<string> Warnings { get; }

    /// <summary>
    /// Reads the table. With a cost index, each row's costs are brought from its year to the latest of the index.
    /// </summary>
    public static CladdingList Read(string path, CostIndex? prices = null, TableOptions? options = null)
    {
        var table = Table.Read(path, options, Name, Kind, Cost);
        TableColumn name = table.Column(Name),
            kind = table.Column(Kind),
            cost = table.Column(Cost);
        TableColumn? safety = table.Find("safety factor", "安全率"),
            strength = table.Find("strength", "mean strength", "耐力", "平均耐力"),
            cov = table.Find("cov", "strength cov", "変動係数");
        TableColumn? top = table.Find("top", "height", "高さ"),
            corner = table.Find("corner share", "端部比率"),
            downtime = table.Find("downtime", "休業日数");
        TableColumn? edges = table.Find("stronger at edges", "端部補強"),
            gain = table.Find("upgrade factor", "割増率"),
            price = table.Find("upgrade cost", "補強費"),
            year = prices is null ? null : table.Column(Year);

        List<CladdingPart> parts = [];
        List<Upgrade> upgrades = [];
        HashSet<string> notes = prices is null ? [] : [$"Costs are brought to the prices of {prices.LatestYear}."],
            names = [];
        foreach (var row in table.Rows)
        {
            double inflation = prices is null
                ? 1
                : table.Build(row, () => prices.Update(1, row.Year(year!), prices.LatestYear));
            double? Given(TableColumn? column, UnitTable? units = null) =>
                column is null || row.IsMissing(column) ? null : row.Positive(column, units);
            double Assume(double value, string note)
            {
                notes.Add("Assumed where not given: " + note);
                return value;
            }

            var part = new CladdingPart(
                names.Add(row.Text(name))
                    ? row[name]
                    : throw row.Error(name, "An earlier row has this name. Give each component its own."),
                row.Choice(
                    kind,
                    ("roof|屋根", CladdingKind.Roof),
                    ("wall|外壁|壁", CladdingKind.Wall),
                    ("opening|window|glass|door|shutter|開口部|窓|窓ガラス|ドア|シャッター", CladdingKind.Opening)
                ),
                inflation * row.Positive(cost, table.Money),
                Given(safety, UnitTable.Ratio)
                    ?? (Given(strength, UnitTable.Pressure) is null ? Assume(2, "a safety factor of 2.") : 1)
            )
            {
                Strength = Given(strength, UnitTable.Pressure),
                StrengthCov = Given(cov, UnitTable.Ratio) ?? Assume(0.3, "a strength CoV of 0.3."),
                Top = Given(top, UnitTable.Length),
                CornerShare = row.Optional(corner, UnitTable.Ratio),
                StrongerAtEdges = row.OptionalText(edges) is null || row.Flag(edges),
                Downtime = row.Optional(downtime, Days) ?? 0,
            };
            if (part.StrengthCov > 2 || part.CornerShare is < 0 or > 1)
                throw row.Error(
                    part.StrengthCov > 2 ? cov! : corner!,
                    "This must be a fraction. If it is a percentage, put (%) in the header."
                );
            if (part.Strength < 50)
                throw row.Error(
                    strength!,
                    "No cladding is weaker than 50 Pa. If this is in another unit, put it in the header, as in (kPa)."
                );
            if (part.Kind == CladdingKind.Roof && (part.Top ?? part.CornerShare) is not null)
                notes.Add("A roof's zones come from the plan, so its top and corner share are not used.");
            parts.Add(part);
            upgrades.Add(
                new(
                    part.Name,
                    Given(gain, UnitTable.Ratio) ?? Assume(1.2, "an upgrade adds 20% of strength."),
                    (inflation * Given(price, table.Money))
                        ?? Assume(0.1 * part.Cost, "an upgrade costs 10% of the component.")
                )
            );
            if (upgrades[^1].StrengthFactor is <= 1 or > 5)
                throw row.Error(
                    gain!,
                    "This is the new strength over the old, so it must be above 1, and at most 5. "
                        + "Write 1.2 for 20% more."
                );
        }
        return parts.Count > 0
            ? new(
                parts,
                upgrades,
                table,
                notes.Concat(
                    table.NotesWithUnused(
                        name,
                        kind,
                        cost,
                        safety,
                        strength,
                        cov,
                        top,
                        corner,
                        downtime,
                        edges,
                        gain,
                        price,
                        year
                    )
                )
            )
            : throw table.Error("There is no component. Add a row for each.");
    }

    /// <summary>A cost index from a table of <c>year</c> and <c>index</c>.</summary>
    public static CostIndex ReadCostIndex(string path, TableOptions? options = null)
    {
        var table = Table.Read(path, options, Year, Index);
        TableColumn year = table.Column(Year),
            index = table.Column(Index);
        return table.Build(null, () => new CostIndex(table.Rows.Select(row => (row.Year(year), row.Positive(index)))));
    }

    private static UnitTable Days { get; } = new((1, "days|d|day|日"), (7, "weeks|週"));
}
