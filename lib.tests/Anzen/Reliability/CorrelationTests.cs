using Anzen.Probability;
using Anzen.Reliability;

namespace Anzen.Tests.Reliability;

public class CorrelationTests
{
    private static readonly Variable[] X = Problem.Variables(Problem.Standard(3));

    [Fact]
    public void The_published_correlated_example_reproduces() =>
        Assert.All(Published.Table("calibration/correlated.csv"), row =>
        {
            Variable r = new("R", Distribution.Lognormal(2, 0.15)),
                g = new("G", Distribution.Normal(1, 0.1));
            Variable q1 = new("Q1", Distribution.Gumbel(row.Number("Q1_mean"), 0.2)),
                q2 = new("Q2", Distribution.Gumbel(row.Number("Q2_mean"), 0.4));
            var limitState = new LimitState(r - ((0.4 * g) + (0.8 * q1) + (0.2 * q2)), new Correlation(q1, q2, 0.8));
            var form = limitState.Form();

            // The source is not fully converged: an independent calculation differs from it by up to 1.4e-5 in β.
            Assert.Equal(0.809665, limitState.Space.Factor![3][2], 1e-6);
            Assert.Equal(row.Number("beta"), form.Beta, 2e-5);
            Assert.All(form.DesignPoint, x => Assert.Equal(row.Number(x.Key), x.Value, 1e-3));
        });

    [Theory, InlineData(-0.999), InlineData(-0.3), InlineData(0.999)]
    public void Uniforms_and_normals_follow_their_closed_forms(double rho)
    {
        var u = Problem.Variables([Distribution.Uniform(0, 1), Distribution.Uniform(5, 9)]);
        Assert.Equal(
            2 * Math.Sin(Math.PI * rho / 6),
            new LimitState(u[0] - u[1], new Correlation(u[0], u[1], rho)).Space.Factor![1][0],
            1e-10
        );

        double sd = Math.Sqrt(2 + (2 * rho));
        var sum = new LimitState((2 * sd) - X[0] - X[1], new Correlation(X[0], X[1], rho));
        Assert.Equal(2, sum.Form().Beta, 1e-7);
        Assert.All([sum.MonteCarlo(200_000), sum.ImportanceSampling(20_000), sum.SubsetSimulation()], e =>
            Assert.Equal(StandardNormal.Cdf(-2), e.FailureProbability, 3 * e.StandardError)
        );
    }

    [Theory, InlineData(-0.49), InlineData(0.999)]
    public void Lognormals_follow_their_closed_form(double rho)
    {
        var x = Problem.Variables([Distribution.Lognormal(1, cov: 1), Distribution.Lognormal(7, cov: 1)]);
        Assert.Equal(
            Math.Log(1 + rho) / Math.Log(2),
            new LimitState(x[0] - x[1], new Correlation(x[0], x[1], rho)).Space.Factor![1][0],
            1e-10
        );
    }

    [Fact]
    public void Alpha_belongs_to_the_users_variables_in_any_order()
    {
        var pair = new Correlation(X[0], X[1], 0.9);
        Assert.All([new LimitState(9 - (3 * X[0]) - (4 * X[1]), pair), new(9 - (4 * X[1]) - (3 * X[0]), pair)], g =>
            Assert.Equal(0.6, g.Form().Alpha[X[0]], 1e-7)
        );
        Assert.Equal(0, new LimitState(3 - X[1], pair).Form().Alpha[X[0]], 1e-7);
    }

    [Fact]
    public void Impossible_correlations_are_explained()
    {
        var x = Problem.Variables([Distribution.Lognormal(1, cov: 1), Distribution.Lognormal(1, cov: 1)]);
        Assert.Contains(
            "between -0.5000 and 1.0000",
            Assert.Throws<ArgumentException>(() => new LimitState(x[0], new Correlation(x[0], x[1], -0.6))).Message
        );
        Assert.Contains(
            "x1, x2, x3 is not positive definite",
            Assert
                .Throws<ArgumentException>(() =>
                    new LimitState(X[0], new Correlation(X[0], X[1], 0.9), new Correlation(X[1], X[2], 0.9))
                )
                .Message
        );
        Assert.Contains(
            "from -1 to 1",
            Assert.Throws<ArgumentException>(() => new LimitState(X[0], new Correlation(X[0], X[1], 1.1))).Message
        );
    }
}
