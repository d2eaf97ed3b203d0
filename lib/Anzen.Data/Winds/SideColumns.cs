using Anzen.Data.Tables;

namespace Anzen.Data.Winds;

/// <summary>An annual maximum that rests on too few days, by the count in a column beside it.</summary>
internal sealed record ShortYear(int Year, double Days, string Column);

/// <summary>Reads what the other columns say of the speeds, and gives a reason for each that says nothing.</summary>
internal sealed class SideColumns(WindLayout layout, RowDates dates)
{
    private static readonly string[] CalendarWords = ["year", "month", "season", "quarter", "decade", "年", "月"];

    private readonly Table _table = layout.Table;

    /// <summary>
    /// The column that is named after the speeds, as 最大風速(m/s)-品質情報 and qc_gust are. Failing that, it is the first
    /// that follows them and is named after no other column, or the only such one.
    /// </summary>
    public static TableColumn? Belonging(Table table, TableColumn speeds, string[] names)
    {
        var named = table.Columns.Where(column => column != speeds && Stem(column, names) is not null).ToList();
        if (named.Find(column => IsNamedAfter(speeds, Stem(column, names)!)) is { } own)
            return own;

        var bare = named.FindAll(column => Stem(column, names) is "" or "data" || IsShortFor(speeds, column, names));
        return bare is [var only] ? only : bare.Find(column => column.Index > speeds.Index);
    }

    /// <summary>The dates on which JMA's homogeneity number changes.</summary>
    public List<DateOnly> Breaks()
    {
        var speeds = layout.Speed.Column;
        var column = layout.IsJma
            ? layout.JmaColumn("均質番号", "風向均質番号", "時分均質番号", "起日均質番号")
            : Belonging(_table, speeds, ["風向均質番号", .. WindHeaders.Homogeneity]);
        if (column is null)
            return [];

        _table.Ledger.UseAsMarks(column, "homogeneity number");
        var numbered = layout
            .Rows.Where(row => !row.IsMissing(column) && !row.IsMissing(speeds))
            .Select(row => (Number: row[column], Date: dates.Of(row).Start))
            .OrderBy(row => row.Date)
            .ToList();
        var changes = numbered.Zip(numbered.Skip(1)).Where(pair => pair.First.Number != pair.Second.Number);
        return [.. changes.Select(pair => pair.Second.Date)];
    }

    /// <summary>In a table of annual maxima, the years whose count of days is too low.</summary>
    public List<ShortYear> ShortYears()
    {
        if (layout.IsJma || Belonging(_table, layout.Speed.Column, WindHeaders.DaysObserved) is not { } column)
            return [];
        List<ShortYear> years =
        [
            .. from row in layout.Rows
            let days = WrittenNumber.Parse(row[column])?.WithPoint
            where days is not null && !row.IsMissing(layout.Speed.Column)
            select new ShortYear(dates.Of(row).Start.Year, days.Value, column.Header),
        ];
        bool IsShort(ShortYear year) => year.Days < Years.LeastCover * Periods.DaysIn(year.Year);

        // A count that never comes near a whole year counts something else, such as days of gale.
        if (years.TrueForAll(IsShort))
            return [];
        _table.Ledger.Use(column, "days with a value");
        return years.FindAll(IsShort);
    }

    /// <summary>Enters the remaining columns in the ledger, which judges those that get no reason here.</summary>
    /// <param name="peakLines">The rows that hold the greatest speed of a year.</param>
    public void ExplainTheRest(HashSet<int> peakLines)
    {
        foreach (var column in dates.Columns)
            _table.Ledger.Use(column, "date");
        foreach (var column in _table.Ledger.Unexplained.ToList())
        {
            string? reason = ReasonFor(column);
            bool mayNameStations = IsOfStations(column) || (reason is null && !IsOfCalendarOrUnits(column));
            if (mayNameStations && PeriodsOf(column) is { Count: > 1 } labels)
                ReportLabels(column, labels);
            else if (reason is not null)
                _table.Ledger.SetAside(column, reason);
            else if (PeakWithRareCode(column, peakLines) is { } peak)
                ReportRareCode(column, peak);
        }
    }

    /// <summary>What is left of a header without one of some names at its start or end; null if it has none.</summary>
    private static string? Stem(TableColumn column, string[] names)
    {
        // A data frame numbers repeated headers: 品質情報.1, 品質情報.2.
        string whole = Words.Key(column.Header);
        string unnumbered = whole.TrimEnd("0123456789".ToCharArray());
        foreach (string name in names.Select(Words.Key))
        {
            if (unnumbered.EndsWith(name, StringComparison.Ordinal))
                return unnumbered[..^name.Length];
            if (column.Key.StartsWith(name, StringComparison.Ordinal))
                return column.Key[name.Length..];
        }
        return null;
    }

    private static bool IsNamedAfter(TableColumn column, string stem) =>
        stem.Length > 0 && (stem == column.Key || stem == Words.Key(column.Header));

