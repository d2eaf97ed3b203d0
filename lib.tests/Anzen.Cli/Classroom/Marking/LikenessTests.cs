using Anzen.Cli.Classroom;
using Anzen.Cli.Classroom.Marking;
using Anzen.Cli.Documents;

namespace Anzen.Tests.Cli.Classroom;

public sealed class LikenessTests
{
    private static readonly Master Wind = new(Repository.PathOf("notebooks/assignments/assignment-1-wind-load.dib"));

    /// <summary>Model-written ways to solve three of the exercises, such as a class would share by chance.</summary>
    private static readonly string[][] Natural =
    [
        [
            "lifeRisk = 1 - Math.Exp(-a * Math.Exp(-b * Math.Sqrt(strength)) * life);",
            "var phi = a * Math.Exp(-b * Math.Pow(strength, 0.5)); lifeRisk = 1 - Math.Exp(-phi * life);",
            "double survive = Math.Exp(-life * a / Math.Exp(b * Math.Sqrt(strength))); lifeRisk = 1.0 - survive;",
        ],
        [
            "var q = Math.Pow(Math.Log(a * life / -Math.Log(0.9)) / b, 2); designSpeed = Math.Sqrt(16 * q) / 1.4;",
            "designSpeed = 4 * Math.Log(-a * life / Math.Log(1 - 0.1)) / b / 1.4;",
            "double r = Math.Log(1 / 0.9) / life; double root = -Math.Log(r / a) / b; designSpeed = root * 4 / 1.4;",
        ],
        [
            "var m = Math.Log(over28 / over20) / 8; var u = Math.Sqrt(16 * strength) / 1.4; returnPeriod = 18 "
                + "/ (over20 * Math.Exp(m * (u - 20)));",
            "returnPeriod = 18 / over20 / Math.Pow(over28 / over20, (4 * Math.Sqrt(strength) / 1.4 - 20) / 8);",
        ],
    ];

    private const string Unusual = """
        double lo = 1, hi = 99;
        for (int turn = 0; turn < 60; turn++)
        {
            double mid = (lo + hi) / 2;
            if (1 - Math.Exp(-life * a * Math.Exp(-b * mid * 1.4 / 4)) > 0.1) lo = mid; else hi = mid;
        }
        designSpeed = (lo + hi) * 0.5;
        """;

    [Fact]
    public void An_ordinary_class_is_not_flagged_but_a_renamed_copy_is()
    {
        var random = new Random(1);
        Work Of(params IEnumerable<string> cells) => new([.. cells.Select(code => new Cell(0, Cell.CSharp, code))]);
        var ordinary = Enumerable.Range(0, 36).Select(_ => Of(Natural.Select(ways => ways[random.Next(ways.Length)])));
        var original = Of(Natural[0][0], Unusual);
        var renamed = Of(Natural[0][0], Unusual.Replace("mid", "half").Replace("turn", "i") + " // mine");

        var alike = Likeness.OfCode([original, renamed, Wind.Solved, Wind.Solved, null, .. ordinary], Wind);

        Assert.Equal([1], alike[0]);
        Assert.Equal([0], alike[1]);
        Assert.All(alike[2..], Assert.Empty);
    }

    [Fact]
    public void Long_answers_in_the_same_words_are_flagged_and_short_ones_are_not()
    {
        const string Short = "No, because it leaves out injury and loss of life.";
        const string Long =
            "My house fails about once in six lives, which I would never accept for my own family, since the sum "
            + "counts only the timber and nothing for those who sleep under it on a stormy night.";

        var alike = Likeness.OfProse([Long, Long.ToUpperInvariant(), Short, Short, ""], Wind);

        Assert.Equal([1, 1, 0, 0, 0], alike.Select(others => others.Count));
    }
}
