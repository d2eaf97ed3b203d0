using Anzen.Probability;
using Anzen.Probability.Specimens;
using Anzen.Reliability;

namespace Anzen.Tests.Probability;

public class TestResultsTests
{
    private static readonly double[] Invented = [38.2, 41.5, 35.9, 44.1, 39.7];
    private static readonly TestResults Cores = new(Invented);
    private static readonly TestResults Censored = new(Invented, survivors: [43, 43]);

    // EN 1990, Tables D1 and D2. They cut some last digits instead of rounding them, so a whole unit is allowed.
    [Theory]
    [InlineData(3, 3.37, 1.89, null)]
    [InlineData(5, 2.33, 1.80, 7.85)]
    [InlineData(10, 1.92, 1.72, 4.51)]
    [InlineData(30, 1.73, 1.67, 3.452)] // The print has 3.44, which takes 30 degrees of freedom in place of 29.
    public void The_factors_are_those_of_Annex_D(int count, double unknown, double known, double? design)
    {
        double[] values = [.. Enumerable.Range(0, count).Select(i => 100.0 + i)];
        var results = new TestResults(values);
        var (mean, sd) = (values.Average(), Math.Sqrt(count * (count + 1) / 12.0));

        Assert.Equal(unknown, (mean - results.Characteristic(Family.Normal).Value) / sd, 0.01);
        Assert.Equal(known, (mean - results.Characteristic(Family.Normal, knownCov: 0.1).Value) / (0.1 * mean), 0.01);
        if (design is { } printed)
            Assert.Equal(printed, (mean - results.DesignValue(Family.Normal).Value) / sd, 0.01);
    }

    [Fact]
    public void Five_cores_update_the_prior_of_the_model_code()
    {
        var prior = Prior.ReadyMixedConcrete("C25");
        var updated = prior.Updated(Cores);

        Published.Rounds("32.576", Cores.Predictive(Family.Normal).Quantile(0.05));
        Published.Rounds("33.1246", Cores.Predictive(Family.Lognormal).Quantile(0.05));
        Published.Rounds("29.930", prior.Predictive().Quantile(0.05));
        Published.Rounds("3.670885", updated.Mean);
        Published.Rounds("0.106675", updated.Sd);
        Assert.Equal((8, 15), (updated.Count, updated.DegreesOfFreedom));
        Published.Rounds("32.218", Cores.Characteristic(Family.Lognormal, prior: prior).Value);
    }

    // SciPy's densities, maximised by its simplex, with errors from a numerical Hessian.
    [Theory]
    [InlineData(Family.Weibull, 14.623979, 42.756445, 5.57843, 1.30894, -15.276037)]
    [InlineData(Family.Lognormal, 3.722432, 0.08918944, 0.0358772, 0.0298237, -15.157274)]
    [InlineData(Family.Normal, 41.441572, 3.563384, 1.43329, 1.19180, -15.180798)]
    [InlineData(Family.Gumbel, 39.853732, 3.548388, 1.45635, 1.21730, -15.156918)]
    public void A_censored_fit_matches_SciPy(
        Family family,
        double first,
        double second,
        double firstError,
        double secondError,
        double logLikelihood
    )
    {
        var fit = Censored.Fit(family);

        Near.Relative(first, fit.Parameters[0].Value, 1e-5);
        Near.Relative(second, fit.Parameters[1].Value, 1e-5);
        Near.Relative(firstError, fit.Parameters[0].StandardError, 1e-4);
        Near.Relative(secondError, fit.Parameters[1].StandardError, 1e-4);
        Assert.Equal(logLikelihood, fit.LogLikelihood, 1e-6);
    }

