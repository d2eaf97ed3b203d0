using Anzen.Economics;
using Anzen.Numerics;
using MathNet.Numerics;
using MathNet.Numerics.Interpolation;

namespace Anzen.Seismic;

/// <summary>Spreads a budget over buildings so that the expected life-cycle cost is least.</summary>
public sealed class RetrofitPlanner
{
    // Keeps an Is that lies on a step from being rounded down to the step below.
    private const double StepSlack = 1e-9;

    private readonly Building[] _buildings;
    private readonly double _costRate,
        _minimumIs,
        _step,
        _presentLoss;
    private readonly int _topStep;
    private readonly Func<double, double> _loss;
    private readonly MultipleChoiceKnapsack _knapsack;

    /// <summary>Prices every choice for every building.</summary>
    /// <param name="buildings">The buildings.</param>
    /// <param name="risk">The losses and the hazard. Give its model a stock sd of 0 to take each Is as known.</param>
    /// <param name="discounting">The discount rate and the remaining life.</param>
    /// <param name="costRate">Yen per m² for one unit of Is, for buildings without their own.</param>
    /// <param name="minimumIs">The Is that every building must reach.</param>
    /// <param name="maximumIs">The highest Is that work can give.</param>
    /// <param name="step">A new Is is the minimum or a multiple of this.</param>
    public RetrofitPlanner(
        IEnumerable<Building> buildings,
        SeismicRisk risk,
        Discounting discounting,
        double costRate,
        double minimumIs = 0,
        double maximumIs = 2,
        double step = 0.01
    )
    {
        _buildings = [.. buildings.Select(b => b.Checked())];
        _costRate = Require.Positive(costRate);
        _step = Require.Within(step, 0.005, 1);
        Require.Within(maximumIs, 0.1, 10);
        _minimumIs = Require.Within(minimumIs, 0, maximumIs);
        _topStep = (int)((maximumIs / step) + StepSlack);
        if (_buildings.Length == 0)
            throw new ArgumentException(
                "There is no building to plan for. Give at least one with an Is.",
                nameof(buildings)
            );

        // A site factor acts as a lower Is, so one smooth curve in ln(Is/factor) serves every building.
        double weakest = _buildings.Min(b => b.Is / b.SiteFactor);
        double highest = _buildings.Max(b => Math.Max(b.Is, maximumIs) / b.SiteFactor);
        _loss = InterpolatedLoss(risk, discounting, weakest, highest);
        if (risk.Model.StockSd > 0 && Array.Exists(_buildings, b => b.SiteFactor != 1))
            throw new ArgumentException(
                "Site factors need each Is to be known. Set the loss model's StockSd to 0.",
                nameof(risk)
            );

        _presentLoss = _buildings.Sum(b => Loss(b, b.Is));
        MinimumBudget = _buildings.Sum(b => Cost(b, Choice(b, 0)));
        _knapsack = new(_buildings.Length, Options);
        var (fullest, _) = _knapsack.Solve(_knapsack.UsefulCapacity, close: false);
        double strongest = _buildings.Select((b, i) => Choice(b, fullest[i]) / b.SiteFactor).Max();
        Warnings = [.. new[] { weakest, strongest }.Select(risk.RangeWarning).OfType<string>().Distinct()];
    }

    /// <summary>What it costs to bring every building to the minimum Is, in yen.</summary>
    public double MinimumBudget { get; }

    /// <summary>The budget beyond which no more work pays, in yen.</summary>
    public double UsefulBudget => MinimumBudget + _knapsack.UsefulCapacity;

    /// <summary>
    /// Whether the hazard curve is too short for the weakest building, or for the strongest after all the work that
    /// pays.
    /// </summary>
    public IReadOnlyList<string> Warnings { get; }

    /// <summary>The best plan within a budget in yen. It throws if the budget cannot meet the minimum Is.</summary>
    public RetrofitPlan Plan(double budget) => Plan(budget, close: true);

    /// <summary>
    /// The net saving at each budget, beside that of <see cref="WeakestFirst"/>. Each is within one step of one
    /// building of the best.
    /// </summary>
    public IReadOnlyList<BudgetBenefit> BenefitCurve(IEnumerable<double> budgets, double targetIs) =>
        [
            .. budgets.Select(budget => new BudgetBenefit(
                budget,
                Plan(budget, close: false).NetSaving,
                WeakestFirst(budget, targetIs).NetSaving
            )),
        ];

