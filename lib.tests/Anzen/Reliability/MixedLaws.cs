using Anzen.Probability;
using Anzen.Reliability;

namespace Anzen.Tests.Reliability;

/// <summary>Invented limit states R − S₁ − S₂ whose laws have no simple map from normal values.</summary>
internal static class MixedLaws
{
    public static LimitState WeibullAndCorrelatedGumbels { get; } =
        Of(Distribution.Weibull(400, sd: 40), Distribution.Gumbel(100, sd: 20), Distribution.Gumbel(80, sd: 20), 0.5);

    public static LimitState BetaAndGammas { get; } =
        Of(
            Distribution.BetaFromParameters(5, 3, lower: 180, upper: 480),
            Distribution.Gamma(100, sd: 25),
            Distribution.Gamma(80, sd: 20),
            0
        );

    /// <summary>One of these by the name of its resistance's law, or a standard problem.</summary>
    public static LimitState Named(string name) =>
        name switch
        {
            "Weibull" => WeibullAndCorrelatedGumbels,
            "Beta" => BetaAndGammas,
            _ => Problem.Named(name).LimitState,
        };

    private static LimitState Of(Distribution resistance, Distribution first, Distribution second, double correlation)
    {
        var r = new Variable("R", resistance);
        var a = new Variable("S1", first);
        var b = new Variable("S2", second);
        return correlation == 0 ? new(r - a - b) : new(r - a - b, new Correlation(a, b, correlation));
    }
}
