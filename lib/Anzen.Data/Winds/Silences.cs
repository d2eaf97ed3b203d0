using Anzen.Data.Tables;
using static System.FormattableString;

namespace Anzen.Data.Winds;

/// <summary>
/// Tells calm weather from a broken instrument. Both leave blanks or zeros, but no calm lasts for months.
/// </summary>
internal static class Silences
{
    private const int LongestCalmDays = 30;

    /// <summary>Over land a day's gust is seldom less than this many times its greatest mean speed.</summary>
    private const double LeastGustFactor = 1.3;

    /// <summary>Marks the days of every long silence as missing, and says which they were, if any.</summary>
    public static Diagnostic? MarkMissing(List<Reading> days)
    {
        List<string> spans = [];
        foreach (var run in Runs(days).Where(run => run.Count > LongestCalmDays))
        {
            // Mean speeds show that the anemometer was working, and how strong its unreported gusts must have been.
            bool hasMeans = run.Exists(i => days[i].Value.MeanIfCalm > 0);
            foreach (int i in run)
                days[i] = days[i] with { Value = hasMeans ? WithLeastGust(days[i].Value) : RowSpeed.Missing };
            if (!hasMeans)
                spans.Add(Invariant($"{days[run[0]].Date:yyyy-MM-dd} to {days[run[^1]].Date:yyyy-MM-dd}"));
        }

        if (spans.Count == 0)
            return null;
        return Diagnostic.Assumption(
            "record.long-silence",
            $"The speed is blank or 0 for more than {LongestCalmDays} days on end ({Words.Some(spans, 5)}). "
                + "Those days were taken as missing, and not as calm."
        );
    }

    private static RowSpeed WithLeastGust(RowSpeed calm) => calm with { LeastGust = LeastGustFactor * calm.MeanIfCalm };

    /// <summary>The positions of the silent days between one reported speed and the next.</summary>
    private static List<List<int>> Runs(List<Reading> days)
    {
        List<List<int>> runs =
        [
            [],
        ];
        for (int i = 0; i < days.Count; i++)
        {
            if (!days[i].Counts)
                continue;
            if (days[i].Value.IsSilent)
                runs[^1].Add(i);
            else if (runs[^1].Count > 0)
                runs.Add([]);
        }
        return runs;
    }
}