    [Fact]
    public void The_numerical_predictive_law_matches_the_closed_forms()
    {
        foreach (var prior in new[] { null, Prior.ReadyMixedConcrete("C25") })
        {
            var numerical = new Posterior(new(Cores.All, Family.Lognormal), prior, null).Predictive();
            var exact = Cores.Predictive(Family.Lognormal, prior: prior);
            foreach (double probability in (double[])[1e-8, 1e-3, 0.05, 0.7])
                Near.Relative(probability, numerical.Cdf(exact.Quantile(probability)), 1e-4);
        }

        // For Weibull's law the location integrates out, which leaves one integral for SciPy.
        var weibull = Censored.Predictive(Family.Weibull);
        Near.Relative(0.03648064, weibull.Cdf(30), 1e-4);
        Near.Relative(0.00151212, weibull.Cdf(15), 1e-4);
    }

    [Fact]
    public void Few_tests_cost_safety_in_every_method()
    {
        var load = new Variable("S", Distribution.Gumbel(20, 2));
        var strength = new Variable("R", Cores.Predictive(Family.Lognormal));
        var member = new LimitState(strength - load);
        double exact = load.Distribution.Expectation(strength.Distribution.Cdf);

        Near.Relative(exact, member.Estimate(targetCov: 0.02).FailureProbability, 0.07);
        Assert.Equal(-StandardNormal.Quantile(exact), member.Form().Beta, 0.2);
        Assert.True(exact > 5 * load.Distribution.Expectation(Cores.Fit(Family.Lognormal).Distribution.Cdf));
    }

    [Fact]
    public void More_tests_leave_the_expected_probability_where_it_is()
    {
        var outcomes = Cores.AfterMoreTests(5, Family.Normal, outcomes: 2000);

        Near.Relative(0.05, outcomes.Average(more => more.Predictive(Family.Normal).Cdf(32.576)), 0.1);
    }

    [Fact]
    public void Families_that_fit_alike_are_said_to_differ_in_the_tail()
    {
        var weibull = Distribution.Weibull(40, 4);
        var many = new TestResults(Enumerable.Range(0, 400).Select(i => weibull.Quantile((i + 0.5) / 400)));

        Assert.Equal(3, Cores.Compare().Plausible.Count);
        Assert.Contains("cannot tell", Assert.Single(Cores.Compare().Warnings), StringComparison.Ordinal);
        Assert.Equal([Family.Weibull], many.Compare().Plausible);
    }

    [Fact]
    public void An_outlier_is_kept_and_its_warning_reaches_beta()
    {
        var results = new TestResults([.. Invented, 3.97]);
        var strength = new Variable("R", results.Predictive(Family.Normal).Scaled(2));

        Near.Relative(results.Values.Average(), results.Fit(Family.Normal).Distribution.Mean, 1e-12);
        Assert.Contains(new LimitState(strength - 5).Form().Warnings, text =>
            text.Contains("3.97 (no. 6)", StringComparison.Ordinal)
        );
        int alarms = Enumerable
            .Range(0, 400)
            .Count(seed => new TestResults(Distribution.Lognormal(40, 6).Sample(12, seed)).Warnings.Count > 0);
        Assert.InRange(alarms, 0, 20);
    }

    [Fact]
    public void A_prior_in_another_unit_is_pointed_out()
    {
        var inKilopascals = new TestResults([38_200]);

        var law = inKilopascals.Predictive(Family.Lognormal, prior: Prior.ReadyMixedConcrete("C25"));

        Assert.Contains("conflict", Assert.Single(law.Warnings), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(new[] { 30.0, 31 }, "Too few")]
    [InlineData(new[] { 30.0, 30, 30 }, "identical")]
    [InlineData(new[] { 30.0, -31, 32 }, "-31")]
    public void Results_that_support_no_law_are_refused(double[] values, string words)
    {
        var results = new TestResults(values);

        Assert.Contains(
            words,
            Assert.Throws<ArgumentException>(() => results.Fit(Family.Lognormal)).Message,
            StringComparison.Ordinal
        );
        Assert.Contains(
            words,
            Assert.Throws<ArgumentException>(() => results.Predictive(Family.Lognormal)).Message,
            StringComparison.Ordinal
        );
    }
}
