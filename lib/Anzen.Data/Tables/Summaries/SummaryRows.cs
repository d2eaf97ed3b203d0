namespace Anzen.Data.Tables.Summaries;

/// <summary>
/// Finds the rows that only sum up others, wherever they stand and whatever they are called. A row is set aside if both
/// its label and its numbers say so. If only its numbers do, it stays, with a caution.
/// </summary>
internal sealed class SummaryRows
{
    // In a larger table a mean changes nothing, and the search would slow the reading of long records.
    private const int MostCells = 300_000;
    private const int MostLabelColumns = 30;

    // The chance of a coincidence under which a row like any other is pointed out: at the end of the table, where
    // summaries usually stand, and over all the other rows together.
    private const double SuspiciousAtEnd = 0.2;
    private const double SuspiciousElsewhere = 0.005;
    private const int LeastRowsSummed = 3;
    private const int MostRowsOfStatistics = 6;

    private readonly Grid _grid;
    private readonly List<int> _rows;
    private readonly int _width;
    private readonly RowLabels _labels;
    private readonly RoundedNumber?[][] _numbers;

    // Each holds positions in _rows.
    private readonly SortedSet<int> _named = [];
    private readonly SortedDictionary<int, string> _inferred = [];
    private readonly SortedDictionary<int, string> _suspected = [];

    private SummaryRows(Grid grid, List<int> rows, int width)
    {
        (_grid, _rows, _width) = (grid, rows, width);
        _labels = new(grid, rows, width);
        bool hasComma = rows.SelectMany(grid.Filled).Any(ProvesDecimalComma);
        var mark = hasComma ? DecimalMark.Comma : DecimalMark.Point;
        _numbers = [.. rows.Select(row => Enumerable.Range(0, width).Select(at => NumberAt(row, at, mark)).ToArray())];
    }

    /// <summary>The rows to set aside. Those whose label is no usual word, and those that stay, are reported.</summary>
    public static List<int> Find(Grid grid, List<int> rows, int width)
    {
        if (rows.Count < 3 || (long)rows.Count * width > MostCells || AreAllDated(grid, rows))
            return [];

        var search = new SummaryRows(grid, rows, width);
        search.JudgeRowsThatStandOut();
        search.JudgeOtherRows();
        search.Report();
        return [.. search._named.Union(search._inferred.Keys).Order().Select(index => rows[index])];
    }

    // A summary has no date. Stations' files are large, so this quick test spares them the search.
    private static bool AreAllDated(Grid grid, List<int> rows) =>
        rows.TrueForAll(row => WrittenDate.Parse(grid[row, 0])?.Precision == DatePrecision.Day);

    private static bool ProvesDecimalComma(string cell) =>
        cell.Contains(',', StringComparison.Ordinal) && WrittenNumber.Parse(cell)?.Proves == DecimalMark.Comma;

    private RoundedNumber? NumberAt(int row, int column, DecimalMark mark)
    {
        if (column < _labels.Column)
            return null;
        return RoundedNumber.Parse(_grid[row, column], _grid.IsTyped(row, column) ? DecimalMark.Point : mark);
    }

    private bool IsSetAside(int index) => _named.Contains(index) || _inferred.ContainsKey(index);

    private bool HasNumbers(int index) => Array.Exists(_numbers[index], number => number is not null);

    private bool HasSummaryWord(int index) => WordsIn(index).Any(SummaryWords.Mentions);

    private bool HasBareSummaryWord(int index) =>
        WordsIn(index).Any(word => SummaryWords.IsTotal(word) || (word.Length > 1 && SummaryWords.IsStatistic(word)));

    /// <summary>
    /// Whether a row has more words than a label, as a variable has its distribution and its meaning.
    /// </summary>
    private bool IsDescribedLikeData(int index) =>
        WordsIn(index, from: _labels.Column).Count() > 1 && !HasBareSummaryWord(index);

