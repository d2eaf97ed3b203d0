using System.Reflection;
using Anzen.Data;

namespace Anzen.Tests.Diagnostics;

/// <summary>A sample file for each reader. Its mark is its name, which the account of the file repeats.</summary>
internal static class MarkedFiles
{
    private static readonly Dictionary<string, string> Shipped = new()
    {
        ["BuildingList"] = "samples/schools.csv",
        ["CalibrationFile.Read.loadsPath"] = "load-combination/loads.csv",
        ["CalibrationFile.Read.situationsPath"] = "load-combination/piers.csv",
        ["CalibrationFile.ReadMemberStudy.loadsPath"] = "calibration/eurocode-loads.csv",
        ["CalibrationFile.ReadMemberStudy.modesPath"] = "calibration/eurocode-modes.csv",
        ["FragilityFile"] = "samples/fragility-pga.csv",
        ["HazardFile"] = "samples/hazard-pgv.csv",
        ["TestFile"] = "samples/cores.csv",
        ["VariableList"] = "samples/own-model/beam-variables.csv",
        ["WindReader"] = "samples/wind-daily.csv",
        ["WindRecord"] = "samples/wind-daily.csv",
    };

    private static readonly Dictionary<string, string> Invented = new()
    {
        ["CladdingList"] = "name,kind,cost,year\nroof,roof,4500,2000\nwall,wall,2900,2000\n",
        ["CladdingList.ReadCostIndex.path"] = "year,index\n2000,80\n2020,100\n",
        ["RunFile"] =
            "R0,R1,R2,y\n" + string.Concat(Enumerable.Range(1, 12).Select(k => $"{88 + (2 * k)}e-2,1,1,{k}\n")),
    };

    public static bool IsPath(ParameterInfo parameter) =>
        parameter.Name?.Contains("path", StringComparison.OrdinalIgnoreCase) == true;

    public static bool IsAccountOf(string mark, Diagnostic diagnostic) =>
        diagnostic is FileAccount account && Path.GetFileNameWithoutExtension(account.Path) == mark;

    /// <summary>The file for a reader's parameter.</summary>
    public static string For(ParameterInfo parameter, string mark)
    {
        string reader = parameter.Member.DeclaringType!.Name;
        string key = $"{reader}.{parameter.Member.Name}.{parameter.Name}";
        return For(Shipped.ContainsKey(key) || Invented.ContainsKey(key) ? key : reader, mark);
    }

    /// <summary>The file of a name in the lists above.</summary>
    public static string For(string reader, string mark)
    {
        var folder = Directory.CreateDirectory(Path.Combine(AppContext.BaseDirectory, "marked-files", reader));
        string path = Path.Combine(folder.FullName, $"{mark}.csv");
        if (Shipped.TryGetValue(reader, out string? file))
            File.Copy(Repository.PathOf($"data/{file}"), path, overwrite: true);
        else if (Invented.TryGetValue(reader, out string? text))
            File.WriteAllText(path, text);
        else
            throw new NotSupportedException($"Add a file for {reader} to {nameof(MarkedFiles)}.");
        return path;
    }
}
