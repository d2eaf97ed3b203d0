using Anzen.Probability;
using MathNet.Numerics;

namespace Anzen.Tests.Probability;

/// <summary>How often the 95% interval of a trend's result lay wholly below the truth, and wholly above it.</summary>
internal sealed record Misses(int Below, int Above, int Samples);

/// <summary>Simulated records whose location rises from 20 by 0.03 a year, with a scale of 3.</summary>
/// <param name="Family">Both the true distribution and the fitted one. The GEV distribution has a shape of 0.1.</param>
/// <param name="Years">The length of a record.</param>
/// <param name="Step">The step to which the values are rounded, or 0. Their standard deviation is about 4.</param>
internal sealed record TrendCoverage(TrendFamily Family, int Years, double Step = 0)
{
    private const double Slope = 0.03;
    private const double Scale = 3;
    private const int Life = 50;
    private const double Risk = 0.1;

    private double Shape => Family == TrendFamily.Gev ? 0.1 : 0;

    /// <summary>For the level that has a chance of 10% in the 50 years after the record, and for the slope.</summary>
    public (Misses Level, Misses Slope) Count(IEnumerable<int> seeds)
    {
        double LogSafe(double level) => Enumerable.Range(Years, Life).Sum(year => Math.Log(LawIn(year).Cdf(level)));
        double trueLevel = FindRoots.OfFunction(level => LogSafe(level) - Math.Log(1 - Risk), 30, 200);

        var fits = seeds.Select(Fit).OfType<TrendFit>().ToList();
        var levels = fits.Select(fit => fit.DesignLifeLevel(Years, Years + Life - 1, Risk));
        var slopes = fits.Select(fit => fit.IntervalOf(one => one.Slope));
        return (
            MissesOf(trueLevel, [.. levels.Select(level => (level.Lower, level.Upper))]),
            MissesOf(Slope, [.. slopes.Select(slope => (slope.Lower, slope.Upper))])
        );
    }

    public (int Year, double Value)[] Record(int seed)
    {
        double[] scatter = LawIn(0).Sample(Years, seed);
        double Rounded(double value) => Step > 0 ? Step * Math.Round(value / Step) : value;
        return [.. scatter.Select((value, year) => (year, Rounded(value + (Slope * year))))];
    }

    private static Misses MissesOf(double truth, (double Lower, double Upper)[] intervals) =>
        new(intervals.Count(one => one.Upper < truth), intervals.Count(one => one.Lower > truth), intervals.Length);

    private Distribution LawIn(int year) => Distribution.Gev(20 + (Slope * year), Scale, Shape);

    // A short or coarsely rounded record may have no fit, and then gives no interval to count.
    private TrendFit? Fit(int seed)
    {
        try
        {
            return ExtremeValues.FitTrend(Record(seed), Family);
        }
        catch (Exception refusal) when (refusal is ArithmeticException or ArgumentException)
        {
            return null;
        }
    }
}
