using Anzen.Numerics;
using Anzen.Probability.Specimens;

namespace Anzen.Probability;

/// <summary>The results of tests on specimens of one material or member, in any one unit.</summary>
public sealed class TestResults
{
    private const int FewestForScatter = 3;
    private const double CharacteristicFractile = 0.05;
    private const double DesignFractile = 0.001;

    /// <summary>Results, of which some may be censored.</summary>
    /// <param name="values">The values at which specimens broke.</param>
    /// <param name="survivors">The values that the other specimens bore without breaking.</param>
    public TestResults(IEnumerable<double> values, IEnumerable<double>? survivors = null)
    {
        Values = [.. values.Select((value, i) => Require.Finite(value, $"Result {i + 1}"))];
        Survivors = [.. (survivors ?? []).Select((value, i) => Require.Finite(value, $"Survivor {i + 1}"))];
        if (Values.Count == 0)
            throw new ArgumentException("There is no result. Give at least one specimen that broke.", nameof(values));
        Warnings = [.. Outliers.Warnings(Values)];
    }

    /// <summary>The values at which specimens broke.</summary>
    public IReadOnlyList<double> Values { get; }

    /// <summary>The values that unbroken specimens bore.</summary>
    public IReadOnlyList<double> Survivors { get; }

    /// <summary>Points out outliers, which are never dropped. Every law made from the results repeats these.</summary>
    public IReadOnlyList<string> Warnings { get; internal init; }

    /// <summary>Fits a family by maximum likelihood. It takes three broken specimens.</summary>
    public TestFit Fit(Family family)
    {
        var sample = new PaperSample(this, family);
        RequireScatter();
        return sample.Fit(Warnings);
    }

    /// <summary>Fits several families; by default the normal, the lognormal and Weibull's.</summary>
    public FamilyComparison Compare(params IEnumerable<Family> families)
    {
        Family[] chosen = [.. families.Distinct()];
        if (chosen.Length > 0)
            return new(chosen.Select(Fit), Warnings);
        if (Values.Concat(Survivors).Min() > 0)
            return Compare(Family.Normal, Family.Lognormal, Family.Weibull);
        return new([Fit(Family.Normal)], [.. Warnings, "A result is not above 0, so only the normal law was fitted."]);
    }

    /// <summary>
    /// The law of the next result, which is wider than the fit because its parameters are uncertain. For a normal or
    /// lognormal family with no survivors it is that of EN 1990, Annex D.
    /// </summary>
    /// <param name="family">The family that the material is taken to have.</param>
    /// <param name="knownCov">The CoV of a normal or lognormal material, if it is known from earlier tests.</param>
    /// <param name="prior">What was known before the tests, in place of a known CoV.</param>
    public Distribution Predictive(Family family, double? knownCov = null, Prior? prior = null)
    {
        var sample = new PaperSample(this, family);
        double? knownScale = KnownScale(sample, knownCov, prior);
        var law =
            sample.Paper.IsNormal && Survivors.Count == 0
                ? ClosedForm(sample, knownScale, prior)
                : new Posterior(sample, prior, knownScale).Predictive();
        return law.Warn([.. Warnings, .. prior?.Conflict(sample) ?? []]);
    }

    /// <summary>The characteristic value of EN 1990, D7.2: the 5% fractile of the predictive law.</summary>
    /// <inheritdoc cref="Predictive"/>
    public Fractile Characteristic(Family family, double? knownCov = null, Prior? prior = null) =>
        FractileOf(Predictive(family, knownCov, prior), CharacteristicFractile);

    /// <summary>The design value of EN 1990, D7.3: the 0.1% fractile, with no conversion factor.</summary>
    /// <inheritdoc cref="Predictive"/>
    public Fractile DesignValue(Family family, double? knownCov = null, Prior? prior = null) =>
        FractileOf(Predictive(family, knownCov, prior), DesignFractile);

