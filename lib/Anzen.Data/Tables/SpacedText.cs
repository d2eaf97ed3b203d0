namespace Anzen.Data.Tables;

/// <summary>Columns of numbers that spaces separate, under a header and any amount of prose.</summary>
internal sealed class SpacedText
{
    /// <summary>How many rows must agree on the shape of the table, if the file has so many.</summary>
    private const int RowsToAgree = 5;

    private const int WordsInProse = 3;

    private readonly int _headerLine;
    private readonly string _header;
    private readonly List<Range> _names;

    /// <summary>
    /// Whether a cell can be told by its place in the line, as where some are blank or have no header.
    /// </summary>
    private readonly bool _hasFixedWidths;

    /// <summary>The first line of the header, which may have several.</summary>
    private readonly int _topLine;

    private SpacedText(string[] lines, int headerLine, List<string> rows)
    {
        string header = lines[headerLine - 1];
        (_headerLine, _header) = (headerLine, header);
        int width = rows.CountBy(row => WordsIn(row).Count).MaxBy(count => (count.Value, count.Key)).Key;
        _names = NamesIn(header, width);
        bool IsAligned(string row) => ByPlace(WordsIn(row))?.All(cell => cell is not null) == true;
        _hasFixedWidths = rows.Where(row => WordsIn(row).Count == width).All(IsAligned);
        _topLine = TopLine(lines);
    }

    /// <summary>The layout that the start of a file shows, or null if it is not such a table.</summary>
    public static SpacedText? Find(string sample)
    {
        string[] lines = sample.ReplaceLineEndings("\n").Split('\n');
        var filled = lines.Index().Where(line => !IsBlank(line.Item)).Take(Limits.HeaderRows + RowsToAgree).ToList();
        bool[] isRow = [.. filled.Select(line => IsNumbers(line.Item))];
        int needed = Math.Clamp(isRow.Count(row => row) / 2, 1, RowsToAgree);
        int first = Enumerable
            .Range(0, isRow.Length)
            .FirstOrDefault(at => isRow[at] && isRow.Skip(at).Take(2 * needed).Count(row => row) >= needed);

        // A name such as "Method 1" looks like numbers, but stands above the ruled line.
        bool IsRuledOff(int at) => at + 1 < filled.Count && isRow[at + 1] && IsRule(lines[filled[at].Index + 1]);
        if (
            first < filled.Count
            && IsRuledOff(first)
            && !WordsIn(filled[first].Item).TrueForAll(word => Body.IsValue(filled[first].Item[word]))
        )
            first++;
        int header = first - 1;
        if (header > 0 && IsSecondHeader(filled[header].Item, filled[header - 1].Item))
            header--;
        if (header < 0 || filled[header].Item.AsSpan().Trim().ContainsAny("\t;,|\""))
            return null;

        List<string> rows = [.. filled.Skip(first).Select(line => line.Item).Where(IsNumbers)];
        var layout = new SpacedText(lines, filled[header].Index + 1, rows);
        bool hasProse = filled.Take(header).Any(line => WordsIn(line.Item).Count >= WordsInProse);
        bool isSplit = layout._names.Count > 1 && rows.Exists(row => WordsIn(row).Count > 1);
        bool isOneColumn = rows.TrueForAll(row => WordsIn(row).Count == 1);
        return isSplit || (isOneColumn && hasProse) ? layout : null;
    }

    public void Fill(Grid grid, TextReader text)
    {
        for (int number = 1; text.ReadLine() is { } line; number++)
        {
            if (IsBlank(line))
                continue;
            if (number == _headerLine)
                grid.KnownHeader = new(grid.Count - (_headerLine - _topLine), grid.Count);
            foreach (var cell in CellsOf(grid, line, number))
                grid.Add(line.AsSpan(cell), number);
            grid.EndRow(number);
        }
    }

    // A line of dashes only rules off the header.
    private static bool IsBlank(string line) => line.AsSpan().Trim().IsEmpty || IsRule(line);

    private static bool IsRule(string line) => !line.AsSpan().ContainsAnyExcept("-=_ \t") && line.Trim().Length > 3;

    /// <summary>
    /// Where the last line holds only the ends of the names, the lines above complete them. Each has a name over every
    /// column, and a gap sets them apart from the prose.
    /// </summary>
    private int TopLine(string[] lines)
    {
        const int MostLinesAbove = 3;
        bool areNamesWhole = !IsNumbers(_header) && _names.DistinctBy(name => _header[name]).Count() == _names.Count;
        if (areNamesWhole)
            return _headerLine;

        int top = _headerLine;
        while (top > 1 && _headerLine - top < MostLinesAbove && NamesByPlace(lines[top - 2]) is not null)
            top--;
        return top == 1 || IsBlank(lines[top - 2]) ? top : _headerLine;
    }

