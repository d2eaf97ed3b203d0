using Anzen.Data.Tables;
using Anzen.Probability.Specimens;

namespace Anzen.Data.Specimens;

/// <summary>
/// Reads a column that marks censored results. Words decide where they can, and the data check them. Elsewhere the
/// data decide, with a caution.
/// </summary>
internal sealed class StatusColumn
{
    private const int MostNamed = 8;

    private readonly Table _table;
    private readonly TableColumn _column;
    private readonly List<MarkGroup> _groups;

    /// <summary>What "yes" means under the header, if the header says.</summary>
    private readonly Censoring? _yesMeans;
    private readonly bool _isStatusHeader;
    private readonly List<Reading> _readings;

    public StatusColumn(Table table, TableColumn column, List<Specimen> specimens)
    {
        (_table, _column) = (table, column);
        _groups = MarkGroup.Of(column, specimens);
        bool isClearHeader = !MarkWords.Weak.Has(column.Name) || column.Key == "e";
        _yesMeans = isClearHeader ? MarkWords.Meaning(column.Name) : null;
        _isStatusHeader = MarkWords.Status.Has(column.Name);
        var stated = ByHeader();
        var worded = ByWords();
        _readings = (stated ?? worded) is null ? ByData() ?? [] : [.. stated ?? [], .. worded ?? []];
    }

    /// <summary>Whether it marks censoring beyond doubt.</summary>
    public bool IsCertain => _readings.Count > 0 && !_readings.Exists(reading => reading.IsGuess);

    /// <summary>Applies the marks, and reports what was understood and what was not.</summary>
    public List<Specimen> Apply(List<Specimen> specimens)
    {
        bool isAnswered = _yesMeans is not null && _groups.Exists(group => IsYesOrNo(group.Mark));
        if (_readings.Count == 0 && !_isStatusHeader && !isAnswered)
            return specimens;

        _table.Ledger.Use(_column, "marks of censoring");
        _readings.ForEach(reading => _table.Report(NoteOn(reading)));
        ReportUnknownMarks();
        var sides = _readings.ToDictionary(reading => Vocabulary.KeyOf(reading.Group.Mark), reading => reading.Side);
        Censoring SideOf(Specimen specimen) => sides.GetValueOrDefault(Vocabulary.KeyOf(specimen.Row[_column]));
        return specimens.ConvertAll(specimen => Censor(specimen, SideOf(specimen)));
    }

    /// <summary>The specimen with its value as a bound. A cell that states its own bounds keeps them.</summary>
    public static Specimen Censor(Specimen specimen, Censoring side)
    {
        if (side == Censoring.None || !specimen.Result.IsExact)
            return specimen;
        return specimen with
        {
            Result = side == Censoring.Left ? Bounds.Below(specimen.Value) : Bounds.Above(specimen.Value),
        };
    }

    private static bool IsYesOrNo(string mark) => MarkWords.Yes.Has(mark) || MarkWords.No.Has(mark);

    /// <summary>Doubts a stated side if all values lie at the other end, and finds an unstated one.</summary>
    private static Reading Checked(MarkGroup group, Censoring side, bool isGuess = false)
    {
        if (side == Censoring.EitherSide)
            return new(group, group.LikelySide, isGuess || group.LikelySide == Censoring.Left);
        bool isAtWrongEnd = side == Censoring.Right ? group.IsAllBelow : group.IsAllAbove;
        return new(group, side, isGuess || isAtWrongEnd);
    }

    /// <summary>Yes and no, or 1 and 0, under a header such as "failed" or "censored".</summary>
    private List<Reading>? ByHeader()
    {
        if (_yesMeans is not { } yesMeans || !_groups.Exists(group => IsYesOrNo(group.Mark)))
            return null;

        // R and Excel write T and F for true and false.
        bool SaysNo(MarkGroup group) => MarkWords.No.Has(group.Mark) || group.Mark == "F";
        var other = _groups.Find(group => !IsYesOrNo(group.Mark) && Body.IsValue(group.Mark));
        if (other is not null)
            return MarkWords.Weak.Has(_column.Name) || _column.Unit is not null ? null : throw Unclear(other);
        if (yesMeans != Censoring.None)
            return [.. _groups.Where(group => MarkWords.Yes.Has(group.Mark)).Select(group => Checked(group, yesMeans))];

        var noMeans = MarkWords.SaysBroke(_column.Name) ? Censoring.Right : Censoring.EitherSide;
        bool hasNo = _groups.Exists(SaysNo);
        if (hasNo && _groups.Exists(group => group.Mark.Length == 0))
            throw _table.Error($"Some cells under '{_column.Label}' are empty. Write yes or no in each.");
        var notExact = _groups.Where(group => hasNo ? SaysNo(group) : group.Mark.Length == 0);
        return [.. notExact.Select(group => Checked(group, noMeans, isGuess: !hasNo))];
    }

