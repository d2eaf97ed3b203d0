namespace Anzen.Reliability.Formulas;

/// <summary>The kinds of node in a formula.</summary>
internal enum Op
{
    Variable,
    Constant,
    Add,
    Subtract,
    Multiply,
    Divide,
    Negate,
    Sqrt,
    Exp,
    Log,
    Sin,
    Cos,
    Power,
    WholePower,

    /// <summary>A plain C# function of variables.</summary>
    Call,

    // The switches. Each takes its first operand where its margin is ≤ 0, and its second elsewhere.
    Min,
    Max,
    If,
}
