using Anzen.Loads;
using Anzen.Numerics;
using Anzen.Probability;

namespace Anzen.Calibration;

/// <summary>A load of a code.</summary>
/// <param name="Process">The real load over its nominal value.</param>
/// <param name="Factor">Its load factor. Several loads may share one.</param>
public sealed record FactoredLoad(PulseProcess Process, PartialFactor Factor) : IDiagnosed
{
    /// <inheritdoc/>
    public IReadOnlyList<Diagnostic> Diagnostics => Process.Diagnostics;

    /// <inheritdoc/>
    public override string ToString() => RecordText.Of(this);
}

/// <summary>A member to be designed.</summary>
/// <param name="Name">Its name.</param>
/// <param name="Effects">The effect σᵢ of each load's nominal value, by the load's name, in one unit.</param>
/// <param name="Weight">How much it counts.</param>
public sealed record Member(string Name, IReadOnlyDictionary<string, double> Effects, double Weight = 1) : IDiagnosed
{
    private readonly Attached _diagnostics;

    /// <inheritdoc/>
    public IReadOnlyList<Diagnostic> Diagnostics
    {
        get => _diagnostics.All;
        internal init => _diagnostics = new(value);
    }

    /// <inheritdoc/>
    public override string ToString() => RecordText.Of(this);
}

/// <summary>
/// The code format of equation 6, γ_g·Σγᵢσᵢ ≤ φ·σ_y, for loads that are pulse processes. The size z is the nominal
/// resistance σ_y.
/// </summary>
/// <param name="Loads">The loads in the design check.</param>
public sealed record LoadCode(IReadOnlyList<FactoredLoad> Loads) : IDiagnosed
{
    private readonly Attached _diagnostics;

    /// <summary>The loads in the design check.</summary>
    public IReadOnlyList<FactoredLoad> Loads
    {
        get;
        init => field = [.. value];
    } = [.. Loads];

    /// <summary>The real resistance over the nominal one; exactly 1 by default, as in the text.</summary>
    public Distribution Resistance { get; init; } = Distribution.Constant(1);

    /// <summary>γ_g; fixed at 1 by default.</summary>
    public PartialFactor ImportanceFactor { get; init; } = PartialFactor.Fixed("γ_g", 1);

    /// <summary>φ; fixed at 1 by default.</summary>
    public PartialFactor ResistanceFactor { get; init; } = PartialFactor.Fixed("φ", 1);

    /// <summary>
    /// How β is found. Under the exact rule, the nested β stands in for one below −5 or above 11, so that a search can
    /// start anywhere.
    /// </summary>
    public CombinationRule Rule { get; init; } = CombinationRule.Nested;

    /// <inheritdoc/>
    public IReadOnlyList<Diagnostic> Diagnostics
    {
        get =>
            DiagnosticLists.Join(
                Resistance.Diagnostics.About(LoadCase.Resistance),
                DiagnosticLists.Gather(Loads),
                _diagnostics.All
            );
        internal init => _diagnostics = new(value);
    }

    /// <inheritdoc/>
    public override string ToString() => RecordText.Of(this);

    /// <summary>The same code with only the named loads, in the check and in reality.</summary>
    public LoadCode Only(params string[] names) =>
        this with
        {
            Loads =
            [
                .. names.Select(name =>
                    Loads.FirstOrDefault(load => load.Process.Name == name)
                    ?? throw new ArgumentException($"The code has no load '{name}'.", nameof(names))
                ),
            ],
        };

    /// <summary>The real load effects on a member.</summary>
    public LoadCombination LoadsOn(Member member)
    {
        var ofFiles = DiagnosticLists.Gather(_diagnostics, member);
        PulseProcess[] acting =
        [
            .. Loads
                .Where(load => Effect(member, load) > 0)
                .Select(load => load.Process.Scaled(Effect(member, load)).Carrying(ofFiles)),
        ];
        return acting.Length > 0
            ? new(acting)
            : throw new ArgumentException(
                $"No load acts on '{member.Name}'. Give it an effect above 0, or leave it out.",
                nameof(member)
            );
    }

    /// <summary>The calibration of this code's free factors over the members.</summary>
    public CodeCalibration Over(IEnumerable<Member> members, double targetBeta) =>
        new(
            members
                .Select(member => member with { Effects = member.Effects.ToDictionary() })
                .Select(member =>
                {
                    var loads = LoadsOn(member);
                    return new DesignSituation(
                        member.Name,
                        factor =>
                            factor(ImportanceFactor.Name)
                            * Loads.Sum(load => factor(load.Factor.Name) * Effect(member, load))
                            / factor(ResistanceFactor.Name),
                        (size, _) => Assess(loads, size > 0 ? Resistance.Scaled(size) : Distribution.Constant(size)),
                        member.Weight
                    )
                    {
                        Diagnostics = DiagnosticLists.Gather(this, members as IDiagnosed, member),
                    };
                }),
            Loads.Select(load => load.Factor).Distinct().Concat([ImportanceFactor, ResistanceFactor]),
            targetBeta
        );

    private Safety Assess(LoadCombination loads, Distribution resistance)
    {
        if (Rule != CombinationRule.Exact)
        {
            var governing = loads.Governing(resistance, Rule);
            return new(governing.Beta, 0, governing.Diagnostics);
        }
        if (loads.ExactBeta(resistance) is { } exact)
            return new(exact, 0, []);
        const string StandIn = "The exact β is below −5 or above 11, so that of the nested rule stands in.";
        var nested = loads.Governing(resistance);
        var standIn = Diagnostic.Assumption("calibration.nested-stands-in", StandIn).AlsoInWarnings();
        return new(nested.Beta, 0, [standIn, .. nested.Diagnostics]);
    }

    private static double Effect(Member member, FactoredLoad load) =>
        member.Effects.TryGetValue(load.Process.Name, out double effect)
            ? Require.NotNegative(effect, $"The effect of '{load.Process.Name}' on '{member.Name}'")
            : throw new ArgumentException(
                $"'{member.Name}' has no effect for the load '{load.Process.Name}'. Give 0 if it does not act.",
                nameof(member)
            );
}
