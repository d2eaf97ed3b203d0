using System.Text.RegularExpressions;
using Anzen.Data.Tables;

namespace Anzen.Data.Buildings;

/// <summary>What a column of Is tells. Where a row has several, the last in this order is the building's.</summary>
internal enum IndexKind
{
    FirstLevel,
    Unspecified,
    SecondLevel,
    ThirdLevel,
    AfterRetrofit,
}

/// <summary>A building's Is, with the cell that gave it.</summary>
internal sealed record IndexReading(double Value, TableColumn Column, IndexKind Kind, bool IsRange);

/// <summary>
/// The columns of a building list that hold an Is: by level of diagnosis, by direction or storey, and after a retrofit.
/// </summary>
internal sealed partial class IndexColumns
{
    private const double HighestAfterRetrofit = 2;

    public static readonly string[] Headers = ["Is", "Is値", "Is value", "seismic index", "構造耐震指標"];

    private readonly Table _table;
    private readonly List<IGrouping<IndexKind, TableColumn>> _bestFirst;

    public IndexColumns(Table table)
    {
        _table = table;
        var named = table.Columns.Where(NamesIndex).ToList();
        bool HoldsIndices(TableColumn column) => table.Rows.Any(row => StartsWithNumber(row[column]));
        var columns = named.Exists(HoldsIndices) ? named.FindAll(HoldsIndices) : named;
        foreach (var target in table.Columns.Where(column => Token().IsMatch(TextOf(column)) && !NamesIndex(column)))
            table.Ledger.SetAside(target, "a target, a plan or a ratio, and not the Is that the building has");
        foreach (var column in columns)
            table.Ledger.Use(column, RoleOf(KindOf(column)));

        _bestFirst = [.. columns.GroupBy(KindOf).OrderByDescending(same => same.Key)];
        columns.ForEach(RequireNamedNeighbour);
        _bestFirst.ForEach(CautionIfRivals);
    }

    public IEnumerable<TableColumn> Columns => _bestFirst.SelectMany(same => same);

    public static bool NamesIndex(TableColumn column) =>
        (column.Matches(Headers) && column.Parts.Count == 1 && column.Unit is null)
        || (Token().IsMatch(TextOf(column)) && !NotOwnIndex().IsMatch(TextOf(column)));

    /// <summary>Points out a column that has the shape of an Is after retrofit, whatever its header says.</summary>
    public void ExamineUnexplained()
    {
        foreach (var column in _table.Ledger.Unexplained.Where(LooksLikeRetrofit).ToList())
        {
            _table.Ledger.SetAside(column, "not used, though it may be the Is after retrofit");
            _table.Grid.Caution(
                "buildings.rival-index",
                $"Column '{column.Label}' was not used, and gives some buildings a number above their Is. "
                    + "If that is their Is after retrofit, head it 'Is after retrofit' (改修後Is値)."
            );
        }
    }

    /// <summary>The Is of a row, which is the least of its best kind; null if no cell starts with a number.</summary>
    /// <param name="row">The building.</param>
    /// <param name="isRetrofitPending">Passes over the Is after a retrofit, which has not been done yet.</param>
    public IndexReading? Read(TableRow row, bool isRetrofitPending)
    {
        foreach (var same in _bestFirst.Where(same => !(isRetrofitPending && same.Key == IndexKind.AfterRetrofit)))
        {
            var filled = same.Where(column => StartsWithNumber(row[column]));
            var readings = filled.Select(column => Read(row, column, same.Key, isRetrofitPending));
            if (readings.MinBy(reading => reading.Value) is { } least)
                return least;
        }
        return null;
    }

    /// <summary>What stands in a row's cells of Is, such as 新基準.</summary>
    public string TextIn(TableRow row) =>
        string.Join(", ", Columns.Select(column => row[column]).Where(cell => cell != "").Distinct());

    private static IndexReading Read(TableRow row, TableColumn column, IndexKind kind, bool isRetrofitPending)
    {
        string text = Words.Plain(row[column]);
        if (BeforeAndAfter().Match(text) is { Success: true } change)
        {
            return isRetrofitPending
                ? new(row.NumberIn(column, change.Groups[1].Value), column, kind, IsRange: false)
                : new(row.NumberIn(column, change.Groups[2].Value), column, IndexKind.AfterRetrofit, IsRange: false);
        }
        if (Range().Match(text) is not { Success: true } range)
            return new(row.Number(column), column, kind, IsRange: false);

        var ends = range.Groups.Values.Skip(1).Where(end => end.Success);
        return new(ends.Min(end => row.NumberIn(column, end.Value)), column, kind, IsRange: true);
    }

