using Anzen.Probability;
using Anzen.Reliability;
using Anzen.Seismic;

namespace Anzen.Tests.Diagnostics;

public class WatchTests
{
    private static readonly LimitState TwoSided = new(3 - Formula.Abs(new Variable("X", Distribution.Normal(0, 1))));

    [Fact]
    public void A_plain_number_comes_with_the_diagnostics_of_its_result()
    {
        var (beta, diagnostics) = DiagnosticWatch.Collect(() => TwoSided.Form().Beta);

        Assert.Equal(3, beta, 1e-9);
        Assert.Equal("form.several-modes", Assert.Single(diagnostics).Code);
    }

    [Fact]
    public void Inner_calculations_are_not_seen()
    {
        var risk = new SeismicRisk(new LossModel(), new([(10, 0.1), (50, 0.01)], MotionUnit.PgvKine));

        // The first runs FORM to place its samples, and the second extends the hazard to compare the losses.
        Assert.Empty(DiagnosticWatch.Collect(() => TwoSided.ImportanceSampling(2000).Beta).Diagnostics);
        Assert.Empty(DiagnosticWatch.Collect(() => risk.RangeWarning(0.6)).Diagnostics);
    }

    [Fact]
    public void A_watch_follows_its_function_to_other_threads_and_into_inner_watches()
    {
        double OnOtherThread() => Task.Run(() => TwoSided.Form().Beta).GetAwaiter().GetResult();

        Assert.Single(DiagnosticWatch.Collect(OnOtherThread).Diagnostics);
        Assert.Single(DiagnosticWatch.Collect(() => DiagnosticWatch.Collect(OnOtherThread).Value).Diagnostics);
    }

    [Fact]
    public void A_watch_goes_on_after_a_method_has_thrown()
    {
        var (_, diagnostics) = DiagnosticWatch.Collect(() =>
        {
            Assert.Throws<ArgumentOutOfRangeException>(() => TwoSided.MonteCarlo(samples: 0));
            return TwoSided.Form().Calls;
        });

        Assert.Single(diagnostics);
    }
}
