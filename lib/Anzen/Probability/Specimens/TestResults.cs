using Anzen.Numerics;
using Anzen.Probability.Specimens;

namespace Anzen.Probability;

/// <summary>The results of tests on specimens of one material or member, in any one unit.</summary>
public sealed class TestResults : IDiagnosed
{
    private const int FewestForScatter = 3;
    private const double CharacteristicFractile = 0.05;
    private const double DesignFractile = 0.001;

    /// <summary>Exact results, and right-censored ones. <see cref="FromCensored"/> takes the other kinds.</summary>
    /// <param name="values">The values at which specimens broke.</param>
    /// <param name="survivors">The values that the other specimens bore without breaking.</param>
    public TestResults(IEnumerable<double> values, IEnumerable<double>? survivors = null)
        : this(Checked(values, survivors, below: null, between: null), CarriedBy(values, survivors)) { }

    /// <summary>Results that keep the diagnostics of their source, and add those that they show themselves.</summary>
    internal TestResults(IEnumerable<Bounds> results, IEnumerable<Diagnostic> carried, bool isSimulated = false)
    {
        // The exact results come first, so that an outlier's number is its place in Values.
        All = [.. results.OrderBy(result => !result.IsExact)];
        if (!All.Any(result => result.IsBounded))
            throw new ArgumentException(
                "There is no result. Give at least one specimen that broke at a known value, or between two."
            );
        Values = [.. All.Where(result => result.IsExact).Select(result => result.Lower)];
        Survivors = [.. All.Where(result => result.IsRightCensored).Select(result => result.Lower)];
        Below = [.. All.Where(result => result.IsLeftCensored).Select(result => result.Upper)];
        var intervals = All.Where(result => result.IsBounded && !result.IsExact);
        Between = [.. intervals.Select(result => (result.Lower, result.Upper))];
        Diagnostics = isSimulated ? carried.Once() : carried.Append(Censoring()).Append(Outliers.Among(All)).Once();
    }

    /// <summary>The values at which specimens broke.</summary>
    public IReadOnlyList<double> Values { get; }

    /// <summary>The values that unbroken specimens bore.</summary>
    public IReadOnlyList<double> Survivors { get; }

    /// <summary>The left-censored results: for each, a value that the specimen did not reach.</summary>
    public IReadOnlyList<double> Below { get; }

    /// <summary>The interval-censored results: for each, the two values between which the specimen broke.</summary>
    public IReadOnlyList<(double Lower, double Upper)> Between { get; }

    /// <summary>The number of specimens, of all four kinds.</summary>
    public int Count => All.Count;

    /// <summary>Whether there are results enough, and differences enough among them, to fit a family.</summary>
    public bool CanBeFitted => WhyNoScatter(new(All, UsualFamilies[^1])) is null;

    /// <inheritdoc/>
    public IReadOnlyList<Diagnostic> Diagnostics { get; }

    /// <summary>Points out outliers, which are never dropped. Every fit repeats these.</summary>
    public IReadOnlyList<string> Warnings => Diagnostics.Warnings();

    internal IReadOnlyList<Bounds> All { get; }

    internal bool IsCensored => Values.Count < Count;

    private bool IsPositive => All.All(ProbabilityPaper.HasLogarithm);

    private Family[] UsualFamilies => IsPositive ? [Family.Normal, Family.Lognormal, Family.Weibull] : [Family.Normal];

    /// <summary>Results with any kind of censoring.</summary>
    /// <param name="values">The values at which specimens broke.</param>
    /// <param name="survivors">Right-censored: values that specimens bore without breaking.</param>
    /// <param name="below">Left-censored: values that specimens did not reach, as in "less than 15".</param>
    /// <param name="between">Interval-censored: the two values between which each specimen broke.</param>
    public static TestResults FromCensored(
        IEnumerable<double>? values = null,
        IEnumerable<double>? survivors = null,
        IEnumerable<double>? below = null,
        IEnumerable<(double Lower, double Upper)>? between = null
    ) => new(Checked(values, survivors, below, between), CarriedBy(values, survivors, below, between));

