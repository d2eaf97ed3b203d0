namespace Anzen.Economics;

/// <summary>A local minimum of the total cost.</summary>
/// <param name="Beta">The safety index.</param>
/// <param name="TotalCost">η, as a multiple of the initial cost at β = 0.</param>
/// <param name="FailureCostShare">ρ = μ/η: the part of the total that is expected failure cost.</param>
public sealed record CostMinimum(double Beta, double TotalCost, double FailureCostShare);

/// <summary>d ln β_opt / d ln of each parameter.</summary>
/// <param name="FailureCostRatio">For τ.</param>
/// <param name="SafetyCostRatio">For ν.</param>
/// <param name="Order">For n.</param>
public sealed record CostElasticities(double FailureCostRatio, double SafetyCostRatio, double Order);

/// <summary>The cheapest safety index, with the minima that it beat.</summary>
public sealed class CostOptimum : IDiagnosed
{
    internal CostOptimum(CostMinimum[] minima) => Minima = minima.AsReadOnly();

    /// <summary>β_opt.</summary>
    public double Beta => DiagnosticWatch.Note(this, Minima[0].Beta);

    /// <summary>η at the optimum, as a multiple of the initial cost at β = 0.</summary>
    public double TotalCost => Minima[0].TotalCost;

    /// <summary>ρ = μ/η at the optimum.</summary>
    public double FailureCostShare => Minima[0].FailureCostShare;

    /// <summary>True if no margin at all (β = 0) is cheapest.</summary>
    public bool AtBoundary => Minima[0].Beta == 0;

    /// <summary>The minimum at the greatest β, which an iteration from above finds. Another may be cheaper.</summary>
    public CostMinimum HighestMinimum() => Minima.MaxBy(minimum => minimum.Beta)!;

    /// <summary>Every local minimum, β = 0 included where it is one, cheapest first.</summary>
    public IReadOnlyList<CostMinimum> Minima { get; }

    /// <inheritdoc/>
    public IReadOnlyList<Diagnostic> Diagnostics =>
        AtBoundary
            ? [Diagnostic.Assumption("optimum.nothing-pays", "No margin of safety pays for itself at these costs.")]
            : [];
}

/// <summary>The course of Newton's iteration.</summary>
public sealed class NewtonResult : IDiagnosed
{
    private readonly string? _fault;

    internal NewtonResult(List<double> iterates, string? fault) => (Iterates, _fault) = (iterates.AsReadOnly(), fault);

    /// <summary>True if it ended on a local minimum.</summary>
    public bool Converged => _fault is null;

    /// <summary>The local minimum. It throws if there is none.</summary>
    public double Beta => Converged ? Iterates[^1] : throw new InvalidOperationException(Reason);

    /// <summary>Each value of β, from the start.</summary>
    public IReadOnlyList<double> Iterates { get; }

    /// <inheritdoc/>
    public IReadOnlyList<Diagnostic> Diagnostics =>
        Converged ? [] : [Diagnostic.Unreliable("optimum.not-converged", Reason)];

    private string Reason => $"Newton's iteration found no minimum: {_fault}. Use CostModel.Optimum.";
}
