using Anzen.Numerics;
using Anzen.Probability;

namespace Anzen.Seismic;

/// <summary>
/// How the damage rate is averaged over the stock of Is values (equation 6). The sums are not normalised, so they can
/// pass 1; they throw if they miscount the stock by 15%.
/// </summary>
public enum StockAverage
{
    /// <summary>The integral, in closed form.</summary>
    Exact,

    /// <summary>The sum that the paper states: Is = 0.1, 0.2, … 2.5, each with the width 0.1.</summary>
    StatedSum,

    /// <summary>The sum that gives the paper's numbers: the same, with one more node at Is = 0.01.</summary>
    PrintedSum,
}

/// <summary>
/// Neguchi and Minami's repair cost of a stock of school buildings in one earthquake. Costs are in yen per m² of floor.
/// </summary>
public sealed record LossModel : IDiagnosed
{
    private const double NodeWidth = 0.1;
    private const double UnstatedNode = 0.01;
    private const double LeastCounted = 0.85;
    private const double MostCounted = 1.15;

    // The sums end at Is = 2.5, so they miss much of a stock whose mean is above this.
    private const double HighestMeanOfSums = 2;

    private static readonly double[] StatedNodes = [.. Enumerable.Range(1, 25).Select(k => k / 10.0)];

    /// <summary>The fragility; Hayashi's by default.</summary>
    public Fragility Fragility { get; init; } = Fragility.Hayashi;

    /// <summary>
    /// The deaths and the closure that each rank brings; assumed rates from the United States by default.
    /// </summary>
    public Consequences Consequences { get; init; } = Consequences.Hazus;

    /// <summary>The repair cost of each of the five ranks; those of the paper's Table 3 by default.</summary>
    public IReadOnlyList<double> RepairCosts
    {
        get;
        init
        {
            bool areAmounts = value.All(cost => double.IsFinite(cost) && cost >= 0);
            if (value.Count != 5 || !areAmounts || !value.SequenceEqual(value.Order()))
            {
                string given = Require.Text($"The repair costs are {string.Join("; ", value)}.");
                throw new ArgumentException(
                    $"{given} Give five, rising from slight damage to collapse.",
                    nameof(RepairCosts)
                );
            }
            field = value.RestingOn();
        }
    } = [29_000, 37_500, 42_700, 45_700, 300_000];

    /// <summary>
    /// σ, the standard deviation of Is within the stock; 0.3 in the paper. Use 0 for buildings whose Is is known.
    /// </summary>
    public double StockSd
    {
        get;
        init => field = Require.NotNegative(value, nameof(StockSd));
    } = 0.3;

    /// <summary>How the stock is averaged; exactly by default.</summary>
    public StockAverage Average { get; init; }

    /// <inheritdoc/>
    public IReadOnlyList<Diagnostic> Diagnostics => DiagnosticLists.Join(DiagnosticsOfLoss, Consequences.Diagnostics);

    /// <summary>The diagnostics of an amount of money, in which the deaths and the closure play no part.</summary>
    internal IReadOnlyList<Diagnostic> DiagnosticsOfLoss =>
        DiagnosticLists.Gather(Fragility, RepairCosts as IDiagnosed);

    /// <inheritdoc/>
    public override string ToString() => RecordText.Of(this);

    /// <summary>The lognormal law of Is in a stock with this mean (equation 1).</summary>
    public Distribution Stock(double meanIs) =>
        StockSd == 0 ? Distribution.Constant(meanIs) : Distribution.Lognormal(meanIs, StockSd);

    /// <summary>P_D: the part of the stock that suffers a rank or worse, under shaking in SI (equation 6).</summary>
    public double DamageRate(DamageRank rank, double meanIs, double shaking)
    {
        Require.NotNegative(shaking);
        if (Average == StockAverage.Exact || StockSd == 0)
            return Fragility.Capacity(rank, meanIs, StockSd).Cdf(shaking);
        var stock = Stock(meanIs);
        double[] nodes = Average == StockAverage.PrintedSum ? [.. StatedNodes, UnstatedNode] : StatedNodes;
        double counted = nodes.Sum(node => NodeWidth * stock.Density(node));
        if (counted is not (> LeastCounted and < MostCounted))
        {
            throw new InvalidOperationException(
                Require.Text($"The paper's sum counts {100 * counted:F0}% of a stock ")
                    + Require.Text($"with mean {meanIs} and sd {StockSd}. Use StockAverage.Exact.")
            );
        }
        return nodes.Sum(node => NodeWidth * stock.Density(node) * Fragility.Capacity(rank, node).Cdf(shaking));
    }

    /// <summary>L: the expected repair cost under shaking in SI (equation 7).</summary>
    public double RepairCost(double meanIs, double shaking) => ExpectedCost(rank => DamageRate(rank, meanIs, shaking));

    /// <summary>
    /// How far to strengthen if this earthquake is certain, at a cost in yen per m² for each unit of Is. The paper's
    /// sums reach only Is = 2.
    /// </summary>
    public RetrofitChoice Retrofit(double presentIs, double shaking, double costRate) =>
        RetrofitChoice.Of(
            index => RepairCost(index, shaking),
            presentIs,
            costRate,
            Average == StockAverage.Exact ? double.PositiveInfinity : HighestMeanOfSums
        ) with
        {
            Diagnostics = DiagnosticsOfLoss,
        };

    /// <summary>
    /// Equation 7, in yen per m², for any measure of "this rank or worse": a probability, or an annual rate.
    /// </summary>
    public double ExpectedCost(Func<DamageRank, double> orWorse) => Consequences.Expected(RepairCosts, orWorse);

    /// <summary>
    /// The model with every repair short of collapse dearer by a factor. No repair costs more than a collapse, because
    /// the building would then be rebuilt.
    /// </summary>
    public LossModel WithRepairsScaled(double factor)
    {
        Require.NotNegative(factor);
        double collapse = RepairCosts[^1];
        var repairs = RepairCosts.SkipLast(1).Select(cost => Math.Min(factor * cost, collapse));
        return WithCosts([.. repairs, collapse]);
    }

    /// <summary>
    /// The model in which a share, from 0 to 1, of the heavily damaged buildings is rebuilt at the cost of a collapse.
    /// </summary>
    public LossModel WithHeavyRebuilt(double share)
    {
        Require.Probability(share);
        const int Heavy = (int)DamageRank.Heavy;
        double[] costs = [.. RepairCosts];
        double mixed = costs[Heavy] + (share * (costs[^1] - costs[Heavy]));
        costs[Heavy] = Math.Min(mixed, costs[^1]); // Rounding must not break the rising order.
        return WithCosts(costs);
    }

    private LossModel WithCosts(double[] costs) =>
        this with
        {
            RepairCosts = costs.RestingOn(RepairCosts as IDiagnosed),
        };
}
