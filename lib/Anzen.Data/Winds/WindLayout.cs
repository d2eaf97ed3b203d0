using Anzen.Data.Tables;

namespace Anzen.Data.Winds;

/// <summary>
/// Where a file keeps one station's speeds and their flags. JMA puts the station above the header and the flags' names
/// below.
/// </summary>
internal sealed class WindLayout
{
    private static readonly string[] SubHeaders =
    [
        "風向",
        "時分",
        "起日",
        "平年値",
        "品質情報",
        "均質番号",
        "現象なし情報",
    ];

    private readonly WindReader _request;
    private readonly int _header;
    private readonly int _subHeaders;

    // JMA repeats the header of the speeds over their flags and directions.
    private readonly List<TableColumn> _sameHeader;

    public WindLayout(string path, WindReader request, Publisher[] publishers)
    {
        _request = request;
        var grids = TableFile.Load(path, request.TableOptions);
        (var grid, _header, Publisher) = FindPublisher(grids, publishers) ?? FindByWords(grids);
        _subHeaders =
            Enumerable
                .Range(_header + 1, grid.Count - _header - 1)
                .TakeWhile(row => !grid.Filled(row).Any(Body.IsValue))
                .LastOrDefault(row => IsSubHeader(grid, row), _header) - _header;
        Table = new(grid, _header, request.TableOptions, _subHeaders);

        var speeds = Candidates(Table.Columns, Publisher);
        if (speeds.Count == 0 || (IsJma && speeds[0].Meaning.Is == Statistic.Mean))
            throw NoSpeeds();
        var stations = new Stations(Table, request, Publisher);
        if (NamesStationAbove(speeds[0].Column))
        {
            (Station, Rows) = (stations.Choose(speeds.Select(speed => Above(speed.Column))), Table.Rows);
            foreach (var column in Table.Columns.Where(column => Above(column) is not "" && Above(column) != Station))
                Table.Ledger.SetAside(column, "of another station");
            speeds.RemoveAll(speed => Above(speed.Column) != Station);
        }
        else
        {
            (Station, Rows) = stations.InRows();
        }

        var values = speeds.FindAll(speed => Under(speed.Column).Length == 0);
        if (values.Count == 0)
        {
            throw Table.Error(
                $"There is no column {WindHeaders.Wanted(request.Measure)}, only its flags or directions. "
                    + "Download it again."
            );
        }
        _sameHeader = speeds.ConvertAll(speed => speed.Column);
        Sample = Spread(Rows);
        Speeds = new SpeedChoice(this, request).Among(values);
    }

    public Table Table { get; }

    /// <summary>Null for a plain table, and for JMA, whose headers say what they hold.</summary>
    public Publisher? Publisher { get; }

    /// <summary>The rows of the chosen station.</summary>
    public IReadOnlyList<TableRow> Rows { get; }
    public string? Station { get; }

    /// <summary>Rows from all over <see cref="Rows"/>, in order, which are enough to judge a column by.</summary>
    public IReadOnlyList<TableRow> Sample { get; }

    /// <summary>The columns to read. A row's speed comes from the first that has one.</summary>
    public IReadOnlyList<SpeedColumn> Speeds { get; }

    /// <summary>The column that matches the request best.</summary>
    public SpeedColumn Speed => Speeds[0];

    public bool IsJma => _subHeaders > 0;

    /// <summary>The first column of the end of each row's period, where a row gives a start and an end.</summary>
    public TableColumn? SpanEnd => Table.Columns.FirstOrDefault(column => Above(column) == "集計終了");

    /// <summary>Up to some thousands of the rows, at equal steps.</summary>
    public static IReadOnlyList<TableRow> Spread(IReadOnlyList<TableRow> rows)
    {
        const int MostRows = 5000;
        int stride = 1 + (rows.Count / MostRows);
        return [.. Enumerable.Range(0, (rows.Count + stride - 1) / stride).Select(i => rows[i * stride])];
    }

    /// <summary>In JMA's layout, the first column of the speeds that has one of these lower headers.</summary>
    public TableColumn? JmaColumn(params string[] names) => _sameHeader.Find(column => names.Contains(Under(column)));

    /// <summary>A column of speeds by its header, with its number if another of them has the same.</summary>
    public string NameOf(TableColumn column) =>
        Speeds.Count(speed => speed.Column.Header == column.Header) > 1
            ? $"{column.Header}, no. {column.Index + 1}"
            : column.Header;

