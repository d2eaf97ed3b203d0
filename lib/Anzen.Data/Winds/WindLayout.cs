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
        Rows = Table.Rows;

        var speeds = Candidates(Table.Columns, Publisher);
        if (speeds.Count == 0 || (IsJma && speeds[0].Meaning.Is == Statistic.Mean))
            throw Table.Error(
                $"There is no column {Lack(Table.Columns, Publisher)}. The headers are {Words.List(Table.Headers, 30)}."
            );
        if (NamesStationAbove(speeds[0].Column))
        {
            Station = Choose(speeds.Select(speed => Above(speed.Column)));
            speeds.RemoveAll(speed => Above(speed.Column) != Station);
        }
        else
        {
            (Station, Rows) = StationInRows();
        }

        var columns = speeds.ConvertAll(speed => speed.Column);
        var values = Table.Single(column => columns.Contains(column) && Under(column).Length == 0)
            ?? throw Table.Error(
                $"There is no column {WindHeaders.Wanted(request.Measure)}, only its flags or directions. "
                    + "Download it again."
            );
        Speed = speeds.Find(speed => speed.Column == values)!;
        Quality = IsJma ? columns.Find(column => Under(column) == "品質情報") : FlagOf(values, WindHeaders.Quality);
        Homogeneity = IsJma
            ? columns.Find(column => Under(column).EndsWith("均質番号", StringComparison.Ordinal))
            : FlagOf(values, WindHeaders.Homogeneity);
    }

    public Table Table { get; }

    /// <summary>Null for a plain table, and for JMA, whose headers say what they hold.</summary>
    public Publisher? Publisher { get; }

    /// <summary>The rows of the chosen station.</summary>
    public IReadOnlyList<TableRow> Rows { get; }
    public string? Station { get; }
    public SpeedColumn Speed { get; }
    public TableColumn? Quality { get; }
    public TableColumn? Homogeneity { get; }
    public bool IsJma => _subHeaders > 0;

    /// <summary>The first column of the end of each row's period, where a row gives a start and an end.</summary>
    public TableColumn? SpanEnd => Table.Columns.FirstOrDefault(column => Above(column) == "集計終了");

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
            if (!RowDates.AreNamed(columns) && (datesAreNamed || columns[0].Header.Length > 0))
                yield return "of dates or years ('date', 'year', '年月日' or '年'; a publishers file can name another)";
        }

        // Data frames leave the dates' column unnamed. That is the last resort, since an indented title looks the same.
        bool named = HeaderSearch.Candidates(grids).Any(row => !Missing(row.Columns, datesAreNamed: true).Any());
        var (grid, header) = HeaderSearch.ByColumns(grids, columns => Missing(columns, named));
        return (grid, header, null);
    }

    private List<SpeedColumn> Candidates(IReadOnlyList<TableColumn> columns, Publisher? publisher)
    {
        var all = SpeedColumn.Among(columns, publisher, _request);
        return _request.Column is null ? SpeedColumn.Best(all, _request.Measure) : all;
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

    private (string?, IReadOnlyList<TableRow>) StationInRows()
    {
        var columns = (Publisher?.Station ?? [])
            .Select(name => Publisher.Find(Table.Columns, name))
            .OfType<TableColumn>()
            .ToList();
        if (columns.Count == 0 && Table.Find(WindHeaders.Station) is { } plain)
            columns.Add(plain);

        // A station may be asked for by its name or by its number.
        bool Holds(TableColumn column) => Rows.Select(row => row[column]).Distinct().Any(IsWanted);
        var names = _request.Station is null
            ? columns.FirstOrDefault()
            : columns.Find(Holds) ?? columns.FirstOrDefault();
        string[] written = names is null ? [] : [.. Rows.Select(row => row[names]).Distinct()];
        if (names is null || written.All(name => name.Length == 0))
        {
            if (_request.Station is not null)
                Table.Grid.Assume(
                    "wind.station-unnamed",
                    $"The file names no station, and was taken as '{_request.Station}'."
                );
            return (_request.Station, Rows);
        }

        string station = Choose(written);
        if (written.Count(name => name.Length > 0) == 1)
            return (station, Rows);
        if (written.Contains(""))
            throw Rows.First(row => row[names].Length == 0)
                .Error(names, "The file holds several stations, and this row names none. Fill it in.");
        HashSet<string> spellings = [.. written.Where(name => Words.Key(name) == Words.Key(station))];
        List<TableRow> rows = [.. Rows.Where(row => spellings.Contains(row[names]))];
        Table.Grid.Assume("wind.other-stations", $"Skipped {Rows.Count - rows.Count} rows of other stations.");
        return (station, rows);
    }

    private bool IsWanted(string station) => Words.Key(station) == Words.Key(_request.Station ?? "");

    private string Choose(IEnumerable<string> names)
    {
        var stations = names.Where(name => name.Length > 0).Distinct().DistinctBy(Words.Key).ToList();
        if (_request.Station is null && stations is [var only])
            return only;
        string advice = $"Set station to one of {Words.List(stations, 30)}.";
        if (_request.Station is null)
            throw Table.Error($"The file holds {stations.Count} stations. {advice}");
        return stations.Find(IsWanted)
            ?? throw Table.Error($"There is no such record for station '{_request.Station}'. {advice}");
    }

    /// <summary>
    /// The flag that is named after the speeds, as in 最大風速(m/s)-品質情報. Failing that, it is the first bare one that
    /// follows them, or the only one.
    /// </summary>
    private TableColumn? FlagOf(TableColumn speeds, string[] names)
    {
        string[] stems = [speeds.Header, speeds.Name];
        string[] ownNames = [.. stems.SelectMany(_ => names, (stem, name) => stem + name)];
        string[] afterDirection = [.. stems.Select(stem => stem + "風向均質番号")];
        var own = Table.Columns.FirstOrDefault(column => column.Matches(ownNames));
        if (names == WindHeaders.Homogeneity)
            own ??= Table.Columns.FirstOrDefault(column => column.Matches(afterDirection));

        // A data frame numbers repeated headers: 品質情報.1, 品質情報.2.
        bool IsBare(TableColumn column) =>
            names.Select(Words.Key).Contains(column.Key.TrimEnd("0123456789".ToCharArray()));
        var bare = Table.Columns.Where(IsBare).ToList();
        return own ?? (bare is [var only] ? only : bare.Find(column => column.Index > speeds.Index));
    }
}
