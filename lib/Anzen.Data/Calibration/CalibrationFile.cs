using Anzen.Calibration;
using Anzen.Data.Tables;
using Anzen.Probability;

namespace Anzen.Data;

/// <summary>
/// A code format and the members that it serves, from a table of loads and a table of design situations.
/// </summary>
public sealed class CalibrationFile
{
    private CalibrationFile(LoadCode code, IReadOnlyList<Member> members, string[] notes, string[] warnings) =>
        (Code, Members, Notes, Warnings) = (code, members, notes, warnings);

    /// <summary>The loads, the resistance and their factors.</summary>
    public LoadCode Code { get; }

    /// <summary>The design situations.</summary>
    public IReadOnlyList<Member> Members { get; }

    /// <summary>What was assumed or skipped.</summary>
    public IReadOnlyList<string> Notes { get; }

    /// <summary>Those of the notes that tell of a guess on which the numbers depend.</summary>
    public IReadOnlyList<string> Warnings { get; }

    /// <summary>Reads both tables. <paramref name="years"/> is the reference period of β.</summary>
    public static CalibrationFile Read(
        string loadsPath,
        string situationsPath,
        double years = 50,
        TableOptions? options = null
    )
    {
        var (code, notes, warnings) = LoadTable.Read(loadsPath, years, options);
        string[] loads = [.. code.Loads.Select(load => load.Process.Name)];
        string[][] wantedHeaders = [.. loads.Select(load => new[] { load })];
        var table = Table.Read(situationsPath, options, wantedHeaders);

        var effects = loads.ToDictionary(load => load, table.Named);
        var name = table.Single(column => !effects.ContainsValue(column) && column.Matches(LoadTable.NameHeaders));
        var weight = table.Find("weight", "重み");
        RequireOneUnit(table, effects.Values);
        if (table.Rows.Count == 0)
            throw table.Error("There is no design situation. Add a row for each.");

        Member[] members = [.. table.Rows.Select(row => table.Build(row, () => MemberIn(row)))];
        var ofSituations = table.NotesWithUnused([name, weight, .. effects.Values]);
        return new(code, members, [.. notes, .. ofSituations], [.. warnings, .. table.NamedWarnings()]);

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
        return new(modes, loads);
    }

    private static void RequireOneUnit(Table table, IReadOnlyCollection<TableColumn> effects)
    {
        var units = effects.Select(column => column.Unit is null ? null : UnitTable.Key(column.Unit));
        if (units.Distinct().Count() > 1)
        {
            string headers = Words.List(effects.Select(column => column.Header), 12);
            throw table.Error($"The effects must share one unit, but the headers are {headers}. Convert them.");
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
