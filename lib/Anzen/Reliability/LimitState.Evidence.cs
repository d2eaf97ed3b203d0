using System.Runtime.CompilerServices;
using Anzen.Reliability.Formulas;

namespace Anzen.Reliability;

public sealed partial class LimitState
{
    // g = 0 is a failure, so survival needs a margin, however small.
    private const double LeastMargin = 1e-290;

    internal Formula Margin => _formula;

    internal IReadOnlyList<Correlation> Correlations => _correlations;

    /// <summary>
    /// The same structure, known to have survived other events, such as a proof load or its past years. A
    /// <see cref="Variable"/> that they share is one quantity, so give a past load a variable of its own.
    /// </summary>
    /// <param name="survived">Limit states that are known not to have failed.</param>
    public UpdatedLimitState GivenSurvival(params IEnumerable<LimitState> survived) => new(this, new([.. survived]));

    /// <summary>The event that this limit state does not fail, as a limit state.</summary>
    internal LimitState Complement() => new(Opposite(_formula), _correlations) { MaxCalls = MaxCalls };

    // A system is turned part by part, so that its parts can still be put on one scale.
    private static Formula Opposite(Formula g)
    {
        bool isSystem = g.Op is Op.Min or Op.Max;
        if (!isSystem || !RuntimeHelpers.TryEnsureSufficientExecutionStack())
            return LeastMargin - g;
        var parts = g.Operands.Select(Opposite);
        return g.Op == Op.Min ? Formula.Max(parts) : Formula.Min(parts);
    }
}
