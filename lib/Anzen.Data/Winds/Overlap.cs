using Anzen.Data.Tables;

namespace Anzen.Data.Winds;

/// <summary>How two columns of speeds fill the same rows. Each member is a count of rows.</summary>
internal sealed record Overlap(int Both, int FirstAlone, int SecondAlone, int Differing, int Near)
{
    /// <summary>Speeds this close, in m/s, are one speed that was rounded in two units.</summary>
    private const double Rounding = 0.3;

    /// <summary>Two readings of one wind are within this ratio. A gust and a mean speed are further apart.</summary>
    private const double NearRatio = 1.25;

    /// <summary>An old and a new instrument may run side by side for this share of the shorter one's time.</summary>
    private const double MostSharedTime = 0.25;

    /// <summary>Whether the two fill different periods, as when one instrument takes over from another.</summary>
    public bool IsHandover => Both <= MostSharedTime * (Both + Math.Min(FirstAlone, SecondAlone));

    /// <summary>Whether the two are mostly of one size, as two readings of one wind are.</summary>
    public bool AreAlike => 2 * Near > Both;

    public static Overlap Of(IReadOnlyList<TableRow> rows, TableColumn first, TableColumn second)
    {
        var pairs = rows.Select(row => (First: Peek(row, first), Second: Peek(row, second))).ToList();
        return new(
            Both: pairs.Count(pair => pair is (not null, not null)),
            FirstAlone: pairs.Count(pair => pair is (not null, null)),
            SecondAlone: pairs.Count(pair => pair is (null, not null)),
            Differing: pairs.Count(pair => Differ(pair.First, pair.Second)),
            Near: pairs.Count(pair => pair.First / pair.Second is > 1 / NearRatio and < NearRatio)
        );
    }

    private static bool Differ(double? first, double? second) => first - second is > Rounding or < -Rounding;

    /// <summary>A speed in m/s, or null. It refuses nothing, since the column may never be read.</summary>
    private static double? Peek(TableRow row, TableColumn column)
    {
        const double LeastPlaceholder = 999;
        var written = WrittenNumber.Parse(row[column]);
        double? number = written?.WithPoint ?? written?.WithComma;
        double factor = UnitTable.Speed.Factor(column.Unit ?? "m/s") ?? 1;
        return number is >= 0 and < LeastPlaceholder ? number * factor : null;
    }
}
