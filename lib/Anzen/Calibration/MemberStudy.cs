using Anzen.Numerics;
using Anzen.Probability;
using Anzen.Reliability;
using MathNet.Numerics;

namespace Anzen.Calibration;

/// <summary>A material and the way it fails. All quantities are ratios to nominal values.</summary>
/// <param name="Name">Its name.</param>
/// <param name="ModelError">θ_R.</param>
/// <param name="Strength">R.</param>
/// <param name="DesignStrength">r_k/γ_M.</param>
/// <param name="SelfWeight">G.</param>
/// <param name="CharacteristicSelfWeight">g_k.</param>
/// <param name="VariableShare">The range of a_Q, the variable load's share of the total.</param>
/// <param name="Weight">How much it counts.</param>
public sealed record FailureMode(
    string Name,
    Distribution ModelError,
    Distribution Strength,
    double DesignStrength,
    Distribution SelfWeight,
    double CharacteristicSelfWeight,
    (double From, double To) VariableShare,
    double Weight
) : IDiagnosed
{
    /// <inheritdoc/>
    public IReadOnlyList<Diagnostic> Diagnostics => DiagnosticLists.Gather(ModelError, Strength, SelfWeight);

    /// <inheritdoc/>
    public override string ToString() => RecordText.Of(this);
}

/// <summary>A variable load, as a ratio to its nominal value.</summary>
/// <param name="Name">Its name.</param>
/// <param name="ModelError">θ_Q.</param>
/// <param name="Maximum">Q, over the reference period.</param>
/// <param name="Characteristic">q_k.</param>
/// <param name="Weight">How much it counts.</param>
public sealed record VariableLoad(
    string Name,
    Distribution ModelError,
    Distribution Maximum,
    double Characteristic,
    double Weight
) : IDiagnosed
{
    /// <inheritdoc/>
    public IReadOnlyList<Diagnostic> Diagnostics => DiagnosticLists.Gather(ModelError, Maximum);

    /// <inheritdoc/>
    public override string ToString() => RecordText.Of(this);
}

/// <summary>
/// The generic member of the Eurocodes' reliability background, with one variable load and the factors γ_G and γ_Q:
/// g = z·θ_R·R − θ_E·((1 − a_Q)(a_G·G + (1 − a_G)·P) + a_Q·θ_Q·Q), where a_G is the self-weight's share of the
/// permanent load.
/// </summary>
/// <param name="Modes">The failure modes.</param>
/// <param name="Loads">The variable loads.</param>
public sealed record MemberStudy(IReadOnlyList<FailureMode> Modes, IReadOnlyList<VariableLoad> Loads) : IDiagnosed
{
    private readonly Attached _diagnostics;

    /// <summary>θ_E.</summary>
    public Distribution EffectError { get; init; } = Distribution.Lognormal(1, cov: 0.1);

    /// <summary>P, the permanent load other than self-weight, whose characteristic value is 1.</summary>
    public Distribution OtherPermanentLoad { get; init; } = Distribution.Normal(1, cov: 0.1);

    /// <summary>The values of a_G.</summary>
    public IReadOnlyList<double> SelfWeightShares { get; init; } = [0.6, 0.8, 1];

    /// <summary>How many values of a_Q span each mode's range.</summary>
    public int VariableShares { get; init; } = 10;

    /// <inheritdoc/>
    public IReadOnlyList<Diagnostic> Diagnostics
    {
        get => DiagnosticLists.Gather([_diagnostics, EffectError, OtherPermanentLoad, .. Modes, .. Loads]);
        internal init => _diagnostics = new(value);
    }

    /// <inheritdoc/>
    public override string ToString() => RecordText.Of(this);

    /// <summary>
    /// Every mode with every load and every pair of shares. β is FORM's, unless a function for it is given.
    /// </summary>
    public IEnumerable<DesignSituation> Situations(Func<LimitState, double>? beta = null) =>
        from mode in Modes
        from load in Loads
        from aG in SelfWeightShares
        from aQ in Generate.LinearSpaced(VariableShares, mode.VariableShare.From, mode.VariableShare.To)
        select Situation(mode, load, aG, aQ, beta);

    private DesignSituation Situation(
        FailureMode mode,
        VariableLoad load,
        double aG,
        double aQ,
        Func<LimitState, double>? beta
    )
    {
        var resistance = new Variable("θ_R", mode.ModelError) * new Variable("R", mode.Strength);
        var permanent = (aG * new Variable("G", mode.SelfWeight)) + ((1 - aG) * new Variable("P", OtherPermanentLoad));
        var effect =
            new Variable("θ_E", EffectError)
            * (((1 - aQ) * permanent) + (aQ * new Variable("θ_Q", load.ModelError) * new Variable("Q", load.Maximum)));
        LimitState Member(double z) => new((z * resistance) - effect);
        double Design(Func<string, double> factor) =>
            (
                ((1 - aQ) * factor("γ_G") * ((aG * mode.CharacteristicSelfWeight) + 1 - aG))
                + (aQ * factor("γ_Q") * load.Characteristic)
            ) / mode.DesignStrength;

        string name = Require.Text($"{mode.Name}, {load.Name}, a_G = {aG:G3}, a_Q = {aQ:G3}");
        double weight = mode.Weight * load.Weight;
        var diagnostics = DiagnosticLists.Gather(Member(1), _diagnostics);
        return beta is null
            ? new(name, Design, Member, weight) { Diagnostics = diagnostics }
            : new(name, Design, z => beta(Member(z)), weight) { Diagnostics = diagnostics };
    }
}
