using System.Globalization;
using Anzen.Probability;

namespace Anzen.Tests.Probability;

public class ExtremeValueTests
{
    // Synthetic. The expected fits are SciPy's, with its optimiser run to convergence.
    private static readonly double[] Maxima =
    [
        32.1,
        21.6,
        32.9,
        23.5,
        23.2,
        18.7,
        33.6,
        15.5,
        19.1,
        20.6,
        24.5,
        18.6,
        26.3,
        35.2,
        18.3,
        22.1,
        15.7,
        20.2,
        16.8,
        31.0,
        20.6,
        30.3,
        24.6,
        26.4,
        18.4,
        17.3,
        22.1,
        18.3,
        23.7,
        20.3,
    ];

    [Theory, InlineData(1), InlineData(1e-6), InlineData(1e6)]
    public void Maximum_likelihood_matches_an_independent_fit_in_any_unit(double unit)
    {
        double[] x = [.. Maxima.Select(v => v * unit)];
        var (gumbel, gev, pareto) = (
            ExtremeValues.FitGumbel(x),
            ExtremeValues.FitGev(x),
            ExtremeValues.FitPareto(x, 19 * unit, 30)
        );
        Close([20.518255, 4.185871], [gumbel.Location / unit, gumbel.Scale / unit], 1e-5);
        Close([20.251984, 3.960744, 0.122550], [gev.Location / unit, gev.Scale / unit, gev.Shape], 1e-5);
        Close(
            [0.86066, 0.67440, 0.19135],
            [gev.LocationError!.Value / unit, gev.ScaleError!.Value / unit, gev.ShapeError!.Value],
            1e-4
        );
        Close([11.767675, -0.698230], [pareto.Scale / unit, pareto.Shape], 1e-4);
        Close(
            [40.0683, 32.2704, 78.8492],
            [gev.ReturnLevel(50).Level / unit, gev.ReturnLevel(50).Lower / unit, gev.ReturnLevel(50).Upper / unit],
            1e-3
        );
        Assert.Contains(pareto.Warnings, w => w.Contains("Below −0.5", StringComparison.Ordinal));
    }

    [Fact]
    public void Moment_estimators_match_a_hand_calculation_and_recover_a_known_law()
    {
        // For 1 to 5 the sd is √2.5 and the second L-moment is 1.
        Assert.Equal(Math.Sqrt(15) / Math.PI, ExtremeValues.FitGumbel([1, 2, 3, 4, 5], FitMethod.Moments).Scale, 1e-12);
        Assert.Equal(1 / Math.Log(2), ExtremeValues.FitGumbel([1, 2, 3, 4, 5], FitMethod.LMoments).Scale, 1e-12);
        var gev = ExtremeValues.FitGev(
            Enumerable.Range(0, 1000).Select(i => 20 + (3 * (Math.Pow(-Math.Log((i + 0.5) / 1000), 0.2) - 1) / -0.2)),
            FitMethod.LMoments
        );
        Close([20, 3, -0.2], [gev.Location, gev.Scale, gev.Shape], 0.005);
    }

    // The benchmark "coverage" holds the fits by L-moments to the same range.
    [Theory]
    [InlineData("gumbel", FitMethod.MaximumLikelihood)]
    [InlineData("gumbel", FitMethod.Moments)]
    [InlineData("gev", FitMethod.MaximumLikelihood)]
    [InlineData("pareto", FitMethod.MaximumLikelihood)]
    public void Intervals_cover_the_100_year_level(string family, FitMethod method) =>
        Assert.InRange(LevelCoverage.Of(family, method), 180, 199);

    [Fact]
    public void A_storm_of_several_days_counts_once()
    {
        double[] days = [11, 14, 3, 12, 1, 1, 13, 1];
        var record = days.Select((v, i) => (new DateOnly(2000, 12, 28).AddDays(i), v)).Reverse();
        Assert.Equal([14, 13], ExtremeValues.Decluster(record, 10, calmDays: 2));
        Assert.Equal([14, 12, 13], ExtremeValues.Decluster(record, 10, calmDays: 1));
    }

    [Fact]
    public void A_fit_that_does_not_exist_is_refused()
    {
        Assert.Contains(
            "at least 5",
            Assert.Throws<ArgumentException>(() => ExtremeValues.FitGumbel([1, 2, 3])).Message
        );
        Assert.Contains(
            "Value 2 is NaN",
            Assert.ThrowsAny<ArgumentException>(() => ExtremeValues.FitGumbel([1, double.NaN, 3, 4, 5])).Message
        );
        Assert.Contains(
            "no maximum",
            Assert.Throws<ArithmeticException>(() => ExtremeValues.FitGev([1, 8, 9.5, 9.9, 9.99, 10])).Message
        );
    }

    /// <summary>
    /// The fits of Coles (2001) and of the R packages ismev and evd. Their data are not ours to ship.
    /// </summary>
    [Fact]
    public void Published_fits_reproduce()
    {
        string? folder = Environment.GetEnvironmentVariable("ANZEN_EXTREMES");
        Assert.SkipWhen(
            folder is null,
            "Set ANZEN_EXTREMES to a folder with portpirie.csv, "
                + "oxford.csv and rain.csv from those R packages, and great_falls.csv."
        );
        double[] Read(string name) =>
            [
                .. File.ReadLines(Path.Combine(folder!, name + ".csv"))
                    .Skip(1)
                    .Select(line => double.Parse(line.Split(',')[^1], CultureInfo.InvariantCulture)),
            ];
        var (sea, heat) = (ExtremeValues.FitGev(Read("portpirie")), ExtremeValues.FitGev(Read("oxford")));
        var (rain, wind) = (
            ExtremeValues.FitPareto(Read("rain"), 30, 48),
            ExtremeValues.FitGumbel(Read("great_falls"), FitMethod.Moments)
        );
        (string Printed, double? Computed)[] values =
        [
            ("3.87475", sea.Location),
            ("0.19804", sea.Scale),
            ("-0.0501", sea.Shape),
            ("0.02793", sea.LocationError),
            ("0.02025", sea.ScaleError),
            ("0.09826", sea.ShapeError),
            ("83.839", heat.Location),
            ("4.260", heat.Scale),
            ("-0.287", heat.Shape),
            ("152", rain.Count),
            ("7.44", rain.Scale),
            ("0.184", rain.Shape),
            ("76", wind.LevelAt(50)),
            ("91", wind.LevelAt(1000)),
        ];
        Assert.All(values, v => Published.Rounds(v.Printed, v.Computed!.Value));
    }

    [Fact]
    public void The_hazard_of_peaks_goes_on_rising_below_the_threshold()
    {
        var fit = ExtremeValues.FitPareto(Maxima, 19, 60);
        Assert.All([15.0, 19, 25], x =>
            Near.Relative(
                fit.Count / 60.0 * Math.Pow(1 + (fit.Shape * (x - 19) / fit.Scale), -1 / fit.Shape),
                fit.ToHazard().RateAt(x),
                1e-10
            )
        );
    }

    private static void Close(double[] expected, double[] actual, double tolerance) =>
        Assert.All(expected.Zip(actual), p => Assert.Equal(p.First, p.Second, tolerance));
}
