namespace Anzen.Data.Tables;

/// <summary>Finds the sheet and the row that hold the header.</summary>
internal static class HeaderSearch
{
    public const string RowCode = "table.header-row";

    /// <summary>The first row in which no wanted column is missing.</summary>
    /// <param name="grids">The sheets.</param>
    /// <param name="missing">
    /// For a row taken as the header, the words that follow "no column" for each that it lacks.
    /// </param>
    public static (Grid Grid, int Header) ByColumns(
        IReadOnlyList<Grid> grids,
        Func<IReadOnlyList<TableColumn>, IEnumerable<string>> missing
    )
    {
        List<string> Lacks(Grid grid, int row) => [.. missing(Columns(grid, row))];
        bool IsHeader(Grid grid, int row) => Lacks(grid, row).Count == 0;
        bool IsPartOfHeader(Grid grid, int row) =>
            HeaderRows.Around(grid, row) is { Count: > 1 } header && !missing(header.Columns(grid)).Any();
        List<(Grid Grid, int Row)> FirstOfEachSheet(Func<Grid, int, bool> fits) =>
            [.. grids.SelectMany(grid => Top(grid).Where(row => fits(grid, row)).Take(1).Select(row => (grid, row)))];

        var found = FirstOfEachSheet(IsHeader);
        if (found.Count == 0)
            found = FirstOfEachSheet(IsPartOfHeader);

        // A sheet of notes may name the columns too, but has no values under them.
        if (
            found.Count > 1
            && found.FindAll(f => Top(f.Grid).Skip(f.Row + 1).Any(row => f.Grid.Filled(row).Any(Body.IsValue)))
                is [_, ..] withValues
        )
            found = withValues;
        if (found.Count > 1)
            throw new DataFileException(
                grids[0].Path,
                "Several sheets hold such a table. "
                    + $"Set the option Sheet to one of {Words.List(found.Select(f => f.Grid.Sheet!), 20)}."
            );
        if (found.Count == 1)
            return Chosen(grids, found[0].Grid, found[0].Row);

        var (nearest, at) = grids
            .SelectMany(grid => Top(grid).Select(row => (grid, row)))
            .MinBy(c =>
                (Lacks(c.grid, c.row).Count, -c.grid.Filled(c.row).Distinct().Count(cell => !Body.IsValue(cell)))
            );
        throw new DataFileException(
            nearest.Path,
            $"There is no column {string.Join(", and none ", Lacks(nearest, at))}. "
                + $"This row, the nearest to a header, has {Words.List(nearest.Cells(at), 30)}. "
                + "Add or rename the column; if the text is garbled, set the option Encoding.",
            nearest.Line(at)
        );
    }

    /// <summary>The first row that is as wide as the rows under it, on the largest sheet.</summary>
    public static (Grid Grid, int Header) ByShape(IReadOnlyList<Grid> grids)
    {
        var grid = grids.MaxBy(g => g.CellCount)!;
        int header = grid.KnownHeader?.Last ?? Shape(grid);
        return grid.Filled(header).All(Body.IsValue)
            ? throw new DataFileException(
                grid.Path,
                "The table starts with values. Add a header row that names the columns.",
                grid.Line(header)
            )
            : Chosen(grids, grid, header);
    }

    /// <summary>Each row that could be the header, as columns.</summary>
    public static IEnumerable<(Grid Grid, int Row, List<TableColumn> Columns)> Candidates(IReadOnlyList<Grid> grids) =>
        grids.SelectMany(grid => Top(grid).Select(row => (grid, row, Columns(grid, row))));

    private static List<TableColumn> Columns(Grid grid, int row) =>
        [.. grid.Cells(row).Select((cell, i) => new TableColumn(i, cell))];

    private static int Shape(Grid grid)
    {
        var rows = Top(grid)
            .Where(row => !Body.IsComment(grid, row) && !grid[row, 0].StartsWith("sep=", StringComparison.Ordinal))
            .ToList();
        if (rows.Count == 0)
            return 0;
        int width = rows.CountBy(grid.Width).MaxBy(w => (w.Key > 1, w.Value, w.Key)).Key;
        bool IsWide(int row) => grid.Width(row) >= width && grid.Filled(row).Count() * 2 >= width;
        bool IsWords(int row) => !grid.Filled(row).Any(Body.IsValue);

        // A title can be as wide as the table. Then a blank line and a row of words follow it.
        bool IsTitle(int row) =>
            row + 1 < grid.Count
            && grid.Line(row + 1) > grid.Line(row) + 1
            && IsWide(row + 1)
            && IsWords(row + 1)
            && row + 2 < grid.Count
            && !IsWords(row + 2);
        // So can a line of prose with commas in it. Then a row of names comes before the first values.
        bool IsProse(int row) =>
            grid.Filled(row).Any(cell => Words.IsProse(cell) || cell.Contains(": ", StringComparison.Ordinal));
        int firstValues = rows.FirstOrDefault(row => IsWide(row) && !IsWords(row) && !IsProse(row));
        int names = firstValues - 1;
        bool IsPreamble(int row) =>
            row < names && IsWide(names) && !IsProse(names) && Enumerable.Range(row, names - row).Any(IsProse);

        int header = rows.FirstOrDefault(row => IsWide(row) && !IsTitle(row) && !IsPreamble(row), rows[0]);

        // Rows of values that are wider than their header are reported later, by their line.
        return header > 0 && grid.Filled(header).All(Body.IsValue) && IsWords(header - 1) && grid.Width(header - 1) > 1
            ? header - 1
            : header;
    }

    private static IEnumerable<int> Top(Grid grid) => Enumerable.Range(0, Math.Min(grid.Count, Limits.HeaderRows));

    private static (Grid, int) Chosen(IReadOnlyList<Grid> grids, Grid grid, int header)
    {
        if (grids.Count > 1)
            grid.Assume(
                "table.sheet",
                $"Read the sheet '{grid.Sheet}', "
                    + $"and not {Words.List(grids.Where(g => g != grid).Select(g => g.Sheet!), 10)}. "
                    + "The option Sheet picks another."
            );
        return (grid, header);
    }
}
