using Anzen.Numerics;
using Anzen.Probability;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.Random;
using MathNet.Numerics.Statistics;

namespace Anzen.Wind;

/// <summary>
/// How far the true hazard may lie from a line that <see cref="StormHazard.Fit"/> drew through a short record.
/// It is a parametric bootstrap: records are simulated from the line and fitted in turn. The error is told as two
/// uncorrelated lognormal factors, which include the fit's bias. The exponential form itself is taken to be right.
/// </summary>
public sealed class StormFitError : IDiagnosed
{
    private const int Records = 4000;
    private const double FewestStorms = 15;
    private const double NegligibleStorms = 1e-6;

    private readonly StormHazard _fitted;

    /// <summary>Simulates 4,000 records in classes of 1 m/s. The rare one that cannot be fitted is left out.</summary>
    /// <param name="fitted">The fitted line, with the paper's gust factor of 1.4.</param>
    /// <param name="years">The length of the record.</param>
    /// <param name="lowestSpeed">The first class of the counts: a corrected 10-minute mean speed in m/s.</param>
    /// <param name="seed">The seed of the simulation.</param>
    public StormFitError(StormHazard fitted, double years, double lowestSpeed, long seed = 1)
    {
        _fitted = fitted;
        Require.Within(years, 1, 10_000);
        Require.NotNegative(lowestSpeed);
        double StormsAbove(double speed) => years * fitted.RateAt(StormHazard.VelocityPressure(speed));
        Storms = StormsAbove(lowestSpeed);

        var classes = Enumerable
            .Range(0, 1000)
            .Select(k => lowestSpeed + k)
            .Select(speed => (Speed: speed, Mean: StormsAbove(speed) - StormsAbove(speed + 1)))
            .TakeWhile(c => c.Mean > NegligibleStorms)
            .ToList();
        var random = new MersenneTwister(seed.GetHashCode());
        var refits = Enumerable
            .Range(0, Records)
            .Select(_ => SimulateCounts(classes, random))
            .Where(StormHazard.HasEnoughSteps)
            .Select(counts => StormHazard.Fit(counts, years))
            .ToList();
        if (Storms < FewestStorms || refits.Count < 0.99 * Records)
            throw new ArgumentException(
                Require.Text($"{years} years hold about {Storms:F0} storms above {lowestSpeed} m/s, ")
                    + "too few or too alike to fit. Give a longer record or a lower first class.",
                nameof(years)
            );

        // ln Φ = ln A − B√q is uncorrelated with ln B at one value of √q.
        double[] logSlopes = [.. refits.Select(h => Math.Log(h.B))];
        double withIntercept = refits.Select(h => Math.Log(h.A)).Covariance(logSlopes);
        double withSlope = refits.Select(h => h.B).Covariance(logSlopes);
        Pivot = Math.Pow(withIntercept / withSlope, 2);

        RateFactor = LognormalOf(refits.Select(h => fitted.RateAt(Pivot) / h.RateAt(Pivot))).Carrying(Diagnostics);
        SlopeFactor = LognormalOf(refits.Select(h => fitted.B / h.B)).Carrying(Diagnostics);
    }

    /// <summary>The expected number of storms in the record.</summary>
    public double Storms { get; }

    /// <summary>The pressure in Pa at which the errors of the rate and of the slope are uncorrelated.</summary>
    public double Pivot { get; }

    /// <summary>The law of the true rate over the fitted rate, at the pivot.</summary>
    public Distribution RateFactor { get; }

    /// <summary>The law of the true B over the fitted B.</summary>
    public Distribution SlopeFactor { get; }

    /// <inheritdoc/>
    public IReadOnlyList<Diagnostic> Diagnostics => _fitted.Diagnostics;

    /// <summary>The fitted line, raised by one factor and turned about the pivot by the other.</summary>
    public StormHazard Hazard(double rateFactor, double slopeFactor)
    {
        double rateAtPivot = Require.Positive(rateFactor) * _fitted.RateAt(Pivot);
        double b = Require.Positive(slopeFactor) * _fitted.B;
        return new(rateAtPivot * Math.Exp(b * Math.Sqrt(Pivot)), b) { Diagnostics = Diagnostics };
    }

    // The numbers of storms in separate classes are independent Poisson counts. They are summed from the top down.
    private static List<(double Speed, double Count)> SimulateCounts(
        List<(double Speed, double Mean)> classes,
        Random random
    )
    {
        var counts = new List<(double Speed, double Count)>();
        double total = 0;
        foreach (var (speed, mean) in Enumerable.Reverse(classes))
        {
            total += Poisson.Sample(random, mean);
            if (total > 0)
                counts.Add((speed, total));
        }
        return counts;
    }

    private static Distribution LognormalOf(IEnumerable<double> factors)
    {
        var (mean, sd) = factors.Select(factor => Math.Log(factor)).MeanStandardDeviation();
        return Distribution.LognormalFromParameters(mean, sd);
    }
}
