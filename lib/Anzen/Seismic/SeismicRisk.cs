using Anzen.Economics;
using Anzen.Numerics;

namespace Anzen.Seismic;

/// <summary>A point of a loss exceedance curve.</summary>
/// <param name="Rank">The rank whose repair this is.</param>
/// <param name="Loss">Its cost in yen per m².</param>
/// <param name="AnnualRate">How often a building suffers that loss or more.</param>
public sealed record LossExceedance(DamageRank Rank, double Loss, double AnnualRate);

/// <summary>
/// A loss model under a site's hazard. A damaged building is restored to its Is, and the stock is averaged exactly.
/// Only shaking within the curve's range is counted: <see cref="RangeWarning(double)"/> says when that matters.
/// </summary>
public sealed class SeismicRisk : IDiagnosed
{
    private readonly double[] _levels;

    /// <summary>
    /// Joins a model and a hazard. The hazard must be at the surface, and of the motion that the fragility takes.
    /// </summary>
    public SeismicRisk(LossModel model, SeismicHazard hazard)
    {
        var unit = model.Fragility.Unit;
        string? wanted = unit.Measure;
        if (!string.Equals(hazard.Unit.Measure, wanted, StringComparison.OrdinalIgnoreCase))
        {
            string remedy =
                hazard.Unit.Motion == GroundMotion.Pga && unit.Motion == GroundMotion.Pgv
                    ? "Give the ratio PGV/PGA in seconds to ToPgv (pgv_over_pga in the study), "
                        + "or use a fragility for PGA."
                    : $"Use a curve of {wanted}, and state the measure and unit in its header, as in 'PGV (cm/s)'.";
            throw new ArgumentException($"The hazard is of {hazard.Unit}, but the fragility takes {wanted}. {remedy}");
        }
        bool hasNoConversion = unit.Motion == GroundMotion.Other && unit.InSi == 1 && hazard.Unit.InSi == 1;
        if (hasNoConversion && !unit.Name.Equals(hazard.Unit.Name, StringComparison.OrdinalIgnoreCase))
            throw new ArgumentException(
                $"The hazard is of {hazard.Unit}, and the fragility of {unit}. Write both in one unit."
            );
        if (hazard.OnBedrock)
        {
            throw new ArgumentException(
                "The hazard is on bedrock, but the fragility takes motion at the surface. "
                    + "Give the site's factor to Amplified (amplification in the study), or 1 for a building on rock."
            );
        }
        (Model, Hazard, _levels) = (model, hazard, [.. hazard.Levels]);
    }

    /// <summary>The loss model.</summary>
    public LossModel Model { get; }

    /// <summary>The hazard.</summary>
    public SeismicHazard Hazard { get; }

    /// <inheritdoc/>
    public IReadOnlyList<Diagnostic> Diagnostics => DiagnosticLists.Gather(Model, Hazard);

    /// <inheritdoc cref="LossModel.DiagnosticsOfLoss"/>
    internal IReadOnlyList<Diagnostic> DiagnosticsOfLoss =>
        DiagnosticLists.Join(Model.DiagnosticsOfLoss, Hazard.Diagnostics);

    /// <summary>How often in a year a building of this Is suffers the rank or worse.</summary>
    public double AnnualRate(DamageRank rank, double seismicIndex)
    {
        var capacity = Model.Fragility.Capacity(rank, seismicIndex, Model.StockSd).Scaled(1 / Hazard.Unit.InSi);
        double RateAbove(double level) => level > Hazard.Highest ? 0 : Hazard.RateAt(Math.Max(level, Hazard.Lowest));
        return DiagnosticWatch.Note(Model.Fragility, capacity.Expectation(RateAbove, _levels, 1e-8, 1e-25));
    }

    /// <summary>The expected repair cost in yen per m² a year.</summary>
    public double ExpectedAnnualLoss(double seismicIndex) => Model.ExpectedCost(rank => AnnualRate(rank, seismicIndex));

    /// <summary>The deaths, the risk to one occupant and the closure of a building in an average year.</summary>
    public OccupantRisk ForOccupants(Building building)
    {
        double index = building.Checked().Is / building.SiteFactor;
        double riskToOne = building.ShareInUse * DeathRate(index);
        double closure = Consequences.Expected(Model.Consequences.ClosureDays, rank => AnnualRate(rank, index));
        var risk = new OccupantRisk((building.Occupants ?? 0) * riskToOne, riskToOne, closure, [])
        {
            Diagnostics = DiagnosticLists.Join(
                [AboutRangeOfDeaths(index)],
                Diagnostics,
                Building.Gaps([building]),
                building.Diagnostics
            ),
        };
        return DiagnosticWatch.Note(risk, risk);
    }

