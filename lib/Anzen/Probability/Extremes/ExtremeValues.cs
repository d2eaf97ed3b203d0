using Anzen.Numerics;
using Anzen.Probability.Fitting;
using MathNet.Numerics;
using MathNet.Numerics.Statistics;

namespace Anzen.Probability;

/// <summary>How the parameters of an extreme-value law are estimated.</summary>
public enum FitMethod
{
    /// <summary>Maximum likelihood.</summary>
    MaximumLikelihood,

    /// <summary>Hosking's L-moments, which are steadier on short records.</summary>
    LMoments,

    /// <summary>The sample mean and standard deviation; for Gumbel's law only.</summary>
    Moments,
}

/// <summary>The law of annual maxima that a trend moves.</summary>
public enum TrendFamily
{
    /// <summary>The generalised extreme-value law.</summary>
    Gev,

    /// <summary>Gumbel's law.</summary>
    Gumbel,
}

/// <summary>An annual maximum on Gumbel's probability paper.</summary>
/// <param name="Value">The observed maximum.</param>
/// <param name="ReturnPeriod">Its empirical return period in years, by Gringorten's formula.</param>
/// <param name="ReducedVariate">−ln(−ln(1 − 1/T)), against which Gumbel's law is a straight line.</param>
public sealed record PlottingPosition(double Value, double ReturnPeriod, double ReducedVariate);

/// <summary>
/// Fits laws to annual maxima or to peaks over a threshold. The values are taken to be independent, and free of trend
/// except in <see cref="FitTrend"/>.
/// </summary>
public static class ExtremeValues
{
    /// <summary>Gumbel's law for annual maxima.</summary>
    public static ExtremeValueFit FitGumbel(
        IEnumerable<double> annualMaxima,
        FitMethod method = FitMethod.MaximumLikelihood
    ) => Fit(new(TailFamily.Gumbel, method), Sorted(annualMaxima), DiagnosticLists.Of(annualMaxima));

    /// <summary>The generalised extreme-value law for annual maxima. A positive shape is a heavy tail.</summary>
    public static ExtremeValueFit FitGev(
        IEnumerable<double> annualMaxima,
        FitMethod method = FitMethod.MaximumLikelihood
    ) => Fit(new(TailFamily.Gev, method), Sorted(annualMaxima), DiagnosticLists.Of(annualMaxima));

    /// <summary>
    /// The generalised Pareto law for the peaks above a threshold, which were observed over <paramref name="years"/>.
    /// </summary>
    public static ExtremeValueFit FitPareto(
        IEnumerable<double> peaks,
        double threshold,
        double years,
        FitMethod method = FitMethod.MaximumLikelihood
    )
    {
        double[] above = Sorted(peaks.Where(x => Require.Finite(x, nameof(peaks)) > threshold));
        return Fit(
            new(TailFamily.Pareto, method, Require.Finite(threshold), above.Length / Require.Positive(years)),
            above,
            DiagnosticLists.Of(peaks)
        );
    }

    /// <summary>A law of annual maxima whose location moves in a straight line.</summary>
    /// <param name="annualMaxima">One maximum for each year. Years may be missing.</param>
    /// <param name="family">GEV, or Gumbel.</param>
    /// <param name="scaleMoves">Whether the logarithm of the scale moves too.</param>
    /// <param name="covariate">
    /// Something else for the law to follow, by year. For future years it gives the scenario.
    /// </param>
    /// <param name="followsYear">False to follow the covariate alone.</param>
    public static TrendFit FitTrend(
        IEnumerable<(int Year, double Value)> annualMaxima,
        TrendFamily family = TrendFamily.Gev,
        bool scaleMoves = false,
        Func<int, double>? covariate = null,
        bool followsYear = true
    )
    {
        const int FewestYears = 10;
        (int Year, double Value)[] maxima =
        [
            .. annualMaxima.Select(m => (m.Year, Require.Finite(m.Value, $"The maximum of {m.Year}"))).Order(),
        ];
        if (maxima.CountBy(m => m.Year).FirstOrDefault(year => year.Value > 1) is { Value: > 1 } repeated)
            throw new ArgumentException(
                $"The year {repeated.Key} has {repeated.Value} maxima. Give one for each year."
            );
        if (maxima.Length < FewestYears)
            throw new ArgumentException(
                $"A trend needs at least {FewestYears} years, but there are {maxima.Length}. Use a longer record."
            );
        Sorted(maxima.Select(m => m.Value));
        if (covariate is null && !followsYear)
            throw new ArgumentException(
                "There is nothing for the law to follow. Give a covariate, or leave followsYear true."
            );

        var data = maxima.RestingOn(annualMaxima as IDiagnosed);
        TrendFit Following(Func<int, double>? predictor) =>
            DiagnosticWatch.Report(() =>
                new TrendFit(data, family == TrendFamily.Gev, scaleMoves, followsYear, predictor)
            );
        if (covariate is null)
            return Following(null);

        double Checked(int year) => Require.Finite(covariate(year), $"The covariate of {year}");
        double[] values = [.. maxima.Select(m => Checked(m.Year))];
        double withYear = Correlation.Pearson(values, maxima.Select(m => (double)m.Year));
        if (values.Distinct().Count() == 1 || (followsYear && Math.Abs(withYear) > 0.999))
            throw new ArgumentException(
                "The covariate is constant, or moves just as the year does. Change it, or set followsYear to false."
            );
        return Following(Checked);
    }

