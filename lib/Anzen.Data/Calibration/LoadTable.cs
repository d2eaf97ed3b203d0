using Anzen.Calibration;
using Anzen.Data.Accounts;
using Anzen.Data.Tables;
using Anzen.Data.Variables;
using Anzen.Loads;
using Anzen.Probability;

namespace Anzen.Data;

/// <summary>
/// Reads a code format from a table with a row for each load, the resistance and the importance factor.
/// </summary>
internal sealed class LoadTable
{
    /// <summary>The headers of a column of names, here and in the table of situations.</summary>
    public static readonly string[] NameHeaders =
    [
        "name",
        "load",
        "action",
        "situation",
        "member",
        "名前",
        "名称",
        "荷重",
        "作用",
        "部材",
    ];
    private static readonly string[] KindHeaders = ["type", "kind", "種類", "タイプ"];
    private static readonly string[] FactorHeaders = ["factor", "gamma", "γ", "係数", "荷重係数"];

    private readonly Ledger _ledger;
    private readonly double _years;
    private readonly HashSet<string> _seen = [];

    private readonly TableColumn _name;
    private readonly TableColumn _kind;
    private readonly TableColumn _factor;
    private readonly LawColumns _laws;
    private readonly TableColumn? _pulses;
    private readonly TableColumn? _chance;
    private readonly TableColumn? _rate;
    private readonly TableColumn? _duration;
    private readonly TableColumn? _isFixed;
    private readonly TableColumn? _lower;
    private readonly TableColumn? _upper;

    private LoadTable(Table table, double years)
    {
        _years = years;
        _ledger = table.Ledger;
        (_ledger.ExpectsNoOtherNumbers, _ledger.CountsRepeats) = (true, false);
        _name = table.Column(NameHeaders);
        _ledger.Use(_name, "name");
        _kind = _ledger.Need(KindHeaders);
        _factor = _ledger.Need(FactorHeaders);
        _laws = new(table, ownsShortBounds: false);
        _pulses = _ledger.Find("pulses per year", "年間パルス数");
        _chance = _ledger.Find("probability", "p", "確率");
        _rate = _ledger.Find("rate per year", "rate", "発生率");
        _duration = _ledger.Find("duration", "継続時間");
        _isFixed = _ledger.Find("fixed", "固定");
        _lower = _ledger.Find("min", "lower", "下限");
        _upper = _ledger.Find("max", "upper", "上限");
    }

    private enum Kind
    {
        Permanent,
        Basic,
        Mixed,
        Spike,
        Resistance,
        Importance,
    }

    /// <summary>
    /// The code for a reference period of <paramref name="years"/>, with the diagnostics of its file.
    /// </summary>
    public static LoadCode Read(string path, double years, TableOptions? options)
    {
        var table = Table.Read(path, options, NameHeaders, KindHeaders, LawColumns.MeanHeaders, FactorHeaders);
        var reader = new LoadTable(table, years);
        var code = new LoadCode([]);
        foreach (var row in table.Rows)
            code = table.Build(row, () => reader.Add(code, row));
        if (code.Loads.Count == 0)
            throw table.Error("There is no load. Add a row for each.");
        return code with { Diagnostics = table.Ledger.Close() };
    }

    private LoadCode Add(LoadCode code, TableRow row)
    {
        string name = row.Text(_name);
        var kind = KindOf(row);

        // A code has one resistance and one importance factor, whatever their rows are called.
        string key = kind is Kind.Resistance or Kind.Importance ? $"\n{kind}" : name;
        if (!_seen.Add(key))
            throw row.Error(_name, "An earlier row already gives this. Rename or remove one.");

        if (kind == Kind.Importance)
            return code with { ImportanceFactor = FactorOf(row, code.ImportanceFactor.Name) };
        if (kind == Kind.Resistance)
            return code with { Resistance = LawOf(row), ResistanceFactor = FactorOf(row, code.ResistanceFactor.Name) };

        var process = kind switch
        {
            Kind.Permanent => PulseProcess.Permanent(name, LawOf(row)),
            Kind.Basic => BasicLoad(row, name),
            Kind.Mixed => MixedLoad(row, name),
            _ => SpikeLoad(row, name),
        };
        var factor = FactorOf(row, "γ_" + name);
        return code with { Loads = [.. code.Loads, new(process, factor)] };
    }

    private Kind KindOf(TableRow row) =>
        row.Choice(
            _kind,
            ("permanent|dead|永続|固定", Kind.Permanent),
            ("basic|基本", Kind.Basic),
            ("mixed|混合", Kind.Mixed),
            ("spike|limiting spike|スパイク", Kind.Spike),
            ("resistance|耐力|抵抗", Kind.Resistance),
            ("importance|重要度", Kind.Importance)
        );

    private PulseProcess BasicLoad(TableRow row, string name)
    {
        if (row.Optional(_chance, UnitTable.Ratio) is not (null or 1))
            throw row.Error(_chance!, "A basic load is always present. Make its type mixed, or clear this cell.");
        return PulseProcess.Basic(name, LawOf(row), PulsesOf(row));
    }

    private PulseProcess MixedLoad(TableRow row, string name)
    {
        var law = LawOf(row);
        double pulses = PulsesOf(row);
        double probability = Needed(row, _chance, "probability", UnitTable.Ratio);
        return PulseProcess.Mixed(name, law, pulses, probability);
    }

    private PulseProcess SpikeLoad(TableRow row, string name)
    {
        if (_duration is { Unit: null } && !row[_duration].Any(char.IsLetter))
            throw row.Error(_duration, "A duration needs its unit. Name the column 'duration (h)' or 'duration (s)'.");

        var law = LawOf(row);
        double rate = Needed(row, _rate, "rate per year", UnitTable.PerYear);
        double seconds = Needed(row, _duration, "duration (h)", UnitTable.Duration);
        return PulseProcess.Spike(name, law, rate, TimeSpan.FromSeconds(seconds), _years);
    }

    private double PulsesOf(TableRow row) => _years * Needed(row, _pulses, "pulses per year", UnitTable.PerYear);

    private double Needed(TableRow row, TableColumn? column, string header, UnitTable units) =>
        row.Optional(column, units)
        ?? throw row.Error(_kind, $"A load of this type needs a value under '{header}'. Add it.");

    private static double Ratio(TableRow row, TableColumn column) =>
        row.Optional(column, UnitTable.Ratio) ?? row.Number(column);

    private PartialFactor FactorOf(TableRow row, string name)
    {
        double value = Ratio(row, _factor);
        double least = row.Optional(_lower, UnitTable.Ratio) ?? 0;
        double most = row.Optional(_upper, UnitTable.Ratio) ?? double.PositiveInfinity;
        if (value < least || value > most)
        {
            throw row.Error(
                _factor,
                "The factor must lie between its min (0 by default) and its max. Correct one of them."
            );
        }
        _ledger.Check(row, _factor, value, "partial factor", $"the factor of '{row[_name]}'");
        return row.Flag(_isFixed) ? PartialFactor.Fixed(name, value) : new(name, value, least, most);
    }

    private Distribution LawOf(TableRow row)
    {
        var distribution = _laws.LawOf(row);
        _ledger.Check(row, _laws.Mean, distribution.Mean, "mean over the nominal value", $"the mean of '{row[_name]}'");
        return distribution;
    }
}
