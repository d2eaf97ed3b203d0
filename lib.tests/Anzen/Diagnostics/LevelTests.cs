using Anzen.Calibration;
using Anzen.Economics;
using Anzen.Probability;
using Anzen.Reliability;
using Anzen.Seismic;
using static Anzen.DiagnosticLevel;

namespace Anzen.Tests.Diagnostics;

/// <summary>The codes and levels that results give, and the paths on which diagnostics are easily lost.</summary>
public class LevelTests
{
    private static readonly Diagnostic Mark = Diagnostic.Caution("test.mark", "Marked.");
    private static readonly Variable X = new("X", Distribution.Normal(0, 1).Carrying([Mark]));

    [Fact]
    public void A_result_without_an_answer_is_unreliable()
    {
        var member = new LimitState(x => 3 - x["X"], [X]);
        IDiagnosed[] results =
        [
            member.WithMaxCalls(2).Form(),
            member.ActiveLearning(maxCalls: 2),
            new LimitState(Formula.Sqrt(X) - 0.1).MonteCarlo(1000),
            new ServiceLife(_ => member, [X]).Estimate(lastYear: 5, maxCalls: 20),
        ];

        Assert.All(results, result => Assert.True(result.IsUnreliable()));
        Assert.All(results, result => Assert.Equal(Caution, LevelOf(Mark.Code, result)));
    }

    [Fact]
    public void Two_design_points_are_a_caution_for_form_but_not_for_a_simulation()
    {
        var twoSided = new LimitState(3 - Formula.Abs(X));
        var estimate = twoSided.Estimate();

        Assert.Equal(Caution, LevelOf("form.several-modes", twoSided.Form()));
        Assert.Equal(Assumption, LevelOf("estimate.form-misleads", estimate));
        Assert.Equal(2, estimate.Warnings.Count);
    }

    [Fact]
    public void Answers_that_need_no_sampling_carry_the_diagnostics_of_their_variables()
    {
        var member = new LimitState(3 - X);
        var other = new LimitState(new Variable("Y", Distribution.Normal(5, 1)));
        IDiagnosed[] results =
        [
            new LimitState(1 + Formula.Abs(X)).Estimate(),
            member.GivenSurvival(member).Estimate(),
            other.GivenSurvival(member).Estimate(0.3),
            member.Estimate(0.3).CrossCheck!,
        ];

        Assert.All(results, result => Assert.Equal(Caution, LevelOf(Mark.Code, result)));
    }

    [Fact]
    public void Years_after_the_last_failure_do_not_make_a_life_curve_unreliable()
    {
        var strength = new Variable("R", Distribution.Uniform(1, 2));
        var load = new Variable("S", Distribution.Uniform(0, 1.2));
        var curve = new ServiceLife(year => new(strength - load - (0.5 * (year - 1))), [load]).Estimate(7, 0.2);

        Assert.True(curve[7].Annual.IsUnreliable());
        Assert.Equal(Assumption, LevelOf("life.none-standing", curve));
        Assert.False(curve.FirstYearAnnualBetaBelow(1).IsUnreliable());
    }

    [Fact]
    public void A_calibration_carries_what_its_functions_rest_on()
    {
        LimitState Member(double size) => new(size - X);
        DesignEquation design = factor => factor("γ");
        DesignSituation[] situations =
        [
            new("by FORM", design, Member),
            new("by a plain number", design, size => Member(size).Form().Beta),
            DesignSituation.Simulated("by simulation", design, size => Member(size).Estimate(0.3)),
        ];

        var results = situations.Select(situation => new CodeCalibration([situation], [new("γ", 3)], 3).Evaluate());
        Assert.All(results, result => Assert.Equal(Caution, LevelOf(Mark.Code, result)));
    }

    [Fact]
    public void A_trend_is_a_scenario_only_beyond_its_record()
    {
        var maxima = Distribution.Gumbel(20, 4).Sample(40, seed: 1).Select((speed, i) => (1981 + i, speed));
        var trend = ExtremeValues.FitTrend(maxima, TrendFamily.Gumbel);
        IDiagnosed[] beyond = [trend.LawIn(2021), trend.ToHazard(2000, 2050), trend.DesignLifeLevel(1970, 1990, 0.1)];
        IDiagnosed[] within = [trend.LawIn(2020), trend.ToHazard(1981, 2020), trend.DesignLifeLevel(1990, 2000, 0.1)];

        Assert.All(beyond, result => Assert.Equal(Assumption, LevelOf("trend.scenario", result)));
        Assert.All(within, result => Assert.Null(LevelOf("trend.scenario", result)));
    }

    [Fact]
    public void A_weak_fit_reaches_the_optimum_that_rests_on_it()
    {
        var fit = ExtremeValues.FitGumbel([21, 25, 19, 30, 23, 27, 22, 24]);
        var optimum = new StrengthDesign(fit.ToHazard().Map(0.6, 2), 1e4, 1, new(0.03)).Optimum();

        Assert.Equal(Caution, LevelOf("fit.few-values", optimum));
    }

    [Fact]
    public void Borrowed_death_rates_are_an_assumption_of_only_the_plans_that_count_people()
    {
        var hazard = new SeismicHazard([(1, 1), (1000, 1e-9)], MotionUnit.PgvKine);
        var risk = new SeismicRisk(new LossModel(), hazard);
        RetrofitPlan PlanFor(Building building) => new RetrofitPlanner([building], risk, new(0.03), 6e4).Plan(1e7);
        var empty = new Building("school", 1000, 0.3);
        var forPeople = PlanFor(empty with { Occupants = 100, HoursPerWeek = 35 });

        Assert.Null(LevelOf("consequences.borrowed-rates", PlanFor(empty)));
        Assert.Equal(Assumption, LevelOf("consequences.borrowed-rates", forPeople));
        Assert.Contains(Consequences.Hazus.Warnings[0], forPeople.Warnings);
    }

    private static DiagnosticLevel? LevelOf(string code, IDiagnosed result) =>
        result.Diagnostics.FirstOrDefault(diagnostic => diagnostic.Code == code)?.Level;
}
