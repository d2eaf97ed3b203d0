using System.Collections;
using System.Globalization;

namespace Anzen.Notebooks.Display;

/// <summary>Chooses how many digits a reader sees: about four significant ones, aligned within a column.</summary>
internal static class Digits
{
    /// <summary>Stands in a column of numbers where a result refuses to give one.</summary>
    public const string Refused = "refused";

    private static readonly CultureInfo Invariant = CultureInfo.InvariantCulture;

    public static string Text(object? value) =>
        value switch
        {
            null => "",
            string text => text,
            bool yes => yes ? "yes" : "no",
            double x => Number(x, Decimals([x])),
            int or long => Text(Convert.ToDouble(value, Invariant)),
            Reliability.EstimationMethod.MonteCarlo => "Monte Carlo",
            Enum choice => ResultGrids.Words(choice.ToString()),
            Reliability.VariableValues point => point.ToString(),
            DateOnly date => date.ToString("yyyy-MM-dd", Invariant),
            DateTime time => time.ToString(time.TimeOfDay == default ? "yyyy-MM-dd" : "yyyy-MM-dd HH:mm:ss", Invariant),
            IFormattable other => other.ToString(null, Invariant),
            IEnumerable items => string.Join("; ", items.Cast<object?>().Select(Text)),
            _ => value.ToString() ?? "",
        };

    /// <summary>The cells of a column as text. Numbers of like size share their count of decimals.</summary>
    public static IEnumerable<string> Column(object?[] cells)
    {
        double[] sizes = [.. cells.OfType<double>().Where(x => x != 0 && double.IsFinite(x)).Select(Math.Abs)];
        double[] plain = [.. sizes.Where(x => !IsScientific(x))];
        if (plain.Length > 0 && plain.Max() > 1e4 * plain.Min())
            return cells.Select(Text);
        int decimals = Decimals(plain);
        return cells.Select(c => c is double x ? Number(x, decimals) : Text(c));
    }

    /// <summary>Whether text is a plain number, as when a table keeps the digits of a print.</summary>
    public static bool IsNumber(string text) =>
        double.TryParse(text, NumberStyles.Float, Invariant, out double x) && double.IsFinite(x);

    /// <summary>Whether a column is one of words, and so is set to the left.</summary>
    public static bool HoldsText(object?[] cells) =>
        cells.Any(cell => cell is string text and not Refused && !IsNumber(text));

    private static bool IsScientific(double x) => x != 0 && Math.Abs(x) is < 1e-3 or >= 1e12;

    // Four digits of the largest value and at least two of the smallest, less the zeros that every value ends in.
    private static int Decimals(double[] values)
    {
        int[] orders =
        [
            .. values.Where(x => x != 0 && double.IsFinite(x)).Select(x => (int)Math.Floor(Math.Log10(Math.Abs(x)))),
        ];
        int decimals = orders.Length == 0 ? 0 : Math.Clamp(Math.Max(3 - orders.Max(), 1 - orders.Min()), 0, 6);
        while (decimals > 0 && values.All(x => Math.Abs(x - Math.Round(x, decimals - 1)) <= 1e-12 * Math.Abs(x)))
            decimals--;
        return decimals;
    }

    private static string Number(double x, int decimals) =>
        (
            double.IsNaN(x) ? "NaN"
            : double.IsInfinity(x) ? (x > 0 ? "∞" : "-∞")
            : IsScientific(x) ? x.ToString("0.00e0", Invariant)
            : (x + 0.0).ToString((Math.Abs(x) >= 1e4 ? "N" : "F") + decimals.ToString(Invariant), Invariant)
        ).Replace('-', '−');
}