    private IEnumerable<string> WordsIn(int index, int from = 0) =>
        _grid
            .Cells(_rows[index])
            .Skip(from)
            .Take(MostLabelColumns)
            .Where(cell => !Words.IsMissing(cell) && WrittenNumber.Parse(cell) is null && !UnitTable.IsKnown(cell));

    private bool FollowsGap(int index) => index > 0 && _grid.Line(_rows[index]) > _grid.Line(_rows[index] - 1) + 1;

    /// <summary>Whether the first two columns are the ends of intervals, where an empty cell is an open end.</summary>
    private bool StartsWithIntervals()
    {
        var pairs = _numbers
            .Where(row => row is [{ }, { }, ..])
            .Select(row => (Lower: row[0]!.Value.Value, Upper: row[1]!.Value.Value))
            .ToList();
        bool areOrdered = pairs.Count > 0 && pairs.TrueForAll(pair => pair.Lower <= pair.Upper);
        var firsts = _numbers.Select(row => row[0]?.Value).OfType<double>();
        return areOrdered && firsts.Max() >= pairs.Min(pair => pair.Upper);
    }

    private void JudgeRowsThatStandOut()
    {
        // Where a label is written once for several rows, an empty one says nothing.
        JudgeRowsThatStandOut(emptyIsOdd: !StartsWithIntervals());
        bool hasUnlabelledData = Enumerable
            .Range(0, _rows.Count)
            .Any(index => _labels[index] == LabelKind.Empty && HasNumbers(index) && !IsSetAside(index));
        if (!hasUnlabelledData)
            return;

        _named.Clear();
        _inferred.Clear();
        JudgeRowsThatStandOut(emptyIsOdd: false);
    }

    private void JudgeRowsThatStandOut(bool emptyIsOdd)
    {
        int count = _rows.Count;
        bool IsOdd(int index) => _labels.IsOddWord(index) || (emptyIsOdd && _labels[index] == LabelKind.Empty);
        bool[] hasWord = [.. Enumerable.Range(0, count).Select(HasSummaryWord)];
        bool StandsOut(int index) => (hasWord[index] || IsOdd(index)) && !IsDescribedLikeData(index);

        var all = new RowStatistics(_width);
        int lastOfData = -1;
        foreach (int index in Enumerable.Range(0, count).Where(index => !StandsOut(index)))
        {
            all.Add(_numbers[index]);
            lastOfData = index;
        }
        if (all.Count < 2)
            return;

        // The rows of data since the last one that stood out, of which a subtotal would be.
        var group = new RowStatistics(_width);
        for (int index = 0; index < count; index++)
        {
            if (!StandsOut(index))
            {
                if (index > 0 && StandsOut(index - 1))
                    group = new(_width);
                group.Add(_numbers[index]);
                continue;
            }

            var agreement = new[] { group, all }
                .Select(others => others.Compare(_numbers[index], withAnyStatistic: true))
                .MinBy(one => (!one.IsWhole, one.Statistic is null))!;

            // Within a small group, such as the blocks of one school, any row may well equal the least or the greatest.
            bool isExtreme = agreement.Statistic is RowStatistics.Least or RowStatistics.Greatest;
            bool standsInGroup = _labels.Column > 0 && !hasWord[index] && !IsSetAside(index - 1);
            if (isExtreme && standsInGroup)
                continue;
            Judge(index, agreement, IsOdd(index), followsData: index > lastOfData && HasNumbers(index));
        }
    }

