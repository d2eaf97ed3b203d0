using Anzen.Numerics;
using MathNet.Numerics;

namespace Anzen.Seismic;

/// <summary>Two answers to how far a building should be strengthened. Costs are in yen per m².</summary>
/// <param name="BreakEvenIs">Where the work costs as much as the loss that remains: the paper's criterion.</param>
/// <param name="CheapestIs">Where work plus remaining loss is least; the present Is if no work pays.</param>
/// <param name="PresentCost">The expected loss with no work.</param>
/// <param name="BreakEvenCost">Work plus loss at the break-even Is.</param>
/// <param name="CheapestCost">Work plus loss at the cheapest Is.</param>
public sealed record RetrofitChoice(
    double BreakEvenIs,
    double CheapestIs,
    double PresentCost,
    double BreakEvenCost,
    double CheapestCost
) : IDiagnosed
{
    private readonly Attached _diagnostics;

    /// <summary>What the cheapest choice saves over no work.</summary>
    public double NetSaving => PresentCost - CheapestCost;

    /// <inheritdoc/>
    public IReadOnlyList<Diagnostic> Diagnostics
    {
        get => _diagnostics.All;
        internal init => _diagnostics = new(value);
    }

    /// <inheritdoc/>
    public override string ToString() => RecordText.Of(this);

    internal static RetrofitChoice Of(
        Func<double, double> loss,
        double presentIs,
        double costRate,
        double highestIs = double.PositiveInfinity
    )
    {
        double Work(double index) => costRate * (index - presentIs);
        double Total(double index) => loss(index) + Work(index);

        // Work that costs more than the whole present loss can neither break even nor pay.
        double present = loss(Require.Positive(presentIs));
        double reach = presentIs + (present / Require.Positive(costRate));
        double firstStep = Math.Min(reach - presentIs, 0.1);
        double Excess(double index) => Work(index) - loss(index);

        // Doubling steps could pass the highest Is that the loss is known for, although the root lies under it.
        bool isUnderHighest = highestIs > presentIs && highestIs < reach && Excess(highestIs) >= 0;
        double even = isUnderHighest
            ? Solve.Root(Excess, presentIs, highestIs, 1e-9)
            : Solve.RootOfIncreasing(Excess, presentIs, firstStep, 1e-9);

        double widestRatio = Math.Max(Math.Min(reach, highestIs) / presentIs, 1);
        double[] ratios = Generate.LogSpaced(13, 0, Math.Log10(widestRatio));
        double cheapest = Solve.Minimum(Total, ratios.Select(ratio => ratio * presentIs).ToList());
        return new(even, cheapest, present, Total(even), Total(cheapest));
    }
}
