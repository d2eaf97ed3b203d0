using Anzen.Numerics;
using Anzen.Reliability.FirstOrder;
using Anzen.Reliability.Formulas;
using Anzen.Reliability.Functions;

namespace Anzen.Reliability;

/// <summary>
/// A failure event: the structure fails where g ≤ 0. It is immutable, and every method is called on it.
/// </summary>
public sealed partial class LimitState : IDiagnosed
{
    private readonly Formula _formula;
    private readonly Correlation[] _correlations;

    /// <summary>
    /// A limit state from a formula, which has exact derivatives and is simulated with vector instructions on all
    /// cores.
    /// </summary>
    public LimitState(Formula g, params IEnumerable<Correlation> correlations)
    {
        ArgumentNullException.ThrowIfNull(g);
        (_formula, _correlations) = (g, [.. correlations]);
        Tape = new(g, _correlations.SelectMany(c => new[] { c.First, c.Second }));
        if (Tape.Variables.Length == 0)
            throw new ArgumentException(
                $"The limit state {g} has no variable. Build it from at least one Variable.",
                nameof(g)
            );
        Space = new(Tape.Variables, Array.ConvertAll(Tape.Variables, v => v.Distribution), _correlations);
    }

    /// <summary>
    /// A limit state from a plain function, such as <c>x => x["R"] - x["S"]</c>. It is differentiated
    /// numerically, with steps that suit its rounding and noise, and by default is called from one thread at a time.
    /// </summary>
    public LimitState(
        Func<VariableValues, double> g,
        IEnumerable<Variable> variables,
        params IEnumerable<Correlation> correlations
    )
        : this(Call(g, [.. variables.Distinct()]), correlations) { }

    /// <summary>The variables, in order of first appearance.</summary>
    public IReadOnlyList<Variable> Variables => Tape.Variables.AsReadOnly();

    /// <inheritdoc/>
    public IReadOnlyList<Diagnostic> Diagnostics =>
        _runs is null ? Space.Diagnostics : DiagnosticLists.Join(Space.Diagnostics, _runs.Diagnostics);

    internal Tape Tape { get; }

    internal StandardSpace Space { get; }

    internal int Dimension => Tape.Variables.Length;

    internal bool HasPlainFunction => Tape.Calls.Count > 0;

    /// <summary>A system that fails when any part fails.</summary>
    public static LimitState Series(params IEnumerable<LimitState> parts) => System(Formula.Min, [.. parts]);

    /// <summary>A system that fails only when every part fails.</summary>
    public static LimitState Parallel(params IEnumerable<LimitState> parts) => System(Formula.Max, [.. parts]);

    /// <summary>Inverse FORM: the value of a design parameter, between two limits, at which β meets a target.</summary>
    /// <param name="design">Builds the limit state for a value of the parameter.</param>
    /// <param name="targetBeta">The wanted safety index.</param>
    /// <param name="from">One end of the range to search.</param>
    /// <param name="to">The other end.</param>
    public static InverseFormResult InverseForm(
        Func<double, LimitState> design,
        double targetBeta,
        double from,
        double to
    ) =>
        DiagnosticWatch.Report(() =>
            InverseSearch.Run(design, Require.Finite(targetBeta), Require.Finite(from), Require.Finite(to))
        );

    /// <summary>
    /// The first-order reliability method: the failure point nearest the origin of standard normal space.
    /// </summary>
    public FormResult Form(FormSearch search = FormSearch.Wide, CancellationToken cancellation = default) =>
        DiagnosticWatch.Report(() => DesignPointSearch.Run(this, search, Meter(null, cancellation)));

    /// <summary>
    /// The second-order reliability method at the nearest design point. It throws without one, and on a kink.
    /// </summary>
    public SormResult Sorm(CancellationToken cancellation = default) =>
        DiagnosticWatch.Report(() => SecondOrder.Sorm.Run(this, Meter(null, cancellation)));

    /// <summary>The failure condition as text.</summary>
    public override string ToString() => $"{_formula} <= 0";

    /// <summary>The tape for methods that compare the values of a system's parts.</summary>
    internal Tape Balanced(CallMeter meter, bool bySlope = true) => Balance.Of(_formula, Tape, meter, bySlope);

    /// <summary>Another function of the same variables, with the same correlations.</summary>
    internal LimitState WithFunction(Func<VariableValues, double> g) => new(g, Variables, _correlations);

    private static Formula Call(Func<VariableValues, double> g, Variable[] variables)
    {
        ArgumentNullException.ThrowIfNull(g);
        return Call(new PlainFunction(g, variables));
    }

    private static LimitState System(Func<IEnumerable<Formula>, Formula> join, LimitState[] parts) =>
        new(join(parts.Select(p => p._formula)), parts.SelectMany(p => p._correlations).Distinct())
        {
            MaxCalls = parts.Min(part => part.MaxCalls),
        };
}
