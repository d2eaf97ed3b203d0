using Anzen.Data.Ranges;
using Anzen.Data.Tables;
using Anzen.Probability.Fitting;
using static System.FormattableString;

namespace Anzen.Data.Winds;

/// <summary>Looks for signs that a record is not one sample of plausible speeds.</summary>
internal sealed class SeriesChecks(Series series, IReadOnlyList<AnnualMaximum> maxima, WindMeasure measure)
{
    private const int ShortestPart = 5;
    private const double Significance = 0.05;

    private readonly double[] _speeds = [.. maxima.Select(year => year.Speed)];
    private readonly List<Reading> _counted = series.Readings.FindAll(reading => reading.Counts);

    /// <summary>The first year after a significant step in the annual maxima; null if there is none.</summary>
    public int? StepYear => StepIndex() is { } at ? maxima[at].Year : null;

    private IEnumerable<WindFile> Files => series.Readings.Select(reading => reading.File).Distinct();

    /// <summary>What was found, the gravest first.</summary>
    public IEnumerable<Diagnostic?> Diagnostics() =>
        [
            UsualSpeed() ?? CalmYear(),
            TooFast() ?? LoneMaximum(),
            Stuck(),
            ChangeOfColumn(),
            Step(),
            Breaks(),
            ShortYears(),
        ];

    /// <summary>The approximate p-value of Pettitt's rank test for one change of level.</summary>
    internal static double Pettitt(double[] values)
    {
        double n = values.Length,
            sum = 0,
            largest = 0;
        foreach (double value in values)
        {
            sum += values.Sum(other => Math.Sign(value - other));
            largest = Math.Max(largest, Math.Abs(sum));
        }
        return Math.Min(1, 2 * Math.Exp(-6 * largest * largest / ((n * n * n) + (n * n))));
    }

    private static double Median(double[] speeds) => speeds.Order().ElementAt(speeds.Length / 2);

    // Speeds in km/h overlap those of a summit in m/s. But they come as whole numbers, and are high on quiet days too.
    private Diagnostic? UsualSpeed()
    {
        if (_speeds.Length == 0)
            return null;
        bool areWhole = _counted.TrueForAll(reading => double.IsInteger(reading.Speed));
        var range = areWhole
            ? RangeOf(mean: "usual annual maximum in whole numbers", gust: "usual annual gust in whole numbers")
            : RangeOf(mean: "usual annual maximum", gust: "usual annual gust");
        return range.Caution("The speeds are implausible: the median annual maximum", Median(_speeds)) ?? UsualDay();
    }

    private Diagnostic? UsualDay()
    {
        if (series.Resolution != WindResolution.Daily)
            return null;
        double median = Median([.. _counted.Select(reading => reading.Speed)]);
        var range = RangeOf(mean: "usual daily maximum", gust: "usual daily gust");
        return range.Caution("The speeds are implausible: the median daily maximum", median);
    }

    private PlausibleRange RangeOf(string mean, string gust) =>
        PlausibleRanges.Of("site-wind")[measure == WindMeasure.Gust ? gust : mean];

    private Diagnostic? CalmYear()
    {
        const double LeastMaximum = 1;
        if (maxima.FirstOrDefault(year => year.Speed < LeastMaximum) is not { } calm)
            return null;
        return Diagnostic.Caution(
            "record.calm-year",
            Invariant($"The maximum of {calm.Year}, {calm.Speed:0.0} m/s, is implausible. ")
                + "If it stands for no value, leave the cell empty."
        );
    }

    private Diagnostic? TooFast()
    {
        var range = RangeOf(mean: "mean speed", gust: "gust");
        var high = _counted.FindAll(reading => !range.IsPlausible(reading.Speed));
        if (high.Count == 0)
            return null;
        var top = high.MaxBy(reading => reading.Speed);
        return Diagnostic.Caution(
            "record.implausible-speed",
            Invariant($"Implausible speeds were kept: {high.Count}, ")
                + Invariant($"up to {top.Speed:0.0} m/s on {top.Date:yyyy-MM-dd}. Check them and the unit.")
        );
    }

    // At 155 Japanese stations, typhoons included, the greatest annual maximum is at most 1.6 times the next.
    private Diagnostic? LoneMaximum()
    {
        const double LargestRatio = 2;
        var ranked = maxima.OrderByDescending(year => year.Speed).ToList();
        if (ranked.Count < ShortestPart || ranked[0].Speed <= LargestRatio * ranked[1].Speed)
            return null;
        var top = _counted.First(reading => reading.Date.Year == ranked[0].Year && reading.Speed == ranked[0].Speed);
        return Diagnostic.Caution(
            "record.lone-maximum",
            Invariant($"The speed of {top.Speed:0.0} m/s on {top.Date:yyyy-MM-dd} (row {top.Line}) is more than twice ")
                + "the maximum of any other year, and governs any fit. If no such storm is known, empty that cell."
        );
    }

