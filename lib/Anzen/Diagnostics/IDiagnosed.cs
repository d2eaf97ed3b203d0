namespace Anzen;

/// <summary>A result, a distribution, a hazard or a file, which can say how far it may be trusted.</summary>
public interface IDiagnosed
{
    /// <summary>Its own diagnostics, and those of everything from which it was computed.</summary>
    IReadOnlyList<Diagnostic> Diagnostics { get; }
}
