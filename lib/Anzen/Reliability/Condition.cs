namespace Anzen.Reliability;

/// <summary>A comparison of two formulas, such as <c>r &lt;= 250</c>, for <see cref="Formula.If"/>.</summary>
public sealed class Condition
{
    internal Condition(Formula margin, bool negated) => (Margin, Negated) = (margin, negated);

    /// <summary>The condition holds where this is ≤ 0, or elsewhere if <see cref="Negated"/>.</summary>
    internal Formula Margin { get; }

    internal bool Negated { get; }
}
