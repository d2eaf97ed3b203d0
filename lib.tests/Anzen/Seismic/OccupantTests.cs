using Anzen.Data;
using Anzen.Economics;
using Anzen.Seismic;
using Anzen.Tests.Data;

namespace Anzen.Tests.Seismic;

public sealed class OccupantTests : IDisposable
{
    private const double Step = 0.1;

    // Under H(v) = k/v³, a lognormal capacity is exceeded at the rate H(median)·exp(9ζ²/2).
    private static readonly SeismicHazard Hazard = PowerLaw(MotionUnit.PgvKine, 300);
    private static readonly SeismicRisk Risk = new(new() { StockSd = 0 }, Hazard);

    private static readonly Building[] Town =
    [
        new("Empty and weak", 2000, 0.2) { Occupants = 5, HoursPerWeek = 10 },
        new("Crowded", 600, 0.4) { Occupants = 400, HoursPerWeek = 42 },
        new("Boarding", 1000, 0.3) { Occupants = 60, HoursPerWeek = 120 },
    ];

    private readonly Files _files = new();

    public void Dispose() => _files.Dispose();

    [Fact]
    public void Deaths_and_closure_match_the_closed_form()
    {
        var people = Risk.ForOccupants(Town[1]);

        Near.Relative(0.1 * 0.25 * Rate(250, 0.6), people.RiskToOne, 1e-5);
        Near.Relative(400 * people.RiskToOne, people.Deaths, 1e-12);
        Near.Relative(
            (10 * Rate(50, 0.6)) + (20 * Rate(150, 0.6)) + (90 * Rate(200, 0.6)) + (120 * Rate(250, 0.6)),
            people.ClosureDays,
            1e-5
        );
        Assert.Contains("United States", Assert.Single(people.Warnings), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(false, 0, 1)]
    [InlineData(false, 2e7, 1)]
    [InlineData(false, 5e6, 2e-6)]
    [InlineData(true, 0, 1)]
    [InlineData(true, 2e7, 1)]
    public void Each_plan_is_the_best_of_all_that_can_be_listed(bool forLives, double fixedCost, double cap)
    {
        const double Budget = 9e7;
        var discounting = new Discounting(0.02, 50);
        List<(double Cost, double Harm)> Options(Building building)
        {
            double Scale(double index) => Math.Pow(0.4 / index, 3);
            double RiskToOne(double index) => 0.1 * building.HoursPerWeek!.Value / 168 * Rate(250, 0.6) * Scale(index);
            double Cost(double index) =>
                index > building.Is + 1e-9 ? fixedCost + (30_000 * building.FloorArea * (index - building.Is)) : 0;
            double loss = building.FloorArea * discounting.Annuity() * Risk.ExpectedAnnualLoss(0.4);
            double Harm(double index) =>
                forLives ? building.Occupants!.Value * RiskToOne(index) : Cost(index) + (loss * Scale(index));
            var indices = Enumerable
                .Range(0, 19)
                .Select(k => building.Is + (k * Step))
                .Where(index => index < 2.01 && RiskToOne(index) <= cap);
            return [.. indices.Select(index => (Cost(index), Harm(index)))];
        }
        var all = Town.Select(Options)
            .Aggregate((sums, next) => [.. sums.SelectMany(_ => next, (a, b) => (a.Cost + b.Cost, a.Harm + b.Harm))]);
        double best = all.Where(option => option.Cost <= Budget + 1).Min(option => option.Harm);
        var planner = new RetrofitPlanner(Town, Risk, discounting, 30_000, step: Step)
            .WithFixedCost(fixedCost)
            .WithRiskCap(cap);

        var plan = (forLives ? planner.MinimisingDeaths() : planner).Plan(Budget);

        double deaths = Town.Sum(building => Risk.ForOccupants(building).Deaths) - plan.DeathsAvoided;
        Near.Relative(best, forLives ? deaths : plan.LifeCycleCost, 1e-4);
        Assert.Equal(0, plan.Gap);
        Assert.All(plan.Works, work => Assert.InRange(work.RiskToOne!.Value, 0, cap));
    }

    [Fact]
    public void An_empty_building_is_spared_by_the_cap_and_has_nobody_at_risk()
    {
        Building[] stock = [new("Empty", 1000, 0.3) { Occupants = 0 }, new("Unknown", 1000, 0.3)];

        var plan = new RetrofitPlanner(stock, Risk, new(0.02, 50), 1e9).WithRiskCap(1e-6).Plan(1e15);

        var works = plan.Works.ToDictionary(work => work.Building.Name);
        Assert.Equal((0, null), (works["Empty"].Cost, works["Empty"].RiskToOne));
        Assert.InRange(works["Unknown"].RiskToOne!.Value, 0, 1e-6);
    }

    [Fact]
    public void A_cap_out_of_reach_is_reported_and_the_trade_off_runs_from_money_to_lives()
    {
        var planner = new RetrofitPlanner(Town, Risk, new(0.02, 50), 30_000);

        var plans = planner.TradeOff(4e7);

        Assert.Contains(
            "cannot meet the cap",
            Assert.Throws<ArgumentException>(() => planner.WithRiskCap(1e-6).Plan(1e6)).Message,
            StringComparison.Ordinal
        );
        Assert.Contains(planner.WithRiskCap(1e-10).Warnings, text =>
            text.StartsWith("No budget meets", StringComparison.Ordinal)
        );
        Assert.Equal(plans.Select(plan => plan.DeathsAvoided).Order(), plans.Select(plan => plan.DeathsAvoided));
        Assert.True(plans[0].NetSaving > plans[^1].NetSaving);
    }

    [Theory]
    [InlineData("PGA", "complete", 0.013)]
    [InlineData("SA(0.3)", "collapse", 0.1)]
    public void A_table_gives_a_fragility_in_any_measure_and_meets_no_other(string measure, string worst, double killed)
    {
        var file = FragilityFile.Read(
            _files.Text(
                $"state,median {measure} (gal),log sd,reference Is\nlight,490.3325,0.4,0.5\n{worst},1961.33,0.5,0.5\n"
            )
        );
        var model = new LossModel
        {
            StockSd = 0,
            Fragility = file.Fragility,
            Consequences = file.Consequences,
        };
        var curve = HazardFile.Read(_files.Text($"{measure} (g),annual rate\n0.01,1000\n100,1e-9\n"))[0];
        var building = new Building("Hall", 100, 0.5) { HoursPerWeek = 168 };

        Near.Relative(
            killed * 1e-3 / 8 * Math.Exp(4.5 * 0.25),
            new SeismicRisk(model, curve).ForOccupants(building).RiskToOne,
            1e-5
        );
        Assert.Throws<ArgumentException>(() => new SeismicRisk(model, Hazard));
        Assert.Throws<ArgumentException>(() =>
            new SeismicRisk(model, HazardFile.Read(_files.Text("SA(1.0) (g),annual rate\n0.1,0.1\n1,0.001\n"))[0])
        );
        Files.Refused(() => FragilityFile.Read(_files.Text("state,median,log sd\ncollapse,1,0.5\n")), "median PGA (g)");
    }

    [Theory]
    [InlineData("hours per week", "35", 0)]
    [InlineData("使用時間(時間/週)", "35", 0)]
    [InlineData("hours of use (h/year)", "1826.25", 0)]
    [InlineData("hours (h/day)", "5", 1)]
    [InlineData("hours", "35", 1)]
    public void A_list_gives_occupants_and_hours_and_warns_of_a_guess(string header, string hours, int guesses)
    {
        var list = BuildingList.Read(_files.Text($"name,area (m2),Is,occupants,{header}\nEast,900,0.4,120,{hours}\n"));

        Assert.Equal(120, list.Buildings[0].Occupants);
        Assert.Equal(35, list.Buildings[0].HoursPerWeek!.Value, 1e-9);
        Assert.Equal(guesses, list.Warnings.Count);
    }

    private static double Rate(double median, double logSd) =>
        300 / Math.Pow(median, 3) * Math.Exp(4.5 * logSd * logSd);

    private static SeismicHazard PowerLaw(MotionUnit unit, double factor) =>
        new(((double[])[0.1, 1e5]).Select(level => (level, factor / Math.Pow(level, 3))), unit);
}