    public DataFileException NoSpeeds() =>
        Table.Error(
            $"There is no column {Lack(Table.Columns, Publisher)}. The headers are {Words.List(Table.Headers, 30)}."
        );

    private static bool IsSubHeader(Grid grid, int row) =>
        grid.Filled(row).Any(cell => SubHeaders.Any(name => cell.StartsWith(name, StringComparison.Ordinal)));

    private static (Grid, int, Publisher?)? FindPublisher(IReadOnlyList<Grid> grids, Publisher[] publishers)
    {
        foreach (var (grid, row, columns) in HeaderSearch.Candidates(grids))
        {
            if (Array.Find(publishers, publisher => publisher.Wrote(grid, row, columns)) is not { } found)
                continue;

            // The search refuses a workbook in which several sheets hold such a table.
            var (sheet, header) = HeaderSearch.ByColumns(grids, other =>
                other.Select(c => c.Header).SequenceEqual(columns.Select(c => c.Header)) ? [] : [found.Name]
            );
            return (sheet, header, found);
        }
        return null;
    }

    private (Grid, int, Publisher?) FindByWords(IReadOnlyList<Grid> grids)
    {
        IEnumerable<string> Missing(IReadOnlyList<TableColumn> columns, bool datesAreNamed)
        {
            if (Candidates(columns, null).Count == 0)
                yield return Lack(columns, null);
            if (_request.DateColumn is { } name)
            {
                if (RowDates.Named(columns, name) is null)
                    yield return $"named {Words.Quote(name)}";
            }
            else if (!RowDates.AreNamed(columns) && (datesAreNamed || columns[0].Header.Length > 0))
            {
                yield return "of dates or years ('date', 'year', '年月日' or '年'), "
                    + "unless you name it with DateColumn (date_column in a study)";
            }
        }

        // Data frames leave the dates' column unnamed. That is the last resort, since an indented title looks the same.
        bool named = HeaderSearch.Candidates(grids).Any(row => !Missing(row.Columns, datesAreNamed: true).Any());
        var (grid, header) = HeaderSearch.ByColumns(grids, columns => Missing(columns, named));
        return (grid, header, null);
    }

    private List<SpeedColumn> Candidates(IReadOnlyList<TableColumn> columns, Publisher? publisher)
    {
        var all = SpeedColumn.Among(columns, publisher, _request);
        if (_request.Column is not null)
            return all;
        var best = SpeedColumn.Best(all, _request.Measure);
        if (best.Count > 0 || publisher is not null)
            return best;

        // Such a pair as gust_old and gust_new is read if one takes over from the other.
        bool wantsGust = _request.Measure == WindMeasure.Gust;
        var ofMeasure = SpeedColumn.Loose(columns).FindAll(speed => speed.IsGust == wantsGust);
        var loose = SpeedColumn.Best(ofMeasure, _request.Measure);
        return loose.DistinctBy(speed => speed.Column.Header).Count() > 1 ? loose : [];
    }

    private string Lack(IReadOnlyList<TableColumn> columns, Publisher? publisher)
    {
        if (_request.Column is { } name)
            return $"named {Words.Quote(name)}";
        var other = _request.Measure == WindMeasure.Gust ? WindMeasure.TenMinuteMean : WindMeasure.Gust;
        bool hasOther = SpeedColumn
            .Best(SpeedColumn.Among(columns, publisher, _request), other)
            .Exists(speed => speed.Meaning.Is != Statistic.Mean);
        return WindHeaders.Wanted(_request.Measure)
            + (
                hasOther
                    ? $", though there is one for the measure {other}"
                    : ", unless you name it with Column (column in a study)"
            );
    }

    private string Above(TableColumn column) => _header > 0 ? Table.Grid[_header - 1, column.Index] : "";

    private string Under(TableColumn column) =>
        string.Concat(Enumerable.Range(_header + 1, _subHeaders).Select(row => Table.Grid[row, column.Index]));

    private bool NamesStationAbove(TableColumn speed)
    {
        bool looksLikeJma = Above(Table.Columns[0]) is "" or "集計開始" && speed.Header.Any(Words.IsJapanese);
        return Above(speed) is { Length: > 0 } above && !StatedUnits.IsStatement(above) && (IsJma || looksLikeJma);
    }
}
