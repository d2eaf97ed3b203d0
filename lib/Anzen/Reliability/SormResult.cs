namespace Anzen.Reliability;

/// <summary>
/// Second-order probabilities at the nearest design point. One is null where its formula breaks down, and a warning
/// says so.
/// </summary>
public sealed class SormResult : IDiagnosed
{
    internal SormResult(
        FormResult form,
        double[] curvatures,
        double? breitung,
        double? hohenbichler,
        double? tvedt,
        long calls,
        List<Diagnostic> ofCorrection
    ) =>
        (Form, Curvatures, Breitung, Hohenbichler, Tvedt, Calls, Diagnostics) = (
            form,
            curvatures.AsReadOnly(),
            breitung,
            hohenbichler,
            tvedt,
            calls,
            [.. form.Diagnostics, .. ofCorrection]
        );

    /// <summary>
    /// The most refined of the three that is defined: Tvedt's, else Hohenbichler's, else Breitung's. It throws if none
    /// is.
    /// </summary>
    public double FailureProbability =>
        Tvedt ?? Hohenbichler ?? Breitung ?? throw new InvalidOperationException(Diagnostics[^1].Text);

    /// <summary>The generalised safety index of <see cref="FailureProbability"/>.</summary>
    public double Beta => -Probability.StandardNormal.Quantile(FailureProbability);

    /// <summary>Breitung's asymptotic formula.</summary>
    public double? Breitung { get; }

    /// <summary>Hohenbichler and Rackwitz's formula.</summary>
    public double? Hohenbichler { get; }

    /// <summary>Tvedt's three-term formula.</summary>
    public double? Tvedt { get; }

    /// <summary>
    /// The principal curvatures in standard normal space, ascending; positive where the surface bends away from the
    /// origin.
    /// </summary>
    public IReadOnlyList<double> Curvatures { get; }

    /// <summary>The first-order result that it corrects.</summary>
    public FormResult Form { get; }

    /// <summary>How often g was evaluated, FORM included.</summary>
    public long Calls { get; }

    /// <summary>Why a value is missing or may mislead.</summary>
    public IReadOnlyList<string> Warnings => Diagnostics.Warnings();

    /// <inheritdoc/>
    public IReadOnlyList<Diagnostic> Diagnostics { get; }

    /// <summary>β and the probability, with any warnings.</summary>
    public override string ToString()
    {
        bool isDefined = (Tvedt ?? Hohenbichler ?? Breitung) is not null;
        string[] numbers = isDefined ? [Numerics.Require.Text($"β = {Beta:F4}, pf = {FailureProbability:G4}.")] : [];
        return string.Join(' ', [.. numbers, .. Warnings]);
    }
}
