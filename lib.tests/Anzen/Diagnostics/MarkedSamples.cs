using Anzen.Calibration;
using Anzen.Data;
using Anzen.Economics;
using Anzen.Loads;
using Anzen.Probability;
using Anzen.Reliability;
using Anzen.Seismic;
using Anzen.Uncertainty;
using Anzen.Wind;

namespace Anzen.Tests.Diagnostics;

/// <summary>
/// A sample of each type that can hold diagnostics, in which everything carries one mark. Each argument of a call comes
/// from a set of its own, so that a lost mark names the argument. A parameter gets the sample of its own name, or else
/// the first one of its type.
/// </summary>
/// <param name="position">0 for the object on which a member is called, and 1, 2, … for its arguments.</param>
internal sealed class MarkedSamples(int position) : IDiagnosed
{
    public string Mark => $"mark.{position}";
    public IReadOnlyList<Diagnostic> Diagnostics => [Diagnostic.Assumption(Mark, "Marked.")];

    // Plain numbers.
    public IReadOnlyList<double> AnnualMaxima => Distribution.Gumbel(20, 4).Sample(40, seed: 1).RestingOn(this);
    public IReadOnlyList<double> Medians => Marked(0.1, 0.2, 0.3, 0.4, 0.5);
    public IReadOnlyList<double> DeathRates => Medians;
    public IReadOnlyList<double> ClosureDays => Medians;
    public IReadOnlyList<double> RepairCosts => Marked(1e4, 2e4, 3e4, 4e4, 1e5);
    public IReadOnlyList<double> SelfWeightShares => Marked(1.0);
    public IReadOnlyList<(int, double)> Series => AnnualMaxima.Select((x, i) => (1981 + i, x)).RestingOn(this);
    public IReadOnlyList<(double, double)> Points => Marked((0.01, 0.1), (10, 0.1));
    public IReadOnlyList<(double, double)> Between => Marked((18.0, 22.0));
    public IReadOnlyList<(double, double)> States => Medians.Select(median => (median, 0.5)).RestingOn(this);
    public IReadOnlyList<(double, double)> Counts => Marked((15.0, 200.0), (20, 40), (25, 8));
    public IReadOnlyList<(IReadOnlyDictionary<string, double>, double)> EarlierRuns =>
        Marked<(IReadOnlyDictionary<string, double>, double)>((new Dictionary<string, double>(), 1));
    public IReadOnlyList<(DateOnly, double)> Observations => Marked((new DateOnly(2000, 1, 1), 30.0));

    // Distributions and their fits.
    public Distribution Resistance => Distribution.Lognormal(1, 0.1).Carrying(Diagnostics);
    public Distribution Load => Distribution.Gumbel(0.5, 0.1).Carrying(Diagnostics);
    public IReadOnlyList<(double, Distribution)> Parts => [(1, Resistance), (1, Load)];
    public HazardCurve Hazard => HazardCurve.FromAnnualMaximum(Fit.Distribution);
    public ExtremeValueFit Fit => field ??= ExtremeValues.FitGumbel(AnnualMaxima);
    public TrendFit Trend => field ??= ExtremeValues.FitTrend(Series, TrendFamily.Gumbel);
    public ReturnLevel ReturnLevel => Fit.ReturnLevel(50);
    public DesignLifeLevel DesignLifeLevel => Fit.DesignLifeLevel(50, 0.1);
    public IntervalEstimate Interval => Output.Mean;

    // Tests of specimens.
    public TestResults Results => new(Marked(38.2, 41.5, 35.9, 44.1, 39.7));
    public TestFit TestFit => Results.Fit(Family.Normal);
    public FamilyComparison Comparison => Results.Compare();
    public Fractile Fractile => Results.Characteristic(Family.Normal);
    public Prior Prior => new Prior(Family.Normal, 40, 3, 3, 5).Updated(Results);

    // Limit states and models.
    public Variable R => field ??= new($"R{position}", Resistance);
    public Variable Second => field ??= new($"S{position}", Load);
    public Formula G => R - Second;
    public Correlation Correlation => new(R, Second, 0.1);
    public LimitState LimitState => new(x => x[R.Name] - x[Second.Name], [R, Second]);
    public Func<double, LimitState> Design => size => new((size * R) - Second);
    public Func<int, LimitState> InYear => _ => new(G);
    public Func<double, ProbabilityEstimate> Simulation => size => Design(size).Estimate(0.3);
    public FormResult Form => LimitState.Form();
    public SormResult Sorm => LimitState.Sorm();
    public InverseFormResult Inverse => LimitState.InverseForm(Design, 3, 0.5, 3);
    public ProbabilityEstimate Estimate => field ??= new LimitState(G).Estimate(0.3);
    public LearningRecord Learning => field ??= LimitState.ActiveLearning(30, targetCov: 0.5).Learning!;
    public UpdatedLimitState Updated => new LimitState(G).GivenSurvival(new LimitState(R - 0.8));
    public ServiceLife Life => new(InYear, [Second]);
    public LifeCurve Curve => field ??= Life.Estimate(2, 0.3);
    public YearRisk Year => Curve[1];
    public TargetYear TargetYear => Curve.FirstYearAnnualBetaBelow(3);
    public Model Model => new(x => x[R.Name] - x[Second.Name], [R, Second]);
    public SurrogateModel Surrogate => field ??= RunFile.ToSurrogate();
    public OutputLaw Output => Model.Output(1000);
    public SobolIndices Sobol => field ??= Model.Sobol(1000);
    public ShapleyEffects Shapley => field ??= Model.Shapley(1000);