    // Only the strengthened buildings have such a value, and each has gained by it.
    private bool LooksLikeRetrofit(TableColumn column)
    {
        bool IsGain(TableRow row) =>
            WrittenNumber.Parse(row[column]) is { Suffix: "" } written
            && (written.WithPoint ?? written.WithComma) is { } value and <= HighestAfterRetrofit
            && !double.IsInteger(value)
            && value > Read(row, isRetrofitPending: true)?.Value;
        var rows = _table.Ledger.RowsInUse.ToList();
        var filled = rows.FindAll(row => StartsWithNumber(row[column]));
        bool isPartlyFilled = filled.Count > 0 && filled.Count < rows.Count;
        return isPartlyFilled && !NotOwnIndex().IsMatch(TextOf(column)) && filled.TrueForAll(IsGain);
    }

    // A cell such as 2010年補強 gives a year.
    private static bool StartsWithNumber(string cell) =>
        Words.Plain(cell).TrimStart('-', '+', '.') is [>= '0' and <= '9', ..]
        && !cell.Contains('年', StringComparison.Ordinal);

    private static string TextOf(TableColumn column) => Words.Plain(column.Header).Replace('_', ' ');

    private static IndexKind KindOf(TableColumn column)
    {
        string text = TextOf(column);
        if (After().IsMatch(text) && !Before().IsMatch(text))
            return IndexKind.AfterRetrofit;
        if (Level().Match(text) is not { Success: true } level)
            return IndexKind.Unspecified;
        if (level.Groups["first"].Success)
            return IndexKind.FirstLevel;
        return level.Groups["second"].Success ? IndexKind.SecondLevel : IndexKind.ThirdLevel;
    }

    private static string RoleOf(IndexKind kind) =>
        kind switch
        {
            IndexKind.FirstLevel => "Is by the first-level diagnosis, where a row has no other",
            IndexKind.SecondLevel => "Is by the second-level diagnosis",
            IndexKind.ThirdLevel => "Is by the third-level diagnosis",
            IndexKind.AfterRetrofit => "Is after retrofit, where it is given",
            _ => "Is",
        };

    // A merged header leaves its second column unnamed, and that direction may be the weaker.
    private void RequireNamedNeighbour(TableColumn column)
    {
        if (_table.Columns.ElementAtOrDefault(column.Index + 1) is not { Header: "" } beside)
            return;
        if (_table.Rows.FirstOrDefault(row => Body.IsValue(row[beside])) is { } filled)
        {
            throw filled.Error(
                beside,
                $"This column beside '{column.Header}' has no name. "
                    + "If it is a second direction, head it 'Is Y'; if not, give it any other name."
            );
        }
    }

    private void CautionIfRivals(IGrouping<IndexKind, TableColumn> same)
    {
        if (same.Count() == 1)
            return;
        string text =
            $"The least of the columns {Words.List(same.Select(column => column.Label), 8)} is taken as the Is.";
        bool areParts = same.All(column => Part().IsMatch(TextOf(column)));
        _table.Report(
            areParts
                ? Diagnostic.Assumption("buildings.least-index", text)
                : Diagnostic.Caution("buildings.rival-index", $"{text} If only one of them holds, remove the others.")
        );
    }

    // In lower case, "is" may be the verb, as in "is closed".
    [GeneratedRegex(
        @"(?<![A-Za-z])(I[sS]|is(?=値| ?\(|$| (after|before|min|[xy])\b))[xyXY]?(?![A-Za-z])|(?i:seismic index)|構造耐震指標"
    )]
    private static partial Regex Token();

    [GeneratedRegex(
        "(?<![a-z])Is[o0](?![a-z.])|/ ?Is|CT.{0,2}SD|q値|目標|判定|必要|予定|計画|ランク|区分|"
            + "target|required|plan|propos|ratio|rank|class",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex NotOwnIndex();

    [GeneratedRegex(
        "(改修|補強|耐震化|工事|対策)(工事)?後|after|post|retrofitted|strengthened|upgraded",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex After();

    [GeneratedRegex(
        "(改修|補強|耐震化|工事|対策)(工事)?前|before|unretrofitted|unstrengthened",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Before();

    [GeneratedRegex(
        "(?<first>[一1]次|(first|1st)[ -](level|stage|screen)|level ?1)"
            + "|(?<second>[二2]次|(second|2nd)[ -](level|stage|screen)|level ?2)"
            + "|[三3]次|(third|3rd)[ -](level|stage|screen)|level ?3",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Level();

    // A direction, a storey, or the least over them.
    [GeneratedRegex(
        @"(?<![a-z])(is)?([xy]|ns|ew|min\w*|[0-9]+f)(?![a-z])|方向|桁行|[梁張]り?間|[0-9]階|最[小低]|"
            + "longitudinal|transverse|storey|floor",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Part();

    [GeneratedRegex(@"^([\d.,]+)\s*(?:(?:から|~|〜|-|to|/)\s*([\d.,]+)\s*(?:まで)?|以上)$", RegexOptions.IgnoreCase)]
    private static partial Regex Range();

    [GeneratedRegex(@"^([\d.,]+)\s*(?:→|⇒|->)\s*([\d.,]+)$")]
    private static partial Regex BeforeAndAfter();
}
