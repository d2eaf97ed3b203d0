namespace Anzen.Seismic.Planning;

/// <summary>What a plan may do with one building, what that costs, and what it is worth.</summary>
internal sealed record PlanRules(RiskCurves Curves, double CostRate, double MinimumIs, double MaximumIs, double Step)
{
    // Keeps an Is that lies on a step from being rounded down to the step below.
    public const double StepSlack = 1e-9;

    public double FixedCost { get; init; }

    public double? RiskCap { get; init; }

    /// <summary>The plan maximises MoneyWeight·(net saving) + LifeWeight·(annual deaths avoided).</summary>
    public double MoneyWeight { get; init; } = 1;

    public double LifeWeight { get; init; }

    public int TopStep => StepUnder(MaximumIs);

    /// <summary>
    /// The lowest Is that the minimum and the cap allow; the highest there is if the cap is out of reach.
    /// </summary>
    public double LeastIs(Building building)
    {
        double least = Math.Max(building.Is, MinimumIs);
        for (int step = StepUnder(least) + 1; step <= TopStep && !MeetsCap(building, least); step++)
            least = IsAt(step);
        return least;
    }

    // Nobody is at risk in a building that is known to be empty.
    public bool MeetsCap(Building building, double index) =>
        RiskCap is not { } cap || building.Occupants == 0 || Curves.RiskToOne(building, index) <= cap;

    /// <summary>Choice 0 is the least Is, and the others are the steps above it.</summary>
    public double Choice(double leastIs, int choice) => choice == 0 ? leastIs : IsAt(StepUnder(leastIs) + choice);

    public double Rate(Building building) => building.FloorArea * (building.CostRate ?? CostRate);

    public double Cost(Building building, double index) =>
        index > building.Is ? FixedCost + (Rate(building) * (index - building.Is)) : 0;

    /// <summary>The repairs and the deaths that remain at an Is, in the units of the aim.</summary>
    public double Harm(Building building, double index)
    {
        double repairs = MoneyWeight > 0 ? MoneyWeight * Curves.Loss(building, index) : 0;
        return repairs + (LifeWeight > 0 ? LifeWeight * Curves.Deaths(building, index) : 0);
    }

    /// <summary>Each choice's cost and gain over the least Is, until no further one can be better.</summary>
    public void AddOptions(Building building, double leastIs, List<(double Weight, double Value)> options)
    {
        double opening = leastIs > building.Is ? 0 : FixedCost;
        double harm = Harm(building, leastIs);
        double best = 0;
        options.Add((0, 0));
        for (int step = StepUnder(leastIs) + 1; step <= TopStep; step++)
        {
            double index = IsAt(step);
            double cost = opening + (Rate(building) * (index - leastIs));
            if (harm - (MoneyWeight * cost) <= best)
                return;
            options.Add((cost, harm - Harm(building, index) - (MoneyWeight * cost)));
            best = Math.Max(best, options[^1].Value);
        }
    }

    public int StepUnder(double index) => (int)((index / Step) + StepSlack);

    private double IsAt(int step) => Math.Round(step * Step, 9);
}