    /// <summary>
    /// The usual policy, for comparison: after the minimum, raise the weakest buildings to a target Is until the budget
    /// is spent.
    /// </summary>
    public RetrofitPlan WeakestFirst(double budget, double targetIs)
    {
        double left = Spare(budget);
        double bound = _knapsack.Solve(left, close: false).Bound;
        double[] indices = [.. _buildings.Select(b => Choice(b, 0))];
        Require.Within(targetIs, 0, (_topStep * _step) + StepSlack);
        foreach (var (i, b) in _buildings.Index().OrderBy(b => b.Item.Is))
        {
            double affordable = Math.Min(targetIs, indices[i] + (left / Rate(b)));
            double onStep = Math.Floor((affordable / _step) + StepSlack) * _step;
            double raised = Math.Max(indices[i], onStep);
            left -= Rate(b) * (raised - indices[i]);
            indices[i] = raised;
        }
        return Result(indices, bound);
    }

    // Today's value of the losses in yen per m², as a spline of its logarithm against that of Is.
    private static Func<double, double> InterpolatedLoss(
        SeismicRisk risk,
        Discounting discounting,
        double lowestIs,
        double highestIs
    )
    {
        const double Margin = 0.2;
        const int NodesPerLogSd = 15;
        const double WidestLogSd = 0.6;
        const double LeastLoss = 1e-200;

        double low = Math.Log(lowestIs) - Margin;
        double high = Math.Log(highestIs) + Margin;
        double logSd = Require.Within(risk.Model.Fragility.LogSd, 0.05, 5, "The fragility's ζ");
        int count = (int)((high - low) * NodesPerLogSd / Math.Min(logSd, WidestLogSd)) + 5;
        double[] nodes = Generate.LinearSpaced(count, low, high);

        double LogLoss(double logIs) =>
            Math.Log(LeastLoss + (discounting.Annuity() * risk.ExpectedAnnualLoss(Math.Exp(logIs))));
        var curve = CubicSpline.InterpolateNaturalSorted(nodes, Array.ConvertAll(nodes, LogLoss));
        return index => Math.Exp(curve.Interpolate(Math.Log(index)));
    }

    private RetrofitPlan Plan(double budget, bool close)
    {
        var (choices, bound) = _knapsack.Solve(Spare(budget), close);
        return Result(_buildings.Select((b, i) => Choice(b, choices[i])), bound);
    }

    private double Spare(double budget)
    {
        if (Require.Within(budget, 0, double.PositiveInfinity) >= MinimumBudget * (1 - 1e-12))
            return Math.Max(budget - MinimumBudget, 0);
        throw new ArgumentException(
            Require.Text($"The budget of {budget:N0} cannot bring every building to Is = {_minimumIs}, ")
                + Require.Text($"which costs {Math.Ceiling(MinimumBudget):N0}. ")
                + "Raise the budget or lower the minimum."
        );
    }

    // Choice 0 is the least that is allowed, and the others are the steps above it.
    private double Choice(Building b, int choice) =>
        choice == 0 ? Math.Max(b.Is, _minimumIs) : Math.Round((FirstStep(b) + choice - 1) * _step, 9);

    private int FirstStep(Building b) => (int)((Choice(b, 0) / _step) + StepSlack) + 1;

    private double Rate(Building b) => b.FloorArea * (b.CostRate ?? _costRate);

    private double Cost(Building b, double index) => Rate(b) * (index - b.Is);

    private double Loss(Building b, double index) => b.FloorArea * _loss(index / b.SiteFactor);

    private void Options(int building, List<(double Weight, double Value)> options)
    {
        var b = _buildings[building];
        double least = Choice(b, 0),
            lossAtLeast = Loss(b, least),
            best = 0;
        options.Add((0, 0));
        for (int choice = 1; FirstStep(b) + choice - 1 <= _topStep; choice++)
        {
            double index = Choice(b, choice),
                cost = Rate(b) * (index - least);
            if (lossAtLeast - cost <= best)
                return;
            options.Add((cost, lossAtLeast - Loss(b, index) - cost));
            best = Math.Max(best, options[^1].Value);
        }
    }

    private RetrofitPlan Result(IEnumerable<double> indices, double bound)
    {
        RetrofitWork Work(Building b, double index) => new(b, index, Cost(b, index), Loss(b, b.Is) - Loss(b, index));
        return new(
            _buildings.Zip(indices, Work),
            _presentLoss,
            bound + _buildings.Select(b => Work(b, Choice(b, 0))).Sum(w => w.LossAvoided - w.Cost)
        );
    }
}
