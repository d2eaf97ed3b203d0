using Anzen.Numerics;
using Anzen.Probability;
using Anzen.Reliability;

namespace Anzen.Loads;

/// <summary>The safety of one load case.</summary>
/// <param name="Case">The case, as a sum.</param>
/// <param name="Beta">Its safety index.</param>
/// <param name="DesignPoint">
/// Each load, and the resistance, at the most likely failure. A load that is absent there is 0.
/// </param>
/// <param name="EquivalentMean">μ′ of equation 4.</param>
/// <param name="EquivalentSd">σ′ of equation 4, which is 0 for a constant or an absent load.</param>
/// <param name="Iterations">
/// Steps of the equivalent-normal iteration; 0 if it did not settle and the general FORM gave the answer.
/// </param>
public sealed record LoadCaseResult(
    string Case,
    double Beta,
    VariableValues DesignPoint,
    VariableValues EquivalentMean,
    VariableValues EquivalentSd,
    int Iterations
) : IDiagnosed
{
    private readonly Attached _diagnostics;

    /// <summary>Why β may mislead, as when the general FORM found several design points.</summary>
    public IReadOnlyList<string> Warnings
    {
        get => Diagnostics.Warnings();
        init => Diagnostics = Diagnostics.WithWarnings(value);
    }

    /// <inheritdoc/>
    public IReadOnlyList<Diagnostic> Diagnostics
    {
        get => _diagnostics.All;
        internal init => _diagnostics = new(value);
    }

    /// <inheritdoc/>
    public override string ToString() => RecordText.Of(this);
}

/// <summary>One combination: a sum of loads, each the maximum of some number of its pulses.</summary>
public sealed class LoadCase : IDiagnosed
{
    /// <summary>The name under which results report the resistance.</summary>
    public const string Resistance = "Resistance";

    private readonly (string Name, double Count)[] _terms;
    private readonly Variable[] _loads;

    /// <summary>A case from each load's number of pulses; 1 is the load at an arbitrary time.</summary>
    public LoadCase(IEnumerable<(PulseProcess Load, double Pulses)> terms)
    {
        var list = terms.ToList();
        _terms = [.. list.Select(t => (t.Load.Name, t.Pulses))];
        _loads = [.. list.Select(t => t.Load.Greatest(t.Pulses))];
    }

    /// <summary>The number of pulses of each load.</summary>
    public IReadOnlyDictionary<string, double> Pulses => _terms.ToDictionary();

    /// <inheritdoc/>
    public IReadOnlyList<Diagnostic> Diagnostics => DiagnosticLists.Gather(_loads);

    /// <summary>The case against a resistance, for the general methods.</summary>
    public LimitState Against(Distribution resistance) =>
        new(new Variable(Resistance, resistance) - Formula.Sum(_loads));

    /// <summary>
    /// β by the equivalent-normal iteration (equations 4-5). It throws if failure is impossible or certain.
    /// </summary>
    public LoadCaseResult Solve(Distribution resistance) => DiagnosticWatch.Report(() => Iterate(resistance));

    private LoadCaseResult Iterate(Distribution resistance)
    {
        Variable[] variables = [new(Resistance, resistance), .. _loads];
        Distribution[] laws = Array.ConvertAll(variables, v => v.Distribution);
        var iterated = EquivalentNormal.Solve(laws);
        var general = iterated is null ? Against(resistance).Form() : null;
        var (beta, u, iterations) = iterated ?? (general!.Nearest.Beta, general.Nearest.U, 0);
        var maps = laws.Select((law, i) => law.Map(u[i])).ToList();
        VariableValues Values(Func<(double X, double Slope), int, double> value) =>
            new(variables, [.. maps.Select(value)]);
        return new(
            ToString(),
            beta,
            Values((m, _) => m.X),
            Values((m, i) => m.X - (u[i] * m.Slope)),
            Values((m, _) => m.Slope),
            iterations
        )
        {
            Diagnostics = general?.Diagnostics ?? DiagnosticLists.Gather(variables),
        };
    }

    /// <summary>The sum, such as "D + max[200] T + L".</summary>
    public override string ToString() =>
        string.Join(" + ", _terms.Select(t => t.Count == 1 ? t.Name : Require.Text($"max[{t.Count:#,0.##}] {t.Name}")));

    /// <summary>The constant resistance that gives a positive β.</summary>
    internal double ResistanceFor(double beta)
    {
        // The greatest sum within the distance β is at least that with one load moved so far, and at most that with
        // all of them.
        double[] medians = [.. _loads.Select(load => load.Distribution.FromStandardNormal(0))];
        double[] rises = [.. _loads.Select((load, i) => load.Distribution.FromStandardNormal(beta) - medians[i])];
        double low = medians.Sum() + rises.Max();
        double high = medians.Sum() + rises.Sum();
        if (low == high)
            return low;

        double Excess(double resistance) => Solve(Distribution.Constant(resistance)).Beta - beta;
        return Excess(low) >= 0 ? low : Numerics.Solve.Root(Excess, low, high, tolerance: 1e-8 * (high - low));
    }
}
