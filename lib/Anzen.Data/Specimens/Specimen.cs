using Anzen.Probability.Specimens;

namespace Anzen.Data.Specimens;

/// <summary>One specimen's result, and the cell that states it.</summary>
internal sealed record Specimen(TableRow Row, TableColumn Column, Bounds Result)
{
    /// <summary>The number in the cell, or the middle of its interval.</summary>
    public double Value => Result.Typical;
}
