using Anzen.Data.Solvers;

namespace Anzen.Data;

/// <summary>Where a solver prints a number that is wanted.</summary>
/// <param name="File">A file that it writes in its folder; null for its standard output.</param>
/// <param name="After">A text, after whose last appearance the count starts; null to count from the top.</param>
/// <param name="Position">Which number it is, from 1. A negative position counts back from the end.</param>
public sealed record ResultRule(string? File = null, string? After = null, int Position = 1)
{
    /// <summary>The file in a run's folder that holds the number.</summary>
    internal string Source => File ?? SolverProcess.OutputFile;

    /// <summary>
    /// The number in a solver's output, with a caution if it may be another quantity. It throws a
    /// <see cref="FormatException"/> if there is none.
    /// </summary>
    internal (double Value, Diagnostic? Caution) Read(string output)
    {
        int anchor = After is null ? 0 : output.LastIndexOf(After, StringComparison.Ordinal);
        if (anchor < 0)
            throw new FormatException($"its output does not say '{After}'");

        int start = anchor + (After?.Length ?? 0);
        var numbers = PrintedNumber.AllIn(output, start);
        if (numbers.Count < Math.Abs(Position))
            throw new FormatException(
                $"its output has only {numbers.Count} numbers to count, and not {Math.Abs(Position)}"
            );

        var found = Position > 0 ? numbers[Position - 1] : numbers[^-Position];
        double value = found.Value();
        bool countsFromText = After is not null && Position > 0;
        return (value, countsFromText && found.MayBelongToOtherLabel(start) ? AboutLabel(found) : null);
    }

    private Diagnostic AboutLabel(PrintedNumber found) =>
        Diagnostic.Caution(
            "solver.other-label",
            $"The result after '{After}' was taken from the line {SolverMessages.Quote(found.Line)}, which may give "
                + "another quantity. If that line is the right one, count from the words just before the number."
        );
}
