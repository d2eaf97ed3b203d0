using Anzen.Economics;
using Anzen.Numerics;
using Anzen.Seismic.Planning;

namespace Anzen.Seismic;

/// <summary>
/// Spreads a budget over buildings so that the expected life-cycle cost is least, or the expected deaths. Money is in
/// the currency of the loss model, which is yen by default.
/// </summary>
public sealed class RetrofitPlanner : IDiagnosed
{
    private readonly Building[] _buildings;
    private readonly SeismicRisk _risk;
    private readonly PlanRules _rules;
    private readonly double[] _leastIs;
    private readonly bool _countsPeople;
    private readonly Lazy<MultipleChoiceKnapsack> _knapsack;
    private readonly IDiagnosed? _list;

    /// <summary>Prices every choice for every building.</summary>
    /// <param name="buildings">The buildings.</param>
    /// <param name="risk">The losses and the hazard. Give its model a stock sd of 0 to take each Is as known.</param>
    /// <param name="discounting">The discount rate and the remaining life.</param>
    /// <param name="costRate">The cost per m² of one unit of Is, for buildings without their own.</param>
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
        : this([.. buildings.Select(building => building.Checked())], buildings as IDiagnosed, risk, list =>
            new(
                CurvesFor(list, risk, discounting, maximumIs),
                Require.Positive(costRate),
                Require.Within(minimumIs, 0, maximumIs),
                maximumIs,
                Require.Within(step, 0.005, 1)
            )
        ) { }

    private RetrofitPlanner(Building[] buildings, IDiagnosed? list, SeismicRisk risk, Func<Building[], PlanRules> rules)
    {
        (_buildings, _list, _risk, _rules) = (buildings, list, risk, rules(buildings));
        _leastIs = Array.ConvertAll(buildings, _rules.LeastIs);
        _countsPeople = _rules.RiskCap is not null || buildings.Any(b => (b.Occupants ?? b.HoursPerWeek) is not null);
        MinimumBudget = buildings.Zip(_leastIs, _rules.Cost).Sum();
        _knapsack = new(() =>
            new(buildings.Length, (i, options) => _rules.AddOptions(buildings[i], _leastIs[i], options))
        );
        Diagnostics = new DeferredDiagnostics(FindDiagnostics);
    }

    /// <summary>What it costs to bring every building to the minimum Is, and under any cap on the risk.</summary>
    public double MinimumBudget { get; }

    /// <summary>The budget beyond which no more work serves the aim.</summary>
    public double UsefulBudget => MinimumBudget + Knapsack.UsefulCapacity;

    /// <summary>
    /// Whether the hazard curve is too short, what is assumed about people, and where a cap is out of reach.
    /// </summary>
    public IReadOnlyList<string> Warnings => Diagnostics.Warnings();

    /// <inheritdoc/>
    public IReadOnlyList<Diagnostic> Diagnostics { get; }

    private MultipleChoiceKnapsack Knapsack => _knapsack.Value;

    /// <summary>The planner with a cost for opening a site, paid once for each building that is worked on.</summary>
    public RetrofitPlanner WithFixedCost(double cost) => With(_rules with { FixedCost = Require.NotNegative(cost) });

    /// <summary>
    /// The planner that first brings each occupant's annual chance of death under a cap, such as 1e-5.
    /// </summary>
    public RetrofitPlanner WithRiskCap(double cap) => With(_rules with { RiskCap = Require.Within(cap, 1e-12, 1) });

    /// <summary>The planner that minimises the expected deaths, whatever that does to the loss.</summary>
    public RetrofitPlanner MinimisingDeaths() =>
        _buildings.Any(building => building.Occupants > 0)
            ? With(_rules with { MoneyWeight = 0, LifeWeight = 1 })
            : throw new InvalidOperationException(
                "No building has occupants, so there are no deaths to minimise. "
                    + "Give them, as a column 'occupants' in a list."
            );

