using Anzen.Economics;
using Anzen.Numerics;
using Anzen.Probability;

namespace Anzen.Wind;

/// <summary>One end of the event tree.</summary>
/// <param name="Damaged">The components that are damaged.</param>
/// <param name="Probability">Its probability.</param>
/// <param name="Loss">Their cost, with any interruption.</param>
public sealed record DamageEvent(IReadOnlyList<string> Damaged, double Probability, double Loss);

/// <summary>Work that makes one component stronger.</summary>
/// <param name="Component">Its name.</param>
/// <param name="StrengthFactor">The new strength over the old.</param>
/// <param name="Cost">The price of the work.</param>
public sealed record Upgrade(string Component, double StrengthFactor, double Cost) : IDiagnosed
{
    private readonly Attached _diagnostics;

    /// <inheritdoc/>
    public IReadOnlyList<Diagnostic> Diagnostics
    {
        get => _diagnostics.All;
        internal init => _diagnostics = new(value);
    }

    /// <inheritdoc/>
    public override string ToString() => RecordText.Of(this);
}

/// <summary>What an upgrade is worth if it alone is done.</summary>
/// <param name="Upgrade">The work.</param>
/// <param name="LossAvoided">Today's value of the losses that it prevents.</param>
/// <param name="PerUnitCost">That over its price; above 1, it pays.</param>
public sealed record UpgradeValue(Upgrade Upgrade, double LossAvoided, double PerUnitCost) : IDiagnosed
{
    private readonly Attached _diagnostics;

    /// <inheritdoc/>
    public IReadOnlyList<Diagnostic> Diagnostics
    {
        get => _diagnostics.All;
        internal init => _diagnostics = new(value);
    }

    /// <inheritdoc/>
    public override string ToString() => RecordText.Of(this);
}

/// <summary>
/// Sakuta and Iwamoto's wind risk of cladding, with lognormal loads and strengths. A speed is the 10-minute mean at the
/// roof's height, in m/s. Every addition to the paper is off by default, and any value given for one is an assumption.
/// </summary>
public sealed record CladdingModel : IDiagnosed
{
    /// <summary>A model of these components.</summary>
    public CladdingModel(IReadOnlyList<CladdingComponent> components) => Components = components;

    /// <summary>The components.</summary>
    public IReadOnlyList<CladdingComponent> Components
    {
        get;
        init
        {
            string[] names = [.. value.Select(c => c.Name)];
            if (names.Length == 0 || names.Distinct().Count() < names.Length)
                throw new ArgumentException(
                    $"The components are [{string.Join(", ", names)}]. Give at least one, each with its own name.",
                    nameof(Components)
                );
            field = [.. value.Select(c => c.Checked())];
        }
    }

    /// <summary>The CoV of the peak load at a given speed.</summary>
    public double LoadCov
    {
        get;
        init => field = Require.Within(value, 0, 2, nameof(LoadCov));
    } = 0.3;

    /// <summary>In kg/m³.</summary>
    public double AirDensity
    {
        get;
        init => field = Require.Positive(value, nameof(AirDensity));
    } = 1.22;

    /// <summary>The part of the variance of ln(load) that all components share, from 0 to 1.</summary>
    public double SharedLoad
    {
        get;
        init => field = Require.Probability(value, nameof(SharedLoad));
    }

    /// <summary>What the failure of any opening adds to the load coefficients of the roof and the walls.</summary>
    public double InternalPressure
    {
        get;
        init => field = Require.NotNegative(value, nameof(InternalPressure));
    }

    /// <summary>
    /// Debris breaks each opening with probability 1 − exp(−((U − onset)/scale)²) above the onset. Both are in m/s.
    /// </summary>
    public (double Onset, double Scale)? Debris
    {
        get;
        init => field = value is var (onset, scale) ? (Require.NotNegative(onset), Require.Positive(scale)) : null;
    }

    /// <summary>The part of its strength that each component loses in a year.</summary>
    public double Deterioration
    {
        get;
        init => field = Require.Within(value, 0, 0.2, nameof(Deterioration));
    }

    /// <summary>The age in years. It matters only with deterioration.</summary>
    public double Age
    {
        get;
        init => field = Require.Within(value, 0, 1000, nameof(Age));
    }

    /// <summary>
    /// The loss for each day of interruption. Repairs run side by side, so the longest downtime counts.
    /// </summary>
    public double DailyLoss
    {
        get;
        init => field = Require.NotNegative(value, nameof(DailyLoss));
    }

    /// <summary>The cost of all the components.</summary>
    public double TotalCost => Components.Sum(c => c.Cost);

    /// <inheritdoc/>
    public IReadOnlyList<Diagnostic> Diagnostics => DiagnosticLists.Gather(Components);

    /// <inheritdoc/>
    public override string ToString() => RecordText.Of(this);

    /// <summary>Each component's probability of damage at a speed (equations 1-2).</summary>
    public IReadOnlyDictionary<string, double> DamageProbabilities(double speed) =>
        Components.Select(c => c.Name).Zip(Tree(speed).Marginals()).ToDictionary();

