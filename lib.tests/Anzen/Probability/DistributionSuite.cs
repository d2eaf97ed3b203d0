using System.Text.Json;
using Anzen.Probability;

namespace Anzen.Tests.Probability;

/// <summary>The one suite that every distribution passes, against the values of reference_values.py.</summary>
public class DistributionSuite
{
    private static readonly Dictionary<string, Case> Cases = JsonSerializer
        .Deserialize<Case[]>(
            File.ReadAllText(Repository.PathOf("lib.tests/Anzen/Probability/reference-values.json")),
            JsonSerializerOptions.Web
        )!
        .ToDictionary(c => FormattableString.Invariant($"{c.Family}({string.Join("; ", c.Parameters)})"));

    public static TheoryData<string> Names => [.. Cases.Keys];

    internal static Distribution Law(string name) =>
        (Cases[name].Family, Cases[name].Parameters) switch
        {
            ("normal", var p) => Distribution.Normal(p[0], p[1]),
            ("lognormal", var p) => Distribution.LognormalFromParameters(p[0], p[1]),
            ("gumbel", var p) => Distribution.GumbelFromParameters(p[0], p[1]),
            ("weibull", var p) => Distribution.WeibullFromParameters(p[0], p[1], p[2]),
            ("exponential", var p) => Distribution.ExponentialFromParameters(p[0], p[1]),
            ("gev", var p) => Distribution.Gev(p[0], p[1], p[2]),
            ("pareto", var p) => Distribution.GeneralisedPareto(p[0], p[1], p[2]),
            ("uniform", var p) => Distribution.Uniform(p[0], p[1]),
            ("gamma", var p) => Distribution.GammaFromParameters(p[0], p[1]),
            ("beta", var p) => Distribution.BetaFromParameters(p[0], p[1], p[2], p[3]),
            ("triangular", var p) => Distribution.Triangular(p[0], p[1], p[2]),
            ("student", var p) => Distribution.StudentT(p[0], p[1], p[2]),
            ("truncated", var p) => Distribution.Normal(p[0], p[1]).Truncated(p[2], p[3]),
            ("mixture", var p) => Distribution.Mixture(
                (p[0], Distribution.Normal(p[1], p[2])),
                (1 - p[0], Distribution.Normal(p[3], p[4]))
            ),
            ("least", var p) => Distribution.LognormalFromParameters(p[0], p[1]).MinimumOf(p[2]),
            ("table", var p) => Distribution.FromTable((p[0], 0), (p[1], p[2]), (p[3], 1)),
            ("sample", var p) => Distribution.FromSample(p),
            ("logistic", var p) => Distribution.FromCdf(
                x => 1 / (1 + Math.Exp((p[0] - x) / p[1])),
                survival: x => 1 / (1 + Math.Exp((x - p[0]) / p[1])),
                density: x => 1 / (4 * p[1] * Math.Pow(Math.Cosh((x - p[0]) / (2 * p[1])), 2))
            ),
            _ => throw new ArgumentException(name),
        };

    [Theory, MemberData(nameof(Names))]
    public void Both_tails_and_the_density_are_right_down_to_1e_minus_30(string name)
    {
        var law = Law(name);
        Assert.True(Cases[name].Points.Length >= 7);
        foreach (double[] p in Cases[name].Points)
        {
            Near.Relative(p[1], law.Cdf(p[0]), 1e-9, $"Cdf({p[0]})");
            Near.Relative(p[2], law.Survival(p[0]), 1e-9, $"Survival({p[0]})");
            Near.Relative(p[3], law.Density(p[0]), 1e-9, $"Density({p[0]})");
        }
    }

    [Theory, MemberData(nameof(Names))]
    public void Quantiles_and_the_normal_map_invert_the_tails(string name)
    {
        var law = Law(name);
        foreach (double[] p in Cases[name].Points)
        {
            // The shift in x that changes the tail by a relative 1e-9, or the spacing of doubles there.
            double tail = Math.Min(p[1], p[2]),
                allowed = Math.Max(1e-9 * tail / p[3], 4e-16 * Math.Abs(p[0]));
            Assert.Equal(p[0], p[1] < p[2] ? law.Quantile(p[1]) : law.UpperQuantile(p[2]), allowed);
            double u = law.ToStandardNormal(p[0]);
            Near.Relative(tail, StandardNormal.Cdf(p[1] < p[2] ? u : -u), 1e-9);
            Assert.Equal(p[0], law.FromStandardNormal(u), allowed);
        }
    }

    [Theory, MemberData(nameof(Names))]
    public void Moments_match_the_formulas_and_the_quadrature(string name)
    {
        var (law, expected) = (Law(name), Cases[name]);
        Assert.Equal(expected.Mean, law.Mean, 1e-11 * expected.Sd);
        Near.Relative(expected.Sd, law.Sd, 1e-10);
        Near.Relative(expected.Sd, Math.Sqrt(law.Expectation(x => Math.Pow(x - expected.Mean, 2))), 1e-8);
    }

    [Theory, MemberData(nameof(Names))]
    public void The_ends_are_exact_and_bad_arguments_are_refused(string name)
    {
        var law = Law(name);
        Assert.Equal(
            [0, 1, 1, 0, 0],
            [
                law.Cdf(double.NegativeInfinity),
                law.Cdf(double.PositiveInfinity),
                law.Cdf(1e300),
                law.Cdf(-1e300),
                law.Density(1e300),
            ]
        );
        Assert.Equal([law.Lower, law.Upper, law.Upper], [law.Quantile(0), law.Quantile(1), law.UpperQuantile(0)]);
        Assert.Throws<ArgumentOutOfRangeException>(() => law.Quantile(1.5));
        Assert.Throws<ArgumentOutOfRangeException>(() => law.Cdf(double.NaN));
    }

    private sealed record Case(string Family, double[] Parameters, double Mean, double Sd, double[][] Points);
}
