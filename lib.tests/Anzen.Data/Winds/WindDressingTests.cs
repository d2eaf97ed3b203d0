using Anzen.Data;
using static System.FormattableString;

namespace Anzen.Tests.Data;

/// <summary>A dressed wind record gives the clean answer, a caution that names the change, or a refusal.</summary>
public sealed class WindDressingTests
{
    private const int Seeds = 25;

    private static readonly string[] Header = ["date", "gust (m/s)"];

    [Theory]
    [InlineData(WindResolution.Annual)]
    [InlineData(WindResolution.Monthly)]
    [InlineData(WindResolution.Daily)]
    public void No_dress_changes_the_record_in_silence(WindResolution resolution)
    {
        for (int seed = 1; seed <= Seeds; seed++)
        {
            var random = new Random(seed);
            var rows = CleanRows(resolution, random);
            var dressing = new Dressing(Header, rows, measured: 1, random)
            {
                OtherUnits = [("km/h", 3.6), ("kt", 3600.0 / 1852)],
            };

            dressing.Check(Read, [.. WindDresses(rows, random)]);
        }
    }

    private static (string, IEnumerable<Diagnostic>) Read(string path)
    {
        var record = WindRecord.Read(path, measure: WindMeasure.Gust);
        var values = record.Observations.Select(value => Invariant($"{value.Date:O} {value.Speed:F3}"));
        return ($"{record.Resolution}: {string.Join(", ", values)}", record.Diagnostics);
    }

    private static List<string[]> CleanRows(WindResolution resolution, Random random)
    {
        var first = new DateOnly(1990, 1, 1);
        string Date(int i) =>
            resolution switch
            {
                WindResolution.Annual => Invariant($"{first.AddYears(i):yyyy}"),
                WindResolution.Monthly => Invariant($"{first.AddMonths(i):yyyy-MM}"),
                _ => Invariant($"{first.AddDays(i):yyyy-MM-dd}"),
            };
        string[] Row(int i) => [Date(i), Dressing.Number(random.Next(200, 350) / 10.0)];
        return [.. Enumerable.Range(0, random.Next(8, 40)).Select(Row)];
    }

    private static IEnumerable<Dressed> WindDresses(List<string[]> rows, Random random)
    {
        T Any<T>(params T[] choices) => choices[random.Next(choices.Length)];
        List<string[]> With(string name, Func<string[], int, string[]> row) =>
            [
                [.. Header, name],
                .. rows.Select(row),
            ];
        int change = random.Next(3, rows.Count - 3);

        string successor = Any("peak gust (m/s)", "gust_new (m/s)", "最大瞬間風速(m/s)", "gust sonic (m/s)");
        var moved = With(successor, (row, i) => i < change ? [row[0], row[1], ""] : [row[0], "", row[1]]);
        yield return new("moved measure", moved, successor) { NeedsCaution = true };

        string place = Any("poste", "Messstelle", "id", "測点");
        var inTurn = With(place, (row, i) => [.. row, i < change ? "North" : "South"]);
        yield return new("stations in turn", inTurn, "South") { NeedsCaution = true };

        var elsewhere = rows.Select(row => new[] { row[0], "36.6", "South" });
        yield return new("second station", [.. With(place, (row, _) => [.. row, "North"]), .. elsewhere], "South");

        var (flag, good, bad) = Any(("qc", "0", "4"), ("gust flag", "", "X"), ("Qualität", "1", "7"));
        var flagged = With(flag, (row, i) => [.. row, i == change ? bad : good]);
        yield return new("coded flag", flagged, flag) { NeedsCaution = true };

        var directions = With("gust direction", (row, _) => [.. row, $"{10 * random.Next(36)}"]);
        yield return new("directions", directions) { IsHarmless = true };

        var means = With("mean wind speed (m/s)", (row, _) => [.. row, $"{random.Next(3, 9)}"]);
        yield return new("means", means) { IsHarmless = true };
        yield return new("newest first", [Header, .. Enumerable.Reverse(rows)]) { IsHarmless = true };
        yield return new("pasted twice", [Header, .. rows, .. rows[..change]]) { IsHarmless = true };
    }
}
