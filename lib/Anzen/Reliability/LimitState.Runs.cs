using Anzen.Probability;

namespace Anzen.Reliability;

// Runs of a costly model that are already paid for.
public sealed partial class LimitState
{
    /// <summary>A run is at a point if no input is further from it than this share of a standard deviation.</summary>
    private const double SamePoint = 1e-4;

    /// <summary>Enumerated anew at each use, since a solver's journal grows.</summary>
    private IEnumerable<(IReadOnlyDictionary<string, double> Inputs, double G)> _runs = [];

    /// <summary>
    /// Adds runs that were already made, each with its inputs by name and its value of g. Active learning starts from
    /// them. A run that lacks a variable, or lies outside the variables' range, is left out.
    /// </summary>
    public LimitState WithRuns(IEnumerable<(IReadOnlyDictionary<string, double> Inputs, double G)> runs)
    {
        ArgumentNullException.ThrowIfNull(runs);
        return WithGrowingRuns([.. runs]);
    }

    /// <summary>Adds runs that are read only when a method asks for them.</summary>
    internal LimitState WithGrowingRuns(IEnumerable<(IReadOnlyDictionary<string, double> Inputs, double G)> runs)
    {
        var copy = Copy(_formula, MaxCalls, Start);
        copy._runs = _runs.Concat(runs);
        return copy;
    }

    /// <summary>The usable runs in standard normal space, one for each point. Their g is never NaN.</summary>
    internal IReadOnlyList<(double[] U, double G)> EarlierRuns()
    {
        var usable = new List<(double[] U, double G)>();
        var seen = new HashSet<string>();
        foreach (var (inputs, g) in _runs)
        {
            if (!double.IsNaN(g) && Locate(inputs) is { } u && seen.Add(string.Join(' ', u)))
                usable.Add((u, g));
        }
        return usable;
    }

    /// <summary>The point of standard normal space that gives these inputs; null if there is none.</summary>
    private double[]? Locate(IReadOnlyDictionary<string, double> inputs)
    {
        bool IsInRange(Variable variable) =>
            inputs.TryGetValue(variable.Name, out double value)
            && double.IsFinite(value)
            && (
                variable.Distribution.Sd == 0
                || Math.Abs(variable.Distribution.ToStandardNormal(value)) < StandardNormal.Reach
            );
        if (!Variables.All(IsInRange))
            return null;

        // A constant or a perfect correlation leaves points that no u reaches, so the way back is checked.
        double[] u = Space.ToStandard(Variables.ToDictionary(v => v.Name, v => inputs[v.Name]));
        var reached = Space.ToPhysical(u);
        bool IsReached(Variable variable) =>
            Math.Abs(reached[variable] - inputs[variable.Name]) <= SamePoint * variable.Distribution.Sd;
        return Variables.All(IsReached) ? u : null;
    }
}