    /// <summary>Fits a family by maximum likelihood. It takes three results that are exact or intervals.</summary>
    public TestFit Fit(Family family)
    {
        var sample = new PaperSample(All, family);
        RequireScatter(sample);
        return sample.Fit(Diagnostics);
    }

    /// <summary>Fits several families; by default the normal, the lognormal and Weibull's.</summary>
    public FamilyComparison Compare(params IEnumerable<Family> families)
    {
        Family[] chosen = [.. families.Distinct()];
        if (chosen.Length > 0)
            return new(chosen.Select(Fit), Diagnostics);
        if (IsPositive)
            return Compare(UsualFamilies);
        var onlyNormal = Diagnostic.Assumption(
            "tests.only-normal",
            "A result is not above 0, so only the normal distribution was fitted."
        );
        return new([Fit(Family.Normal)], [.. Diagnostics, onlyNormal.AlsoInWarnings()]);
    }

    /// <summary>
    /// The distribution of the next result, which is wider than the fit because its parameters are uncertain. For a
    /// normal or lognormal family with no censoring it is that of EN 1990, Annex D.
    /// </summary>
    /// <param name="family">The family that the material is taken to have.</param>
    /// <param name="knownCov">The CoV of a normal or lognormal material, if it is known from earlier tests.</param>
    /// <param name="prior">What was known before the tests, in place of a known CoV.</param>
    public Distribution Predictive(Family family, double? knownCov = null, Prior? prior = null)
    {
        var sample = new PaperSample(All, family);
        double? knownScale = KnownScale(sample, knownCov, prior);
        var predictive = sample.HasClosedForm
            ? ClosedForm(sample, knownScale, prior)
            : new Posterior(sample, prior, knownScale).Predictive();
        return predictive.Carrying(DiagnosticsWith(prior, sample));
    }