    /// <summary>Equally likely outcomes of further tests: for each, these results with simulated ones added.</summary>
    /// <param name="tests">How many more specimens would be broken.</param>
    /// <param name="family">The family that the material is taken to have.</param>
    /// <param name="knownCov">As for the predictive law.</param>
    /// <param name="prior">As for the predictive law.</param>
    /// <param name="outcomes">How many outcomes to simulate.</param>
    /// <param name="seed">Fixes the random numbers.</param>
    public IReadOnlyList<TestResults> AfterMoreTests(
        int tests,
        Family family,
        double? knownCov = null,
        Prior? prior = null,
        int outcomes = 100,
        long seed = 1
    )
    {
        Require.Positive(tests);
        Require.Positive(outcomes);
        var sample = new PaperSample(this, family);
        var posterior = new Posterior(sample, prior, KnownScale(sample, knownCov, prior));
        double[] scores = Distribution.Normal(0, 1).Sample(tests * outcomes, seed);
        TestResults Outcome(double[] ownScores, int index)
        {
            var material = posterior.LawAt((index + 0.5) / outcomes);
            return new([.. Values, .. ownScores.Select(material.FromStandardNormal)], Survivors);
        }
        return [.. scores.Chunk(tests).Select(Outcome)];
    }

    /// <summary>Each broken specimen with its share of the population: the middle of its Kaplan–Meier step.</summary>
    public IReadOnlyList<(double Value, double Probability)> PlottingPositions()
    {
        List<(double, double)> positions = [];
        double surviving = 1;
        foreach (var (rank, value) in Values.Order().Index())
        {
            int atRisk = Values.Count - rank + Survivors.Count(survivor => survivor >= value);
            double step = surviving / atRisk;
            positions.Add((value, 1 - surviving + (step / 2)));
            surviving -= step;
        }
        return positions;
    }

    private Fractile FractileOf(Distribution law, double probability)
    {
        double value = law.Quantile(probability);
        const string Negative =
            "The value is not above 0, although every result is. Add tests, or use a lognormal law.";
        bool isAbsurd = value <= 0 && Values.Min() > 0;
        return new(value, probability, isAbsurd ? [.. law.Warnings, Negative] : law.Warnings);
    }

    private Distribution ClosedForm(PaperSample sample, double? knownScale, Prior? prior)
    {
        int count = Values.Count;
        if (knownScale is { } scale)
            return sample.Paper.Law(sample.Mean, scale * Math.Sqrt(1 + (1.0 / count)));
        if (prior is not null)
            return prior.Updated(this).Predictive();
        double sd = Math.Sqrt(sample.Squares / (count - 1));
        return new Prior(sample.Paper.Family, sample.Mean, count, sd, count - 1).Predictive();
    }

    /// <summary>Checks what is said to be known, and gives the scale on the paper if that is among it.</summary>
    private double? KnownScale(PaperSample sample, double? knownCov, Prior? prior)
    {
        var family = sample.Paper.Family;
        if (prior is not null && prior.Family != family)
            throw new ArgumentException(
                $"The prior is {prior.Family}, and the family {family}. Use one family.",
                nameof(prior)
            );
        if (knownCov is null && prior is null)
            RequireScatter();
        if (knownCov is not { } cov)
            return null;
        if (prior is not null || !sample.Paper.IsNormal)
            throw new ArgumentException(
                "A known CoV goes with a normal or lognormal family and no prior. Leave one out.",
                nameof(knownCov)
            );

        Require.Within(cov, 1e-6, 1, nameof(knownCov));
        return family == Family.Lognormal
            ? Math.Sqrt(Elementary.Log1p(cov * cov))
            : cov * Require.Positive(Math.Abs(sample.Mean), "The size of the mean, which a CoV needs,");
    }

    private void RequireScatter()
    {
        const string Cure = "For a predictive law, a known CoV or a prior would also do.";
        if (Values.Count < FewestForScatter)
            throw new ArgumentException(
                $"Too few results: {Values.Count} broke, and the scatter needs at least {FewestForScatter}. "
                    + $"Add tests. {Cure}"
            );
        if (Values.Min() == Values.Max())
            throw new ArgumentException(
                Require.Text(
                    $"All results are identical, at {Values[0]}, so they show no scatter. Give more digits. {Cure}"
                )
            );
    }
}