    // A jammed instrument repeats its last value, and so does a gap that was filled down in a spreadsheet.
    private Diagnostic? Stuck()
    {
        const int LongestSteadyRun = 30;
        const int FewestDifferentSpeeds = 10;
        var (first, length) = LongestRunOfOneSpeed();
        if (length <= LongestSteadyRun || _counted.DistinctBy(reading => reading.Speed).Count() < FewestDifferentSpeeds)
            return null;
        var (start, end) = (_counted[first], _counted[first + length - 1]);
        return Diagnostic.Caution(
            "record.stuck",
            Invariant(
                $"The speed stays at {start.Speed:0.0} m/s from {start.Date:yyyy-MM-dd} to {end.Date:yyyy-MM-dd}, "
            ) + "so a storm may have been missed. If the instrument was stuck, empty those cells."
        );
    }

    /// <summary>Calms are left out, since <see cref="Silences"/> judges them.</summary>
    private (int First, int Length) LongestRunOfOneSpeed()
    {
        (int First, int Length) longest = default;
        int first = 0;
        for (int i = 0; i < _counted.Count; i++)
        {
            if (_counted[i].Speed != _counted[first].Speed)
                first = i;
            if (_counted[i].Speed > 0 && i - first >= longest.Length)
                longest = (first, i - first + 1);
        }
        return longest;
    }

    private Diagnostic? ChangeOfColumn()
    {
        // Two files may spell their one column differently, which is no change.
        bool headersCount = Files.Any(file => file.Sources.Count > 1);
        (string?, Averaging) Identity(Reading reading) =>
            (headersCount ? reading.Source.Header : null, reading.Source.Averaging);
        var sources = _counted.GroupBy(Identity).ToList();
        if (sources.Count < 2)
            return null;

        // A few days filled from another column matter only if one of them is a year's maximum.
        const double FewShare = 0.05;
        var annual = maxima.Select(year => (year.Year, year.Speed)).ToHashSet();
        bool Matters(IEnumerable<Reading> readings) =>
            readings.Count() >= FewShare * _counted.Count || readings.Any(r => annual.Contains((r.Date.Year, r.Speed)));
        var level = sources.Count(Matters) > 1 ? DiagnosticLevel.Caution : DiagnosticLevel.Assumption;

        static string Span(Reading first, Reading last) =>
            $"'{first.Source.Header}' (taken as {first.Source.Averaging}) "
            + Invariant($"from {first.Date:yyyy-MM-dd} to {last.Date:yyyy-MM-dd}");
        var spans = sources.Select(source => Span(source.First(), source.Last()));
        return new(
            "record.instrument-changed",
            level,
            $"The speeds come from more than one column: {string.Join(", and ", spans)}. That usually marks a change "
                + "of instrument, so they may not be comparable. "
                + "To read one alone, name it with Column (column in a study)."
        );
    }

    // Pettitt's own peak is drawn towards the middle, so least squares places the step.
    private int? StepIndex() =>
        _speeds.Length >= 2 * ShortestPart && Pettitt(_speeds) < Significance
            ? StepSearch.BestPlaces(_speeds).First()
            : null;

    private Diagnostic? Step()
    {
        if (StepIndex() is not { } at)
            return null;
        double before = _speeds[..at].Average();
        double after = _speeds[at..].Average();
        int year = maxima[at].Year;
        return Diagnostic.Caution(
            "record.step",
            Invariant($"The annual maxima step {(after < before ? "down" : "up")} near {year}, ")
                + Invariant(
                    $"from a mean of {before:0.0} to {after:0.0} m/s (Pettitt's test, p = {Pettitt(_speeds):g2}). "
                )
                + "A change of instrument, height or surroundings can do this, and the years are then not comparable. "
                + "Look up the station's history before you choose which years to fit "
                + Invariant($"(from={year} in a study, or Since in a program).")
        );
    }

    private Diagnostic? Breaks()
    {
        var dates = Files.SelectMany(file => file.Breaks).Where(date => date > series.Readings[0].Date);
        List<string> breaks = [.. dates.Distinct().Order().Select(date => Invariant($"{date:yyyy-MM-dd}"))];
        if (breaks.Count == 0)
            return null;
        return Diagnostic.Caution(
            "record.homogeneity-break",
            $"The homogeneity number (均質番号) changes on {Words.Some(breaks, 10)}: "
                + "the site or the instrument changed, so the speeds before and after may not be comparable. "
                + "To fit the later years alone, use Since (from in a study)."
        );
    }

    private Diagnostic? ShortYears()
    {
        var used = maxima.Select(year => year.Year).ToHashSet();
        var years = Files
            .SelectMany(file => file.ShortYears)
            .Where(year => used.Contains(year.Year))
            .Distinct()
            .ToList();
        if (years.Count == 0)
            return null;
        string listed = Words.Some(years.ConvertAll(year => Invariant($"{year.Year} ({year.Days} days)")), 5);
        return Diagnostic.Caution(
            "record.short-years",
            $"By column '{years[0].Column}', these years were observed only in part: {listed}. "
                + "Their maxima were used, and may be too low. To leave them out, empty their speeds."
        );
    }
}