    /// <summary>Decides on one row that stands out, by its label, its numbers and its place.</summary>
    private void Judge(int index, Agreement agreement, bool isOdd, bool followsData)
    {
        string[] words = [.. WordsIn(index)];
        bool isPlainlyLabelled =
            HasBareSummaryWord(index) || words.Any(SummaryWords.EndsInTotal) || (isOdd && HasSummaryWord(index));
        bool isOddTotal = isOdd && words.Any(SummaryWords.IsTotal);
        bool isUnderSummary = followsData && IsSetAside(index - 1);

        if (isPlainlyLabelled && (agreement.IsWhole || isOddTotal || isUnderSummary))
            _named.Add(index);
        else if (agreement.IsWhole)
            _inferred[index] = $"equals the {agreement.Statistic} of other rows";
        else if (isUnderSummary)
            _inferred[index] = "stands under a summary";
        else if (followsData && words is [var label] && HasBareSummaryWord(index))
            JudgeByName(index, label, isOdd);
    }

    // The search does not compute every statistic, so a last row such as a median has only its label to show.
    private void JudgeByName(int index, string label, bool isOdd)
    {
        const string Reason = "has the name of a statistic";
        if (isOdd)
            _inferred[index] = Reason;
        else if (!SummaryWords.MayNamePerson(label))
            _suspected[index] = Reason;
    }

    private void JudgeOtherRows()
    {
        // A subtotal of two rows may be chance, and is not reported. A grand total leaves it out all the same.
        var above = new RowStatistics(_width);
        var withoutSubtotals = new RowStatistics(_width);
        var group = new RowStatistics(_width);
        for (int index = 0; index < _rows.Count; index++)
        {
            if (IsSetAside(index))
            {
                group = new(_width);
                continue;
            }

            if (
                (Suspicion(index, above) ?? Suspicion(index, withoutSubtotals) ?? Suspicion(index, group)) is
                { } statistic
            )
            {
                _suspected[index] = $"equals the {statistic} of the rows above it";
                group = new(_width);
                continue;
            }

            above.Add(_numbers[index]);
            if (group.Compare(_numbers[index], withAnyStatistic: false).Statistic == RowStatistics.Sum)
            {
                group = new(_width);
                continue;
            }
            withoutSubtotals.Add(_numbers[index]);
            group.Add(_numbers[index]);
        }
    }

    /// <summary>The statistic that a row equals, if that is unlikely to be a coincidence.</summary>
    private string? Suspicion(int index, RowStatistics above)
    {
        var agreement = above.Compare(_numbers[index], withAnyStatistic: false);
        if (agreement.Statistic is null || above.Count < LeastRowsSummed || IsDescribedLikeData(index))
            return null;

        bool isNumberedLikeData = _labels[index] == LabelKind.Code && _labels.Usual == LabelKind.Code;
        bool isWhereSummariesStand = FollowsGap(index) || OnlyStatisticsFollow(index, above);
        bool isPlacedLikeSummary = agreement.IsWhole && isWhereSummariesStand && !isNumberedLikeData;
        double limit =
            isPlacedLikeSummary || _labels.IsOddWord(index) ? SuspiciousAtEnd : SuspiciousElsewhere / _rows.Count;
        return agreement.Chance < limit ? agreement.Statistic : null;
    }

    private bool OnlyStatisticsFollow(int index, RowStatistics above)
    {
        int rowsLeft = _rows.Count - index - 1;
        bool IsStatistic(int later) => above.Compare(_numbers[later], withAnyStatistic: true).IsWhole;
        return rowsLeft < MostRowsOfStatistics && Enumerable.Range(index + 1, rowsLeft).All(IsStatistic);
    }

    private void Report()
    {
        const int MostNamed = 3;
        string Listed(SortedDictionary<int, string> found) =>
            Words.Some([.. found.Select(row => $"{_grid.Cite(_rows[row.Key])} {row.Value}")], MostNamed, "; ");

        if (_inferred.Count > 0)
        {
            _grid.Caution(
                "table.summary-inferred",
                $"Left out as a summary: {Listed(_inferred)}. If it is data, label it like the other rows."
            );
        }
        if (_suspected.Count > 0)
        {
            _grid.Caution(
                "table.summary-suspected",
                $"Read as data, though it may be a summary: {Listed(_suspected)}. If it is one, remove it."
            );
        }
    }
}
