using System.Numerics;

namespace Anzen.Data.Winds;

/// <summary>How far a value can be trusted, best first.</summary>
internal enum Quality
{
    Usable,
    LowerBound,
    Doubtful,
    Missing,
    NotObserved,
}

/// <summary>What one row says of the speed, in m/s. It is NaN if there is none.</summary>
/// <param name="Speed">0 on a calm day.</param>
/// <param name="Quality">How far it can be trusted.</param>
/// <param name="MeanIfCalm">
/// Where no gust is reported, the mean speed beside it, which the gust cannot have been under.
/// </param>
internal readonly record struct RowSpeed(double Speed, Quality Quality, double MeanIfCalm = 0)
{
    public static RowSpeed Missing => new(double.NaN, Quality.Missing);

    /// <summary>Which of the file's columns of speeds it comes from.</summary>
    public int Source { get; init; }

    /// <summary>Whether it is a blank or a bare 0, which a calm and a broken instrument both give.</summary>
    public bool IsSilent { get; init; }

    /// <summary>In a long spell without gusts, the least gust that the mean speed beside it implies.</summary>
    public double LeastGust { get; init; }

    /// <summary>Why it does not count, in a word or two.</summary>
    public string Defect =>
        Quality switch
        {
            Quality.LowerBound => "too few data",
            Quality.Doubtful => "doubtful",
            Quality.NotObserved => "not observed",
            _ => "missing",
        };
}

/// <summary>One column of speeds, and what they are averaged over.</summary>
internal sealed record SpeedSource(string Header, Averaging Averaging);

/// <summary>The value of one period of a record.</summary>
internal readonly record struct Reading(DateOnly Date, RowSpeed Value, int Line, WindFile File)
{
    public const int HoursInDay = 24;

    /// <summary>For a day made of finer values, a bit for each hour that they cover.</summary>
    public uint? Hours { get; init; }

    public double Speed => Value.Speed;

    public Quality Quality => Value.Quality;

    public SpeedSource Source => File.Sources[Value.Source];

    /// <summary>Whether it can be its year's maximum.</summary>
    public bool Counts => Quality <= Quality.LowerBound;

    public double Completeness => Hours is { } hours ? (double)BitOperations.PopCount(hours) / HoursInDay : 1;

    /// <summary>The maximum of two parts of one day.</summary>
    public Reading JoinedWith(Reading other)
    {
        bool otherLeads = Counts && other.Counts ? other.Speed > Speed : other.Quality < Quality;
        var leader = otherLeads ? other : this;
        var value = leader.Value with
        {
            Quality = Quality < other.Quality ? Quality : other.Quality,
            MeanIfCalm = Math.Max(Value.MeanIfCalm, other.Value.MeanIfCalm),
        };
        return leader with { Value = value, Hours = Hours | other.Hours };
    }
}
