namespace Anzen.Data.Tables;

/// <summary>
/// The spellings of one quantity's units, each with its factor to SI. Case, width and spacing do not matter.
/// </summary>
internal sealed class UnitTable
{
    private readonly Dictionary<string, double> _factors = [];
    private readonly (double Factor, string Spellings)[] _units;

    /// <summary>
    /// A table from factors and their spellings, which <c>|</c> separates: <c>(0.01, "cm/s|kine")</c>.
    /// </summary>
    public UnitTable(params (double Factor, string Spellings)[] units)
    {
        _units = [.. units];
        foreach (var (factor, spellings) in units)
        {
            foreach (string spelling in spellings.Split('|'))
                _factors[Key(spelling)] = factor;
        }
    }

    /// <summary>Speeds, to m/s.</summary>
    public static UnitTable Speed { get; } =
        new(
            (1, "m/s|m/sec|mps|ms|ms-1|メートル毎秒"),
            (0.1, "0.1 m/s|tenths of m/s|1/10 m/s|dm/s"),
            (1 / 3.6, "km/h|km/hr|kmh|kph|kmph|kmh-1"),
            (1852.0 / 3600, "knots|knot|kt|kts|kn|ノット"),
            (0.44704, "mph|mi/h|mp/h"),
            (0.3048, "ft/s"),
            (0.01, "cm/s|cm/sec|kine|カイン")
        );

    /// <summary>Accelerations, to m/s².</summary>
    public static UnitTable Acceleration { get; } =
        new((1, "m/s2|m/s/s"), (0.01, "cm/s2|cm/s/s|gal|ガル"), (9.80665, "g"));

    /// <summary>Lengths, to m.</summary>
    public static UnitTable Length { get; } = new((1, "m"), (0.01, "cm"), (0.001, "mm"), (1000, "km"), (0.3048, "ft"));

    /// <summary>Areas, to m².</summary>
    public static UnitTable Area { get; } =
        new((1, "m2|sqm|平米|平方メートル"), (0.09290304, "ft2|sqft"), (400.0 / 121, "坪|tsubo"));

    /// <summary>Pressures and stresses, to Pa.</summary>
    public static UnitTable Pressure { get; } =
        new(
            (1, "Pa|N/m2"),
            (100, "hPa"),
            (1000, "kPa|kN/m2"),
            (1e6, "MPa|N/mm2|MN/m2"),
            (1e9, "GPa|kN/mm2"),
            (9.80665, "kgf/m2"),
            (98_066.5, "kgf/cm2"),
            (47.880259, "psf"),
            (6894.757293, "psi"),
            (6_894_757.293, "ksi")
        );

    /// <summary>Periods, to years.</summary>
    public static UnitTable Years { get; } = new((1, "years|year|yrs|yr|y|a|年"));

    /// <summary>Durations, to seconds.</summary>
    public static UnitTable Duration { get; } =
        new((1, "s|sec|seconds|秒"), (60, "min|minutes|分"), (3600, "h|hr|hours|時間"), (86_400, "d|days|日"));

    /// <summary>Times of repair or closure, to days.</summary>
    public static UnitTable Days { get; } =
        new((1, "days|d|day|日"), (7, "weeks|week|週"), (30.4375, "months|month|か月|ヶ月"));

    /// <summary>Rates, to events a year.</summary>
    public static UnitTable PerYear { get; } =
        new(
            (1, "1/year|1/yr|1/y|1/a|1/年|/year|/yr|/年|回/年|per year|yr-1|year-1"),
            (365, "1/day|/day|per day|回/日")
        );

    /// <summary>Ratios, to a fraction.</summary>
    public static UnitTable Ratio { get; } = new((1, "a fraction|-"), (0.01, "%|percent|pct"));

    /// <summary>What to add to a message about an unknown unit.</summary>
    internal string Hint { get; init; } = "";

    internal string Base =>
        _units.Where(unit => unit.Factor == 1).Select(unit => unit.Spellings.Split('|')[0]).FirstOrDefault("SI");

    /// <summary>This table with more units.</summary>
    public UnitTable With(params (double Factor, string Spellings)[] units) => new([.. _units, .. units]);

    /// <summary>The factor to SI, or null for an unknown unit.</summary>
    public double? Factor(string unit) => _factors.TryGetValue(Key(unit), out double factor) ? factor : null;

    /// <summary>The first spelling of each unit.</summary>
    public override string ToString() => string.Join(", ", _units.Select(unit => unit.Spellings.Split('|')[0]));

    /// <summary>These units, each also with any of the endings, as from yen to yen/m².</summary>
    internal UnitTable Per(params string[] endings) =>
        new([
            .. _units.Select(unit =>
                (
                    unit.Factor,
                    string.Join(
                        '|',
                        unit.Spellings.Split('|').SelectMany(_ => endings.Append(""), (name, ending) => name + ending)
                    )
                )
            ),
        ])
        {
            Hint = Hint,
        };

    /// <summary>Whether this can only be a unit, even at the end of a header.</summary>
    internal static bool IsKnown(string unit) =>
        new[] { Speed, Acceleration, Length, Area, Pressure, Ratio, Currencies.Common }.Any(units =>
            units.Factor(unit) is not null
        );

    /// <summary>
    /// Whether this is a unit when it stands alone under a header. In a header, words of time are part of the name.
    /// </summary>
    internal static bool IsKnownAlone(string unit) =>
        IsKnown(unit)
        || new[] { Duration, PerYear, Years }.Any(units => units.Factor(unit) is not null)
        || (unit.Length > 2 && PhysicalUnits.IsKnown(unit))
        || Key(unit) is "deg" or "degrees" or "°" or "度";

    internal static string Key(string unit) =>
        string.Concat(
            Words
                .Plain(unit)
                .ToLowerInvariant()
                .Replace("_per_", "/", StringComparison.Ordinal)
                .Replace('_', '/')
                .Where(c => c is not (' ' or '^' or '*' or '·' or '.'))
        );
}
