using Anzen.Data.Tables;
using static System.FormattableString;

namespace Anzen.Data.Winds;

/// <summary>What a file's speeds are averaged over, settled from the user, the publisher and the header.</summary>
/// <param name="Measure">Gusts or mean speeds.</param>
/// <param name="Seconds">The averaging time; null if it is not known, or varies.</param>
/// <param name="IsFastestMile">Whether each speed is averaged over the time that a mile of wind takes to pass.</param>
internal sealed record Averaging(WindMeasure Measure, double? Seconds, bool IsFastestMile = false)
{
    public const double TenMinutes = 600;
    public const double UsualGust = 3;
    private const double LongestGust = 10;

    /// <summary>A caution if these are mean speeds, but not over ten minutes; otherwise null.</summary>
    public Diagnostic? Mismatch
    {
        get
        {
            if (Measure == WindMeasure.Gust || Seconds == TenMinutes)
                return null;
            string text = IsKnown
                ? $"These are {this}, and not 10-minute means. Convert them with AveragedOver (convert in a study)."
                : "The speeds may not be 10-minute means: their source gives no one averaging time. "
                    + "Name it with AveragingTime (averaging_time in a study).";
            return Diagnostic.Caution("record.not-ten-minutes", text);
        }
    }

    /// <summary>Whether the speeds can be converted to another averaging time.</summary>
    public bool IsKnown => Seconds is not null || IsFastestMile;

    public static Averaging Over(double seconds) =>
        new(seconds <= LongestGust ? WindMeasure.Gust : WindMeasure.TenMinuteMean, seconds);

    /// <summary>Settles it for one column.</summary>
    /// <param name="layout">The file.</param>
    /// <param name="speed">The column.</param>
    /// <param name="request">What the user asked for.</param>
    /// <param name="step">The seconds from one row to the next, where there are several a day.</param>
    public static Averaging Of(WindLayout layout, SpeedColumn speed, WindReader request, double? step)
    {
        var (statistic, seconds) = (speed.Meaning.Is, speed.Meaning.Seconds);
        if (statistic == Statistic.Mean && step is null)
            throw MeanIsNoMaximum(layout);

        return statistic switch
        {
            _ when request.AveragingTime is { } named => Over(named.TotalSeconds),
            Statistic.Gust => new(WindMeasure.Gust, seconds ?? UsualGust),
            Statistic.FastestMile => new(WindMeasure.TenMinuteMean, null, IsFastestMile: true),
            Statistic.Mean when layout.Publisher is not null => new(WindMeasure.TenMinuteMean, seconds ?? step),
            Statistic.Unknown => Over(request.Measure == WindMeasure.Gust ? UsualGust : TenMinutes),
            _ => new(WindMeasure.TenMinuteMean, seconds),
        };
    }

    public override string ToString()
    {
        if (IsFastestMile)
            return "speeds of the fastest mile";
        if (Seconds is not { } seconds)
            return "means over an unknown time";
        return Measure == WindMeasure.Gust
            ? Invariant($"{seconds:0.##}-second gusts")
            : Invariant($"{seconds / 60:0.##}-minute means");
    }

    private static DataFileException MeanIsNoMaximum(WindLayout layout)
    {
        var all = SpeedColumn.Among(layout.Table.Columns, layout.Publisher, new());
        bool hasGust = all.Exists(column => column.Meaning.Is == Statistic.Gust);
        return layout.Table.Error(
            $"There is no column of maximum wind speed: {Words.Quote(layout.Speed.Column.Header)} is a mean "
                + "over a day or more, and a mean is no maximum. "
                + (hasGust ? "Use the measure Gust (gust=true in a study)." : "Download the maxima, or hourly values.")
        );
    }
}
