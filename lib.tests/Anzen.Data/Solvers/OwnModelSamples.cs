using Anzen.Data;
using Anzen.Probability;
using Anzen.Reliability;

namespace Anzen.Tests.Data.Solvers;

/// <summary>The samples for outside solvers, and their answers by hand.</summary>
internal static class OwnModelSamples
{
    public static string PathOf(string name) => Repository.PathOf($"data/samples/own-model/{name}");

    public static IReadOnlyList<Variable> Variables(string sample) =>
        VariableList.Read(PathOf($"{sample}-variables.csv")).Variables;

    public static double TrussDeflection(double modulus, double area, double load) =>
        load * 5 / (2 * modulus * area * 0.36);

    /// <summary>The deflection is a product of lognormals, and so is lognormal itself.</summary>
    public static double TrussProbability(double limit, double meanArea = 0.001)
    {
        double median = TrussDeflection(Median(2.1e11, 0.05), Median(meanArea, 0.08), Median(100_000, 0.2));
        double logSd = Math.Sqrt(LogVariance(0.05) + LogVariance(0.08) + LogVariance(0.2));
        return StandardNormal.Cdf(-Math.Log(limit / median) / logSd);
    }

    /// <summary>
    /// At the limit each bar bears its elastic stress or the yield stress, and the leaning ones stretch half as much.
    /// The load over the area is lognormal, so one integral over the yield stress is left.
    /// </summary>
    public static double HangerProbability(double limit)
    {
        const double Step = 0.01;
        double elastic = 2.05e11 * limit / 2;
        double medianDemand = Median(330_000, 0.2) / Median(0.001, 0.05);
        double logSd = Math.Sqrt(LogVariance(0.2) + LogVariance(0.05));
        double GivenScore(double score)
        {
            double yield = Median(3e8, 0.08) * Math.Exp(score * Math.Sqrt(LogVariance(0.08)));
            double capacity = Math.Min(yield, elastic) + (Math.Sqrt(2) * Math.Min(yield, elastic / 2));
            return StandardNormal.Cdf(-Math.Log(capacity / medianDemand) / logSd);
        }

        var scores = Enumerable.Range(-800, 1601).Select(k => k * Step);
        return scores.Sum(score => GivenScore(score) * StandardNormal.Density(score) * Step);
    }

    private static double LogVariance(double cov) => Math.Log(1 + (cov * cov));

    private static double Median(double mean, double cov) => mean * Math.Exp(-LogVariance(cov) / 2);
}
