using Anzen.Data.Tables;
using MathNet.Numerics.Distributions;

namespace Anzen.Data.Specimens;

/// <summary>Finds the results in a table, and which specimens did not break.</summary>
internal sealed class SpecimenTable
{
    private const double GroupChance = 0.01;

    private static readonly string[] ResultWords =
    [
        "strength",
        "resistance",
        "capacity",
        "result",
        "強度",
        "強さ",
        "耐力",
    ];
    private static readonly string[] LabelHeaders =
    [
        "no",
        "number",
        "id",
        "index",
        "specimen",
        "sample",
        "core",
        "test",
        "番号",
        "供試体",
        "#",
        "",
    ];
    private static readonly string[] BrokeHeaders = ["failed", "broke", "broken", "failure", "event", "破壊"];
    private static readonly string[] SurvivedHeaders =
    [
        "censored",
        "survived",
        "unbroken",
        "runout",
        "打切り",
        "未破壊",
    ];

    /// <summary>Programs disagree on whether 1 under these means that the specimen broke.</summary>
    private static readonly string[] AmbiguousHeaders = ["cens", "censor", "status"];

    private readonly Table _table;
    private readonly List<TableRow> _rows;

    public SpecimenTable(Table table, string? column, string? only, string? survivors)
    {
        _table = table;
        _rows = [.. table.Rows];
        if (_rows.Count == 0)
            throw table.Error("There is a header but no result. Add a row for each specimen.");
        if (!string.IsNullOrWhiteSpace(only))
            _rows = _rows.FindAll(Condition(only).Invoke);
        var survived = string.IsNullOrWhiteSpace(survivors) ? SurvivalFlag() : Condition(survivors);
        Values = string.IsNullOrWhiteSpace(column) ? FindValues() : table.Named(column);
        Used.Add(Values);

        int blank = _rows.RemoveAll(row => row.IsMissing(Values));
        if (blank > 0)
            Warnings.Add($"Rows with no value under '{Values.Label}' were left out: {blank}.");
        bool IsUnbroken(TableRow row) => survived(row) || IsLowerBound(row[Values]);
        Unbroken = [.. _rows.Where(IsUnbroken).Select(ValueOf)];
        _rows.RemoveAll(IsUnbroken);
        Broken = [.. _rows.Select(ValueOf)];
        Warnings.AddRange(table.Columns.Except(Used).Where(DividesResults).Select(Grouping));
    }

    public TableColumn Values { get; }

    public double[] Broken { get; }

    public double[] Unbroken { get; }

    public List<TableColumn> Used { get; } = [];

    public List<string> Warnings { get; } = [];

    private static bool IsLowerBound(string cell) => Words.Plain(cell) is ['>' or '≥' or '≧', ..];

    private static string Bare(string cell) => Words.Plain(cell).TrimStart('>', '≥', '≧', '=', ' ');

    private static string Grouping(TableColumn column) =>
        $"The results differ with the column '{column.Label}', so they may not be one population. "
        + $"To keep one group, set only to {column.Label}=its value.";

    private double ValueOf(TableRow row) =>
        IsLowerBound(row[Values]) ? row.NumberIn(Values, Bare(row[Values])) : row.Number(Values);

    private Func<TableRow, bool> Condition(string text)
    {
        if (text.Split('=', 2, StringSplitOptions.TrimEntries) is not [var header, var wanted])
            throw _table.Error(
                $"{Words.Quote(text)} is not a condition. Write a header and a value, as in stress=750."
            );
        var column = _table.Named(header);
        Used.Add(column);
        bool isNumber = double.TryParse(wanted, System.Globalization.CultureInfo.InvariantCulture, out double number);
        bool Holds(TableRow row) =>
            isNumber && Body.IsValue(row[column])
                ? row.Number(column) == number
                : string.Equals(Words.Plain(row[column]), Words.Plain(wanted), StringComparison.OrdinalIgnoreCase);
        if (!_table.Rows.Any(Holds))
            throw _table.Error(
                $"No row has {text}. That column holds "
                    + $"{Words.List(_table.Rows.Select(row => row[column]).Distinct(), 12)}."
            );
        return Holds;
    }

    private Func<TableRow, bool> SurvivalFlag()
    {
        if (_table.Find([.. BrokeHeaders, .. SurvivedHeaders, .. AmbiguousHeaders]) is not { } flag)
            return _ => false;
        Used.Add(flag);
        if (flag.Matches(SurvivedHeaders))
            return row => row.Flag(flag);
        if (flag.Matches(BrokeHeaders))
            return row => row.Text(flag).Length > 0 && !row.Flag(flag);

        var marks = _table.Rows.CountBy(row => row[flag]).OrderBy(mark => mark.Value).ToList();
        if (marks.Count == 1)
            return _ => false;
        if (marks.Count > 2 || marks[0].Value == marks[1].Value)
            throw _table.Error(
                $"It is not clear which mark under '{flag.Label}' is that of an unbroken specimen. "
                    + $"Set survivors, as in {flag.Label}={marks[0].Key}."
            );
        string rarer = marks[0].Key;
        Warnings.Add(
            $"It is a guess that {flag.Label}={rarer}, the rarer mark, means an unbroken specimen. "
                + "Set survivors to say which."
        );
        return row => row[flag] == rarer;
    }

    private TableColumn FindValues()
    {
        bool HoldsNumbers(TableColumn column) =>
            _rows.Exists(row => WrittenNumber.Parse(Bare(row[column])) is { Suffix: "" });
        bool NamesResult(TableColumn column) =>
            ResultWords.Any(word => column.Key.Contains(word, StringComparison.OrdinalIgnoreCase));
        var numeric = _table
            .Columns.Except(Used)
            .Where(column => HoldsNumbers(column) && !column.Matches(LabelHeaders))
            .ToList();
        var named = numeric.FindAll(NamesResult);
        var candidates = named.Count > 0 ? named : numeric;
        if (candidates.Count == 0)
            throw _table.Error(
                $"No column of results was found among {Words.List(_table.Headers, 20)}. Set column to its header."
            );
        if (candidates.Count == 1)
            return candidates[0];

        // Results differ from row to row, while the conditions of the tests repeat.
        var guess = candidates.MaxBy(column => _rows.DistinctBy(row => row[column]).Count())!;
        Warnings.Add(
            $"It is a guess that the results are under '{guess.Label}', of "
                + $"{Words.List(candidates.Select(c => c.Label), 8)}. Set column to say which."
        );
        return guess;
    }

    /// <summary>A one-way analysis of variance, by a column that sorts the rows into a few groups.</summary>
    private bool DividesResults(TableColumn column)
    {
        var groups = _rows.Zip(Broken).GroupBy(pair => pair.First[column], pair => pair.Second).ToList();
        if (groups.Count < 2 || 2 * groups.Count > Broken.Length)
            return false;
        double mean = Broken.Average();
        double between = groups.Sum(group => group.Count() * Math.Pow(group.Average() - mean, 2));
        double within = Broken.Sum(value => Math.Pow(value - mean, 2)) - between;
        var (betweenFreedom, withinFreedom) = (groups.Count - 1, Broken.Length - groups.Count);
        if (!(within > 0))
            return between > 0;
        double ratio = between / betweenFreedom / (within / withinFreedom);
        return 1 - FisherSnedecor.CDF(betweenFreedom, withinFreedom, ratio) < GroupChance;
    }
}
