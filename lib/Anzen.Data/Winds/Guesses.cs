using static System.FormattableString;

namespace Anzen.Data.Winds;

/// <summary>Says what had to be guessed about a file's speeds, and what its publisher warns of.</summary>
/// <param name="layout">The file.</param>
/// <param name="request">What the user asked for.</param>
/// <param name="taken">What the speeds were taken to be.</param>
/// <param name="step">The seconds from one row to the next, where there are several a day.</param>
internal sealed class Guesses(WindLayout layout, WindReader request, Averaging taken, double? step)
{
    private const string UnitGuessed = "table.unit-guessed";

    private readonly SpeedColumn _speed = layout.Speed;

    private string Name => $"Column '{_speed.Column.Header}'";

    private bool SaysMaximum => _speed.Header?.SaysMaximum == true;

    /// <summary>The diagnostics of the table, followed by these.</summary>
    public IReadOnlyList<Diagnostic> With(IReadOnlyList<Diagnostic> ofTable)
    {
        var meaning = Meaning(unitIsGuessed: ofTable.Any(diagnostic => diagnostic.Code == UnitGuessed));

        // A header that says neither what it holds nor in which unit is one thing to settle, and gets one caution.
        Diagnostic OfUnit(Diagnostic guess)
        {
            var advised = guess with { Text = $"{guess.Text} Or name the Unit (unit in a study)." };
            return meaning is null ? advised : (advised with { Level = DiagnosticLevel.Assumption }).AlsoInWarnings();
        }

        var advisedOfTable = ofTable.Select(diagnostic =>
            diagnostic.Code == UnitGuessed ? OfUnit(diagnostic) : diagnostic
        );
        return DiagnosticLists.Once([.. advisedOfTable, meaning, OtherMeasure(), Sampled(), .. OfPublisher()]);
    }

    private Diagnostic? Meaning(bool unitIsGuessed)
    {
        bool isNamedInFull = request.Column is not null && request.AveragingTime is not null;
        if (_speed.Meaning.Is != Statistic.Unknown || isNamedInFull)
            return null;

        var (lack, unit, setting) = unitIsGuessed ? ("states no unit and ", ", in m/s", " unit=m/s") : ("", "", "");
        bool mayBeMean = !SaysMaximum && step is null;
        return Diagnostic.Caution(
            "record.measure-guessed",
            $"{Name} {lack}{Doubt()}. It was taken as the maxima of {taken}{unit}. "
                + (mayBeMean ? "If it is a daily mean or a single reading, the maxima are far too low. " : "")
                + "Check the file's source, and then name what it holds "
                + Invariant($"(column={_speed.Column.Header}{setting} averaging_time={taken.Seconds} in a study).")
        );
    }

    private string Doubt()
    {
        if (request.Column is null && _speed.Header?.SaysWind != true)
            return "is not known to be wind";
        if (request.AveragingTime is not null)
            return "was chosen by a guess";
        bool isBesideGusts = layout.Table.Columns.Any(column => SpeedHeader.Of(column)?.Meaning.Is == Statistic.Gust);
        return isBesideGusts
            ? "does not say which mean speed it holds"
            : "does not say whether it holds gusts or means";
    }

    private Diagnostic? OtherMeasure()
    {
        if (taken.Measure == request.Measure || request.AveragingTime is not null)
            return null;
        return Diagnostic.Caution(
            "record.other-measure",
            $"{Name} holds {taken}, so the record is of those, and not of the measure {request.Measure}. "
                + "If you meant that, set Measure (gust in a study) to match."
        );
    }

    private Diagnostic? Sampled()
    {
        const string Code = "record.readings-not-maxima";
        var statistic = _speed.Meaning.Is;
        if (statistic == Statistic.Sample && step is null)
            return Diagnostic.Caution(Code, $"{Name} does not say that it holds maxima, and was taken to. Check that.");

        bool isSample = statistic == Statistic.Sample || (statistic == Statistic.Unknown && !SaysMaximum);
        bool leavesGaps = step > 1.5 * (taken.Seconds ?? 0);
        if (!isSample || !leavesGaps)
            return null;
        return Diagnostic.Caution(
            Code,
            Invariant($"{Name} has one reading in {step / 60:0.#} minutes. ")
                + "The wind between them is not seen, so the maxima may be too low. Use daily maxima if there are any."
        );
    }

    private IEnumerable<Diagnostic> OfPublisher()
    {
        if (layout.Publisher is not { } publisher)
            yield break;
        yield return Diagnostic.Assumption(
            "record.publisher",
            $"Read in the layout of {publisher.Name}, from column '{_speed.Column.Header}'."
        );
        if (publisher.Caution is { } caution)
            yield return Diagnostic.Caution("record.publisher-caution", caution);
    }
}
