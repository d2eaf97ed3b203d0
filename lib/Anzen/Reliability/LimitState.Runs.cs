using Anzen.Probability;
using Anzen.Reliability.Functions;

namespace Anzen.Reliability;

// Runs of a costly model that are already paid for.
public sealed partial class LimitState
{
    /// <summary>A run is at a point if no input is further from it than this share of a standard deviation.</summary>
    private const double SamePoint = 1e-4;

    private DiagnosedList<(IReadOnlyDictionary<string, double> Inputs, double G)>? _runs;

    /// <summary>
    /// Adds runs that were already made, each with its inputs by name and its value of g. Active learning starts from
    /// them. A run that lacks a variable, or lies outside the variables' range, is left out.
    /// </summary>
    public LimitState WithRuns(IEnumerable<(IReadOnlyDictionary<string, double> Inputs, double G)> runs)
    {
        ArgumentNullException.ThrowIfNull(runs);
        var copy = Copy(_formula, MaxCalls, Start);
        copy._runs = runs.Concat(_runs?.AsEnumerable() ?? []).RestingOn(_runs, runs as IDiagnosed);
        return copy;
    }

    /// <summary>Tells a plain function at which points it can be called for nothing.</summary>
    internal LimitState WithPaidPoints(Func<IEnumerable<IReadOnlyDictionary<string, double>>> points) =>
        With(function => function with { PaidPoints = points });

    /// <summary>
    /// The runs that were given, and those of a solver's journal as it is now, in standard normal space. There is one
    /// for each point, and its g is never NaN.
    /// </summary>
    /// <param name="meter">Is told what the reader must know of these runs. It books none of them.</param>
    internal IReadOnlyList<(double[] U, double G)> EarlierRuns(CallMeter? meter = null)
    {
        meter ??= new();
        var runs = JournalRuns(meter).Concat(GivenRuns(meter)).Where(run => !double.IsNaN(run.G));
        return [.. runs.DistinctBy(run => string.Join(' ', run.U))];
    }

    private List<(double[] U, double G)> GivenRuns(CallMeter meter)
    {
        var usable = new List<(double[] U, double G)>();
        foreach (var (inputs, g) in _runs?.AsEnumerable() ?? [])
        {
            if (!double.IsNaN(g) && Locate(inputs) is { } u)
                usable.Add((u, g));
        }
        if (usable.Count < _runs?.Count)
        {
            string text =
                $"Only {usable.Count} of the {_runs.Count} runs that were given could be used. Each needs a result, "
                + $"and a value that can occur for each of {string.Join(", ", Variables.Select(v => v.Name))}. "
                + "Check their names and units.";
            meter.Note(Diagnostic.Caution("model.runs-left-out", text));
        }
        return usable;
    }

    private IEnumerable<(double[] U, double G)> JournalRuns(CallMeter meter)
    {
        if (_formula.Function is not { PaidPoints: { } paidPoints } function)
            yield break;

        // A run that gave no result in another study does not stop this one, but the reader hears of it.
        var tolerant = function.OnError == ErrorRule.Stop ? function with { OnError = ErrorRule.Unknown } : function;
        foreach (var inputs in paidPoints())
        {
            if (Locate(inputs) is { } u)
                yield return (u, tolerant.At(Array.ConvertAll(function.Variables, v => inputs[v.Name]), meter));
        }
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
        bool isWithinReach = u.All(score => Math.Abs(score) < StandardNormal.Reach);
        return isWithinReach && Variables.All(IsReached) ? u : null;
    }
}
