using Anzen.Numerics;
using Anzen.Probability;

namespace Anzen.Economics;

/// <summary>
/// All the designs that scale one law of resistance against one law of the annual maximum load. A design is named by
/// its central factor p, the mean resistance over the mean load.
/// </summary>
internal sealed class DesignFamily
{
    private const double LeastFactor = 0.05;
    private const double GreatestFactor = 1e4;
    private const int FactorsTried = 90;

    private readonly Distribution _resistance;
    private readonly Distribution _load;
    private readonly List<Diagnostic> _diagnostics;

    public DesignFamily(Distribution resistance, Distribution load)
    {
        if (resistance.Lower == resistance.Upper && load.Lower == load.Upper)
            throw new ArgumentException(
                "Both laws are constants, so failure is certain or impossible. Give one of them a scatter."
            );
        _diagnostics = [.. DiagnosticLists.Gather(resistance, load)];
        _resistance = Normalised(resistance, "resistance");
        _load = Normalised(load, "load");
    }

    /// <summary>The rising central factors among which an answer is sought.</summary>
    public static double[] Factors { get; } =
        MathNet.Numerics.Generate.LogSpaced(FactorsTried, Math.Log10(LeastFactor), Math.Log10(GreatestFactor));

    public IReadOnlyList<Diagnostic> Diagnostics => _diagnostics.AsReadOnly();

    /// <summary>The probability of failure within some years. They share the resistance.</summary>
    public double FailureProbability(double factor, double years = 1)
    {
        const double Error = 1e-11;
        const double Negligible = 1e-30;
        var resistance = _resistance.Scaled(factor);
        var load = _load.MaximumOf(years);

        // The narrower law is integrated over, so that the integrand is smooth.
        double Width(Distribution law) => law.Quantile(0.9) - law.Quantile(0.1);
        double[] Edges(Distribution law) => [law.Lower, law.Upper, .. law.Atoms];
        double probability =
            Width(resistance) < Width(load)
                ? resistance.Expectation(load.Survival, Edges(load), Error, Negligible)
                : load.Expectation(resistance.Cdf, Edges(resistance), Error, Negligible);
        return Math.Min(probability, 1);
    }

    /// <summary>−dP/dp: the annual probability that one more unit of the central factor removes.</summary>
    public double RiskRemoved(double factor)
    {
        double step = 1e-5 * factor;
        return (FailureProbability(factor - step) - FailureProbability(factor + step)) / (2 * step);
    }

    public SafetyTarget Target(double factor, string basis, Diagnostic? ofSearch = null)
    {
        const double NotableShare = 0.1;
        const string Negative =
            "Much of the risk is that of a negative resistance, which no design removes. Use a lognormal law.";
        double probability = FailureProbability(factor);
        bool isOftenNegative = _resistance.Cdf(0) > NotableShare * probability;
        var ofResistance = isOftenNegative ? Diagnostic.Caution("target.negative-resistance", Negative) : null;
        var diagnostics = DiagnosticLists.Join(_diagnostics, [ofSearch, ofResistance]);
        return DiagnosticWatch.Report(() => new SafetyTarget(this, factor, probability, basis, diagnostics));
    }

    private Distribution Normalised(Distribution law, string name)
    {
        bool hasMean = double.IsFinite(law.Mean);
        if (!hasMean)
        {
            string text = $"The {name} has no finite mean, so the central factor is taken with its median.";
            _diagnostics.Add(Diagnostic.Assumption("target.median-factor", text).AlsoInWarnings());
        }
        return law.Scaled(1 / Require.Positive(hasMean ? law.Mean : law.Quantile(0.5), $"The mean {name}"));
    }
}
