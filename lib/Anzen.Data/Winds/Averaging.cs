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

    /// <summary>A warning if these are mean speeds, but not over ten minutes; otherwise null.</summary>
    public string? Mismatch
    {
        get
        {
            if (Measure == WindMeasure.Gust || Seconds == TenMinutes)
                return null;
            if (Seconds is null && !IsFastestMile)
                return "The speeds may not be 10-minute means: their source gives no one averaging time. "
                    + "Name it with AveragingTime (averaging_time in a study).";
            return $"These are {this}, and not 10-minute means. Convert them with AveragedOver (convert in a study).";
        }
    }

    public static Averaging Over(double seconds) =>
        new(seconds <= LongestGust ? WindMeasure.Gust : WindMeasure.TenMinuteMean, seconds);

    /// <summary>Settles it, and adds a warning for whatever had to be guessed.</summary>
    /// <param name="layout">The file.</param>
    /// <param name="request">What the user asked for.</param>
    /// <param name="step">The seconds from one row to the next, where there are several a day.</param>
    /// <param name="warnings">The file's warnings.</param>
    public static Averaging Of(WindLayout layout, WindReader request, double? step, List<string> warnings)
    {
        var speed = layout.Speed;
        var statistic = speed.Meaning.Is;
        if (statistic == Statistic.Mean && step is null)
            throw MeanIsNoMaximum(layout);

        var found = statistic switch
        {
            _ when request.AveragingTime is { } named => Over(named.TotalSeconds),
            Statistic.Gust => new(WindMeasure.Gust, speed.Meaning.Seconds ?? UsualGust),
            Statistic.FastestMile => new(WindMeasure.TenMinuteMean, null, IsFastestMile: true),
            Statistic.Mean => new(
                WindMeasure.TenMinuteMean,
                speed.Meaning.Seconds ?? (layout.Publisher is null ? null : step)
            ),
            Statistic.Unknown => Over(request.Measure == WindMeasure.Gust ? UsualGust : TenMinutes),
            _ => new(WindMeasure.TenMinuteMean, speed.Meaning.Seconds),
        };

        string name = $"Column '{speed.Column.Header}'";
        bool isNamedInFull = request.Column is not null && request.AveragingTime is not null;
        if (statistic == Statistic.Unknown && !isNamedInFull)
            warnings.Add($"{name} {GuessOf(speed, request, found, step)}");
        if (found.Measure != request.Measure && request.AveragingTime is null)
            warnings.Add($"{name} holds {found}, so the record is of those, and not of the measure {request.Measure}.");

        bool isSample =
            statistic == Statistic.Sample || (statistic == Statistic.Unknown && speed.Header?.SaysMaximum != true);
        if (isSample && step > 1.5 * (found.Seconds ?? 0))
            warnings.Add(
                Invariant($"{name} has one reading in {step / 60:0.#} minutes. ")
                    + "The wind between them is not seen, so the maxima may be too low."
            );
        return found;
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

    private static string GuessOf(SpeedColumn speed, WindReader request, Averaging taken, double? step)
    {
        string doubt = "does not say whether it holds gusts or means";
        if (request.Column is null && speed.Header?.SaysWind != true)
            doubt = "is not known to be wind";
        else if (request.AveragingTime is not null)
            doubt = "was chosen by a guess";
        bool mayBeMean = speed.Header?.SaysMaximum != true && step is null;
        return $"{doubt}, and was taken as the maxima of {taken}. "
            + (mayBeMean ? "If it is a daily mean or a single reading, the maxima are far too low. " : "")
            + "To settle it, name both Column and AveragingTime (column and averaging_time in a study).";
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
