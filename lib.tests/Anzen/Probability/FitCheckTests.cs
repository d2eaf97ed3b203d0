using Anzen.Probability;

namespace Anzen.Tests.Probability;

/// <summary>A fit of extremes checks itself.</summary>
public class FitCheckTests
{
    private static readonly Distribution Wind = Distribution.Gev(24, 2.2, 0);

    [Theory]
    [InlineData(0.0)]
    [InlineData(0.0, 0.0)]
    [InlineData(999.9)]
    [InlineData(48.6)]
    [InlineData(0.0, 90.0, 93.6)]
    public void A_value_that_does_not_belong_is_named(params double[] strays)
    {
        var clean = Enumerable.Range(0, 39).Select(i => Wind.Quantile((i + 0.5) / 39));

        string warning = Assert.Single(ExtremeValues.FitGumbel([.. clean, .. strays]).Warnings);

        Assert.Contains($"{string.Join(", ", strays.Select(x => FormattableString.Invariant($"{x}")))} do", warning);
    }

    [Theory]
    [InlineData(false, 0)]
    [InlineData(false, 1)]
    [InlineData(true, 1)]
    public void Clean_samples_raise_at_most_one_alarm_in_twenty(bool isGev, int decimals)
    {
        const int Samples = 400;
        Func<IEnumerable<double>, FitMethod, ExtremeValueFit> fit = isGev
            ? ExtremeValues.FitGev
            : ExtremeValues.FitGumbel;

        int alarms = Enumerable
            .Range(1000, Samples)
            .Count(seed =>
                fit(
                    Wind.Sample(40, seed).Select(x => Math.Round(x, decimals)),
                    FitMethod.MaximumLikelihood
                ).Warnings.Count > 0
            );

        Assert.InRange(alarms, 0, Samples / 20);
    }

    [Fact]
    public void Two_kinds_of_storm_do_not_fit()
    {
        var mixed = Distribution.Normal(20, 1).Sample(40, 1).Select((x, i) => x + (10 * (i % 2)));

        Assert.Contains("does not fit", Assert.Single(ExtremeValues.FitGumbel(mixed).Warnings));
    }

    [Fact]
    public void The_interval_of_rounded_peaks_keeps_its_coverage()
    {
        double truth = 20 + (2 * Math.Log(10 * 50));
        var fits = Enumerable
            .Range(0, 200)
            .Select(seed =>
                ExtremeValues.FitPareto(
                    Distribution.Exponential(2).Sample(300, seed).Select(x => Math.Round(20 + x)),
                    20,
                    30
                )
            )
            .ToList();

        Assert.All(fits, fit => Assert.Equal((20.5, 1), (fit.Location, fit.RoundingStep)));
        Assert.InRange(
            fits.Select(fit => fit.ReturnLevel(50)).Count(level => level.Lower < truth && truth < level.Upper),
            182,
            198
        );
    }

    [Fact]
    public void Our_own_bound_on_the_shape_is_called_that()
    {
        var heavy = Enumerable.Range(0, 50).Select(i => (Math.Pow(-Math.Log((i + 0.5) / 50), -1.5) - 1) / 1.5);

        string message = Assert.Throws<ArithmeticException>(() => ExtremeValues.FitGev(heavy)).Message;

        Assert.Contains("looks no further", message);
        Assert.DoesNotContain("no maximum", message);
    }

    [Fact]
    public void The_band_of_the_largest_value_is_that_of_the_law_of_a_maximum()
    {
        var fit = ExtremeValues.FitGumbel(Wind.Sample(30, 1));

        Assert.Equal(fit.Distribution.Quantile(Math.Pow(0.975, 1 / 30.0)), fit.Quantiles()[^1].Fitted.Upper, 1e-6);
    }

    [Fact]
    public void Exponential_peaks_have_one_mean_excess_and_no_shape_at_any_threshold()
    {
        var points = ExtremeValues.Thresholds(
            Enumerable.Range(0, 500).Select(i => 20 - (2 * Math.Log((i + 0.5) / 500)))
        );

        Assert.All(points, point => Assert.InRange(2, point.MeanExcess.Lower, point.MeanExcess.Upper));
        Assert.All(points, point => Assert.InRange(0, point.Shape!.Lower, point.Shape.Upper));
    }
}
