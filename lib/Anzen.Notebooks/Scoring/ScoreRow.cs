namespace Anzen.Notebooks;

/// <summary>How a figure, table or number of a source stands after recomputation.</summary>
public enum Verdict
{
    /// <summary>The source's stated method gives the printed value.</summary>
    Reproduced,

    /// <summary>The print contradicts the source's own method.</summary>
    Erratum,

    /// <summary>The source omits an input, so one is assumed.</summary>
    Approximate,

    /// <summary>Computed from the equations, with no printed number to compare.</summary>
    Redrawn,

    /// <summary>The source's data are lost.</summary>
    Unavailable,

    /// <summary>The comparison does not support the verdict that was claimed.</summary>
    Failed,

    /// <summary>
    /// A value from outside the notebook's own source agrees. It is counted apart from the reproduced.
    /// </summary>
    Checked,
}

/// <summary>One line of the scorecard.</summary>
/// <param name="Item">The source's own label, such as "Table 3".</param>
/// <param name="Quantity">Which number of that item.</param>
/// <param name="Printed">The source's value, if it prints one.</param>
/// <param name="Computed">The library's value.</param>
/// <param name="Tolerance">The largest absolute difference that counts as agreement.</param>
/// <param name="Verdict">The outcome.</param>
/// <param name="Note">The reason for a tolerance, the slip, or the assumption.</param>
public sealed record ScoreRow(
    string Item,
    string Quantity,
    double? Printed,
    double? Computed,
    double? Tolerance,
    Verdict Verdict,
    string Note
);
