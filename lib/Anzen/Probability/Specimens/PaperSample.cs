using Anzen.Probability.Fitting;
using MathNet.Numerics.Statistics;

namespace Anzen.Probability.Specimens;

/// <summary>Test results as places on one family's probability paper, and their likelihood.</summary>
internal sealed class PaperSample
{
    // Equal results are taken together, since a table of counts may stand for thousands of specimens.
    private readonly KeyValuePair<Bounds, int>[] _tallies;

    public PaperSample(IEnumerable<Bounds> results, Family family)
    {
        Paper = new(family);
        Places = [.. results.Select(Paper.Place)];
        _tallies = [.. Places.CountBy(place => place)];
        Bounded = [.. Places.Where(place => place.IsBounded).Select(place => place.Typical)];
        Centre = Places.Select(place => place.Typical).Mean();
        Spread = Places.Select(place => place.Typical).PopulationStandardDeviation();
    }

    public ProbabilityPaper Paper { get; }

    public Bounds[] Places { get; }

    /// <summary>The places of the exact results, and the middles of the intervals.</summary>
    public double[] Bounded { get; }

    /// <summary>The mean with each censored result at its typical place: a rough location.</summary>
    public double Centre { get; }

    /// <summary>The standard deviation of the same places: a rough scale.</summary>
    public double Spread { get; }

    public bool IsCensored => _tallies.Any(tally => !tally.Key.IsExact);

    /// <summary>Whether the sample's mean and standard deviation say all that there is to know.</summary>
    public bool HasClosedForm => Paper.IsNormal && !IsCensored;

    /// <summary>
    /// Whether some result is certainly above another. If none is, the likelihood is greatest at a scale of 0.
    /// </summary>
    public bool ShowsScatter => Places.Max(place => place.Lower) > Places.Min(place => place.Upper);

    /// <summary>The mean of the bounded results.</summary>
    public double Mean => Bounded.Mean();

    /// <summary>The sum of the squared distances of the bounded results from their mean.</summary>
    public double Squares => Bounded.PopulationVariance() * Bounded.Length;

    public double LogLikelihood(double location, double scale)
    {
        double sum = 0;
        foreach (var (place, count) in _tallies)
            sum += count * Paper.LogLikelihood(place, location, scale);
        return sum > -Likelihood.Impossible ? sum : -Likelihood.Impossible;
    }

    /// <summary>The location and the scale of greatest likelihood.</summary>
    public (double Location, double Scale) MostLikely()
    {
        double[] best = Likelihood.Minimise(Deviance, [0, 0], tolerance: 1e-8);
        return (Location(best), Scale(best));
    }

    public TestFit Fit(IReadOnlyList<Diagnostic> diagnostics)
    {
        var likelihood = new Likelihood(Deviance, [0, 0]);
        double[] best = HasClosedForm ? [0, 0] : likelihood.Best;
        FittedParameter Parameter((string Name, Func<double, double, double> Of) parameter)
        {
            double At(double[] point) => parameter.Of(Location(point), Scale(point));
            double error = likelihood.ErrorOf(At)
                ?? throw new ArithmeticException(
                    $"The {Paper.Family} likelihood of these results has no clear peak. Add tests with exact results."
                );
            return new(parameter.Name, At(best), error);
        }

        // On a logarithmic paper, the density of x is that of ln x over x. The probability of a range needs no change.
        double logLikelihood = LogLikelihood(Location(best), Scale(best));
        if (Paper.IsLogarithmic)
            logLikelihood -= Places.Where(place => place.IsExact).Sum(place => place.Lower);
        var fitted = Paper.DistributionWith(Location(best), Scale(best)).Carrying(diagnostics);
        return new(Paper.Family, fitted, [.. Paper.Parameters().Select(Parameter)], logLikelihood);
    }

    // The search runs on numbers of the order of 1.
    private double Location(double[] point) => Centre + (Spread * point[0]);

    private double Scale(double[] point) => Spread * Math.Exp(point[1]);

    private double Deviance(double[] point) => -2 * LogLikelihood(Location(point), Scale(point));
}
