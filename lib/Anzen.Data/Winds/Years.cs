using Anzen.Data.Tables;
using static System.FormattableString;

namespace Anzen.Data.Winds;

/// <summary>Sorts the years of a series into complete and incomplete.</summary>
internal sealed class Years
{
    /// <summary>The share of a year's days that usable values must cover. It allows 18 days, but not a month.</summary>
    public const double LeastCover = 0.95;

    /// <summary>A day with less than this share of its hours may well have missed its own maximum.</summary>
    private const double WholeDay = 0.8;

    private readonly Series _series;
    private readonly HashSet<DateOnly> _usableDates;
    private readonly List<string> _beforeGaps = [];

    public Years(Series series)
    {
        _series = series;
        _usableDates = [.. series.Readings.Where(r => r.Quality == Quality.Usable).Select(r => r.Date)];
        var byYear = series.Readings.Where(r => r.Quality <= Quality.Doubtful).ToLookup(r => r.Date.Year);
        int first = byYear.Min(year => year.Key);
        int last = byYear.Max(year => year.Key);
        for (int year = first; year <= last; year++)
            Sort(year, [.. byYear[year]]);

        if (_beforeGaps.Count > 0)
        {
            Caution(
                "record.gap-at-maximum",
                $"Values are missing on or just after the day of a year's maximum ({Words.Some(_beforeGaps, 5)}). "
                    + "The instrument may have failed in the storm, and the true maximum may be higher. "
                    + "Compare those days with a nearby station's."
            );
        }
        if (IsStormList)
        {
            Caution(
                "record.storm-list",
                $"The dates are irregular, so they were taken to list every storm of {first} to {last}. "
                    + "If some are missing, the annual maxima and the storm rate are too low: add them."
            );
        }
        ReportIncomplete();
    }

    public List<AnnualMaximum> Complete { get; } = [];
    public List<IncompleteYear> Incomplete { get; } = [];
    public List<Diagnostic> Diagnostics { get; } = [];

    /// <summary>The dates of lower bounds that count, because each is its year's maximum.</summary>
    public HashSet<DateOnly> CountedBounds { get; } = [];

    /// <summary>The time covered, in years.</summary>
    public double Observed { get; private set; }

    private bool IsStormList => _series.Resolution == WindResolution.Irregular;

    private void Sort(int year, List<Reading> readings)
    {
        var usable = readings.FindAll(r => r.Quality == Quality.Usable);
        var counted = readings.FindAll(r => r.Counts);
        int days = Periods.DaysIn(year);
        double covered = IsStormList
            ? days
            : usable.Sum(r => r.Completeness * Periods.Of(r.Date, _series.Resolution).Days);
        double? seen = counted.Max(r => (double?)Math.Max(r.Speed, r.Value.MeanIfCalm));
        Observed += covered / days;

        string? lack = null;
        if (usable.Count == 0)
            lack = WhyNone(readings);
        else if (covered < LeastCover * days)
            lack = Invariant($"usable values cover {Math.Floor(covered)} of {days} days");
        else if (LacksStrongestWind(counted))
            lack = "no speed is reported for its strongest wind";

        if (lack is null)
            Accept(counted.MaxBy(r => (r.Speed, r.Quality == Quality.Usable)), readings);
        else
            Incomplete.Add(new(year, lack, seen));
    }

    private bool LacksStrongestWind(List<Reading> counted)
    {
        double reported = counted.Max(r => r.Speed);
        double implied = counted.Max(r => Math.Max(r.Value.MeanIfCalm, r.Value.LeastGust));
        return implied > reported || (reported == 0 && _series.Resolution != WindResolution.Annual);
    }

    private void ReportIncomplete()
    {
        if (Incomplete.MaxBy(year => year.MaximumSeen) is not { } windiest)
            return;
        string years = Words.Some(Incomplete.ConvertAll(year => Invariant($"{year.Year}")), 10);
        Diagnostics.Add(Diagnostic.Assumption("record.incomplete-years", $"Years left out as incomplete: {years}."));

        // Among a few years, it is no surprise that an incomplete one holds the strongest wind.
        const int FewYears = 5;
        if (Complete.Count >= FewYears && windiest.MaximumSeen > Complete.Max(year => year.Speed))
        {
            Caution(
                "record.strongest-left-out",
                Invariant(
                    $"The strongest wind of the record, {windiest.MaximumSeen:0.0} m/s, came in {windiest.Year}, "
                )
                    + "which is left out as incomplete. A fit may be too low without it. If the value is right, "
                    + "fill that year's gaps, or give a table of annual maxima that includes it."
            );
        }
    }

    private void Caution(string code, string text) => Diagnostics.Add(Diagnostic.Caution(code, text));

    private void Accept(Reading top, List<Reading> readings)
    {
        int year = top.Date.Year;
        string value = Invariant($"{top.Speed:0.0} m/s on {top.Date:yyyy-MM-dd}");
        Complete.Add(new(year, top.Speed));
        if (top.Quality == Quality.LowerBound)
        {
            CountedBounds.Add(top.Date);
            Caution(
                "record.maximum-is-bound",
                $"The maximum of {year}, {value}, is flagged as having too few data. "
                    + "It is used, but the true one may be higher. Compare that day with a nearby station's."
            );
        }
        else if (_series.Resolution == WindResolution.Daily && (top.Completeness < WholeDay || IsBeforeGap(top.Date)))
        {
            _beforeGaps.Add(value);
        }

        if (readings.Where(r => r.Speed > top.Speed).OrderByDescending(r => r.Speed).ToList() is [var higher, ..])
        {
            Caution(
                "record.flagged-above-maximum",
                Invariant($"The maximum of {year} is {top.Speed:0.0} m/s, but a flagged value that was ")
                    + Invariant($"left out is higher: {higher.Speed:0.0} m/s on {higher.Date:yyyy-MM-dd}. ")
                    + "If that storm was real, clear its flag."
            );
        }
    }

    private bool IsBeforeGap(DateOnly date) =>
        date < _series.Readings[^1].Date && !_usableDates.Contains(date.AddDays(1));

    private string WhyNone(List<Reading> readings)
    {
        if (readings.Exists(r => r.Quality == Quality.LowerBound))
            return "flagged as having too few data";
        if (readings.Count > 0)
            return "flagged as doubtful";
        return IsStormList ? "no storm is listed" : "no values";
    }
}
