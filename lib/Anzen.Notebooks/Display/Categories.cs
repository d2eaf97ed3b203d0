using System.Globalization;
using Plotly.NET;

namespace Anzen.Notebooks.Display;

/// <summary>
/// Decides which axes are of categories. Left to itself, plotly.js takes labels that look like numbers or dates for a
/// scale and drops the others, and it stacks bars that share a label.
/// </summary>
internal static class Categories
{
    private const string Unnamed = "(blank)";

    /// <summary>On a scale with more places than this for each bar, the bars are too thin to see.</summary>
    private const double MostPlacesForEachBar = 10;

    /// <summary>Makes an axis one of categories, unless its cells are all numbers or all dates.</summary>
    public static GenericChart WithAxisFor(this GenericChart chart, string axis, object?[] cells) =>
        IsScale(cells) ? chart : chart.WithCategories(axis);

    /// <summary>Makes an axis one of categories, unless every bar has a place of its own on a scale.</summary>
    public static GenericChart WithAxisForBars(this GenericChart chart, string axis, object?[] labels) =>
        IsRoomyScale(labels) || labels.All(IsDate) ? chart : chart.WithCategories(axis);

    public static GenericChart WithCategories(this GenericChart chart, string axis) =>
        chart.WithAxis(axis, ("type", "category"));

    /// <summary>A label for each row's bar. One that repeats within a group is numbered, as in "Roof (2)".</summary>
    public static object?[] BarLabels(Grid grid, string column, string? by = null)
    {
        object?[] cells = grid[column];
        var groups = grid.GroupBy(by).ToList();
        bool areDistinct = groups.TrueForAll(rows => rows.DistinctBy(row => cells[row]).Count() == rows.Count());
        if (areDistinct && cells.All(cell => cell is double x && double.IsFinite(x)))
            return cells;

        string[] texts = Array.ConvertAll(cells, cell => cell is null or "" ? Unnamed : Digits.Text(cell));
        var labels = new object?[cells.Length];
        foreach (var rows in groups)
        {
            HashSet<string> taken = [];
            foreach (int row in rows)
            {
                string label = texts[row];
                for (int repeat = 2; !taken.Add(label); repeat++)
                    label = FormattableString.Invariant($"{texts[row]} ({repeat})");
                labels[row] = label;
            }
        }
        return labels;
    }

    private static bool IsScale(object?[] cells)
    {
        var filled = cells.Where(cell => cell is not (null or "")).ToList();
        return filled.TrueForAll(IsNumber) || filled.TrueForAll(IsDate);
    }

    private static bool IsRoomyScale(object?[] labels)
    {
        if (!labels.All(label => label is double))
            return false;
        double[] places = [.. labels.Cast<double>().Distinct().Order()];
        if (places.Length < 2)
            return true;
        double leastGap = places.Zip(places.Skip(1), (left, right) => right - left).Min();
        return (places[^1] - places[0]) / leastGap <= MostPlacesForEachBar * places.Length;
    }

    private static bool IsNumber(object? cell) => cell is double || (cell is string text && Digits.IsNumber(text));

    private static bool IsDate(object? cell)
    {
        string[] formats = ["yyyy-MM", "yyyy-MM-dd", "yyyy-MM-dd HH:mm", "yyyy-MM-dd HH:mm:ss", "s"];
        return DateTime.TryParseExact(cell as string, formats, CultureInfo.InvariantCulture, default, out _);
    }
}
