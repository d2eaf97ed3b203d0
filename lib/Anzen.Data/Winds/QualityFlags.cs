using Anzen.Data.Tables;

namespace Anzen.Data.Winds;

/// <summary>The quality flags of one column of speeds. Each flag is either understood, or named in a caution.</summary>
internal sealed class QualityFlags
{
    private const string JmaHeader = "品質情報";

    private static readonly (string Words, Quality Quality)[] PlainWords =
    [
        ("good|ok|valid|validated|verified|approved|accepted|pass|passed|normal|正常|良", Quality.Usable),
        ("bad|suspect|suspicious|doubtful|questionable|invalid|wrong|異常|疑問|不良", Quality.Doubtful),
        ("fail|failed|error|erroneous|reject|rejected", Quality.Doubtful),
        ("incomplete|partial|資料不足", Quality.LowerBound),
        ("missing|欠測", Quality.Missing),
    ];

    private readonly Table _table;
    private readonly TableColumn _column;
    private readonly PublisherFlags? _described;
    private readonly bool _isJma;
    private readonly Dictionary<string, Tally> _flags = [];

    private QualityFlags(Table table, TableColumn column, PublisherFlags? described, bool isJma) =>
        (_table, _column, _described, _isJma) = (table, column, described, isJma);

    /// <summary>The flags of some speeds; null if the file has none.</summary>
    public static QualityFlags? Of(WindLayout layout, TableColumn speeds)
    {
        var (table, described) = (layout.Table, layout.Publisher?.Flags);
        if (described is not null && Publisher.Find(table.Columns, described.HeaderFor(speeds)) is { } own)
            return new(table, own, described, isJma: false);

        var column = layout.IsJma
            ? layout.JmaColumn(JmaHeader)
            : SideColumns.Belonging(table, speeds, WindHeaders.Quality);
        if (column is null || IsMeasured(layout, column))
            return null;
        return new(table, column, null, AreJmaCodes(layout, speeds, column));
    }

    /// <summary>What a row's flag says of its speed; null if it says nothing, or is not understood.</summary>
    public Quality? Of(TableRow row, RowSpeed value)
    {
        if (_isJma)
            return JmaCode(row);
        if (!(value.Speed >= 0))
            return null;

        string flag = _described?.FlagIn(row[_column]) ?? row[_column];
        if (!_flags.TryGetValue(flag, out var tally))
            _flags[flag] = tally = new(flag, Meaning(flag));
        tally.Rows++;
        return tally.Quality;
    }

    /// <summary>Enters the column in the ledger, with what its flags did. Call it after the last row.</summary>
    public void Report()
    {
        var rejecting = _flags.Values.Where(flag => flag.Quality >= Quality.Doubtful).ToList();
        var unknown = _flags.Values.Where(flag => flag.Quality is null).ToList();
        string name = $"column '{_column.Label}'";
        _table.Ledger.UseAsMarks(_column, "quality flag");
        if (rejecting.Count > 0)
            _table.Grid.Assume(
                "record.flags-applied",
                $"Speeds with these flags in {name} were left out: {List(rejecting)}."
            );
        if (unknown.Count == 0)
            return;

        // One flag on every speed singles none of them out.
        var level = _flags.Count == 1 ? DiagnosticLevel.Assumption : DiagnosticLevel.Caution;
        string text =
            $"These flags in {name} are not understood, and were not applied: {List(unknown)}. "
            + "Empty the speeds that they reject, or write the flags as 'good' and 'bad'.";
        _table.Report(new Diagnostic("record.flags-unknown", level, text).AlsoInWarnings());
    }

    // A bare Q also stands for radiation or a discharge, which take many values.
    private static bool IsMeasured(WindLayout layout, TableColumn column)
    {
        const int MostFlags = 10;
        if (column.Key != "q")
            return false;
        return layout.Publisher is not null || layout.Sample.DistinctBy(row => row[column]).Count() > MostFlags;
    }

    // Other services number their flags differently, and 0 or 1 often means good. Nearly all of JMA's are 8.
    private static bool AreJmaCodes(WindLayout layout, TableColumn speeds, TableColumn flags)
    {
        if (layout.IsJma || flags.Key.Contains(JmaHeader, StringComparison.Ordinal))
            return true;
        var rows = layout.Sample.Where(row => !row.IsMissing(speeds)).ToList();
        int normal = rows.Count(row => row[flags] is "8" or "8.0");
        return layout.Publisher is null && normal > 0 && 2 * normal >= rows.Count;
    }

    private static string List(List<Tally> flags) =>
        Words.Some(flags.ConvertAll(flag => $"{Words.Quote(flag.Text)} on {flag.Rows}"), 6);

    private Quality? JmaCode(TableRow row) =>
        row.OptionalNumber(_column) switch
        {
            null => null,
            8 or 5 => Quality.Usable,
            4 => Quality.LowerBound,
            2 => Quality.Doubtful,
            1 => Quality.Missing,
            0 => Quality.NotObserved,
            _ => throw row.Error(_column, "This is not one of JMA's quality codes (8, 5, 4, 2, 1, 0). Correct it."),
        };

    private Quality? Meaning(string flag)
    {
        foreach (var (words, quality) in PlainWords)
        {
            if (words.Split('|').Contains(Words.Key(flag)))
                return quality;
        }

        // A data frame writes the code 1 as 1.0 in a column that has blanks.
        string code = flag.EndsWith(".0", StringComparison.Ordinal) ? flag[..^2] : flag;
        if (Words.IsMissing(flag) || _described?.Usable.Contains(code) == true)
            return Quality.Usable;
        return _described?.OthersFail == true ? Quality.Doubtful : null;
    }

    /// <summary>One flag, its meaning if that is known, and the number of speeds that carry it.</summary>
    private sealed record Tally(string Text, Quality? Quality)
    {
        public int Rows { get; set; }
    }
}
