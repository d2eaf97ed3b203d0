using Anzen.Data;
using static Anzen.Tests.Data.Dressing;

namespace Anzen.Tests.Data;

/// <summary>Each reader gives the clean answer, a caution that names the change, or a refusal.</summary>
public sealed class DressedTableTests : IDisposable
{
    private readonly Files _files = new();

    public static TheoryData<int> Seeds { get; } = [.. Enumerable.Range(1, 12)];

    public void Dispose() => _files.Dispose();

    [Theory, MemberData(nameof(Seeds))]
    public void Buildings(int seed)
    {
        var random = new Random(seed);
        var rows = Rows(random, row =>
            [$"{(char)('A' + row)} school", Between(random, 500, 4000, 0), Between(random, 0.2, 0.9, 2)]
        );
        new Dressing(["name", "floor area (m2)", "Is"], rows, measured: 1, random)
        {
            OtherUnits = [("坪", 0.3025)],
        }.Check(path =>
        {
            var list = BuildingList.Read(path);
            return (
                Text(list.Buildings.SelectMany(building => new[] { building.FloorArea, building.Is })),
                list.Diagnostics
            );
        });
    }

    [Theory, MemberData(nameof(Seeds))]
    public void Variables(int seed)
    {
        var random = new Random(seed);
        var rows = Rows(random, row =>
            [$"P{row}", "lognormal", Between(random, 100, 400, 0), Between(random, 10, 40, 1)]
        );
        new Dressing(["name", "distribution", "mean (kN)", "sd (kN)"], rows, measured: 3, random)
        {
            OtherUnits = [("N", 1000)],
        }.Check(path =>
        {
            var list = VariableList.Read(path);
            return (Text(list.Variables.Select(variable => variable.Distribution.Sd)), list.Diagnostics);
        });
    }

    [Theory, MemberData(nameof(Seeds))]
    public void Cladding(int seed)
    {
        var random = new Random(seed);
        var rows = Rows(random, row =>
            [$"Part {row}", "wall", Between(random, 100, 4000, 0), Between(random, 1.5, 3, 1)]
        );
        new Dressing(["name", "kind", "cost (万円)", "safety factor"], rows, measured: 2, random)
        {
            OtherUnits = [("千円", 10)],
        }.Check(path =>
        {
            var list = CladdingList.Read(path);
            return (Text(list.Parts.Select(part => part.Cost)), list.Diagnostics);
        });
    }

    [Theory, MemberData(nameof(Seeds))]
    public void Cost_indices(int seed)
    {
        var random = new Random(seed);
        var rows = Rows(random, row => [$"{2000 + row}", Between(random, 80, 120, 1)]);
        new Dressing(["year", "index"], rows, measured: 1, random).Check(path =>
        {
            var index = CladdingList.ReadCostIndex(path);
            return (Text([index.LatestYear, index.Update(1, 2000, index.LatestYear)]), index.Diagnostics);
        });
    }

    [Theory, MemberData(nameof(Seeds))]
    public void Fragilities(int seed)
    {
        var random = new Random(seed);
        string[] states = ["slight", "moderate", "extensive", "complete"];
        List<string[]> rows =
        [
            .. states.Select(
                (state, row) => new[] { state, Between(random, 0.2 + (0.4 * row), 0.4 + (0.4 * row), 2), "0.6", "0.4" }
            ),
        ];
        new Dressing(["state", "median PGA (g)", "log sd", "reference Is"], rows, measured: 1, random)
        {
            OtherUnits = [("gal", 980.665)],
        }.Check(path =>
        {
            var file = FragilityFile.Read(path);
            return (Text(file.Fragility.Medians), file.Diagnostics);
        });
    }

    [Theory, MemberData(nameof(Seeds))]
    public void Hazards(int seed)
    {
        var random = new Random(seed);
        var rows = Rows(random, row =>
            [Number(Math.Pow(0.3, row + 1)), Between(random, 10 + (20 * row), 20 + (20 * row), 1)]
        );
        new Dressing(["annual rate", "PGV (cm/s)"], rows, measured: 1, random) { OtherUnits = [("m/s", 0.01)] }.Check(
            path =>
            {
                var hazard = HazardFile.Read(path)[0];
                return (Text(hazard.Levels), hazard.Diagnostics);
            }
        );
    }

    [Theory, MemberData(nameof(Seeds))]
    public void Loads(int seed)
    {
        var random = new Random(seed);
        var rows = Rows(random, row => [$"G{row}", "permanent", "normal", Between(random, 0.8, 1.1, 2), "0.1", "1.2"]);
        string situations = _files.Text(
            $"{string.Join(',', rows.Select(row => row[0]))}\n{string.Join(',', rows.Select(_ => "1"))}\n"
        );
        new Dressing(["name", "type", "distribution", "mean", "cov", "factor"], rows, measured: 3, random).Check(path =>
        {
            var file = CalibrationFile.Read(path, situations);
            return (Text(file.Code.Loads.Select(load => load.Process.Intensity.Mean)), file.Diagnostics);
        });
    }

    [Theory, MemberData(nameof(Seeds))]
    public void Situations(int seed)
    {
        var random = new Random(seed);
        var rows = Rows(random, row => [$"Pier {row}", Between(random, 30, 70, 1), Between(random, 10, 30, 1)]);
        string loads = _files.Text("name,type,mean,factor\ndead,permanent,1,1.2\nfixed,permanent,1,1.3\n");
        new Dressing(["name", "dead (kN)", "fixed (kN)"], rows, measured: 1, random)
        {
            OtherUnits = [("N", 1000)],
        }.Check(path =>
        {
            var file = CalibrationFile.Read(loads, path);
            return (Text(file.Members.Select(member => member.Effects["dead"])), file.Diagnostics);
        });
    }

    [Theory, MemberData(nameof(Seeds))]
    public void Classes(int seed)
    {
        var random = new Random(seed);
        var rows = Rows(random, row => [$"S{100 + row}", $"Student {row}", Between(random, 40, 100, 0)]);
        new Dressing(["id", "name", "mark"], rows, measured: 2, random) { OtherColumnsMatter = false }.Check(path =>
        {
            var list = ClassList.Read(path);
            return (string.Join(' ', list.Students.Select(student => student.Id)), list.Diagnostics);
        });
    }

    private static List<string[]> Rows(Random random, Func<int, string[]> row) =>
        [.. Enumerable.Range(0, random.Next(5, 12)).Select(row)];

    private static string Between(Random random, double low, double high, int decimals) =>
        Number(Math.Round(low + (random.NextDouble() * (high - low)), decimals));

    private static string Text(IEnumerable<double> values) =>
        string.Join(' ', values.Select(value => Number((float)value)));
}