    // Costs.
    public CostIndex Prices => new(Series);
    public LifetimeRisk LifetimeRisk => new(Hazard, Resistance.Scaled(30));
    public StrengthDesign StrengthDesign => new(Hazard, 100, 1, new(0.03)) { Scatter = Resistance };
    public StrengthOptimum StrengthOptimum => StrengthDesign.Optimum();
    public SafetyCost SafetyCost => field ??= SafetyCost.Of(Resistance, Load);
    public RenewalModel Renewal => new(Resistance, Load, 0.03, 3);
    public SafetyTarget Target => field ??= Renewal.Optimum();
    public RecommendedTarget Recommended => new(Target, Target);

    // Loads and calibration.
    public PulseProcess Process => PulseProcess.Basic("L", Load, 2);
    public IReadOnlyList<(PulseProcess, double)> Terms => [(Process, 2)];
    public LoadCombination Combination => new(Process);
    public LoadCase Case => new(Terms);
    public LoadCaseResult CaseResult => Case.Solve(Resistance);
    public FactoredLoad FactoredLoad => new(Process, new("γ", 1));
    public LoadCode Code => new([FactoredLoad]) { Resistance = Resistance };
    public Member Member => new("beam", new Dictionary<string, double> { ["L"] = 1 }) { Diagnostics = Diagnostics };
    public CodeCalibration Calibration => Code.Over([Member], 3);
    public CalibrationResult CalibrationResult => Calibration.Evaluate();
    public SituationResult SituationResult => CalibrationResult.Situations[0];
    public FailureMode Mode => new("steel", Resistance, Resistance, 1, Resistance, 1, (0.2, 0.8), 1);
    public VariableLoad VariableLoad => new("wind", Resistance, Load, 1, 1);
    public MemberStudy Study => new([Mode], [VariableLoad]) { EffectError = Resistance, OtherPermanentLoad = Load };
    public DesignSituation Situation => Study.Situations().First();
    public Dictionary<string, InverseFormResult> Cases => new() { ["S0"] = Inverse };
    public DesignPointFactors Factors => new(Cases, new Dictionary<string, double> { ["R0"] = 1, ["S0"] = 1 });

    // Earthquakes.
    public SeismicHazard SeismicHazard => new(Marked((0.01, 0.1), (10, 1e-7)), MotionUnit.PgaG);
    public Fragility Fragility => new(Marked(2.0, 4, 6, 8, 10), 0.6, motion: GroundMotion.Pga);
    public Consequences Consequences => new(DeathRates, ClosureDays);
    public LossModel LossModel => new() { Fragility = Fragility, Consequences = Consequences };
    public SeismicRisk Risk => new(LossModel, SeismicHazard);
    public Building Building => new("school", 1000, 0.3) { Occupants = 100, Diagnostics = Diagnostics };
    public OccupantRisk OccupantRisk => Risk.ForOccupants(Building);
    public RetrofitChoice Choice => LossModel.Retrofit(0.3, 5, 1e4);
    public RetrofitPlanner Planner => field ??= new([Building], Risk, new(0.03), 1e4, step: 0.1);
    public RetrofitPlan Plan => Planner.Plan(1e6);
    public RetrofitWork Work => Plan.Works[0];
    public BudgetBenefit Benefit => Planner.BenefitCurve([1e6], 0.6)[0];

    // Wind.
    public StormHazard StormHazard => StormHazard.Fit(Counts, 30);
    public StormFitError StormFitError => field ??= new(StormHazard, 30, 15);
    public CladdingPart Part => new("roof", CladdingKind.Roof, 10) { Diagnostics = Diagnostics };
    public CladdingDesign Cladding => new(new(20, 10, 8), new(36, 40, Terrain.III), new OldRule(), [Part]);
    public CladdingModel CladdingModel => Cladding.Model();
    public CladdingComponent Component => CladdingModel.Components[0];
    public Upgrade Upgrade => new("roof", 1.5, 1) { Diagnostics = Diagnostics };
    public UpgradeValue UpgradeValue => CladdingModel.Rank([Upgrade], Hazard, new(0.03))[0];

    // Files.
    public TestFile TestFile => TestFile.Read(File("TestFile"));
    public VariableList VariableList => VariableList.Read(File("VariableList"));
    public RunFile RunFile => RunFile.Read(File("RunFile"), [R], ["y"]);
    public BuildingList BuildingList => BuildingList.Read(File("BuildingList"));
    public FragilityFile FragilityFile => FragilityFile.Read(File("FragilityFile"));
    public CladdingList CladdingList => CladdingList.Read(File("CladdingList"));
    public CalibrationFile CalibrationFile =>
        CalibrationFile.Read(File("CalibrationFile.Read.loadsPath"), File("CalibrationFile.Read.situationsPath"));
    public WindRecord WindRecord => field ??= WindReader.Read(File("WindRecord"));
    public WindReader WindReader { get; } = new() { Height = 10 };
    public ExternalSolver Solver { get; } =
        new(Repository.PathOf("data/samples/own-model/beam.txt"), ["never-run"], new(), "unused");

    private string File(string reader) => MarkedFiles.For(reader, Mark);

    private DiagnosedList<T> Marked<T>(params T[] values) => values.RestingOn(this);
}
