using Anzen.Data.Tables;

namespace Anzen.Data.Specimens;

/// <summary>Applies a column that marks censored results, and reports how it was understood.</summary>
internal sealed class StatusColumn(Table table, TableColumn column, List<Specimen> specimens)
{
    private const int MostNamed = 8;

    private readonly MarkMeanings _marks = new(table, column, MarkGroup.Of(column, specimens));

    /// <summary>Whether it marks some results as censored, beyond doubt.</summary>
    public bool IsCertain => _marks.Censored.Count > 0 && !_marks.Censored.Exists(meaning => meaning.IsGuess);

    /// <summary>The specimens with the marks applied; unchanged if the column holds something else.</summary>
    public List<Specimen> Apply()
    {
        if (!_marks.AreMarks)
            return specimens;

        table.Ledger.Use(column, "marks of censoring");
        _marks.Censored.ForEach(meaning => table.Report(NoteOn(meaning)));
        if (_marks.Unknown() is [_, ..] unknown)
            table.Report(CautionOn(unknown));

        var sides = _marks.Censored.ToDictionary(one => Vocabulary.KeyOf(one.Group.Mark), one => one.Side);
        Censoring SideOf(Specimen specimen) => sides.GetValueOrDefault(Vocabulary.KeyOf(specimen.Row[column]));
        return specimens.ConvertAll(specimen => specimen.Censored(SideOf(specimen)));
    }

    private Diagnostic CautionOn(List<MarkGroup> unknown) =>
        Diagnostic.Caution(
            "specimens.unknown-marks",
            $"Under '{column.Label}', the rows with {Words.List(unknown.Select(group => group.Mark), MostNamed)} "
                + "were taken as exact results. Set survivors if a mark means an unbroken specimen, "
                + "and remove any test that was not valid."
        );

    private Diagnostic NoteOn(MarkMeaning read)
    {
        string mark = $"{column.Label}={read.Group.Mark}";
        string meaning =
            read.Side == Censoring.Left
                ? "a result below the value given (left-censored)"
                : "an unbroken specimen (right-censored)";
        string share = $"It marks {read.Group.Count} of {specimens.Count}.";
        if (!read.IsGuess)
            return Diagnostic.Assumption("specimens.marks", $"'{mark}' was read as {meaning}. {share}");
        return Diagnostic.Caution(
            "specimens.marks-guessed",
            $"It is a guess that '{mark}' means {meaning}. {share} "
                + "Set survivors to the mark of the unbroken specimens, or write the bounds as >45 and <15."
        );
    }
}
