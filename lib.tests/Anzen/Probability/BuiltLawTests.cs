using Anzen.Probability;
using Anzen.Reliability;
using Anzen.Uncertainty;

namespace Anzen.Tests.Probability;

/// <summary>Laws made from other laws, from data or from a user's function, at work in the methods.</summary>
public class BuiltLawTests
{
    private static readonly Dictionary<string, Distribution> Laws = new()
    {
        ["truncated"] = Distribution.Normal(30, 7.5).Truncated(lower: 5),
        ["triangular"] = Distribution.Triangular(8, 30, 45),
        ["student"] = Distribution.StudentT(5, 30, 3),
        ["mixture"] = Distribution.Mixture((1, Distribution.Normal(22, 3)), (9, Distribution.Lognormal(32, 3))),
        ["least"] = Distribution.Lognormal(40, 8).MinimumOf(10),
        ["sample"] = Distribution.FromSample(Distribution.Normal(30, 5).Sample(200, seed: 1)),
        ["own"] = Distribution.FromCdf(x => 1 - Math.Exp(-Math.Pow(x / 30, 7)), lower: 0),
    };

    public static TheoryData<string> Names => [.. Laws.Keys];

    [Theory, MemberData(nameof(Names))]
    public void Each_works_in_the_methods(string name)
    {
        var (r, s) = (new Variable("R", Laws[name]), new Variable("S", Distribution.Gumbel(10, 2)));
        var member = new LimitState(r - s);
        double exact = r.Distribution.Expectation(s.Distribution.Survival);

        Assert.Equal(-StandardNormal.Quantile(exact), member.Form().Beta, 0.25);
        Near.Relative(exact, member.Estimate(targetCov: 0.02).FailureProbability, 0.08);
        Near.Relative(exact, member.SubsetSimulation().FailureProbability, 0.2);

        var sum = new Model(r + s, new Correlation(r, s, 0.5)).Output(calls: 40_000);
        Near.Relative(Math.Sqrt(Math.Pow(r.Distribution.Sd, 2) + 4 + (2 * r.Distribution.Sd)), sum.Sd.Value, 0.02);
    }

    [Fact]
    public void A_law_from_data_says_in_every_result_that_it_ends_there()
    {
        var r = new Variable("R", Distribution.FromSample(30, 34, 35, 41).MinimumOf(2));
        var member = new LimitState(r - 20);

        IReadOnlyList<string>[] warnings =
        [
            member.Form().Warnings,
            member.Estimate().Warnings,
            member.MonteCarlo(100).Warnings,
            new Model(r).Output(1000).Warnings,
            new LimitState(r - 33).GivenSurvival(new LimitState(r - 31)).Estimate().Warnings,
            new ServiceLife(year => new(r - 31 - year), yearly: []).Estimate(lastYear: 1).Warnings,
        ];

        Assert.All(warnings, list =>
            Assert.Single(list, text => text.Contains("knows nothing beyond", StringComparison.Ordinal))
        );
    }

    [Fact]
    public void A_bound_gives_a_heavy_tail_its_moments()
    {
        var heavy = Distribution.GeneralisedPareto(1, 1, 1);

        Assert.Equal(double.PositiveInfinity, heavy.Truncated(lower: 2).Mean);
        Near.Relative(2 * Math.Log(2), heavy.Truncated(upper: 2).Mean, 1e-8);
        Near.Relative(1.5, heavy.MinimumOf(3).Mean, 1e-8);
        Assert.Equal(double.PositiveInfinity, Distribution.FromCdf(x => 1 - (1 / x), lower: 1).Sd);
    }

    [Fact]
    public void Atoms_survive_mixing_and_truncation()
    {
        var law = Distribution
            .Mixture((1, Distribution.Constant(0)), (1, Distribution.Uniform(-1, 1)))
            .Truncated(lower: 0);

        Assert.Equal(2.0 / 3, law.Cdf(0), 1e-12);
        Assert.Equal(0, law.Quantile(0.6));
        Assert.Equal(0.7, law.Quantile(0.9), 1e-12);
        Assert.Equal(0.2, Distribution.FromTable((1, 0.2), (2, 0.9)).Cdf(1));
    }

    [Fact]
    public void What_is_no_law_is_refused()
    {
        static void Refused(string words, Func<Distribution> law) =>
            Assert.Contains(words, Assert.ThrowsAny<ArgumentException>(law).Message, StringComparison.Ordinal);

        Refused("not monotone", () => Distribution.FromCdf(x => x + (0.02 * Math.Sin(20 * Math.PI * x)), 0, 1));
        Refused("monotone", () => Distribution.FromCdf(x => Math.Exp(-x), lower: 0));
        Refused("not monotone", () => Distribution.FromTable((1, 0), (2, 0.6), (3, 0.5)));
        Refused("slope", () => Distribution.FromCdf(x => x * x, 0, 1, density: x => x));
        Refused("no probability", () => Distribution.Uniform(0, 1).Truncated(lower: 2));
        Refused("mode", () => Distribution.Triangular(0, 2, 1));
    }

    [Fact]
    public void A_rank_correlation_is_that_of_the_normal_scores_whatever_the_laws()
    {
        var (r, s) = (
            new Variable("R", Distribution.LognormalFromParameters(3, 1)),
            new Variable("S", Distribution.LognormalFromParameters(0, 1))
        );
        double ofScores = 2 * Math.Sin(Math.PI * 0.5 / 6);

        double beta = new LimitState(r - s, Correlation.Spearman(r, s, 0.5)).Form().Beta;

        Assert.Equal(3 / Math.Sqrt(2 - (2 * ofScores)), beta, 1e-6);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_smooth_field_of_100_points_works(bool isLognormal)
    {
        const int Points = 100;
        var law = isLognormal ? Distribution.Lognormal(10, 2) : Distribution.Normal(10, 2);
        Variable[] field = [.. Enumerable.Range(0, Points).Select(i => new Variable($"x{i}", law))];
        static double Kernel(int i, int j) => Math.Exp(-Math.Pow((i - j) / 30.0, 2));
        var pairs = Enumerable.Range(0, Points).SelectMany(i => Enumerable.Range(0, i), (i, j) => (i, j)).ToList();
        var correlations = pairs.ConvertAll(pair => new Correlation(
            field[pair.i],
            field[pair.j],
            Kernel(pair.i, pair.j)
        ));
        double sdOfMean = 2 * Math.Sqrt(Points + (2 * pairs.Sum(pair => Kernel(pair.i, pair.j)))) / Points;
        var mean = field.Aggregate<Variable, Formula>(0, (sum, point) => sum + point) / Points;

        Near.Relative(sdOfMean, new Model(mean, correlations).Output(calls: 20_000).Sd.Value, 0.01);
        if (isLognormal)
            return;
        var form = new LimitState(mean - 6, correlations).Form();
        Assert.Equal(4 / sdOfMean, form.Beta, 1e-5);
        Assert.Equal(0.1, Math.Abs(form.Alpha["x50"]), 0.005);
        Near.Relative(1 / sdOfMean, form.Sensitivities().Sum(slope => slope.ToMean), 1e-3);
        Assert.Empty(form.Warnings);
    }

    [Fact]
    public void Full_correlation_is_one_variable()
    {
        var (a, b) = (new Variable("A", Distribution.Normal(5, 1)), new Variable("B", Distribution.Normal(4, 2)));

        Assert.Equal(3, new LimitState(a + b, new Correlation(a, b, 1)).Form().Beta, 1e-6);
    }
}
