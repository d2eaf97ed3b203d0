using Anzen.Numerics;
using Anzen.Probability;

namespace Anzen.Reliability;

/// <summary>The risk of one year. Each probability has its interval, its β and its warnings.</summary>
/// <param name="Year">The year, counted from 1.</param>
/// <param name="Annual">The probability of failure in this year, given survival until its start.</param>
/// <param name="Cumulative">The probability of failure from the first year of the curve to the end of this one.</param>
public sealed record YearRisk(int Year, ProbabilityEstimate Annual, ProbabilityEstimate Cumulative) : IDiagnosed
{
    /// <inheritdoc/>
    public IReadOnlyList<Diagnostic> Diagnostics => DiagnosticLists.Gather(Annual, Cumulative);

    /// <inheritdoc/>
    public override string ToString() => RecordText.Of(this);
}

/// <summary>
/// The first year in which β is below a target. Null stands for none up to <paramref name="LastYear"/>.
/// </summary>
/// <param name="Year">The year by the estimates.</param>
/// <param name="Earliest">The year by the upper ends of the probabilities' 95% intervals.</param>
/// <param name="Latest">The year by their lower ends.</param>
/// <param name="LastYear">The last year that was looked at.</param>
/// <param name="Warnings">Those of the curve.</param>
public sealed record TargetYear(int? Year, int? Earliest, int? Latest, int LastYear, IReadOnlyList<string> Warnings)
    : IDiagnosed
{
    private readonly Attached _diagnostics = new(DiagnosticLists.FromWarnings(Warnings));

    /// <summary>The year and its range in words.</summary>
    public string Summary =>
        (Year, Earliest, Latest) switch
        {
            (null, null, _) => $"Not by year {LastYear}.",
            (null, _, _) => $"Probably not by year {LastYear}, but possibly from year {Earliest}.",
            (_, _, null) => $"Year {Year} (from {Earliest} to beyond {LastYear}).",
            _ => $"Year {Year} ({Earliest} to {Latest}).",
        };

    /// <summary>The warnings of the curve.</summary>
    public IReadOnlyList<string> Warnings
    {
        get => Diagnostics.Warnings();
        init => Diagnostics = Diagnostics.WithWarnings(value);
    }

    /// <inheritdoc/>
    public IReadOnlyList<Diagnostic> Diagnostics
    {
        get => _diagnostics.All;
        internal init => _diagnostics = new(value);
    }

    /// <summary>The summary, with any warnings.</summary>
    public override string ToString() => string.Join(' ', Warnings.Prepend(Summary));
}

/// <summary>The risk of a structure year by year, from <see cref="ServiceLife.Estimate"/>.</summary>
public sealed class LifeCurve : IDiagnosed
{
    internal LifeCurve(IReadOnlyList<YearRisk> years, long calls, IReadOnlyList<Diagnostic> diagnostics) =>
        (Years, Calls, Diagnostics) = (years, calls, diagnostics);

    /// <summary>The years in order, from the first that is not known to have been survived.</summary>
    public IReadOnlyList<YearRisk> Years { get; }

    /// <summary>How often g was evaluated, in all years together.</summary>
    public long Calls { get; }

    /// <summary>What the reader should know before using the numbers.</summary>
    public IReadOnlyList<string> Warnings => Diagnostics.Warnings();

    /// <inheritdoc/>
    public IReadOnlyList<Diagnostic> Diagnostics { get; }

    /// <summary>The risk of a year, by its number.</summary>
    public YearRisk this[int year] => Years[(int)Require.Within(year, Years[0].Year, Years[^1].Year) - Years[0].Year];

    /// <summary>
    /// The first year whose annual β is below the target. It throws if an earlier year has no estimate.
    /// </summary>
    public TargetYear FirstYearAnnualBetaBelow(double targetBeta) => FirstYearBelow(targetBeta, year => year.Annual);

    /// <summary>
    /// The first year whose cumulative β is below the target. It throws if an earlier year has no estimate.
    /// </summary>
    public TargetYear FirstYearCumulativeBetaBelow(double targetBeta) =>
        FirstYearBelow(targetBeta, year => year.Cumulative);

    /// <summary>The cumulative probability in the last year, with any warnings.</summary>
    public override string ToString()
    {
        var whole = Years[^1].Cumulative with { Diagnostics = Diagnostics };
        return $"Failure in years {Years[0].Year} to {Years[^1].Year}: {whole}";
    }

    private TargetYear FirstYearBelow(double targetBeta, Func<YearRisk, ProbabilityEstimate> risk)
    {
        double allowed = StandardNormal.Cdf(-Require.Finite(targetBeta));
        int? First(Func<ProbabilityEstimate, double> probability) =>
            Years.FirstOrDefault(year => probability(risk(year)) > allowed)?.Year;
        return DiagnosticWatch.Report(() =>
            new TargetYear(
                First(p => p.FailureProbability),
                First(p => p.Upper),
                First(p => p.Lower),
                Years[^1].Year,
                []
            )
            {
                Diagnostics = Diagnostics,
            }
        );
    }
}
