namespace Anzen;

/// <summary>How much a diagnostic matters. A later level is graver.</summary>
public enum DiagnosticLevel
{
    /// <summary>Something on which the answer rests.</summary>
    Assumption,

    /// <summary>The answer may be off.</summary>
    Caution,

    /// <summary>The answer should not be used.</summary>
    Unreliable,
}

/// <summary>Something that the reader of a number should know.</summary>
/// <param name="Code">Names the kind, as in <c>table.repeated-rows</c>. It stays the same in later releases.</param>
/// <param name="Level">How much it matters.</param>
/// <param name="Text">Whole sentences for the reader. Their wording may change, so a program tests the code.</param>
public record Diagnostic(string Code, DiagnosticLevel Level, string Text) : IDiagnosed
{
    /// <summary>Itself alone, so that a diagnostic can stand wherever results are gathered.</summary>
    IReadOnlyList<Diagnostic> IDiagnosed.Diagnostics => [this];

    /// <summary>Whether the view <c>Warnings</c> lists it.</summary>
    internal bool IsWarning => Level >= DiagnosticLevel.Caution || StaysInWarnings;

    /// <summary>Whether the view <c>Notes</c> lists it.</summary>
    internal virtual bool IsNote => true;

    private bool StaysInWarnings { get; init; }

    /// <summary>Something on which the answer rests.</summary>
    public static Diagnostic Assumption(string code, string text) => new(code, DiagnosticLevel.Assumption, text);

    /// <summary>A reason why the answer may be off. The text should say what the reader can do.</summary>
    public static Diagnostic Caution(string code, string text) => new(code, DiagnosticLevel.Caution, text);

    /// <summary>A reason not to use the answer. The text should say what the reader can do.</summary>
    public static Diagnostic Unreliable(string code, string text) => new(code, DiagnosticLevel.Unreliable, text);

    /// <summary>The level and the text.</summary>
    public sealed override string ToString() => $"{Level}. {Text}";

    /// <summary>The same assumption, listed under <c>Warnings</c> too, where released programs look for it.</summary>
    internal Diagnostic AlsoInWarnings() => this with { StaysInWarnings = true };

    /// <summary>The same diagnostic, with the name of what it is about before its text.</summary>
    internal Diagnostic About(string subject) => IsNote ? this with { Text = $"{subject}: {Text}" } : this;
}
