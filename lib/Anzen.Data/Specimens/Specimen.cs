using Anzen.Probability.Specimens;

namespace Anzen.Data.Specimens;

/// <summary>One specimen's result, and the cell that states it.</summary>
internal sealed record Specimen(TableRow Row, TableColumn Column, Bounds Result)
{
    /// <summary>The number in the cell, or the middle of its interval.</summary>
    public double Value => Result.Typical;

    /// <summary>The same specimen with its value as a bound. A cell that states its own bounds keeps them.</summary>
    public Specimen Censored(Censoring side) =>
        side switch
        {
            Censoring.Left when Result.IsExact => this with { Result = Bounds.Below(Value) },
            Censoring.Right when Result.IsExact => this with { Result = Bounds.Above(Value) },
            _ => this,
        };
}
