using System.Globalization;
using Anzen.Data;

namespace Anzen.Tests.Data;

/// <summary>
/// A table after someone has dressed it, with the words of which a caution about the change holds one.
/// </summary>
internal sealed record Dressed(string Kind, List<string[]> Lines, params string[] Clues)
{
    /// <summary>
    /// Whether the change may alter what the table means, so that even the clean answer needs a caution.
    /// </summary>
    public bool NeedsCaution { get; init; }

    /// <summary>Whether the change is plain, so that only the clean answer with no new caution will do.</summary>
    public bool IsHarmless { get; init; }

    public string Text => string.Concat(Lines.Select(cells => string.Join(',', cells.Select(Quoted)) + "\n"));

    private static string Quoted(string cell) => cell.Contains(',', StringComparison.Ordinal) ? $"\"{cell}\"" : cell;
}

/// <summary>Changes a clean table as people do, for the property that every reader must have.</summary>
/// <param name="header">The clean header.</param>
/// <param name="rows">The clean rows, at least four.</param>
/// <param name="measured">The column of numbers on which the answer depends most.</param>
/// <param name="random">The source of every choice.</param>
internal sealed class Dressing(string[] header, List<string[]> rows, int measured, Random random)
{
    private static readonly string[] MeanLabels =
    [
        "Mean",
        "平均",
        "Mittelwert",
        "Gemiddelde",
        "Среднее",
        "Keskiarvo",
        "",
    ];
    private static readonly string[] SumLabels = ["Total", "合計", "Razem", "Итого", "Yhteensä", "All", ""];

    public Dressed Clean => new("clean", [header, .. rows]);

    /// <summary>
    /// Other units for a cell of the measured column, each with what turns the column's number into it.
    /// </summary>
    public (string Unit, double Factor)[] OtherUnits { get; init; } = [];

    /// <summary>False for a reader that takes only names, such as that of a class list.</summary>
    public bool OtherColumnsMatter { get; init; } = true;

    /// <summary>One dress of each kind.</summary>
    public IEnumerable<Dressed> All() =>
        [
            Titled(),
            Summary(),
            Summary(),
            Remarks(),
            Rival(),
            Flag(),
            Count(),
            Repeats(),
            TwoRowHeader(),
            .. UnitMarks(),
        ];

    /// <summary>Requires the clean answer, a caution that names the change, or a refusal that names the file.</summary>
    public void Check(Func<string, (string Answer, IEnumerable<Diagnostic> Diagnostics)> read, params Dressed[] more)
    {
        using var files = new Files();
        static IEnumerable<Diagnostic> Cautions(IEnumerable<Diagnostic> all) =>
            all.Where(one => one.Level != DiagnosticLevel.Assumption);
        var clean = read(files.Text(Clean.Text));
        string[] usualCodes = [.. Cautions(clean.Diagnostics).Select(one => one.Code)];
        foreach (var dressed in All().Concat(more))
        {
            string path = files.Text(dressed.Text);
            try
            {
                var (answer, diagnostics) = read(path);
                var cautions = Cautions(diagnostics).Where(one => !usualCodes.Contains(one.Code)).ToList();
                bool NamesChange(Diagnostic one) =>
                    dressed.Clues.Any(clue => one.Text.Contains(clue, StringComparison.OrdinalIgnoreCase));
                bool isClean = answer == clean.Answer && !dressed.NeedsCaution;
                bool holds = dressed.IsHarmless
                    ? isClean && cautions.Count == 0
                    : isClean || cautions.Exists(NamesChange);
                Assert.True(holds, $"{dressed.Kind}:\n{dressed.Text}\n{answer}\n{string.Join('\n', cautions)}");
            }
            catch (DataFileException refusal) when (!dressed.IsHarmless)
            {
                Assert.Equal(path, refusal.Path);
            }
        }
    }

    public static string Number(double value) => value.ToString("G10", CultureInfo.InvariantCulture);

    private static double? Parse(string cell) =>
        double.TryParse(cell, NumberStyles.Float, CultureInfo.InvariantCulture, out double value) ? value : null;

    private T Any<T>(params T[] choices) => choices[random.Next(choices.Length)];

    private string[] Blank() => [.. header.Select(_ => "")];

    private List<string[]> WithColumn(string name, Func<int, string> cell) =>
        [
            [.. header, name],
            .. rows.Select((row, index) => row.Append(cell(index)).ToArray()),
        ];

    private Dressed Titled() =>
        new(
            "title and note",
            [
                ["An invented table"],
                [],
                header,
                .. rows,
                [],
                ["Source: made up"],
            ]
        )
        {
            IsHarmless = true,
        };

    private Dressed Remarks() =>
        new("remarks", WithColumn(Any("checked by", "記入者"), _ => "the laboratory")) { IsHarmless = true };

    private Dressed Summary()
    {
        bool isSum = random.Next(2) == 0;
        string Statistic(int column)
        {
            if (rows.Exists(row => Parse(row[column]) is null))
                return "";
            double sum = rows.Sum(row => Parse(row[column])!.Value);
            return Number(isSum ? sum : sum / rows.Count);
        }

        string[] summary = [.. Enumerable.Range(0, header.Length).Select(Statistic)];
        if (measured > 0)
            summary[0] = Any(isSum ? SumLabels : MeanLabels);
        List<string[]> lines = [header, .. rows, summary];
        if (measured > 0 && random.Next(3) == 0)
            lines.Add([Any("Source: made up", "※ 架空"), .. Blank().Skip(1)]);
        return new("summary", lines, $"row {rows.Count + 2}", $"'{summary[0]}'");
    }

    private Dressed Rival()
    {
        string name = Any("corrected ", "revised ", "補正 ") + header[measured];
        string Cell(int index) => Parse(rows[index][measured]) is { } value ? Number(1.1 * value) : "";
        return new("rival", WithColumn(name, Cell), name) { NeedsCaution = OtherColumnsMatter };
    }

    private Dressed Flag()
    {
        var (name, good, bad) = Any(
            ("valid", "yes", "no"),
            ("除外", "", "○"),
            ("note", "", "invalid"),
            ("keep?", "y", "n")
        );
        int marked = random.Next(rows.Count);
        return new("flag", WithColumn(name, index => index == marked ? bad : good), name)
        {
            NeedsCaution = OtherColumnsMatter,
        };
    }

    // A reader that takes counts gives another answer, so the caller passes its own dress for that.
    private Dressed Count() =>
        new("count of 1", WithColumn(Any("count", "qty", "個数"), _ => "1")) { IsHarmless = true };

    private Dressed Repeats()
    {
        List<string[]> again = random.Next(2) == 0 ? [header, .. rows] : rows;
        return new("repeats", [header, .. rows, .. again], "repeat");
    }

    private Dressed TwoRowHeader()
    {
        string[] upper = [.. header];
        string[] lower = Blank();
        (upper[measured], lower[measured]) = (Any("Survey", "調査"), header[measured]);
        return new("two-row header", [upper, lower, .. rows], header[measured]);
    }

    private IEnumerable<Dressed> UnitMarks()
    {
        foreach (var (unit, factor) in OtherUnits)
        {
            int marked = random.Next(rows.Count);
            string[] changed = [.. rows[marked]];
            changed[measured] = $"{Number(Parse(changed[measured])!.Value * factor)} {unit}";
            yield return new("unit in a cell", [header, .. rows[..marked], changed, .. rows[(marked + 1)..]], unit);
        }
    }
}
