using Anzen.Data.Tables;

namespace Anzen.Data.Specimens;

/// <summary>The side on which one mark censors its specimens.</summary>
internal sealed record MarkMeaning(MarkGroup Group, Censoring Side, bool IsGuess);

/// <summary>
/// Finds which marks of a column mean censoring. Words decide where they can, and the values check them. Elsewhere the
/// values decide, and that is usually a guess.
/// </summary>
internal sealed class MarkMeanings
{
    private const int MostNamed = 8;

    private readonly Table _table;
    private readonly TableColumn _column;
    private readonly List<MarkGroup> _groups;
    private readonly bool _isStatusHeader;

    /// <summary>What "yes" means under the header, if the header says.</summary>
    private readonly Censoring? _yesMeans;

    public MarkMeanings(Table table, TableColumn column, List<MarkGroup> groups)
    {
        (_table, _column, _groups) = (table, column, groups);
        _isStatusHeader = MarkWords.Status.Has(column.Name);
        bool answersHeader = groups.Exists(group => group.IsYesOrNo);
        bool isClearHeader = !MarkWords.Weak.Has(column.Name);
        bool isEventHeader = column.Name == "E" && groups.TrueForAll(group => group.IsYesOrNo);
        if (column.Unit is null || answersHeader)
            _yesMeans = isClearHeader || isEventHeader ? MarkWords.Meaning(column.Name) : null;

        Censored = [.. FromHeader(), .. FromWords()];
        if (Censored.Count == 0 && _yesMeans is null && FromValues() is { } found)
            Censored.Add(found);
        AreMarks = Censored.Count > 0 || _isStatusHeader || (_yesMeans is not null && answersHeader);
    }

    /// <summary>The marks that mean censoring.</summary>
    public List<MarkMeaning> Censored { get; }

    /// <summary>Whether the column is about censoring at all, even if no result is censored.</summary>
    public bool AreMarks { get; }

    /// <summary>The marks that were not understood. A lone one is the counterpart of those that were.</summary>
    public List<MarkGroup> Unknown()
    {
        if (_groups.Count <= 2 && Censored.Count == _groups.Count - 1)
            return [];
        bool IsAnswer(MarkGroup group) => _yesMeans is not null && group.IsYesOrNo;
        var unread = _groups.Except(Censored.Select(meaning => meaning.Group));
        return [.. unread.Where(group => !group.IsUnderstood && !IsAnswer(group))];
    }

    /// <summary>Doubts a stated side if all values lie at the other end, and finds an unstated one.</summary>
    private static MarkMeaning Checked(MarkGroup group, Censoring side, bool isGuess = false)
    {
        if (side == Censoring.EitherSide)
            return new(group, group.LikelySide, isGuess || group.LikelySide == Censoring.Left);
        bool isAtWrongEnd = side == Censoring.Right ? group.IsAllBelow : group.IsAllAbove;
        return new(group, side, isGuess || isAtWrongEnd);
    }

    /// <summary>Yes and no, or 1 and 0, under a header such as "failed" or "censored".</summary>
    private IEnumerable<MarkMeaning> FromHeader()
    {
        if (_yesMeans is not { } yesMeans)
            return [];
        if (_groups.Find(group => group.IsNumber && !group.IsYesOrNo) is { } otherNumber)
            throw Unclear(otherNumber);
        var yes = _groups.FindAll(group => MarkWords.Yes.Has(group.Mark));
        if (yesMeans != Censoring.None)
            return yes.Select(group => Checked(group, yesMeans));

        // R writes T and F for true and false.
        var no = _groups.FindAll(group => MarkWords.No.Has(group.Mark) || (group.Mark == "F" && yes.Count > 0));
        var empty = _groups.Except(no).Where(group => Words.IsMissing(group.Mark)).ToList();
        if (no.Count > 0 && empty.Count > 0)
            throw _table.Error($"Some cells under '{_column.Label}' have no mark. Write yes or no in each.");

        // Where only the broken specimens are ticked, an empty cell stands for no.
        var noMeans = MarkWords.SaysBroke(_column.Name) ? Censoring.Right : Censoring.EitherSide;
        bool areTicks = no.Count == 0 && yes.Count > 0;
        return (areTicks ? empty : no).Select(group => Checked(group, noMeans, isGuess: areTicks));
    }

    /// <summary>Marks that speak for themselves, such as "runout", "&lt;", or S beside F.</summary>
    private IEnumerable<MarkMeaning> FromWords()
    {
        bool areAllKnown = _groups.Exists(group => group.SaysExact) && _groups.TrueForAll(group => group.IsUnderstood);
        bool isStatus = _isStatusHeader || _yesMeans is not null || areAllKnown;
        foreach (var group in _groups)
        {
            if (MarkWords.Meaning(group.Mark) is not { } side || side == Censoring.None)
                continue;
            if (!isStatus && MarkWords.Weak.Has(group.Mark))
                continue;

            // "Intact" among other words may describe a core, so there the values must bear it out.
            bool isSign = !group.Mark.Any(char.IsLetter);
            bool isAtItsEnd = side == Censoring.Left ? group.IsAllBelow : group.IsAllAbove;
            yield return Checked(group, side, isGuess: !isStatus && !isSign && !isAtItsEnd);
        }
    }

    /// <summary>One of two marks whose meaning only the values can show.</summary>
    private MarkMeaning? FromValues()
    {
        if (_groups.Count > 2 && _isStatusHeader && _groups.Exists(group => group.IsNumber))
            throw Unclear(_groups.MinBy(group => group.Count)!);
        if (_groups.Count != 2)
            return null;
        if (_groups.Find(group => group.IsAtOneLimit && !group.SaysExact) is { } stopped)
            return Checked(stopped, Censoring.EitherSide, isGuess: !_isStatusHeader);
        if (!_isStatusHeader)
            return null;

        if (_groups.TrueForAll(group => group.IsYesOrNo || group.IsNumber))
            return Checked(LikelyCensoredCode(), Censoring.EitherSide, isGuess: true);
        var notExact = _groups.FindAll(group => !group.SaysExact);
        return notExact is [{ HoldsHighest: true } other] ? Checked(other, Censoring.Right, isGuess: true) : null;
    }

    private MarkGroup LikelyCensoredCode()
    {
        bool areApart = _groups.Exists(group => group.IsAllAbove);
        if (areApart)
            return _groups.MinBy(group => (group.Count, group.IsAllBelow))!;

        // Where the marks mingle, survivors reach the top and not the bottom. Failing that, R's 0 means censored.
        return _groups.Find(group => group.HoldsHighest && !group.HoldsLowest)
            ?? _groups.Find(group => MarkWords.No.Has(group.Mark))
            ?? _groups.MinBy(group => group.Count)!;
    }

    private DataFileException Unclear(MarkGroup example) =>
        _table.Error(
            $"It is not clear which mark under '{_column.Label}' is that of an unbroken specimen. It holds "
                + $"{Words.List(_groups.Select(group => group.Mark), MostNamed)}. Set survivors, as in "
                + $"{_column.Label}={example.Mark}, or write the bounds as >45 and <15 and remove the column."
        );
}
