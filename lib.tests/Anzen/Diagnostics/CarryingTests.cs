using System.Reflection;
using System.Runtime.CompilerServices;

namespace Anzen.Tests.Diagnostics;

/// <summary>
/// Walks the public types. Every member that is given diagnostics is called with marked inputs, and must hand the marks
/// on. A new member is walked as soon as it is public; one that cannot carry them needs a reason here.
/// </summary>
public class CarryingTests
{
    /// <summary>The public types that hold no diagnostics, with the reason.</summary>
    private static readonly Dictionary<string, string> PlainTypes = WithReasons(
        (
            "It is given by hand, as plain numbers or settings.",
            """
            BuildingShape CladdingZone CurrentRule OldRule PeakLoads PressureRule SiteWind UrnGame WindProfile ZoneSizes
            CostModel CostElasticities CubicApproximation Discounting WillingnessToPay MotionUnit PartialFactor
            ExternalSolver ResultRule TableOptions WindReader
            """
        ),
        (
            "It is a part of a result, or an item of a list, which carries them.",
            """
            CostMinimum DamageEvent DesignPoint FittedParameter LearningStep LossExceedance PlottingPosition
            QuantilePoint Sensitivity ThresholdPoint VariableValues
            AnnualMaximum ColumnAccount IncompleteYear RowsSetAside SkippedBuilding TableColumn TableRow WindObservation
            """
        ),
        ("It tells of work in progress.", "SimulationProgress SolverProgress SolverRun"),
        ("It holds variables, whose diagnostics reach the limit state made of it.", "Condition Correlation Formula")
    );

    /// <summary>The members whose output need not carry an input's mark, with the reason.</summary>
    private static readonly Dictionary<string, string> Exempt = WithReasons(
        (
            "It only packs numbers that were computed before.",
            "RetrofitWork..ctor RetrofitWork.set_Building UpgradeValue..ctor UpgradeValue.set_Upgrade"
        ),
        (
            "The function is first called in a calibration, whose result carries them, as LevelTests shows.",
            "DesignSituation..ctor DesignSituation.Simulated"
        ),
        (
            "Its numbers do not depend on anything that holds diagnostics.",
            "CladdingDesign.SpeedAt LossModel.ExpectedCost LossModel.Stock"
        ),
        ("The list says which cases to compute, and is no data.", "MemberStudy.set_SelfWeightShares"),
        (
            "It streams plain samples, which may be too many to hold.",
            "LoadCombination.SimulateMaxima PulseProcess.Path"
        ),
        (
            "Its arguments must fit one another. SurrogateModelTests marks each of them.",
            "SurrogateModel..ctor RunFile.ToSurrogate"
        ),
        ("A table has no account until a reader has used it.", "Table.Read"),
        ("It is the inner loop of every method.", "Distribution.FromStandardNormal Distribution.ToStandardNormal")
    );

    [Fact]
    public void Every_public_type_is_diagnosed_or_has_a_reason_not_to_be()
    {
        var undiagnosed = PublicCall.Types.Where(type => IsData(type) && !PublicCall.IsDiagnosed(type));

        AssertNone(undiagnosed.Select(type => type.Name).Except(PlainTypes.Keys), "Make these IDiagnosed");
        AssertNone(PlainTypes.Keys.Except(undiagnosed.Select(type => type.Name)), "These reasons are out of date");
    }

    [Fact]
    public void Every_result_carries_the_diagnostics_of_each_of_its_inputs() =>
        Walk(PublicCall.All.Where(GivesResult), call => call.LostByResult());

    [Fact]
    public void A_watch_sees_the_diagnostics_behind_every_number_that_a_method_gives() =>
        Walk(PublicCall.All.Where(GivesNumbers), call => call.LostByWatch());

    [Fact]
    public void Every_exemption_names_a_member_that_would_be_walked() =>
        AssertNone(Exempt.Keys.Except(PublicCall.All.Select(call => call.Name)), "These reasons are out of date");

    private static void Walk(IEnumerable<PublicCall> calls, Func<PublicCall, IEnumerable<string>> lostBy)
    {
        string? Fault(PublicCall call)
        {
            try
            {
                string lost = string.Join(", ", lostBy(call));
                return lost == "" ? null : $"{call.Name} drops those of: {lost}";
            }
            catch (Exception error) when (error is TargetInvocationException or NotSupportedException)
            {
                return $"{call.Name} could not be called: {error.GetBaseException().Message}";
            }
        }

        var walked = calls.Where(call => !Exempt.ContainsKey(call.Name)).ToList();
        Assert.NotEmpty(walked);
        AssertNone(walked.Select(Fault).OfType<string>(), "Carry the diagnostics, or state why not");
    }

    private static bool IsData(Type type)
    {
        bool isStatic = type is { IsAbstract: true, IsSealed: true };
        Type[] otherKinds = [typeof(Enum), typeof(Delegate), typeof(Exception), typeof(Diagnostic)];
        return !isStatic && !otherKinds.Any(type.IsAssignableTo);
    }

    // A property's list of plain values is a part of its object, but a method's is a result of its own.
    private static bool GivesResult(PublicCall call)
    {
        var item = PublicCall.ItemOf(call.Output);
        if (PublicCall.IsDiagnosed(item ?? call.Output))
            return true;
        if (item is null || call.IsGetter || GivesNumbers(call))
            return false;
        return item == typeof(double) || item.IsAssignableTo(typeof(ITuple)) || PublicCall.Types.Contains(item);
    }

    private static bool GivesNumbers(PublicCall call)
    {
        Type[] numbers = [typeof(double), typeof(double?), typeof(IReadOnlyDictionary<string, double>)];
        return !call.IsGetter && numbers.Contains(call.Output);
    }

    private static Dictionary<string, string> WithReasons(params (string Reason, string Names)[] groups) =>
        groups
            .SelectMany(group => group.Names.Split(' ', '\r', '\n').Except([""]), (group, name) => (name, group.Reason))
            .ToDictionary();

    private static void AssertNone(IEnumerable<string> faults, string cure)
    {
        string listed = string.Join('\n', faults);
        Assert.True(listed == "", $"{cure}:\n{listed}");
    }
}