    /// <summary>Marks that speak for themselves, such as "runout", "&lt;", or S beside F.</summary>
    private List<Reading>? ByWords()
    {
        var censored = _groups.FindAll(group => MarkWords.Meaning(group.Mark) is not (null or Censoring.None));
        bool hasExactMark = _groups.Exists(IsExact);
        bool areAllKnown = _groups.TrueForAll(IsUnderstood);
        bool isStatus = _isStatusHeader || _yesMeans is not null || (hasExactMark && areAllKnown);
        if (!isStatus)
            censored.RemoveAll(group => MarkWords.Weak.Has(group.Mark));
        if (censored.Count == 0)
            return isStatus && areAllKnown ? [] : null;

        // "Intact" among other words may describe a core, so there the values must bear it out.
        Reading Read(MarkGroup group)
        {
            bool isSign = !group.Mark.Any(char.IsLetter);
            var side = MarkWords.Meaning(group.Mark)!.Value;
            bool isAtItsEnd = side == Censoring.Left ? group.IsAllBelow : group.IsAllAbove;
            return Checked(group, side, isGuess: !isStatus && !isSign && !isAtItsEnd);
        }
        return censored.ConvertAll(Read);
    }

    /// <summary>Two marks whose meaning only the values can show.</summary>
    private List<Reading>? ByData()
    {
        if (_groups.Count > 2 && _isStatusHeader && _groups.Exists(group => Body.IsValue(group.Mark)))
            throw Unclear(_groups.MinBy(group => group.Count)!);
        if (_groups.Count != 2)
            return null;
        if (_groups.Find(group => group.IsAtOneLimit && !IsExact(group)) is { } stopped)
            return [Checked(stopped, Censoring.EitherSide, isGuess: !_isStatusHeader)];
        if (!_isStatusHeader)
            return null;

        var likely = LikelyCensored();
        bool areCodes = _groups.TrueForAll(group => IsYesOrNo(group.Mark) || Body.IsValue(group.Mark));
        bool standsAgainstExact = _groups.Exists(IsExact) && likely.HoldsHighest;
        return areCodes || standsAgainstExact ? [Checked(likely, Censoring.EitherSide, isGuess: true)] : null;
    }

    private MarkGroup LikelyCensored()
    {
        if (_groups.Find(IsExact) is { } exact)
            return _groups.Find(group => group != exact)!;
        bool areApart = _groups.Exists(group => group.IsAllAbove);
        if (areApart)
            return _groups.MinBy(group => (group.Count, group.IsAllBelow))!;

        // Where the marks mingle, survivors reach the top and not the bottom. Failing that, R's 0 means censored.
        return _groups.Find(group => group.HoldsHighest && !group.HoldsLowest)
            ?? _groups.Find(group => MarkWords.No.Has(group.Mark))
            ?? _groups.MinBy(group => group.Count)!;
    }

    private static bool IsExact(MarkGroup group) => MarkWords.Meaning(group.Mark) == Censoring.None;

    private static bool IsUnderstood(MarkGroup group) =>
        Words.IsMissing(group.Mark) || MarkWords.Meaning(group.Mark) is not null;

    private void ReportUnknownMarks()
    {
        var unknown = _groups.FindAll(group => !IsUnderstood(group) && !_readings.Exists(one => one.Group == group));
        if (_yesMeans is not null)
            unknown.RemoveAll(group => IsYesOrNo(group.Mark));

        // A lone unknown mark is the counterpart of those that were read.
        if (unknown.Count == 0 || (_groups.Count <= 2 && _readings.Count == _groups.Count - 1))
            return;
        _table.Grid.Caution(
            "specimens.unknown-marks",
            $"Under '{_column.Label}', the rows with {Words.List(unknown.Select(group => group.Mark), MostNamed)} "
                + "were taken as exact results. Set survivors if a mark means an unbroken specimen, "
                + "and remove any test that was not valid."
        );
    }

    private Diagnostic NoteOn(Reading reading)
    {
        string mark = $"{_column.Label}={reading.Group.Mark}";
        string meaning =
            reading.Side == Censoring.Left
                ? "a result below the value given (left-censored)"
                : "an unbroken specimen (right-censored)";
        string share = $"It marks {reading.Group.Count} of {_groups.Sum(group => group.Count)}.";
        if (!reading.IsGuess)
            return Diagnostic.Assumption("specimens.marks", $"'{mark}' was read as {meaning}. {share}");
        return Diagnostic.Caution(
            "specimens.marks-guessed",
            $"It is a guess that '{mark}' means {meaning}. {share} "
                + "Set survivors to the mark of the unbroken specimens, or write the bounds as >45 and <15."
        );
    }

    private DataFileException Unclear(MarkGroup example) =>
        _table.Error(
            $"It is not clear which mark under '{_column.Label}' is that of an unbroken specimen. It holds "
                + $"{Words.List(_groups.Select(group => group.Mark), MostNamed)}. Set survivors, as in "
                + $"{_column.Label}={example.Mark}, or write the bounds as >45 and <15 and remove the column."
        );

    /// <summary>The side on which one mark censors its specimens.</summary>
    private sealed record Reading(MarkGroup Group, Censoring Side, bool IsGuess);
}