    /// <summary>The characteristic value of EN 1990, D7.2: the 5% fractile of the predictive distribution.</summary>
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
    /// <param name="knownCov">As for the predictive distribution.</param>
    /// <param name="prior">As for the predictive distribution.</param>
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
        var sample = new PaperSample(All, family);
        var posterior = new Posterior(sample, prior, KnownScale(sample, knownCov, prior));
        double[] scores = Distribution.Normal(0, 1).Sample(tests * outcomes, seed);
        var carried = DiagnosticsWith(prior, sample);
        TestResults Outcome(double[] ownScores, int index)
        {
            var material = posterior.DistributionAt((index + 0.5) / outcomes);
            var simulated = ownScores.Select(material.FromStandardNormal).Select(Bounds.Exactly);
            return new(All.Concat(simulated), carried, isSimulated: true);
        }
        return [.. scores.Chunk(tests).Select(Outcome)];
    }

    /// <summary>
    /// Each exact result with its share of the population: the middle of its Kaplan–Meier step. With left- or
    /// interval-censored results the steps are Turnbull's, and the upper bounds of those results are listed too.
    /// </summary>
    public IReadOnlyList<(double Value, double Probability)> PlottingPositions()
    {
        bool isOnlyRightCensored = Below.Count + Between.Count == 0;
        var points = isOnlyRightCensored ? EmpiricalCdf.KaplanMeier(Values, Survivors) : EmpiricalCdf.Turnbull(All);
        return points.RestingOn(this);
    }

    private static IEnumerable<Bounds> Checked(
        IEnumerable<double>? values,
        IEnumerable<double>? survivors,
        IEnumerable<double>? below,
        IEnumerable<(double Lower, double Upper)>? between
    )
    {
        foreach (var (i, value) in (values ?? []).Index())
            yield return Bounds.Exactly(Require.Finite(value, $"Result {i + 1}"));
        foreach (var (i, value) in (survivors ?? []).Index())
            yield return Bounds.Above(Require.Finite(value, $"Survivor {i + 1}"));
        foreach (var (i, value) in (below ?? []).Index())
            yield return Bounds.Below(Require.Finite(value, $"Left-censored result {i + 1}"));
        foreach (var (i, (lower, upper)) in (between ?? []).Index())
        {
            Require.Finite(lower, $"The lower bound of interval {i + 1}");
            yield return new(lower, Require.Above(upper, lower, $"The upper bound of interval {i + 1}"));
        }
    }

    private static IReadOnlyList<Diagnostic> CarriedBy(params object?[] sequences) =>
        DiagnosticLists.Gather(sequences.OfType<IDiagnosed>());

    private static string? WhyNoScatter(PaperSample sample)
    {
        int bounded = sample.Bounded.Length;
        if (bounded < FewestForScatter)
            return $"Too few results: {bounded} broke at a known value or between two, and the scatter needs at "
                + $"least {FewestForScatter}. Add tests.";
        if (sample.ShowsScatter)
            return null;
        double common = sample.Paper.Value(sample.Places.Min(place => place.Upper));
        string are = sample.IsCensored ? "could be" : "are";
        return Require.Text($"All results {are} identical, at {common:G6}, so they show no scatter. Give more digits.");
    }

    private static void RequireScatter(PaperSample sample)
    {
        if (WhyNoScatter(sample) is { } problem)
            throw new ArgumentException(
                $"{problem} For a predictive distribution, a known CoV or a prior would also do."
            );
    }

    private Diagnostic? Censoring()
    {
        if (!IsCensored)
            return null;
        (int Count, string Kind)[] kinds =
        [
            (Survivors.Count, "above a value (unbroken)"),
            (Below.Count, "below a value"),
            (Between.Count, "between two values"),
        ];
        var listed = kinds.Where(kind => kind.Count > 0).Select(kind => $"{kind.Count} {kind.Kind}");
        return Diagnostic.Assumption(
            "tests.censored",
            $"Of the {Count} results, some are known only by their bounds: {string.Join(", ", listed)}. "
                + "The bounds are taken to have been set without regard to each specimen's own strength."
        );
    }

    private IReadOnlyList<Diagnostic> DiagnosticsWith(Prior? prior, PaperSample sample) =>
        Diagnostics.Concat(prior?.DiagnosticsWith(sample) ?? []).Once();

    private Fractile FractileOf(Distribution predictive, double probability)
    {
        var fractile = new Fractile(predictive.Quantile(probability), probability, Warnings: [])
        {
            Diagnostics = predictive.Diagnostics,
        };
        if (fractile.Value > 0 || !IsPositive)
            return fractile;
        var negative = Diagnostic.Unreliable(
            "tests.negative-fractile",
            "The value is not above 0, although every result is. Add tests, or use a lognormal distribution."
        );
        return fractile with { Diagnostics = [.. fractile.Diagnostics, negative] };
    }

    private Distribution ClosedForm(PaperSample sample, double? knownScale, Prior? prior)
    {
        int count = Values.Count;
        if (knownScale is { } scale)
            return sample.Paper.DistributionWith(sample.Mean, scale * Math.Sqrt(1 + (1.0 / count)));
        if (prior is not null)
            return prior.Updated(this).Predictive();
        double sd = Math.Sqrt(sample.Squares / (count - 1));
        return new Prior(sample.Paper.Family, sample.Mean, count, sd, count - 1).Predictive();
    }

    /// <summary>Checks what is said to be known, and gives the scale on the paper if that is among it.</summary>
    private static double? KnownScale(PaperSample sample, double? knownCov, Prior? prior)
    {
        var family = sample.Paper.Family;
        if (prior is not null && prior.Family != family)
            throw new ArgumentException(
                $"The prior is {prior.Family}, and the family {family}. Use one family.",
                nameof(prior)
            );
        if ((knownCov is null && prior is null) || sample.Bounded.Length == 0)
            RequireScatter(sample);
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
}
