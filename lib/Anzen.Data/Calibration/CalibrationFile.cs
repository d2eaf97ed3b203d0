using Anzen.Calibration;
using Anzen.Data.Tables;
using Anzen.Probability;

namespace Anzen.Data;

/// <summary>
/// A code format and the members that it serves, from a table of loads and a table of design situations.
/// </summary>
public sealed class CalibrationFile : IDiagnosed
{
    private static readonly string[] ModeHeaders =
    [
        "name",
        "thetaR_mean",
        "thetaR_cov",
        "R_cov",
        "r_k",
        "gamma_M",
        "G_cov",
        "g_k",
        "aQ_min",
        "aQ_max",
        "weight",
    ];
    private static readonly string[] LoadHeaders = ["name", "thetaQ_mean", "thetaQ_cov", "Q_cov", "q_k", "weight"];

    private CalibrationFile(LoadCode code, IEnumerable<Member> members, IReadOnlyList<Diagnostic> ofSituations)
    {
        Code = code;
        Members = [.. members.Select(member => member with { Diagnostics = ofSituations })];
        Diagnostics = code.Diagnostics.Concat(ofSituations).Once();
    }

    /// <summary>The loads, the resistance and their factors.</summary>
    public LoadCode Code { get; }

    /// <summary>The design situations.</summary>
    public IReadOnlyList<Member> Members { get; }

    /// <summary>The account of each file, what was assumed in reading them, and what may be wrong.</summary>
    public IReadOnlyList<Diagnostic> Diagnostics { get; }

    /// <summary>The texts of the diagnostics, without the account.</summary>
    public IReadOnlyList<string> Notes => Diagnostics.Notes();

    /// <summary>The texts of the cautions.</summary>
    public IReadOnlyList<string> Warnings => Diagnostics.Warnings();

    /// <summary>Reads both tables. <paramref name="years"/> is the reference period of β.</summary>
    public static CalibrationFile Read(
        string loadsPath,
        string situationsPath,
        double years = 50,
        TableOptions? options = null
    )
    {
        var code = LoadTable.Read(loadsPath, years, options);
        string[] loads = [.. code.Loads.Select(load => load.Process.Name)];
        string[][] wantedHeaders = [.. loads.Select(load => new[] { load })];
        var table = Table.Read(situationsPath, options, wantedHeaders);

        var effects = loads.ToDictionary(load => load, table.Named);
        var name = table.Single(column => !effects.ContainsValue(column) && column.Matches(LoadTable.NameHeaders));
        var weight = table.Ledger.Find("weight", "重み");
        table.Ledger.ExpectsNoOtherNumbers = true;
        table.Ledger.Use(name, "name");
        foreach (var (load, column) in effects)
            table.Ledger.Use(column, $"effect of {load}");
        table.Ledger.SetAside(table.Units.UnitColumn, "a row's effects are only compared with each other");
        if (table.Rows.Count == 0)
            throw table.Error("There is no design situation. Add a row for each.");

        Member[] members = [.. table.Rows.Select(row => table.Build(row, () => MemberIn(row)))];
        RequireOneUnit(table, effects.Values);
        return new(code, members, table.Ledger.Close());

        Member MemberIn(TableRow row)
        {
            var member = new Member(
                row.OptionalText(name) ?? $"Row {row.Line}",
                effects.ToDictionary(effect => effect.Key, effect => row.Number(effect.Value)),
                weight is null ? 1 : row.Number(weight)
            );

            // Called for its checks, so that a fault is reported with its row.
            code.LoadsOn(member);
            return member.Weight >= 0 ? member : throw row.Error(weight!, "A weight cannot be negative. Correct it.");
        }
    }

    /// <summary>
    /// The generic member of the Eurocodes, from tables of failure modes and variable loads laid out as in
    /// data/calibration.
    /// </summary>
    public static MemberStudy ReadMemberStudy(string modesPath, string loadsPath, TableOptions? options = null)
    {
        var modeTable = Table.Read(modesPath, options);
        var loadTable = Table.Read(loadsPath, options);
        if (new[] { modeTable, loadTable }.FirstOrDefault(table => table.Rows.Count == 0) is { } empty)
            throw empty.Error("There is a header but no data. Add a row for each.");
        FailureMode[] modes = [.. modeTable.Rows.Select(row => modeTable.Build(row, () => FailureModeIn(row)))];
        VariableLoad[] loads = [.. loadTable.Rows.Select(row => loadTable.Build(row, () => VariableLoadIn(row)))];
        return new(modes, loads) { Diagnostics = [.. Close(modeTable, ModeHeaders), .. Close(loadTable, LoadHeaders)] };
    }

    private static IReadOnlyList<Diagnostic> Close(Table table, string[] headers)
    {
        table.Ledger.ExpectsNoOtherNumbers = true;
        foreach (string header in headers)
        {
            var column = table.Named(header);
            table.Ledger.Use(column, header);
            if (!header.EndsWith("_cov", StringComparison.Ordinal))
                continue;
            foreach (var row in table.Rows)
                table.Ledger.Check(row, column, row.Number(column), "cov", "the CoV");
        }
        return table.Ledger.Close();
    }

    private static void RequireOneUnit(Table table, IReadOnlyCollection<TableColumn> effects)
    {
        var units = effects.Select(table.Units.Taken).Select(unit => unit is null ? null : UnitTable.Key(unit));
        if (units.Distinct().Count() > 1)
        {
            string headers = Words.List(effects.Select(column => column.Header), 12);
            throw table.Error($"The effects must share one unit, but do not under {headers}. Convert them.");
        }
    }

    private static FailureMode FailureModeIn(TableRow row) =>
        new(
            row["name"],
            Distribution.Lognormal(row.Number("thetaR_mean"), cov: row.Number("thetaR_cov")),
            Distribution.Lognormal(1, cov: row.Number("R_cov")),
            row.Number("r_k") / row.Number("gamma_M"),
            Distribution.Normal(1, cov: row.Number("G_cov")),
            row.Number("g_k"),
            (row.Number("aQ_min"), row.Number("aQ_max")),
            row.Number("weight")
        );

    private static VariableLoad VariableLoadIn(TableRow row) =>
        new(
            row["name"],
            Distribution.Lognormal(row.Number("thetaQ_mean"), cov: row.Number("thetaQ_cov")),
            Distribution.Gumbel(1, cov: row.Number("Q_cov")),
            row.Number("q_k"),
            row.Number("weight")
        );
}
