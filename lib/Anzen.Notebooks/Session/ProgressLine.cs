using Anzen.Reliability;

namespace Anzen.Notebooks;

/// <summary>Passes reports of progress to whatever hosts the notebook, at once and on the caller's thread.</summary>
public sealed class ProgressLine : IProgress<object>, IProgress<SimulationProgress>
{
    internal ProgressLine() { }

    internal static Action<string> Writer { get; set; } = Console.Error.WriteLine;

    /// <summary>Shows any value as text.</summary>
    public void Report(object value) => Writer(value.ToString() ?? "");

    /// <summary>Shows how far a sampling method has come.</summary>
    public void Report(SimulationProgress value) =>
        Writer(
            FormattableString.Invariant($"{value.Method}: {value.Calls:N0} calls, {value.Fraction:0%} of this stage")
        );
}