    private List<Range>? NamesByPlace(string line)
    {
        var names = NamesIn(line, _names.Count);
        bool fits = _names.Count > 1 && names.Count == _names.Count && names.Zip(_names, Overlap).All(over => over);
        return fits && !line.StartsWith('#') ? names : null;
    }

    private static bool IsNumbers(string line)
    {
        var words = WordsIn(line);
        int numbers = words.Count(word => Body.IsValueOrBound(line[word]));
        return numbers >= Math.Min(2, words.Count) && 2 * numbers >= words.Count && !line.TrimStart().StartsWith('#');
    }

    // A line of units, or the second of two lines that start with #.
    private static bool IsSecondHeader(string line, string above)
    {
        var words = WordsIn(line);
        bool areComments = line.StartsWith('#') && above.StartsWith('#') && WordsIn(above).Count == words.Count;
        bool isLoneNameUnderProse = words.Count == 1 && WordsIn(above).Count >= WordsInProse;
        int units = words.Count(word => Body.LooksLikeUnit(line[word]));
        return !isLoneNameUnderProse && units >= (areComments ? 1 : words.Count);
    }

    private static List<Range> WordsIn(string line)
    {
        List<Range> words = new(line.Length / 4);
        for (int at = 0; at < line.Length; at++)
        {
            int start = at;
            while (at < line.Length && !char.IsWhiteSpace(line[at]))
                at++;
            if (at > start)
                words.Add(start..at);
        }
        return words;
    }

    /// <summary>
    /// A unit in brackets stays with its name. So do words one space apart, if that gives the right count.
    /// </summary>
    private static List<Range> NamesIn(string header, int width)
    {
        List<Range> Joined(Func<Range, Range, bool> belongs)
        {
            List<Range> names = [];
            foreach (var word in WordsIn(header).Where(word => header[word] != "#"))
            {
                if (names.Count > 0 && belongs(names[^1], word))
                    names[^1] = names[^1].Start..word.End;
                else
                    names.Add(word);
            }
            return names;
        }

        var words = Joined((_, word) => header[word.Start] is '(' or '[');
        var phrases = Joined((name, word) => word.Start.Value - name.End.Value == 1);
        return words.Count != width && phrases.Count == width ? phrases : words;
    }

    private static bool Overlap(Range a, Range b) => a.Start.Value < b.End.Value && b.Start.Value < a.End.Value;

    private List<Range> CellsOf(Grid grid, string line, int number)
    {
        if (number == _headerLine || line == _header)
            return _names;
        if (number >= _topLine && number < _headerLine)
            return NamesByPlace(line)!;
        if (number < _headerLine || line.StartsWith('#'))
            return [Range.All];

        var words = WordsIn(line);
        if (words.Count == _names.Count && (char.IsAsciiDigit(line[words[0].Start]) || !IsRemark(line, words)))
            return words;
        if (IsRemark(line, words))
            return [Range.All];
        if (_hasFixedWidths && ByPlace(words) is { } cells)
        {
            if (cells.Count(cell => cell is not null) < words.Count)
                grid.Assume("table.unheaded-values", "Values that stand under no header were skipped.");
            return [.. cells.Select(cell => cell ?? default)];
        }
        if (words.Count == 1)
            return words;
        throw new DataFileException(
            grid.Path,
            $"Spaces divide this row into {words.Count} cells, but the header into {_names.Count}. "
                + "Write NA for a missing value, or save the table as CSV.",
            number,
            value: line.Trim()
        );
    }

    private static bool IsRemark(string line, List<Range> words) =>
        !Body.IsValue(line[words[0]]) && !IsNumbers(line) && !words.TrueForAll(word => Body.LooksLikeUnit(line[word]));

    /// <summary>The word under each name; null if a word lies under two names, or two under one.</summary>
    private Range?[]? ByPlace(List<Range> words)
    {
        var cells = new Range?[_names.Count];
        foreach (var word in words)
        {
            int column = _names.FindIndex(name => Overlap(name, word));
            if (column < 0)
                continue;
            if (cells[column] is not null || _names.FindLastIndex(name => Overlap(name, word)) != column)
                return null;
            cells[column] = word;
        }
        return cells;
    }
}
