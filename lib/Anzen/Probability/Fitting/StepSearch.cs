namespace Anzen.Probability.Fitting;

/// <summary>
/// Asks whether one step in a record, as from a moved instrument, explains it better than a trend does.
/// </summary>
internal static class StepSearch
{
    private const int ShortestPart = 5;
    private const int Candidates = 3;

    /// <summary>
    /// A step chooses its year too, so it has to gain this much log-likelihood to fit clearly better.
    /// </summary>
    private const double ClearGain = 2;

    /// <summary>
    /// The places at which one step fits best by least squares, as indices of the first value after it.
    /// </summary>
    public static IEnumerable<int> BestPlaces(double[] values)
    {
        double Explained(int at) =>
            (double)at * (values.Length - at) * Math.Pow(values[..at].Average() - values[at..].Average(), 2);
        return Enumerable
            .Range(ShortestPart, Math.Max(values.Length - (2 * ShortestPart) + 1, 0))
            .OrderByDescending(Explained);
    }

    /// <summary>The step that rivals a trend, or null.</summary>
    public static (int Year, Diagnostic Caution)? Rival(
        (int Year, double Value)[] maxima,
        Func<int, double>? covariate,
        TrendModel trend,
        double trendLogLikelihood
    )
    {
        double GainOf(int first)
        {
            Func<int, double> isAfter = year => year >= first ? 1 : 0;
            var step = trend.Following(covariate is null ? [isAfter] : [isAfter, covariate]);
            return step.LogLikelihood - trendLogLikelihood;
        }

        var years = BestPlaces([.. maxima.Select(m => m.Value)]).Take(Candidates).Select(at => maxima[at].Year);
        var (year, gain) = years
            .Select(first => (Year: first, Gain: GainOf(first)))
            .Append((Year: 0, Gain: -1))
            .MaxBy(step => step.Gain);
        if (gain < ClearGain)
            return null;
        string text =
            $"One step near {year} explains the record better than a trend does. "
            + "A moved or changed instrument gives such a step, so do not "
            + "take the slope for climate. Check the station's history, and fit the later years alone.";
        return (year, Diagnostic.Caution("trend.step", text));
    }
}