    /// <summary>
    /// The mean excess and the Pareto fit above each of some thresholds, from the least peak to where ten are left.
    /// </summary>
    public static IReadOnlyList<ThresholdPoint> Thresholds(IEnumerable<double> peaks)
    {
        const int FewestPeaks = 10;
        const int MostThresholds = 25;
        double[] sorted = Sorted(peaks);
        double[] candidates =
        [
            .. sorted.Distinct().Where(value => sorted.Length > FewestPeaks && value < sorted[^FewestPeaks]),
        ];
        if (candidates.Length < 2)
            throw new ArgumentException(
                $"{sorted.Length} peaks are too few to compare thresholds. Use a longer record or a lower threshold."
            );

        var evenly = Generate.LinearSpaced(MostThresholds, candidates[0], candidates[^1]);
        var thresholds = evenly.Select(level => candidates.MinBy(value => Math.Abs(value - level))).Distinct();
        var points = thresholds.Select(threshold => Above(threshold, [.. sorted.Where(peak => peak > threshold)]));
        return DiagnosticWatch.Report(() => points.RestingOn(peaks as IDiagnosed));
    }

    /// <summary>
    /// The peak of each storm. A storm ends after <paramref name="calmDays"/> days in a row with no value above the
    /// threshold.
    /// </summary>
    public static IReadOnlyList<double> Decluster(
        IEnumerable<(DateOnly Date, double Value)> observations,
        double threshold,
        int calmDays
    )
    {
        Require.NotNegative(calmDays);
        List<double> peaks = [];
        DateOnly last = default;
        foreach (
            var (date, value) in observations
                .Where(o => Require.Finite(o.Value, nameof(observations)) > threshold)
                .OrderBy(o => o.Date)
        )
        {
            if (peaks.Count == 0 || date.DayNumber - last.DayNumber > calmDays)
                peaks.Add(value);
            (peaks[^1], last) = (Math.Max(peaks[^1], value), date);
        }
        return peaks.RestingOn(observations as IDiagnosed);
    }

    /// <summary>Where each maximum lies on probability paper, from the smallest.</summary>
    public static IReadOnlyList<PlottingPosition> PlottingPositions(IEnumerable<double> annualMaxima)
    {
        double[] sorted = Sorted(annualMaxima);
        return sorted
            .Select((x, i) => (x, Period: (sorted.Length + 0.12) / (sorted.Length - i - 0.44)))
            .Select(p => new PlottingPosition(p.x, p.Period, ReducedVariate(p.Period)))
            .RestingOn(annualMaxima as IDiagnosed);
    }

    /// <summary>−ln(−ln(1 − 1/T)) for a return period T over one year.</summary>
    public static double ReducedVariate(double returnPeriod) =>
        -Math.Log(-Elementary.Log1p(-1 / Require.Above(returnPeriod, 1)));

    private static ExtremeValueFit Fit(TailModel model, double[] sorted, IReadOnlyList<Diagnostic> ofData) =>
        DiagnosticWatch.Report(() => new ExtremeValueFit(model.AllowingForRounding(sorted), sorted, ofData));

    private static ThresholdPoint Above(double threshold, double[] peaks)
    {
        var model = new TailModel(
            TailFamily.Pareto,
            FitMethod.MaximumLikelihood,
            threshold,
            Rate: 1
        ).AllowingForRounding(peaks);
        var (mean, sd) = peaks.MeanStandardDeviation();
        var excess = IntervalEstimate.Normal(mean - model.Threshold, sd / Math.Sqrt(peaks.Length));
        try
        {
            var fit = new ExtremeValueFit(model, peaks, ofData: []);
            if (
                fit.ShapeError is { } shapeError
                && fit.ErrorOf(p => p.Scale - (p.Shape * p.Location)) is { } scaleError
            )
            {
                var modified = IntervalEstimate.Normal(fit.Scale - (fit.Shape * fit.Location), scaleError);
                return new(
                    model.Threshold,
                    peaks.Length,
                    excess,
                    IntervalEstimate.Normal(fit.Shape, shapeError),
                    modified
                );
            }
        }
        catch (ArithmeticException)
        {
            // The few peaks above a high threshold often have no fit. The point then has a mean excess only.
        }
        return new(model.Threshold, peaks.Length, excess, null, null);
    }

    private static double[] Sorted(IEnumerable<double> values)
    {
        double[] sorted = [.. values.Select((x, i) => Require.Finite(x, $"Value {i + 1}")).Order()];
        return sorted.Length >= 5 && sorted.Distinct().Count() >= 3
            ? sorted
            : throw new ArgumentException(
                $"A fit needs at least 5 values, 3 of them different, but there are {sorted.Length} "
                    + $"with {sorted.Distinct().Count()} different. Use a longer record or a lower threshold."
            );
    }
}
