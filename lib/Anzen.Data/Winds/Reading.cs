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
}

/// <summary>The value of one period of a record.</summary>
internal readonly record struct Reading(DateOnly Date, RowSpeed Value, int Line, WindFile File)
{
    public const int HoursInDay = 24;

    /// <summary>For a day made of finer values, a bit for each hour that they cover.</summary>
    public uint? Hours { get; init; }

    public double Speed => Value.Speed;

    public Quality Quality => Value.Quality;

    public double Completeness => Hours is { } hours ? (double)BitOperations.PopCount(hours) / HoursInDay : 1;

    /// <summary>The maximum of two parts of one day.</summary>
    public Reading JoinedWith(Reading other)
    {
        bool bothCount = Quality <= Quality.LowerBound && other.Quality <= Quality.LowerBound;
        bool otherLeads = bothCount ? other.Speed > Speed : other.Quality < Quality;
        var leader = otherLeads ? other : this;
        var quality = Quality < other.Quality ? Quality : other.Quality;
        var value = new RowSpeed(leader.Speed, quality, Math.Max(Value.MeanIfCalm, other.Value.MeanIfCalm));
        return leader with { Value = value, Hours = Hours | other.Hours };
    }
}
