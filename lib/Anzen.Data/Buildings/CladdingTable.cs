using Anzen.Data.Accounts;
using Anzen.Data.Tables;
using Anzen.Economics;
using Anzen.Wind;

namespace Anzen.Data.Buildings;

/// <summary>Reads each row of a <see cref="CladdingList"/> as a component and a way to strengthen it.</summary>
internal sealed class CladdingTable
{
    public static readonly string[] YearHeaders = ["year", "price year", "年", "年度"];

    private static readonly string[] NameHeaders = ["name", "component", "部材", "部材名", "名称"];
    private static readonly string[] KindHeaders = ["kind", "type", "surface", "部位", "種類"];
    private static readonly string[] CostHeaders = ["cost", "コスト", "建設コスト", "費用", "工事費"];
    private static readonly string[] SizeHeaders =
    [
        "area",
        "width",
        "length",
        "thickness",
        "面積",
        "幅",
        "長さ",
        "厚さ",
    ];

    private readonly Table _table;
    private readonly Ledger _ledger;
    private readonly CostIndex? _prices;
    private readonly TableColumn _name;
    private readonly TableColumn _kind;
    private readonly TableColumn _cost;
    private readonly TableColumn? _safety;
    private readonly TableColumn? _strength;
    private readonly TableColumn? _cov;
    private readonly TableColumn? _top;
    private readonly TableColumn? _corner;
    private readonly TableColumn? _downtime;
    private readonly TableColumn? _edges;
    private readonly TableColumn? _gain;
    private readonly TableColumn? _price;
    private readonly TableColumn? _year;

    private CladdingTable(Table table, CostIndex? prices)
    {
        (_table, _ledger, _prices) = (table, table.Ledger, prices);
        _ledger.CountsRepeats = false;
        _name = _ledger.Need(NameHeaders);
        _kind = _ledger.Need(KindHeaders);
        _cost = _ledger.Need(CostHeaders);
        _safety = _ledger.Find("safety factor", "安全率");
        _strength = _ledger.Find("strength", "mean strength", "耐力", "平均耐力");
        _cov = _ledger.Find("cov", "strength cov", "変動係数");
        _top = _ledger.Find("top", "height", "高さ");
        _corner = _ledger.Find("corner share", "端部比率");
        _downtime = _ledger.Find("downtime", "休業日数");
        _edges = _ledger.Find("stronger at edges", "端部補強");
        _gain = _ledger.Find("upgrade factor", "割増率");
        _price = _ledger.Find("upgrade cost", "補強費");
        ExpectNumbers();
        if (prices is null)
        {
            _ledger.SetAside(table.Find(YearHeaders), "the year of the prices, which only a cost index would use");
            return;
        }
        _year = _ledger.Need(YearHeaders);
        table.Grid.Assume("cladding.price-year", $"Costs are brought to the prices of {prices.LatestYear}.");
    }

    public List<CladdingPart> Parts { get; } = [];

    public List<Upgrade> Upgrades { get; } = [];

    public static CladdingTable Read(string path, CostIndex? prices, TableOptions? options)
    {
        var table = Table.Read(path, options, NameHeaders, KindHeaders, CostHeaders);
        var reader = new CladdingTable(table, prices);
        foreach (var row in table.Rows)
            reader.Add(row);
        return reader.Parts.Count > 0 ? reader : throw table.Error("There is no component. Add a row for each.");
    }

    public IReadOnlyList<Diagnostic> Close() => [.. _ledger.Close(), .. _prices?.Diagnostics ?? []];

    // Where a default stands in for the strength or its scatter, another column of numbers may be the true value.
    private void ExpectNumbers()
    {
        _ledger.ExpectsNoOtherNumbers = (_safety ?? _strength) is null || _cov is null;
        static bool IsSize(TableColumn column) =>
            column.Matches(SizeHeaders) || (column.Unit is { } unit && UnitTable.Area.Factor(unit) is not null);
        foreach (var size in _ledger.Unexplained.Where(IsSize).ToList())
            _ledger.SetAside(size, "a size, which the cost already allows for");
    }

    private void Add(TableRow row)
    {
        string name = row.Text(_name);
        if (Parts.Exists(earlier => earlier.Name == name))
            throw row.Error(_name, "An earlier row has this name. Give each component its own.");

        double inflation = InflationOf(row);
        var part = PartIn(row, inflation * row.Positive(_cost, _table.Money));
        Parts.Add(part);

        double gain = Checked(row, _gain, UnitTable.Ratio, "upgrade factor")
            ?? Assume(1.2, "an upgrade adds 20% of strength");
        double? price = _price is null || row.IsMissing(_price) ? null : inflation * row.Positive(_price, _table.Money);
        _ledger.Check(
            row,
            _price,
            price / part.Cost,
            "upgrade cost over the cost",
            "the upgrade's cost over the component's"
        );
        Upgrades.Add(new(name, gain, price ?? Assume(0.1 * part.Cost, "an upgrade costs 10% of the component")));
    }

    private double InflationOf(TableRow row) =>
        _prices is null ? 1 : _table.Build(row, () => _prices.Update(1, row.Year(_year!), _prices.LatestYear));

    private CladdingPart PartIn(TableRow row, double cost)
    {
        var kind = row.Choice(
            _kind,
            ("roof|屋根", CladdingKind.Roof),
            ("wall|外壁|壁", CladdingKind.Wall),
            ("opening|window|glass|door|shutter|開口部|窓|窓ガラス|ドア|シャッター", CladdingKind.Opening)
        );
        double? strength = Checked(row, _strength, UnitTable.Pressure, "cladding strength", "strength");
        double? safety = Checked(row, _safety, UnitTable.Ratio, "safety factor");
        if (strength is not null && safety is not null)
        {
            _table.Grid.Assume(
                "cladding.strength-governs",
                "Where a row gives both a strength and a safety factor, the strength is used."
            );
        }

        var part = new CladdingPart(
            row[_name],
            kind,
            cost,
            safety ?? (strength is null ? Assume(2, "a safety factor of 2") : 1)
        )
        {
            Strength = strength,
            StrengthCov = Checked(row, _cov, UnitTable.Ratio, "cladding cov", "CoV")
                ?? Assume(0.3, "a strength CoV of 0.3"),
            Top = Checked(row, _top, UnitTable.Length, "cladding height", "top"),
            CornerShare = Checked(row, _corner, UnitTable.Ratio, "corner share"),
            StrongerAtEdges = row.OptionalText(_edges) is null || row.Flag(_edges),
            Downtime = Checked(row, _downtime, UnitTable.Days, "downtime") ?? 0,
        };
        if (kind == CladdingKind.Roof && (part.Top ?? part.CornerShare) is not null)
        {
            _table.Grid.Assume(
                "cladding.roof-zones",
                "A roof's zones come from the plan, so its top and corner share are not used."
            );
        }
        return part;
    }

    /// <summary>An optional number, held against its plausible range.</summary>
    private double? Checked(TableRow row, TableColumn? column, UnitTable units, string range, string? called = null)
    {
        double? value = row.Optional(column, units);
        _ledger.Check(row, column, value, range, $"the {called ?? range} of '{row[_name]}'");
        return value;
    }

    private double Assume(double value, string what)
    {
        _table.Grid.Assume("cladding.default", $"Assumed where not given: {what}.");
        return value;
    }
}