    /// <summary>The best plan within a budget. It throws if the budget is under <see cref="MinimumBudget"/>.</summary>
    public RetrofitPlan Plan(double budget) => Plan(budget, close: true);

    /// <summary>
    /// Plans for one budget, from the one that saves most money to the one that saves most lives. Those between give
    /// a life a rising weight, and their gaps are in money at that weight.
    /// </summary>
    public IReadOnlyList<RetrofitPlan> TradeOff(double budget)
    {
        var forMoney = With(_rules with { MoneyWeight = 1, LifeWeight = 0 }).Plan(budget);
        var forLives = MinimisingDeaths().Plan(budget);
        double weight = (forMoney.NetSaving - forLives.NetSaving) / (forLives.DeathsAvoided - forMoney.DeathsAvoided);
        if (!(weight > 0 && double.IsFinite(weight)))
            return [forMoney, forLives];

        RetrofitPlan Between(double factor) =>
            With(_rules with { MoneyWeight = 1, LifeWeight = factor * weight }).Plan(budget);
        double[] factors = [0.1, 0.25, 0.5, 1, 2, 4, 10];
        return [forMoney, .. factors.Select(Between), forLives];
    }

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
            )
            {
                Diagnostics = DiagnosticLists.Gather(this, budgets as IDiagnosed),
            }),
        ];

    /// <summary>
    /// The usual policy, for comparison: after the minimum, raise the weakest buildings to a target Is until the budget
    /// is spent.
    /// </summary>
    public RetrofitPlan WeakestFirst(double budget, double targetIs)
    {
        double left = Spare(budget);
        double bound = Knapsack.Solve(left, close: false).Bound;
        double[] indices = [.. _leastIs];
        Require.Within(targetIs, 0, (_rules.TopStep * _rules.Step) + PlanRules.StepSlack);
        foreach (var (i, building) in _buildings.Index().OrderBy(entry => entry.Item.Is))
        {
            double opening = indices[i] > building.Is ? 0 : _rules.FixedCost;
            double affordable = Math.Min(targetIs, indices[i] + ((left - opening) / _rules.Rate(building)));
            double raised = _rules.StepUnder(affordable) * _rules.Step;
            if (raised <= indices[i] + PlanRules.StepSlack)
                continue;
            left -= opening + (_rules.Rate(building) * (raised - indices[i]));
            indices[i] = raised;
        }
        return Result(indices, bound);
    }

    private static RiskCurves CurvesFor(
        Building[] buildings,
        SeismicRisk risk,
        Discounting discounting,
        double maximumIs
    )
    {
        Require.Within(maximumIs, 0.1, 10);
        if (buildings.Length == 0)
            throw new ArgumentException(
                "There is no building to plan for. Give at least one with an Is.",
                nameof(buildings)
            );
        if (risk.Model.StockSd > 0 && Array.Exists(buildings, building => building.SiteFactor != 1))
            throw new ArgumentException(
                "Site factors need each Is to be known. Set the loss model's StockSd to 0.",
                nameof(risk)
            );
        double weakest = buildings.Min(building => building.Is / building.SiteFactor);
        double highest = buildings.Max(building => Math.Max(building.Is, maximumIs) / building.SiteFactor);
        return new(risk, discounting, weakest, highest);
    }

    private RetrofitPlanner With(PlanRules rules) => new(_buildings, _list, _risk, _ => rules);

    private RetrofitPlan Plan(double budget, bool close)
    {
        var (choices, bound) = Knapsack.Solve(Spare(budget), close);
        return Result([.. _leastIs.Zip(choices, _rules.Choice)], bound);
    }

    private double Spare(double budget)
    {
        if (Require.Within(budget, 0, double.PositiveInfinity) >= MinimumBudget * (1 - 1e-12))
            return Math.Max(budget - MinimumBudget, 0);
        string demand = _rules.RiskCap is { } cap
            ? Require.Text(
                $"meet the cap of {cap:0.##e0} on each occupant's annual risk and the minimum Is of {_rules.MinimumIs}"
            )
            : Require.Text($"bring every building to Is = {_rules.MinimumIs}");
        throw new ArgumentException(
            Require.Text($"The budget of {budget:N0} cannot {demand}, which costs {Math.Ceiling(MinimumBudget):N0}. ")
                + (
                    _rules.RiskCap is null
                        ? "Raise the budget or lower the minimum."
                        : "Raise the budget, or minimise deaths within it."
                )
        );
    }

    private Diagnostic?[] FindDiagnostics()
    {
        var (fullest, _) = Knapsack.Solve(Knapsack.UsefulCapacity, close: false);
        double weakest = _buildings.Min(building => building.Is / building.SiteFactor);
        double strongest = _buildings
            .Select((building, i) => _rules.Choice(_leastIs[i], fullest[i]) / building.SiteFactor)
            .Max();
        Diagnostic?[] ofRange = [_risk.AboutRangeOfLoss(weakest), _risk.AboutRangeOfLoss(strongest)];
        var ofBuildings = DiagnosticLists.Gather([_list, .. _buildings]);
        if (!_countsPeople)
            return [.. ofRange, .. _risk.DiagnosticsOfLoss, .. ofBuildings];
        return
        [
            .. ofRange,
            _risk.AboutRangeOfDeaths(strongest),
            AboutCap(),
            .. _risk.Diagnostics,
            .. Building.Gaps(_buildings),
            .. ofBuildings,
        ];
    }

    private Diagnostic? AboutCap()
    {
        string[] beyond =
        [
            .. _buildings
                .Where((building, i) => !_rules.MeetsCap(building, _leastIs[i]))
                .Select(building => building.Name),
        ];
        if (beyond.Length == 0)
            return null;
        return Diagnostic.Caution(
            "plan.cap-out-of-reach",
            Require.Text($"No budget meets the cap in {beyond.Length} of the buildings, such as {beyond[0]}. ")
                + Require.Text($"Even the highest Is, {_rules.MaximumIs}, leaves their risk above it. ")
                + "Allow a higher Is, or plan to replace them."
        );
    }

    private RetrofitWork Work(Building building, double index)
    {
        double Avoided(Func<Building, double, double> harm) => harm(building, building.Is) - harm(building, index);
        var curves = _rules.Curves;
        return new(building, index, _rules.Cost(building, index), Avoided(curves.Loss))
        {
            Diagnostics = Diagnostics,
            DeathsAvoided = Avoided(curves.Deaths),
            ClosureDaysAvoided = _countsPeople ? Avoided(curves.ClosureDays) : null,
            RiskToOne = _countsPeople && building.Occupants != 0 ? curves.RiskToOne(building, index) : null,
        };
    }

    // The bound is on the gain over the least that is allowed.
    private RetrofitPlan Result(double[] indices, double bound)
    {
        double Burden(Building building, double index) =>
            _rules.Harm(building, index) + (_rules.MoneyWeight * _rules.Cost(building, index));
        double atLeast = _buildings.Zip(_leastIs, Burden).Sum();
        double planned = _buildings.Zip(indices, Burden).Sum();
        double gap = bound - (atLeast - planned);
        double roundingError = 1e-12 * (atLeast + planned);

        double Gain(RetrofitWork work) =>
            (_rules.MoneyWeight * work.LossAvoided) + (_rules.LifeWeight * work.DeathsAvoided);
        var ranked = _buildings
            .Zip(indices, Work)
            .OrderByDescending(work => work.Cost > 0 ? Gain(work) / work.Cost : -1);
        double presentLoss = _buildings.Sum(building => _rules.Curves.Loss(building, building.Is));
        return DiagnosticWatch.Note(
            this,
            new RetrofitPlan(ranked, presentLoss, gap > roundingError ? gap : 0, Diagnostics)
        );
    }
}
