using Anzen.Probability;

namespace Anzen.Tests.Probability;

public class CensoredResultsTests
{
    private static readonly TestResults Mixed = TestResults.FromCensored(
        values: [38.2, 41.5, 35.9, 44.1],
        survivors: [43],
        below: [36, 39],
        between: [(38, 40), (38, 40), (40, 44)]
    );

    // SciPy's densities and CDFs, maximised by its simplex, with errors from a numerical Hessian.
    [Theory]
    [InlineData(Family.Weibull, 12.355681, 40.935596, 3.74474, 1.15444, -18.948054)]
    [InlineData(Family.Lognormal, 3.673537, 0.08814639, 0.0292533, 0.0252178, -18.883016)]
    [InlineData(Family.Normal, 39.482880, 3.509813, 1.16506, 1.00516, -18.878678)]
    [InlineData(Family.Gumbel, 38.024136, 2.992710, 1.06824, 0.923957, -19.001747)]
    public void A_fit_to_all_four_kinds_of_result_matches_SciPy(
        Family family,
        double first,
        double second,
        double firstError,
        double secondError,
        double logLikelihood
    )
    {
        var fit = Mixed.Fit(family);

        Near.Relative(first, fit.Parameters[0].Value, 1e-5);
        Near.Relative(second, fit.Parameters[1].Value, 1e-5);
        Near.Relative(firstError, fit.Parameters[0].StandardError, 1e-4);
        Near.Relative(secondError, fit.Parameters[1].StandardError, 1e-4);
        Assert.Equal(logLikelihood, fit.LogLikelihood, 1e-6);
    }

    // The Bayesian integral in NumPy, on 701 scales by 1,201 locations.
    [Theory]
    [InlineData(Family.Weibull, 0.09210350, 4.243601e-3)]
    [InlineData(Family.Lognormal, 0.04778644, 4.383735e-4)]
    [InlineData(Family.Normal, 0.06165453, 2.094102e-3)]
    [InlineData(Family.Gumbel, 0.03104674, 4.087272e-4)]
    public void The_predictive_distribution_matches_a_fine_grid(Family family, double below32, double below20)
    {
        var predictive = Mixed.Predictive(family);

        Near.Relative(below32, predictive.Cdf(32), 1e-4);
        Near.Relative(below20, predictive.Cdf(20), 1e-4);
    }

    [Fact]
    public void So_it_does_with_a_prior_or_a_known_CoV()
    {
        var prior = Prior.ReadyMixedConcrete("C25");

        Near.Relative(1.106020e-5, Mixed.Predictive(Family.Lognormal, prior: prior).Cdf(20), 1e-4);
        Near.Relative(6.018908e-4, Mixed.Predictive(Family.Lognormal, knownCov: 0.1).Cdf(28), 1e-4);
        Assert.Throws<ArgumentException>(() => prior.Updated(Mixed));
    }

    [Theory]
    [InlineData(1e-3)]
    [InlineData(1e-9)]
    public void Narrow_intervals_give_the_answer_of_exact_results(double halfWidth)
    {
        double[] values = [38.2, 41.5, 35.9, 44.1, 39.7];
        var narrow = TestResults.FromCensored(between: values.Select(x => (x - halfWidth, x + halfWidth)));

        Published.Rounds("33.125", narrow.Characteristic(Family.Lognormal).Value);
    }

    [Fact]
    public void A_class_from_zero_is_left_censored_for_a_positive_family()
    {
        var fromZero = TestResults.FromCensored([21, 24, 19, 26], between: [(0, 15)]).Fit(Family.Weibull);

        Published.Rounds("5.514", fromZero.Parameters[0].Value);
        Published.Rounds("22.314", fromZero.Parameters[1].Value);
    }

