using Anzen.Data.Tables.Summaries;

namespace Anzen.Data.Tables;

/// <summary>Sorts the rows under a header into data and the rest, and notes each kind that it skips.</summary>
internal sealed class Body
{
    public const string FooterCode = "table.footer";
    public const string SideRemarksCode = "table.side-remarks";

    private readonly Grid _grid;
    private readonly List<int> _sideRemarks = [];

    public Body(Grid grid, HeaderRows header, int subHeaders, bool mayHoldSummaries)
    {
        _grid = grid;
        int first = header.Last + 1 + subHeaders;
        int? unitRow = null;
        if (first < grid.Count && IsUnits(grid, first))
        {
            grid.Assume("table.unit-row", $"Row {grid.Line(first)} was read as the columns' units.");
            unitRow = first;
            first++;
        }
        Columns = header.Columns(grid, column => UnitIn(unitRow, column));

        int footer = Footer.Start(grid, first, Columns.Count);
        SortRows(header.First, first, footer);
        Summaries = mayHoldSummaries ? SummaryRows.Find(grid, Rows, Columns.Count) : [];
        if (Summaries.Count > 0)
            Rows.RemoveAll(Summaries.ToHashSet().Contains);
        Skipped("table.summary", "a summary", Summaries);
        Skipped(FooterCode, "a footer", [.. Enumerable.Range(footer, grid.Count - footer)]);
    }

    public IReadOnlyList<TableColumn> Columns { get; }

    public List<int> Rows { get; } = [];

    public List<int> Summaries { get; }

    public List<RowsSetAside> NotData { get; } = [];

    public static bool IsValue(string cell) =>
        WrittenNumber.Parse(cell) is { Suffix: "" or "%" } || WrittenDate.Parse(cell) is not null;

    /// <summary>Whether a cell holds a value, or a censored one such as <c>&lt;15</c> or <c>40-42</c>.</summary>
    public static bool IsValueOrBound(string cell) =>
        IsValue(cell) || WrittenResult.Parse(cell) is { IsCensored: true };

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
        int width = Columns.Count;
        int[] headerRows = [.. Enumerable.Range(header, first - header)];
        string[] firstCells = [.. headerRows.Select(row => _grid[row, 0])];
        bool RepeatsHeader(int row) =>
            firstCells.Contains(_grid[row, 0])
            && headerRows.Any(other => _grid.Cells(row).SequenceEqual(_grid.Cells(other)));
        for (int row = first; row < end; row++)
        {
            if (IsComment(_grid, row) || (_grid.Width(row) == 1 && _grid[row, 0].StartsWith('※')))
                comments.Add(row);
            else if (RepeatsHeader(row))
                repeats.Add(row);
            else if (_grid.Width(row) > width && !OverflowsWithRemark(row, first, width))
                throw TooWide(row, width);
            else
                Rows.Add(row);
        }
        Skipped("table.comment", "a comment", comments);
        Skipped("table.repeated-header", "a repeat of the header", repeats);
        ReportSideRemarks(width);
    }

    private void ReportSideRemarks(int width)
    {
        if (_sideRemarks.Count == 0)
            return;
        string Remark(int row) => string.Join(' ', _grid.Cells(row).Skip(width)).Trim();
        var excluding = _sideRemarks.FindAll(row => Words.SaysToExclude(Remark(row)));
        var quoted = excluding
            .Union(_sideRemarks)
            .Select(row => $"{Words.Quote(Remark(row))} in row {_grid.Line(row)}");
        string text =
            $"Words to the right of the last named column were skipped as remarks: {Words.Some([.. quoted], 3)}.";
        if (excluding.Count == 0)
            _grid.Assume(SideRemarksCode, text);
        else
            _grid.Caution("table.unused-remark", $"{text} Remove the rows that should not count.");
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
        _sideRemarks.Add(row);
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

    public static bool IsUnits(Grid grid, int row)
    {
        string[] cells = [.. grid.Filled(row)];
        bool startsEmpty = grid[row, 0].Length == 0;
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
        var quoted = rows.Select(_grid.Cite);
        _grid.Assume(code, $"Skipped as {kind}: {Words.Some([.. quoted], 5)}.");
        NotData.Add(new(kind, rows.ConvertAll(_grid.Line)));
    }
}
