using Anzen.Probability;
using Anzen.Reliability.Formulas;

namespace Anzen.Reliability;

/// <summary>
/// A named random quantity. Each object is one quantity: use the same object wherever that quantity appears.
/// </summary>
public sealed class Variable : Formula, IDiagnosed
{
    /// <summary>Names a quantity and gives its law.</summary>
    public Variable(string name, Distribution distribution)
        : base(Op.Variable)
    {
        ArgumentException.ThrowIfNullOrWhiteSpace(name);
        ArgumentNullException.ThrowIfNull(distribution);
        (Name, Distribution) = (name, distribution);
    }

    /// <summary>The name under which results report it.</summary>
    public string Name { get; }

    /// <summary>Its probability law.</summary>
    public Distribution Distribution { get; }

    /// <summary>Those of its distribution, each under its name, and those of the file that it was read from.</summary>
    public IReadOnlyList<Diagnostic> Diagnostics
    {
        get => [.. Distribution.Diagnostics.About(Name), .. field];
        internal init;
    } = [];
}
