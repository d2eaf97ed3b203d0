using Anzen.Data.Tables.Summaries;

namespace Anzen.Data.Tables;

/// <summary>Finds where the data end, and the totals, statistics and remarks under them begin.</summary>
internal sealed class Footer
{
    private static readonly string[] NoteStarts = ["※", "*", "注", "出典", "資料", "備考", "note", "source", "```"];

    // What may follow the label of a remark, as in "Notes" or "注1".
    private static readonly char[] LabelEndings = [.. "s123456789"];

    private readonly Grid _grid;

    // Whether the rows of data begin with a number or a date, and not with a name.
    private readonly bool _amongValues;

    private Footer(Grid grid, int firstRow)
    {
        _grid = grid;
        _amongValues = firstRow < grid.Count && Body.IsValue(FirstCell(firstRow));
    }

    /// <summary>The first row of the footer, or the number of rows if there is none.</summary>
    public static int Start(Grid grid, int firstRow, int width)
    {
        var footer = new Footer(grid, firstRow);
        int start = grid.Count;
        while (start - 1 > firstRow && footer.MayHold(start - 1, width))
            start--;
        while (start < grid.Count && footer.IsLoneName(start))
            start++;
        return start;
    }

    private bool MayHold(int row, int width) => IsSummary(row) || (width > 1 && IsLoneText(row));

    // Among names, a lone name is a row of data, unless a gap, its first word or its being a sentence sets it apart.
    private bool IsLoneName(int row) => !IsSummary(row) && !_amongValues && !IsSetApart(row);

    private string FirstCell(int row) => _grid.Filled(row).First();

    private bool IsSummary(int row)
    {
        // Among names, Max may be a person. There a statistic is found by its numbers instead.
        string label = FirstCell(row);
        bool isStatistic = _amongValues && SummaryWords.IsStatistic(label);
        return SummaryWords.IsTotal(label) || IsLabelledNote(row) || isStatistic;
    }

    // A remark that fills several cells: "Source: an office, 2021" or "注, 税抜き".
    private bool IsLabelledNote(int row)
    {
        string cell = Words.Plain(FirstCell(row));
        if (cell.StartsWith('※'))
            return !_grid.Filled(row).Any(Body.IsValue);

        string label = Words.Key(cell.Split(':')[0]).TrimEnd(LabelEndings);
        return NoteStarts.Contains(label) && _grid.Filled(row).Count(Body.IsValue) < 2;
    }

    private bool IsLoneText(int row) =>
        Body.IsComment(_grid, row) || (_grid.Filled(row).ToList() is [var only] && !Body.IsValueOrBound(only));

    private bool IsSetApart(int row)
    {
        bool followsGap = _grid.Line(row) > _grid.Line(row - 1) + 1;
        if (followsGap || Body.IsComment(_grid, row) || Words.IsProse(_grid.Text(row)))
            return true;

        string text = _grid.Text(row).TrimStart('(', '（');
        return NoteStarts.Any(start => text.StartsWith(start, StringComparison.OrdinalIgnoreCase));
    }
}