    [Fact]
    public void Plotting_positions_are_those_of_the_reversed_product_limit_estimate()
    {
        // From the top down, 5, 4 and 2 specimens are at risk at 40, 30 and 20. So the CDF is 0.8, 0.6 and 0.3 below.
        var positions = TestResults.FromCensored([20, 30, 40], below: [10, 25]).PlottingPositions();
        (double, double)[] expected = [(10, 0.3), (20, 0.45), (25, 0.6), (30, 0.7), (40, 0.9)];

        Assert.Equal(expected, positions.Select(point => (point.Value, Math.Round(point.Probability, 9))));
    }

    [Fact]
    public void Classes_are_plotted_at_their_cumulative_shares()
    {
        var classes = TestResults.FromCensored(between: [(38, 40), (40, 42), (40, 42), (42, 44)]);
        var positions = classes.PlottingPositions().Select(point => (point.Value, Math.Round(point.Probability, 9)));

        Assert.Equal([(40, 0.25), (42, 0.75)], positions);
    }

    [Fact]
    public void A_bound_is_an_outlier_only_on_the_side_where_it_says_something()
    {
        double[] values = [38.2, 41.5, 35.9, 44.1, 39.7];

        Assert.Contains(
            "<4",
            Assert.Single(TestResults.FromCensored(values, below: [4]).Warnings),
            StringComparison.Ordinal
        );
        Assert.Single(TestResults.FromCensored(values, survivors: [400]).Warnings);
        Assert.Empty(TestResults.FromCensored(values, survivors: [4], below: [400]).Warnings);
    }

    [Theory]
    [InlineData(40, 100)]
    [InlineData(0, 38)]
    public void Heavy_censoring_raises_few_false_alarms(double lowest, double highest)
    {
        const int Trials = 200;
        bool RaisesAlarm(int seed)
        {
            double[] strengths = Distribution.Normal(40, 4).Sample(30, seed);
            var results = TestResults.FromCensored(
                strengths.Where(x => x > lowest && x <= highest),
                strengths.Where(x => x > highest).Select(_ => highest),
                strengths.Where(x => x <= lowest).Select(_ => lowest)
            );
            return results.Warnings.Count > 0;
        }

        Assert.InRange(Enumerable.Range(0, Trials).Count(RaisesAlarm), 0, 0.05 * Trials);
    }

    [Fact]
    public void Further_tests_keep_the_censored_results_and_everything_keeps_the_diagnostics()
    {
        var doubt = Diagnostic.Caution("lab.uncalibrated", "The press was not calibrated.");
        double[] values = [38.2, 41.5, 35.9];
        var results = TestResults.FromCensored(values.RestingOn(doubt), below: [36], between: [(40, 44)]);
        var more = results.AfterMoreTests(2, Family.Weibull, outcomes: 1)[0];
        var updated = Prior.ReadyMixedConcrete("C25").Updated(new(values.RestingOn(doubt)));
        IDiagnosed[] made =
        [
            more,
            results.Fit(Family.Gumbel),
            results.Compare(),
            results.DesignValue(Family.Lognormal),
            updated.Predictive(),
        ];

        Assert.Equal((5, 1, 1), (more.Values.Count, more.Below.Count, more.Between.Count));
        Assert.All(made, result => Assert.Contains(doubt, result.Diagnostics));
    }

    [Fact]
    public void A_negative_design_strength_is_unreliable() =>
        Assert.True(new TestResults([20, 30, 40]).DesignValue(Family.Normal).IsUnreliable());

    [Fact]
    public void Bounds_that_support_no_distribution_are_refused()
    {
        var touching = TestResults.FromCensored(between: [(38, 40), (38, 40), (40, 42)]);
        string Refusal(Func<object> act) => Assert.ThrowsAny<ArgumentException>(act).Message;

        Assert.False(touching.CanBeFitted);
        Assert.Contains(
            "could be identical, at 40",
            Refusal(() => touching.Fit(Family.Normal)),
            StringComparison.Ordinal
        );
        Assert.Contains(
            "interval 1",
            Refusal(() => TestResults.FromCensored(between: [(42, 40)])),
            StringComparison.Ordinal
        );
        Assert.Contains(
            "no result",
            Refusal(() => TestResults.FromCensored(below: [1, 2, 3])),
            StringComparison.Ordinal
        );
    }
}