    // gust_qc belongs to "max gust (m/s)".
    private static bool IsShortFor(TableColumn speeds, TableColumn column, string[] names) =>
        SpeedHeader.MentionsWind(column) && speeds.Key.Contains(Stem(column, names)!, StringComparison.Ordinal);

    private string? ReasonFor(TableColumn column)
    {
        if (IsOfStations(column))
            return "another name for the station";
        if (RowDates.AreNamed([column]))
            return "a date or a time that is not needed";
        if (column.Matches([.. WindHeaders.Remarks, .. WindHeaders.Quality]))
            return null;
        if (layout.IsJma || layout.Publisher is not null)
            return $"something else that {layout.Publisher?.Name ?? "JMA"} publishes";
        if ((SpeedHeader.Of(column) ?? SpeedHeader.Loosely(column)) is { SaysWind: true })
            return "another measure of the wind";
        if (SpeedHeader.IsDirectionOrTime(column))
            return "the direction or the time of the wind";
        if (DescribesUnreadColumn(column))
            return "describes a column that is not read";
        if (SpeedHeader.IsOfOneClimate(column))
            return "of one kind of storm or one season";
        bool hasOtherUnit = column.Unit is { } unit && UnitTable.IsKnown(unit) && UnitTable.Speed.Factor(unit) is null;
        bool isHeight =
            column.Key.Contains("height", StringComparison.Ordinal)
            || column.Key.Contains("高さ", StringComparison.Ordinal);
        return hasOtherUnit && !isHeight ? "another quantity" : null;
    }

    // Such are snow_days beside snow_cm, and qc_temperature beside temperature.
    private bool DescribesUnreadColumn(TableColumn column)
    {
        string subject = Stem(column, WindHeaders.Quality) ?? column.Key;
        bool IsSubject(TableColumn other) =>
            other != column && other.Key.Length > 1 && subject.StartsWith(other.Key, StringComparison.Ordinal);
        var longest = _table.Columns.Where(IsSubject).MaxBy(other => other.Key.Length);
        return longest is not null && layout.Speeds.All(speed => speed.Column != longest);
    }

    private bool IsOfStations(TableColumn column) =>
        column.Matches([.. layout.Publisher?.Station ?? [], .. WindHeaders.Station]);

    private static bool IsOfCalendarOrUnits(TableColumn column) =>
        CalendarWords.Any(word => column.Key.Contains(word, StringComparison.Ordinal))
        || column.Matches(["unit", "units", "単位"]);

    /// <summary>The values of a column in which each fills one unbroken stretch of rows; otherwise none.</summary>
    private List<string> PeriodsOf(TableColumn column)
    {
        const int LeastRowsForEach = 3;
        OrderedDictionary<string, int> rowsOf = [];
        string? previous = null;
        foreach (string cell in layout.Sample.Select(row => row[column]))
        {
            bool comesBack = cell != previous && rowsOf.ContainsKey(cell);
            if (comesBack || Words.IsMissing(cell))
                return [];
            rowsOf[cell] = rowsOf.GetValueOrDefault(cell) + 1;
            previous = cell;
        }
        return rowsOf.Values.All(rows => rows >= LeastRowsForEach) ? [.. rowsOf.Keys] : [];
    }

    /// <summary>In any language, flags are a few short codes, of which one marks nearly every row.</summary>
    private TableRow? PeakWithRareCode(TableColumn column, HashSet<int> peakLines)
    {
        const int MostCodes = 4;
        const int LongestCode = 2;
        const double UsualShare = 0.95;
        var codes = layout.Sample.CountBy(row => row[column]).ToList();
        var (usual, times) = codes.MaxBy(code => code.Value);
        bool areCodes = codes.Count <= MostCodes && codes.TrueForAll(code => code.Key.Length <= LongestCode);
        if (!areCodes || times < UsualShare * layout.Sample.Count)
            return null;
        return layout.Rows.FirstOrDefault(row => peakLines.Contains(row.Line) && row[column] != usual);
    }

    private void ReportRareCode(TableColumn column, TableRow peak)
    {
        _table.Ledger.SetAside(column, "not used, though it may be a flag");
        _table.Grid.Caution(
            "table.unused-flag",
            $"Column '{column.Label}' has the rare code {Words.Quote(peak[column])} in row {peak.Line}, "
                + "which holds the maximum of its year. "
                + "If it marks a faulty value, empty that speed. If not, remove the column."
        );
    }

    private void ReportLabels(TableColumn column, List<string> labels)
    {
        _table.Ledger.SetAside(column, "divides the rows into groups");
        _table.Grid.Caution(
            "record.groups-merged",
            $"Column '{column.Label}' divides the rows into {Words.List(labels, 6)}, which were read as one record. "
                + "If these are different stations or instruments, choose one with Station (station in a study)."
        );
    }
}
