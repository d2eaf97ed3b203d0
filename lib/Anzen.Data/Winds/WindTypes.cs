namespace Anzen.Data;

/// <summary>The two kinds of wind speed.</summary>
public enum WindMeasure
{
    /// <summary>
    /// The largest 10-minute mean (最大風速), or else, with a warning, the mean that the publisher gives.
    /// </summary>
    TenMinuteMean,

    /// <summary>The largest gust (最大瞬間風速).</summary>
    Gust,
}

/// <summary>The period of which each value in a record is the maximum.</summary>
public enum WindResolution
{
    /// <summary>A calendar year.</summary>
    Annual,

    /// <summary>A month.</summary>
    Monthly,

    /// <summary>A third of a month (旬), from its 1st, 11th or 21st.</summary>
    TenDay,

    /// <summary>A day.</summary>
    Daily,

    /// <summary>A storm: the record lists storms, and the days between them were calmer.</summary>
    Irregular,
}

/// <summary>One usable value of a record.</summary>
/// <param name="Date">The date in the file; for a month or a year, its first day.</param>
/// <param name="Speed">In m/s.</param>
public readonly record struct WindObservation(DateOnly Date, double Speed)
{
    /// <summary>
    /// For a daily maximum made from hourly or finer values, the share of the day's hours that have one.
    /// </summary>
    public double Completeness { get; init; } = 1;
}

/// <summary>The largest speed of a complete year.</summary>
/// <param name="Year">The calendar year.</param>
/// <param name="Speed">In m/s.</param>
public sealed record AnnualMaximum(int Year, double Speed);

/// <summary>A year that is left out of the annual maxima.</summary>
/// <param name="Year">The calendar year.</param>
/// <param name="Reason">What it lacks.</param>
/// <param name="MaximumSeen">A lower bound on its maximum, in m/s; null if it has no value.</param>
public sealed record IncompleteYear(int Year, string Reason, double? MaximumSeen);
