namespace Anzen;

/// <summary>
/// Holds a record's diagnostics outside its equality: two buildings with the same numbers are equal, whether they were
/// typed or read from a file.
/// </summary>
internal readonly struct Attached(IReadOnlyList<Diagnostic> diagnostics) : IDiagnosed, IEquatable<Attached>
{
    public IReadOnlyList<Diagnostic> All => diagnostics ?? [];

    IReadOnlyList<Diagnostic> IDiagnosed.Diagnostics => All;

    public bool Equals(Attached other) => true;

    public override bool Equals(object? obj) => obj is Attached;

    public override int GetHashCode() => 0;
}