    /// <summary>Every branch of the event tree (equation 3), for up to 12 components.</summary>
    public IReadOnlyList<DamageEvent> Events(double speed) =>
        Components.Count <= 12
            ? Tree(speed).Events().RestingOn(this)
            : throw new InvalidOperationException(
                $"{Components.Count} components have too many branches to list. "
                    + "Use LossDistribution, which does not need them."
            );

    /// <summary>D_S: the expected loss at a speed (equation 4).</summary>
    public double ExpectedLoss(double speed) => Tree(speed).ExpectedLoss();

    /// <summary>
    /// The expected loss over the cost of the cladding. At the 475-year speed this is the risk index (equation 5).
    /// </summary>
    public double LossRatio(double speed) => ExpectedLoss(speed) / TotalCost;

    /// <summary>
    /// Each possible loss at a speed with its probability, rising. Losses within 1/2000 of the greatest are merged at
    /// their mean.
    /// </summary>
    public IReadOnlyList<(double Loss, double Probability)> LossDistribution(double speed) =>
        Tree(speed).LossDistribution().RestingOn(this);

    /// <summary>
    /// The same when each zone is lost on its own, at its share of the component's cost. The mean is unchanged.
    /// The correlation, from 0 to 1, is that of ln(strength/load) between any two zones of one component. Components
    /// are independent, so shared load, internal pressure, debris and interruption must be off.
    /// </summary>
    public IReadOnlyList<(double Loss, double Probability)> LossDistributionByZone(double speed, double correlation) =>
        DiagnosticWatch.Report(() => ZoneLosses.Distribution(this, speed, correlation).RestingOn(this));

    /// <summary>The same model with every component this many times as strong.</summary>
    public CladdingModel Strengthened(double factor) =>
        this with
        {
            Components = [.. Components.Select(c => c.Strengthened(factor))],
        };

    /// <summary>
    /// The expected loss in a year's strongest storm, for the hazard of the speed at the roof's height.
    /// </summary>
    public double ExpectedAnnualLoss(HazardCurve hazard) => AnnualLoss(AnnualMaxima(hazard));

    /// <summary>
    /// The upgrades by loss avoided for their price, best first. With deterioration, each year of the life has its own
    /// age.
    /// </summary>
    public IReadOnlyList<UpgradeValue> Rank(IEnumerable<Upgrade> upgrades, HazardCurve hazard, Discounting discounting)
    {
        var storms = AnnualMaxima(hazard);
        double present = PresentLoss(storms, discounting);

        UpgradeValue Value(Upgrade upgrade)
        {
            string[] names = [.. Components.Select(c => c.Name)];
            if (!names.Contains(upgrade.Component))
                throw new ArgumentException(
                    $"There is no component '{upgrade.Component}'. Use one of: {string.Join(", ", names)}.",
                    nameof(upgrades)
                );
            var components = Components.Select(c =>
                c.Name == upgrade.Component ? c.Strengthened(upgrade.StrengthFactor) : c
            );
            var upgraded = this with { Components = [.. components] };
            double avoided = present - upgraded.PresentLoss(storms, discounting);
            double price = Require.Positive(upgrade.Cost, $"The cost of upgrading '{upgrade.Component}'");
            return new(upgrade, avoided, avoided / price)
            {
                Diagnostics = DiagnosticLists.Gather(this, hazard, upgrades as IDiagnosed, upgrade),
            };
        }

        UpgradeValue[] ranked = [.. upgrades.Select(Value).OrderByDescending(value => value.PerUnitCost)];
        return DiagnosticWatch.Report(() => ranked.RestingOn(ranked));
    }

    // The annual maximum is the speed at the rate e⁻ʸ for a standard Gumbel y. A year with no storm at all has the
    // lowest speed.
    private static (double Speed, double Weight)[] AnnualMaxima(HazardCurve hazard)
    {
        double most = Math.Min(hazard.RateAt(hazard.Lowest), 25);
        var points = Quadrature.Points([
            .. ((double[])[0, 1, 2, 3, 4, 5, 6.5, 8, 10, 12, 15, 18, 22, 27]).Select(y => y - Math.Log(most)),
        ]);
        return most == 0
            ? []
            :
            [
                (hazard.Lowest, Math.Exp(-most)),
                .. points.Select(p =>
                    (hazard.IntensityAt(Math.Exp(p.Node)), p.Weight * Math.Exp(-p.Node - Math.Exp(-p.Node)))
                ),
            ];
    }

    private DamageTree Tree(double speed) => DiagnosticWatch.Note(this, new DamageTree(this, speed));

    private double AnnualLoss((double Speed, double Weight)[] storms) =>
        storms.Sum(storm => storm.Weight * ExpectedLoss(storm.Speed));

    private double PresentLoss((double Speed, double Weight)[] storms, Discounting discounting)
    {
        if (Deterioration == 0)
            return discounting.Annuity() * AnnualLoss(storms);
        if (discounting.Life > 500)
            throw new ArgumentException(
                "Cladding that deteriorates needs a finite life. Give one of up to 500 years.",
                nameof(discounting)
            );

        double Discounted(double year) =>
            Math.Exp(-discounting.Rate * year) * (this with { Age = Age + year }).AnnualLoss(storms);
        return Quadrature.Integrate(Discounted, [0, discounting.Life], 1e-5);
    }
}
