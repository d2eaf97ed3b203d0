using Anzen.Data.Tables;

namespace Anzen.Data.Winds;

/// <summary>Picks one station out of a file, so that several are never merged.</summary>
internal sealed class Stations(Table table, WindReader request, Publisher? publisher)
{
    private const int MostListed = 30;

    /// <summary>The station that the rows name, if any, and its rows. The others are set aside.</summary>
    public (string? Name, IReadOnlyList<TableRow> Rows) InRows()
    {
        var column = FindColumn();
        string[] written = column is null ? [] : [.. table.Rows.Select(row => row[column]).Distinct()];
        if (column is null || written.All(name => name.Length == 0))
            return (NamedOutsideTable(), table.Rows);

        table.Ledger.Use(column, "station");
        string station = Choose(written);
        if (written.Count(name => name.Length > 0) == 1)
            return (station, table.Rows);
        if (written.Contains(""))
        {
            var unnamed = table.Rows.First(row => row[column].Length == 0);
            throw unnamed.Error(column, "The file holds several stations, and this row names none. Fill it in.");
        }

        HashSet<string> spellings = [.. written.Where(name => Words.Key(name) == Words.Key(station))];
        List<TableRow> rows = [];
        foreach (var row in table.Rows)
        {
            if (spellings.Contains(row[column]))
                rows.Add(row);
            else
                table.Ledger.SetAside(row, "of another station");
        }
        table.Grid.Assume("record.other-stations", $"Skipped {table.Rows.Count - rows.Count} rows of other stations.");
        return (station, rows);
    }

    /// <summary>The station that was asked for among some names, or the only one.</summary>
    public string Choose(IEnumerable<string> names)
    {
        var stations = names.Where(name => name.Length > 0).Distinct().DistinctBy(Words.Key).ToList();
        if (request.Station is null && stations is [var only])
            return only;

        string advice = $"Set station to one of {Words.List(stations.OrderByDescending(ContainsWanted), MostListed)}.";
        if (request.Station is null)
            throw table.Error($"The file holds {stations.Count} stations. {advice}");
        return stations.Find(IsWanted)
            ?? throw table.Error($"There is no such record for station '{request.Station}'. {advice}");
    }

    private TableColumn? FindColumn()
    {
        if (request.StationColumn is { } header)
        {
            return Publisher.Find(table.Columns, header)
                ?? throw table.Error(
                    $"There is no column named {Words.Quote(header)}. Set StationColumn (station_column in a study) "
                        + $"to one of {Words.List(table.Headers, MostListed)}."
                );
        }

        string[] headers = [.. publisher?.Station ?? [], .. WindHeaders.Station];
        var known = headers
            .Select(name => Publisher.Find(table.Columns, name))
            .OfType<TableColumn>()
            .Distinct()
            .ToList();
        if (request.Station is null)
            return known.FirstOrDefault();

        // A station may be asked for by its name or by its number, and either may stand under any header.
        return known.Find(column => Holds(table.Rows, column)) ?? FindByContent() ?? known.FirstOrDefault();
    }

    private TableColumn? FindByContent()
    {
        // A step between sampled rows can pass over stations that take turns, so the first rows are tried too.
        const int FirstRows = 1000;
        List<TableRow> rows = [.. table.Rows.Take(FirstRows).Union(WindLayout.Spread(table.Rows))];

        // A number that names a station stands in every row, and is repeated, as one that was measured need not be.
        bool IsOfLabels(TableColumn column) =>
            rows.TrueForAll(row => !row.IsMissing(column))
            && 2 * rows.DistinctBy(row => row[column]).Count() <= rows.Count;
        bool isNumber = Body.IsValue(request.Station!);
        var holders = table
            .Columns.Where(column => !RowDates.AreNamed([column]) && SpeedHeader.Of(column) is null)
            .Where(column => Holds(rows, column) && (!isNumber || IsOfLabels(column)))
            .ToList();
        if (holders.Count <= 1)
            return holders.FirstOrDefault();
        throw table.Error(
            $"'{request.Station}' stands in the columns {Words.List(holders.Select(column => column.Label), 6)}. "
                + "Name the one of stations with StationColumn (station_column in a study)."
        );
    }

    private string? NamedOutsideTable()
    {
        if (request.Station is not { } station)
            return null;
        if (!table.Preamble.Append(Path.GetFileName(table.Path)).Any(ContainsWanted))
        {
            throw table.Error(
                $"There is no such record for station '{station}': no column holds that name, and neither does the "
                    + "title or the name of the file. Check its spelling, or leave the station out if the file is of "
                    + $"one alone. The headers are {Words.List(table.Headers, MostListed)}."
            );
        }
        table.Grid.Assume("record.station-unnamed", $"The file names no station, and was taken as '{station}'.");
        return station;
    }

    private bool Holds(IEnumerable<TableRow> rows, TableColumn column) =>
        rows.Select(row => row[column]).Distinct().Any(IsWanted);

    private bool IsWanted(string name) => name.Length > 0 && Words.Key(name) == Words.Key(request.Station ?? "");

    private bool ContainsWanted(string text) =>
        Words.Key(text).Contains(Words.Key(request.Station ?? ""), StringComparison.Ordinal);
}