    /// <summary>The annual rate of each rank's loss or more.</summary>
    public IReadOnlyList<LossExceedance> LossCurve(double seismicIndex)
    {
        var points = Enum.GetValues<DamageRank>()
            .Select(rank => new LossExceedance(rank, Model.RepairCosts[(int)rank], AnnualRate(rank, seismicIndex)));
        return new DiagnosedList<LossExceedance>(points, DiagnosticsOfLossAt(seismicIndex));
    }

    /// <summary>The work to reach an Is plus today's value of the later losses, in yen per m².</summary>
    public double LifeCycleCost(double presentIs, double newIs, double costRate, Discounting discounting) =>
        (Require.Positive(costRate) * (Require.Within(newIs, presentIs, double.MaxValue) - presentIs))
        + (discounting.Annuity() * ExpectedAnnualLoss(newIs));

    /// <summary>
    /// Today's value of the repairs that work up to a higher Is avoids, over the cost of that work. The work pays if
    /// this is above 1. The cost rate is in yen per m² for each unit of Is.
    /// </summary>
    public double BenefitCostRatio(double presentIs, double newIs, double costRate, Discounting discounting)
    {
        double work = Require.Positive(costRate) * (Require.Above(newIs, presentIs) - presentIs);
        double avoided = ExpectedAnnualLoss(presentIs) - ExpectedAnnualLoss(newIs);
        return discounting.Annuity() * avoided / work;
    }

    /// <summary>How far to strengthen, at a cost in yen per m² for each unit of Is.</summary>
    public RetrofitChoice Retrofit(double presentIs, double costRate, Discounting discounting)
    {
        var choice = RetrofitChoice.Of(index => discounting.Annuity() * ExpectedAnnualLoss(index), presentIs, costRate);
        return DiagnosticWatch.Report(() => choice with { Diagnostics = DiagnosticsOfLossAt(choice.CheapestIs) });
    }

    /// <summary>
    /// A warning if continuing the curve past its ends would raise the loss at this Is by more than 5%; else null.
    /// </summary>
    public string? RangeWarning(double seismicIndex) => AboutRangeOfLoss(seismicIndex)?.Text;

    internal Diagnostic? AboutRangeOfLoss(double seismicIndex) =>
        AboutRange(seismicIndex, "loss", risk => risk.ExpectedAnnualLoss(seismicIndex));

    internal Diagnostic? AboutRangeOfDeaths(double seismicIndex) =>
        AboutRange(seismicIndex, "risk to life", risk => risk.DeathRate(seismicIndex));

    /// <summary>The annual chance of death for someone who never leaves the building.</summary>
    private double DeathRate(double seismicIndex) =>
        Consequences.Expected(Model.Consequences.DeathRates, rank => AnnualRate(rank, seismicIndex));

    private DeferredDiagnostics DiagnosticsOfLossAt(double seismicIndex) =>
        new(() => [AboutRangeOfLoss(seismicIndex), .. DiagnosticsOfLoss]);

    private Diagnostic? AboutRange(double seismicIndex, string name, Func<SeismicRisk, double> amount)
    {
        const string TooShort = "hazard.too-short";
        if (_levels.Length < 2)
        {
            return Hazard.RateAt(Hazard.Lowest) == 0
                ? Diagnostic.Caution("hazard.none", "The curve has no hazard, so no loss is expected. Check the site.")
                : Diagnostic.Unreliable(
                    TooShort,
                    "The curve has only one level with a rate, so the loss is a lower bound. Use a longer curve."
                );
        }
        var extended = new SeismicRisk(Model, Hazard.Extended(10));
        double ratio = DiagnosticWatch.Ignore(() => amount(extended) / amount(this));
        if (ratio is not > 1.05)
            return null;
        string text =
            Require.Text($"The hazard is known only from {Hazard.Lowest:G3} to {Hazard.Highest:G3} ")
            + $"{Hazard.Unit.Name}, and nothing outside is counted. Continuing its ends would raise the {name} "
            + Require.Text($"at Is = {seismicIndex:G3} by {100 * (ratio - 1):F0}%. Use a longer curve, or extend it.");
        return Diagnostic.Caution(TooShort, text);
    }
}
