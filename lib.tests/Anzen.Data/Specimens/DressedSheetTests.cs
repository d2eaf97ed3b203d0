using Anzen.Data;
using Anzen.Probability;

namespace Anzen.Tests.Data;

/// <summary>A dressed sheet gives the clean answer, a caution that names the change, or a refusal.</summary>
public sealed class DressedSheetTests
{
    private const int Seeds = 15;
    private const int Measured = 1;

    private static readonly string[] Header = ["core", "strength (MPa)"];

    [Fact]
    public void No_dress_changes_exact_results_in_silence()
    {
        for (int seed = 1; seed <= Seeds; seed++)
        {
            var random = new Random(seed);
            var rows = Rows(Strengths(random).Select(Dressing.Number));
            var dressing = new Dressing(Header, rows, Measured, random) { OtherUnits = [("kPa", 1000), ("N/mm2", 1)] };

            dressing.Check(Read, [.. LaboratoryDresses(rows, random)]);
        }
    }

    [Fact]
    public void Every_way_to_mark_censoring_gives_the_same_results_or_a_caution()
    {
        (string Header, string Broke, string Bore)[] marks =
        [
            ("status", "1", "0"),
            ("cens", "0", "1"),
            ("end", "F", "S"),
            ("failed", "yes", "no"),
            ("備考", "", "未破壊"),
            ("wynik", "pękła", "cała"),
        ];
        for (int seed = 1; seed <= Seeds; seed++)
        {
            var random = new Random(seed);
            double[] strengths = Strengths(random);
            double limit = strengths.Order().ElementAt(random.Next(3, strengths.Length - 2)) - 0.05;
            string Cell(double strength, string bound) =>
                strength > limit
                    ? bound.Replace("#", Dressing.Number(limit), StringComparison.Ordinal)
                    : Dressing.Number(strength);
            List<string[]> Written(string bound) => Rows(strengths.Select(strength => Cell(strength, bound)));
            Dressed InCell(string bound) => new(bound, [Header, .. Written(bound)]) { IsHarmless = true };
            Dressed InColumn((string Header, string Broke, string Bore) mark) =>
                Beside(Written("#"), mark.Header, row => strengths[row] > limit ? mark.Bore : mark.Broke);

            new Dressing(Header, Written(">#"), Measured, random).Check(
                Read,
                [InCell("#+"), InCell("≥ #"), InCell("#以上"), .. marks.Select(InColumn)]
            );
        }
    }

    private static (string, IEnumerable<Diagnostic>) Read(string path)
    {
        var file = TestFile.Read(path);
        return (string.Join(' ', LaboratorySheetTests.Listed(file.Results)), file.Diagnostics);
    }

    private static double[] Strengths(Random random)
    {
        double[] drawn = Distribution.Lognormal(40, 4).Sample(2 * random.Next(4, 10), random.Next());
        return Array.ConvertAll(drawn, strength => Math.Round(strength, 1));
    }

    private static List<string[]> Rows(IEnumerable<string> cells) =>
        [.. cells.Select((cell, row) => new[] { $"C{row + 1}", cell })];

    private static Dressed Beside(List<string[]> rows, string header, Func<int, string> cell) =>
        new(
            header,
            [
                [.. Header, header],
                .. rows.Select((row, index) => row.Append(cell(index)).ToArray()),
            ],
            header
        );

    private static IEnumerable<Dressed> LaboratoryDresses(List<string[]> rows, Random random)
    {
        string Any(params string[] choices) => choices[random.Next(choices.Length)];
        int marked = random.Next(rows.Count);

        string specified = Any("design strength (MPa)", "fck", "設計基準強度", "required strength");
        yield return Beside(rows, specified, _ => Any("24", "30", "36")) with
        {
            IsHarmless = true,
        };

        string circumstance = Any("diameter (mm)", "rebound result", "test result no", "材齢");
        yield return Beside(rows, circumstance, row => $"{90 + (3 * row)}") with
        {
            IsHarmless = true,
        };

        string remark = Any("hit rebar", "ひび割れ", "Kiesnest");
        yield return Beside(rows, Any("remarks", "info"), row => row == marked ? remark : "") with
        {
            NeedsCaution = true,
        };

        string label = Any("Characteristic value", "Required", "Wymagana", "基準値");
        yield return new("odd row", [Header, .. rows[..marked], [label, "33.3"], .. rows[marked..]], label);

        var tallies = rows.CountBy(row => row[Measured]).Select(tally => new[] { tally.Key, $"{tally.Value}" });
        yield return new(
            "tally",
            [
                [Header[Measured], Any("count", "度数", "n")],
                .. tallies,
            ]
        );

        var pairs = rows.Chunk(2).Select((pair, set) => new[] { $"S{set + 1}", pair[0][Measured], pair[1][Measured] });
        yield return new(
            "spread",
            [
                ["set", "specimen 1", "specimen 2"],
                .. pairs,
            ]
        );
    }
}
