using Anzen.Numerics;

namespace Anzen.Probability;

/// <summary>Several families fitted to the same results.</summary>
public sealed class FamilyComparison : IDiagnosed
{
    /// <summary>A gap of 2 in the log-likelihood is one of 4 in Akaike's criterion.</summary>
    private const double DecisiveGap = 2;

    private const double TailProbability = 0.001;
    private const double NotableShare = 0.05;

    internal FamilyComparison(IEnumerable<TestFit> fits, IEnumerable<Diagnostic> diagnostics)
    {
        Fits = [.. fits.OrderByDescending(fit => fit.LogLikelihood)];
        TestFit[] plausible = [.. Fits.Where(fit => Fits[0].LogLikelihood - fit.LogLikelihood < DecisiveGap)];
        Plausible = [.. plausible.Select(fit => fit.Family)];
        var tails = Disagreement(plausible, "lower", fitted => fitted.Quantile(TailProbability))
            ?? Disagreement(plausible, "upper", fitted => fitted.UpperQuantile(TailProbability));
        Diagnostics = diagnostics.Append(tails).Once();
    }

    /// <summary>The fits, from the most likely to the least.</summary>
    public IReadOnlyList<TestFit> Fits { get; }

    /// <summary>The families that the results cannot tell from the best, which comes first.</summary>
    public IReadOnlyList<Family> Plausible { get; }

    /// <inheritdoc/>
    public IReadOnlyList<Diagnostic> Diagnostics { get; }

    /// <summary>Among other things, whether the plausible families disagree in a tail.</summary>
    public IReadOnlyList<string> Warnings => Diagnostics.Warnings();

    /// <summary>The plausible families, with any warnings.</summary>
    public override string ToString() =>
        string.Join(' ', Warnings.Prepend($"Plausible: {string.Join(", ", Plausible)}."));

    // Few samples are large enough to settle a tail, so this is an assumption and no alarm.
    private static Diagnostic? Disagreement(TestFit[] fits, string side, Func<Distribution, double> tailOf)
    {
        double[] values = Array.ConvertAll(fits, fit => tailOf(fit.Distribution));
        if (values.Max() - values.Min() <= NotableShare * values.Max(Math.Abs))
            return null;
        var listed = fits.Zip(values, (fit, value) => Require.Text($"{fit.Family} {value:G4}"));
        string text =
            $"The results cannot tell these families apart, although their {side} 0.1% values differ: "
            + $"{string.Join(", ", listed)}. Choose by what is known of the material, or take the least favourable.";
        return Diagnostic.Assumption("tests.family-undecided", text).AlsoInWarnings();
    }
}
