using System.Globalization;
using Anzen.Probability;

namespace Anzen.Tests.Probability;

public class TrendTests
{
    // Synthetic: shuffled quantiles of a GEV law. The expected values are from SciPy, with a profile and an r* of
    // its own, in which the level is a parameter.
    private static readonly (int Year, double Value)[] Rising = Record(year => 0.1 * year);

    [Fact]
    public void The_fit_its_test_and_its_design_life_level_match_an_independent_calculation()
    {
        var fit = ExtremeValues.FitTrend(Rising);
        var level = fit.DesignLifeLevel(2020, 2069, 0.1);

        Assert.Equal(0.109891, fit.Slope, 1e-5);
        Assert.Equal(-92.363672, fit.LogLikelihood, 1e-5);
        Assert.Equal(4.39182e-4, fit.PValue, 1e-8);
        Assert.Equal(44.3398, level.Level, 1e-3);
        Near.Relative(35.899, level.Lower, 2e-3);
        Near.Relative(84.23, level.Upper, 2e-3);
        Assert.Contains("scenario", Assert.Single(level.Warnings));
    }

    // Of 120 intervals, 3 ± 1.7 should miss on each side. The benchmark has the power to tell 2.5% from 4%.
    [Fact]
    public void The_intervals_of_a_short_record_miss_equally_on_both_sides()
    {
        var (level, slope) = new TrendCoverage(TrendFamily.Gumbel, Years: 10).Count(Enumerable.Range(1, 120));

        Assert.All([level.Below, level.Above, slope.Below, slope.Above], misses => Assert.InRange(misses, 1, 7));
    }

    // The expected values are from SciPy, with each value standing for its whole step.
    [Fact]
    public void Coarse_rounding_is_allowed_for_as_in_a_stationary_fit()
    {
        (int Year, double Value)[] rounded = [.. Rising.Select(m => (m.Year, 3 * Math.Round(m.Value / 3)))];

        var fit = ExtremeValues.FitTrend(rounded, TrendFamily.Gumbel);

        Assert.Equal(3, fit.RoundingStep);
        Assert.Equal(0.098035, fit.Slope, 1e-5);
        Assert.Equal(-92.998982, fit.LogLikelihood, 1e-5);
        Assert.Equal(ExtremeValues.FitGumbel(rounded.Select(m => m.Value)).LogLikelihood, fit.Stationary.LogLikelihood);
        Assert.Empty(fit.Warnings);
    }

    [Fact]
    public void Rounding_is_coarse_beside_the_scatter_about_the_trend()
    {
        var steep = Record(year => 0.5 * year);
        double StepFound(double step) =>
            ExtremeValues.FitTrend(steep.Select(m => (m.Item1, step * Math.Round(m.Item2 / step)))).RoundingStep;

        Assert.Equal(3, StepFound(3));
        Assert.Equal(0, StepFound(1));
    }

    [Fact]
    public void The_scale_may_move_too()
    {
        var fit = ExtremeValues.FitTrend(Rising, scaleMoves: true);

        Assert.Equal(-91.997838, fit.LogLikelihood, 1e-5);
        Assert.Equal(-0.009862, fit.ScaleSlope, 1e-5);
    }

    [Fact]
    public void A_covariate_can_take_the_place_of_the_year()
    {
        var fit = ExtremeValues.FitTrend(Rising, covariate: year => year / 50.0, followsYear: false);

        Assert.Equal(50 * 0.109891, fit.CovariateSlope, 1e-3);
        Assert.Throws<ArgumentException>(() => ExtremeValues.FitTrend(Rising, covariate: year => year / 50.0));
    }

    [Fact]
    public void A_step_is_not_sold_as_climate()
    {
        var fit = ExtremeValues.FitTrend(Record(year => year < 20 ? 6 : 0));

        Assert.Equal(2000, fit.StepYear);
        Assert.Contains(fit.DesignLifeLevel(2020, 2069, 0.1).Warnings, warning =>
            warning.Contains("instrument", StringComparison.Ordinal)
        );
    }

    [Theory]
    [InlineData(TrendFamily.Gev)]
    [InlineData(TrendFamily.Gumbel)]
    public void The_hazard_of_a_span_is_the_discounted_mean_of_its_years(TrendFamily law)
    {
        var fit = ExtremeValues.FitTrend(Rising, law);
        double Rate(int year) => -Math.Log(fit.LawIn(year).Cdf(30));
        double weight = Math.Exp(-0.5);

        Near.Relative(
            (Rate(2020) + (weight * Rate(2021))) / (1 + weight),
            fit.ToHazard(2020, 2021, 0.5).RateAt(30),
            1e-9
        );
    }

    /// <summary>Coles (2001), section 6.3. The data are not ours to ship.</summary>
    [Fact]
    public void Fremantle_reproduces()
    {
        string? folder = Environment.GetEnvironmentVariable("ANZEN_EXTREMES");
        Assert.SkipWhen(folder is null, "Set ANZEN_EXTREMES to a folder with fremantle.csv from the R package ismev.");
        var rows = File.ReadLines(Path.Combine(folder, "fremantle.csv"))
            .Skip(1)
            .Select(line => Array.ConvertAll(line.Split(','), cell => double.Parse(cell, CultureInfo.InvariantCulture)))
            .ToDictionary(row => (int)row[0]);
        var levels = rows.Select(row => (row.Key, row.Value[1])).ToList();

        var fit = ExtremeValues.FitTrend(levels);

        Published.Rounds("43.5666", fit.Stationary.LogLikelihood!.Value);
        Published.Rounds("49.9128", fit.LogLikelihood);
        Published.Rounds("0.002032", fit.Slope);
        var level = fit.DesignLifeLevel(1990, 2039, 0.05);
        Published.Rounds("2.2013", level.Level);
        Near.Relative(2.0458, level.Lower, 2e-4); // By r* in SciPy, as is the next.
        Near.Relative(2.6135, level.Upper, 2e-4);
        Published.Rounds("53.899", ExtremeValues.FitTrend(levels, covariate: year => rows[year][2]).LogLikelihood);
    }

    private static (int, double)[] Record(Func<int, double> shift) =>
        [
            .. Enumerable
                .Range(0, 40)
                .Select(t => (1980 + t, shift(t) + Distribution.Gev(20, 2, 0.1).Quantile(((t * 17 % 40) + 0.5) / 40))),
        ];
}
