namespace Anzen.Data.Tables;

/// <summary>The rows that make up a header. People spread one over several rows, with merged cells above.</summary>
internal readonly record struct HeaderRows(int First, int Last)
{
    private const int MostRows = 4;
    private const int RowsSampled = 20;

    /// <summary>The header of which this row is a part.</summary>
    public static HeaderRows Around(Grid grid, int row)
    {
        if (grid.KnownHeader is { } known && known.First <= row && row <= known.Last)
            return known;

        var header = new HeaderRows(row, row);
        while (header.Count < MostRows && header.GoesOnBelow(grid))
            header = header with { Last = header.Last + 1 };
        while (header.Count < MostRows && header.GoesOnAbove(grid))
            header = header with { First = header.First - 1 };
        return header;
    }

    public int Count => Last - First + 1;

    private IEnumerable<int> Rows => Enumerable.Range(First, Count);

    /// <summary>The columns, each with its cells from the top down. A row of units may complete them.</summary>
    public List<TableColumn> Columns(Grid grid, Func<int, string?>? unitOf = null)
    {
        List<TableColumn> columns = [];
        int width = Rows.Max(grid.Width);
        for (int column = 0; column < width; column++)
        {
            List<string> parts = [];
            List<string> own = [];
            foreach (int row in Rows)
            {
                string cell = grid[row, column];
                own.Add(cell);
                parts.Add(cell.Length > 0 ? cell : MergedFromLeft(grid, row, column));
            }
            columns.Add(new(column, parts, own, unitOf?.Invoke(column)));
        }
        return columns;
    }

    /// <summary>Says where the header is, unless it is simply the first row.</summary>
    public void Report(Grid grid)
    {
        if (Last == 0)
            return;
        string place = Count == 1 ? $"row {grid.Line(First)}" : $"rows {grid.Line(First)} to {grid.Line(Last)}";
        var above = Enumerable.Range(0, First).Select(row => string.Join(", ", grid.Filled(row).Distinct()));
        string title = First > 0 ? $" Above it: {Words.List(above, 3)}." : "";
        grid.Assume(HeaderSearch.RowCode, $"The header is in {place}.{title}");
    }

    /// <summary>A merged cell has its text in its first column only, and a name under it in each.</summary>
    private string MergedFromLeft(Grid grid, int row, int column)
    {
        var (first, last) = this;
        bool IsFilled(int from, int to, int at) => Enumerable.Range(from, to - from + 1).Any(r => grid[r, at] != "");
        for (; column > 0 && IsFilled(row + 1, last, column) && !IsFilled(first, row, column); column--)
        {
            if (grid[row, column - 1] is { Length: > 0 } text)
                return IsFilled(row + 1, last, column - 1) ? text : "";
        }
        return "";
    }

    private static bool IsNames(Grid grid, int row) =>
        !Body.IsComment(grid, row) && !grid.Filled(row).Any(cell => Body.IsValue(cell) || Words.IsProse(cell));

    /// <summary>Whether the next row has words where the data have numbers, and is no row of data with a gap.</summary>
    private bool GoesOnBelow(Grid grid)
    {
        int row = Last + 1;
        if (row + 1 >= grid.Count || grid.Line(row) > grid.Line(Last) + 1 || !IsNames(grid, row))
            return false;
        if (Body.IsUnits(grid, row) || grid.Cells(row).SequenceEqual(grid.Cells(Last)))
            return false;

        bool HoldsValues(int column)
        {
            var below = Enumerable.Range(row + 1, Math.Min(RowsSampled, grid.Count - row - 1));
            string[] cells = [.. below.Select(other => grid[other, column]).Where(cell => cell.Length > 0)];
            return 2 * cells.Count(Body.IsValue) > cells.Length;
        }
        // A number with a unit, a bound or a flag is data, but 1次 is a name.
        bool IsWord(string cell) =>
            WrittenNumber.Parse(Words.WithoutBound(cell)) is { } number
                ? number.Suffix.Any(char.IsLetter)
                    && !UnitTable.IsKnownAlone(number.Suffix)
                    && !PhysicalUnits.IsKnown(number.Suffix)
                : !Words.IsMissing(cell);

        int[] overValues =
        [
            .. Enumerable
                .Range(0, grid.Width(row))
                .Where(at => IsWord(grid[row, at]) && !Body.IsValueOrBound(grid[row, at]) && HoldsValues(at)),
        ];
        bool hasNoLabelOfData = grid[row, 0].Length == 0 || grid[Last, 0].Length == 0 || overValues.Contains(0);
        bool hasUnit = overValues.Any(column => new TableColumn(column, grid[row, column]).HasUnit);
        bool isLoneWord = grid.Width(row) == 1 && grid.Width(Last) > 1;
        return overValues.Length > 0 && !isLoneWord && (hasNoLabelOfData || hasUnit);
    }

    /// <summary>Whether the row above heads groups of columns, or names those that lack a name of their own.</summary>
    private bool GoesOnAbove(Grid grid)
    {
        int row = First - 1;
        if (row < 0 || grid.Line(row) < grid.Line(First) - 1 || !IsNames(grid, row))
            return false;
        if (grid.Width(row) == 1 || grid.Filled(row).Any(StatedUnits.IsStatement))
            return false;

        string[] names = [.. Columns(grid).Select(column => Words.Key(column.Header))];
        bool LacksOwnName(int column) =>
            column >= names.Length || names[column].Length == 0 || names.Count(name => name == names[column]) > 1;
        int[] filled = [.. Enumerable.Range(0, grid.Width(row)).Where(column => grid[row, column].Length > 0)];
        bool headsGroups = grid[row, 0].Length == 0 && filled.Length > 1;
        bool isOverData = First + Count < grid.Count && grid.Width(row) <= Math.Max(names.Length, grid.Width(Last + 1));
        return isOverData && (headsGroups || filled.Any(LacksOwnName));
    }
}
