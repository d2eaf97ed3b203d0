using Anzen.Data.Tables;

namespace Anzen.Data.Buildings;

/// <summary>Something to say about several buildings of a list, in one diagnostic that names them.</summary>
internal sealed record BuildingFinding(string Code, DiagnosticLevel Level, string Opening, string Cure = "")
{
    private const int MostNamed = 8;

    public static BuildingFinding LowerEnd { get; } =
        new("buildings.lower-end", DiagnosticLevel.Assumption, "The lower end of the range of Is is taken for");

    public static BuildingFinding NameCarriedDown { get; } =
        new(
            "buildings.name-carried-down",
            DiagnosticLevel.Assumption,
            "The school's name is carried down from the row above for"
        );

    public static BuildingFinding AfterRetrofit { get; } =
        new("buildings.after-retrofit", DiagnosticLevel.Assumption, "The Is after retrofit is taken for");

    public static BuildingFinding RetrofitPending { get; } =
        new(
            "buildings.retrofit-pending",
            DiagnosticLevel.Assumption,
            "The retrofit is marked as not yet done, so the Is before it is taken for"
        );

    public static BuildingFinding IndexMayBeOld { get; } =
        new(
            "buildings.index-may-be-old",
            DiagnosticLevel.Caution,
            "These are marked as strengthened, but their Is may be that from before",
            "Give the present value in a column 'Is after retrofit' (改修後Is値)."
        );

    public static BuildingFinding FirstLevelOnly { get; } =
        new(
            "buildings.first-level-only",
            DiagnosticLevel.Caution,
            "Only a first-level diagnosis, which is rougher and has a higher target, gives the Is of",
            "Give the second-level Is if there is one."
        );

    public static BuildingFinding NotConcrete { get; } =
        new(
            "buildings.not-concrete",
            DiagnosticLevel.Caution,
            "The fragility is for reinforced concrete, which these are not",
            "Plan for them apart, with a fragility of their own."
        );

    public static BuildingFinding MayBeGone { get; } =
        new(
            "buildings.may-be-gone",
            DiagnosticLevel.Caution,
            "By their names, these may be closed or demolished",
            "Remove those that should not count."
        );

    public static BuildingFinding ListedTwice { get; } =
        new(
            "buildings.listed-twice",
            DiagnosticLevel.Caution,
            "These stand twice with one name and area, but with another Is",
            "Keep the row that holds today, or give each block its own name."
        );

    public static BuildingFinding NoArea { get; } =
        new(
            "buildings.no-area",
            DiagnosticLevel.Caution,
            "These have an Is but no floor area, and are left out",
            "Fill in their areas."
        );

    public static BuildingFinding IndexUnread { get; } =
        new(
            "buildings.index-unread",
            DiagnosticLevel.Caution,
            "These are left out, because their Is is not a plain number",
            "Write the number alone."
        );

    public Diagnostic About(IEnumerable<string> names) =>
        new(Code, Level, $"{Opening}: {Words.List(names, MostNamed)}. {Cure}".TrimEnd());
}
