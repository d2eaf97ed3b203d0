namespace Anzen.Data.Tables;

/// <summary>Sorts the rows under a header into data and the rest, and notes each kind that it skips.</summary>
internal sealed class Body
{
    public const string FooterCode = "table.footer";

    private readonly Grid _grid;

    public Body(Grid grid, int header, int subHeaders)
    {
        _grid = grid;
        int first = header + 1 + subHeaders;
        int? unitRow = null;
        if (first < grid.Count && IsUnits(first))
        {
            grid.Assume("table.unit-row", $"Row {grid.Line(first)} was read as the columns' units.");
            unitRow = first;
            first++;
        }
        Columns = [.. grid.Cells(header).Select((cell, i) => new TableColumn(i, cell, UnitIn(unitRow, i)))];

        int footer = Footer.Start(grid, first, grid.Width(header));
        SortRows(header, first, footer);
        Skipped(FooterCode, "a footer", [.. Enumerable.Range(footer, grid.Count - footer)]);
    }

    public IReadOnlyList<TableColumn> Columns { get; }

    public List<int> Rows { get; } = [];

    public List<RowsSetAside> NotData { get; } = [];

    public static bool IsValue(string cell) =>
        WrittenNumber.Parse(cell) is { Suffix: "" or "%" } || WrittenDate.Parse(cell) is not null;

    /// <summary>A line that starts with #. A row such as <c>#3,12.5</c> is data.</summary>
    public static bool IsComment(Grid grid, int row)
    {
        string first = grid[row, 0];
        if (first is not ['#', ..])
            return false;
        if (first is [_, ' ' or '#', ..])
            return true;

        bool fillsRowAlone = first != "#N/A" && grid.Filled(row).Count() == 1;
        bool isBareMark = first == "#" && grid[row, 1].Length == 0;
        return fillsRowAlone || isBareMark;
    }

    private void SortRows(int header, int first, int end)
    {
        List<int> comments = [];
        List<int> repeats = [];
        int width = _grid.Width(header);
        string firstHeader = _grid[header, 0];
        for (int row = first; row < end; row++)
        {
            if (IsComment(_grid, row) || (_grid.Width(row) == 1 && _grid[row, 0].StartsWith('※')))
                comments.Add(row);
            else if (_grid[row, 0] == firstHeader && _grid.Cells(row).SequenceEqual(_grid.Cells(header)))
                repeats.Add(row);
            else if (_grid.Width(row) > width && !OverflowsWithRemark(row, first, width))
                throw TooWide(row, width);
            else
                Rows.Add(row);
        }
        Skipped("table.comment", "a comment", comments);
        Skipped("table.repeated-header", "a repeat of the header", repeats);
    }

    // A stray delimiter would have pushed a number out of the last column, so words there are only a remark.
    private bool OverflowsWithRemark(int row, int first, int width)
    {
        const int Sample = 20;
        var lastCells = Enumerable
            .Range(first, _grid.Count - first)
            .Take(Sample)
            .Select(other => _grid[other, width - 1])
            .ToList();
        bool endsInNumbers = 2 * lastCells.Count(IsValue) > lastCells.Count;
        if (
            !endsInNumbers
            || _grid.Cells(row).Skip(width).Any(cell => WrittenNumber.Parse(cell) is not null && cell.Length <= 8)
        )
            return false;
        _grid.Assume("table.side-remarks", "Words to the right of the last named column were skipped as remarks.");
        return true;
    }

    private DataFileException TooWide(int row, int width) =>
        new(
            _grid.Path,
            $"The row has {_grid.Width(row)} cells, but the header has {width}. "
                + "Name every column, and put quotes around a value that holds the delimiter.",
            _grid.Line(row),
            value: _grid.Text(row)
        );

    private bool IsUnits(int row)
    {
        string[] cells = [.. _grid.Filled(row)];
        bool startsEmpty = _grid[row, 0].Length == 0;
        bool saysSomething = cells.Any(cell => startsEmpty || (cell.Length > 1 && !Words.IsMissing(cell)));
        return saysSomething && cells.All(LooksLikeUnit) && !cells.All(IsMereLetter);
    }

    public static bool LooksLikeUnit(string cell)
    {
        string text = Words.Plain(cell);
        bool isBracketedWord = text is ['(' or '[', .., ')' or ']'] && !text.Any(char.IsAsciiDigit);
        return isBracketedWord || UnitTable.IsKnownAlone(text.Trim('(', ')', '[', ']'));
    }

    private static bool IsMereLetter(string cell) =>
        cell.Length == 1 && char.IsAsciiLetter(cell[0]) && !UnitTable.IsKnown(cell);

    private string? UnitIn(int? unitRow, int column)
    {
        if (unitRow is not { } row)
            return null;
        string unit = _grid[row, column].Trim('(', ')', '[', ']', '（', '）');
        return unit is "" or "-" ? null : unit;
    }

    private void Skipped(string code, string kind, List<int> rows)
    {
        if (rows.Count == 0)
            return;
        var quoted = rows.Select(row => $"row {_grid.Line(row)} {Words.Quote(_grid.Text(row))}");
        _grid.Assume(code, $"Skipped as {kind}: {Words.Some([.. quoted], 5)}.");
        NotData.Add(new(kind, rows.ConvertAll(_grid.Line)));
    }
}
