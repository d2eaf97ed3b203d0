using Anzen.Numerics;
using Anzen.Probability.Laws;
using Anzen.Probability.Specimens;

namespace Anzen.Probability;

/// <summary>
/// What is known of a normal or lognormal quantity, as in the JCSS Probabilistic Model Code: a mean that is worth so
/// many tests, and an sd that is worth so many degrees of freedom. For a lognormal, both are those of ln x.
/// </summary>
public sealed class Prior : IDiagnosed
{
    private const double ConflictChance = 0.01;

    /// <summary>A prior from its four parameters.</summary>
    /// <param name="family">Normal or lognormal.</param>
    /// <param name="mean">m.</param>
    /// <param name="count">n, the tests that the mean is worth; 0 if nothing is known of it.</param>
    /// <param name="sd">s.</param>
    /// <param name="degreesOfFreedom">ν, at least 2.</param>
    public Prior(Family family, double mean, double count, double sd, double degreesOfFreedom)
    {
        Family = new ProbabilityPaper(family).IsNormal
            ? family
            : throw new ArgumentException(
                $"A prior cannot be {family}. Use Family.Normal or Family.Lognormal.",
                nameof(family)
            );
        Mean = Require.Finite(mean);
        Count = Require.NotNegative(count);
        Sd = Require.Positive(sd);
        DegreesOfFreedom = Require.Within(degreesOfFreedom, 2, 1e9);
    }

    /// <summary>Normal or lognormal.</summary>
    public Family Family { get; }

    /// <summary>m.</summary>
    public double Mean { get; }

    /// <summary>n.</summary>
    public double Count { get; }

    /// <summary>s.</summary>
    public double Sd { get; }

    /// <summary>ν.</summary>
    public double DegreesOfFreedom { get; }

    /// <inheritdoc/>
    public IReadOnlyList<Diagnostic> Diagnostics { get; internal init; } = [];

    /// <summary>The model code's prior for the strength in MPa of ready-mixed concrete C15, C25, C35 or C45.</summary>
    public static Prior ReadyMixedConcrete(string grade)
    {
        var (mean, sd) = grade.Trim().ToUpperInvariant() switch
        {
            "C15" => (3.40, 0.14),
            "C25" => (3.65, 0.12),
            "C35" => (3.85, 0.09),
            "C45" => (3.98, 0.07),
            _ => throw new ArgumentException(
                $"There is no prior for '{grade}'. Give C15, C25, C35 or C45.",
                nameof(grade)
            ),
        };
        return new(Family.Lognormal, mean, count: 3, sd, degreesOfFreedom: 10);
    }

    /// <summary>The distribution of the next result.</summary>
    public Distribution Predictive()
    {
        if (Count == 0)
            throw new InvalidOperationException(
                "With a count of 0 nothing is known of the mean. Update the prior with a test."
            );
        var predictive = Family == Family.Normal ? OnPaper() : new HeavyExpLaw(OnPaper(), "Log-Student");
        return predictive.Carrying(Diagnostics);
    }

    /// <summary>What is known once the results are added. None of them may be censored.</summary>
    public Prior Updated(TestResults results)
    {
        if (results.IsCensored)
            throw new ArgumentException(
                "With unbroken specimens or other censored results, the update has no four parameters. "
                    + "Use results.Predictive(family, prior: prior).",
                nameof(results)
            );
        var sample = new PaperSample(results.All, Family);
        int tests = results.Count;
        double count = Count + tests;
        double mean = ((Count * Mean) + (tests * sample.Mean)) / count;
        double betweenMeans = Count * tests / count * Math.Pow(sample.Mean - Mean, 2);
        double squares = (DegreesOfFreedom * Sd * Sd) + sample.Squares + betweenMeans;
        double freedom = DegreesOfFreedom + tests - (Count > 0 ? 0 : 1);
        return new(Family, mean, count, Math.Sqrt(squares / freedom), freedom)
        {
            Diagnostics = results.Diagnostics.Concat(DiagnosticsWith(sample)).Once(),
        };
    }

    /// <summary>The logarithm of the prior's density, for a location and the logarithm of a scale.</summary>
    internal double LogDensity(double location, double scale)
    {
        double squares = (DegreesOfFreedom * Sd * Sd) + (Count * Math.Pow(location - Mean, 2));
        double power = DegreesOfFreedom + (Count > 0 ? 1 : 0);
        return (-power * Math.Log(scale)) - (squares / (2 * scale * scale));
    }

    /// <summary>Its own diagnostics, and a caution if it would hardly have given results with this mean.</summary>
    internal IReadOnlyList<Diagnostic> DiagnosticsWith(PaperSample sample)
    {
        if (Count == 0)
            return Diagnostics;
        var (below, above) = OnPaper(meanOf: Math.Max(sample.Bounded.Length, 1)).Tails(sample.Centre);
        if (2 * Math.Min(below, above) >= ConflictChance)
            return Diagnostics;

        double found = sample.Paper.Value(sample.Centre);
        double expected = sample.Paper.Value(Mean);
        var conflict = Diagnostic.Caution(
            "tests.prior-conflict",
            Require.Text($"The results, near {found:G4}, conflict with the prior, near {expected:G4}. ")
                + "Check the unit and the grade, or do without the prior."
        );
        return [.. Diagnostics, conflict];
    }

    private Distribution OnPaper(int meanOf = 1) =>
        Distribution.StudentT(DegreesOfFreedom, Mean, Sd * Math.Sqrt((1.0 / meanOf) + (1 / Count)));
}
