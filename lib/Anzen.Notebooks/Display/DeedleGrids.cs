using System.Runtime.CompilerServices;
using Deedle;

namespace Anzen.Notebooks.Display;

/// <summary>Reads Deedle's frames and series, with keys of any type, into grids.</summary>
internal static class DeedleGrids
{
    /// <summary>
    /// The name by which a chart asks for the row keys. The parts of a tuple are "Key 1", "Key 2" and so on.
    /// </summary>
    public const string Key = "Key";

    /// <summary>The name of a series' column of values.</summary>
    public const string Value = "Value";

    /// <summary>The frame's columns, after its row keys unless those only count the rows.</summary>
    public static Grid Of(IFrame frame) => frame.Apply(new FrameReader());

    /// <summary>The keys and the values of a series. A series of rows is laid out as the frame that it is.</summary>
    public static Grid OfSeries(object series) => SeriesGrid((dynamic)series);

    public static bool IsSeries(Type? type) =>
        type is not null
        && ((type.IsGenericType && type.GetGenericTypeDefinition() == typeof(Series<,>)) || IsSeries(type.BaseType));

    private static Grid SeriesGrid<TKey, TValue>(Series<TKey, TValue> series)
    {
        object?[] keys = [.. series.Keys.Cast<object?>()];
        object?[] values = [.. series.GetAllValues().Select(cell => cell.HasValue ? (object?)cell.Value : null)];
        if (!IsSeries(typeof(TValue)))
            return new(KeyParts(keys), [(Value, values)]);

        var rows = Array.ConvertAll(values, row => row is null ? [] : CellsByKey(row));
        var names = rows.SelectMany(row => row.Keys).Distinct();
        return new(KeyParts(keys), names.Select(name => (name, rows.Select(row => row.GetValueOrDefault(name)))));
    }

    private static Dictionary<string, object?> CellsByKey(object series) => RowCells((dynamic)series);

    private static Dictionary<string, object?> RowCells<TKey, TValue>(Series<TKey, TValue> row) =>
        row
            .Observations.DistinctBy(cell => Name(cell.Key))
            .ToDictionary(cell => Name(cell.Key), object? (cell) => cell.Value);

    private static string Name(object? key) => string.Join(", ", Parts(key).Select(Digits.Text));

    /// <summary>Grouping makes a tuple of the group and the old key, and grouping again nests it.</summary>
    private static IEnumerable<object?> Parts(object? key) =>
        key is ITuple tuple ? Enumerable.Range(0, tuple.Length).SelectMany(i => Parts(tuple[i])) : [key];

    private static object?[][] KeyParts(object?[] keys)
    {
        object?[][] parts = Array.ConvertAll(keys, key => Parts(key).ToArray());
        int depth = parts.Select(part => part.Length).DefaultIfEmpty(1).Max();
        return
        [
            .. Enumerable.Range(0, depth).Select(level => Array.ConvertAll(parts, p => p.ElementAtOrDefault(level))),
        ];
    }

    private sealed class FrameReader : IFrameOperation<Grid>
    {
        public Grid Invoke<TRow, TColumn>(Frame<TRow, TColumn> frame)
        {
            IEnumerable<object?> Cells(TColumn key) =>
                frame.GetColumn<object>(key).GetAllValues().Select(cell => cell.HasValue ? cell.Value : null);

            bool onlyCounts =
                frame.RowKeys is IEnumerable<int> keys && keys.SequenceEqual(Enumerable.Range(0, frame.RowCount));
            var columns = frame.ColumnKeys.Select(key => (Name(key), Cells(key)));
            return new(KeyParts([.. frame.RowKeys.Cast<object?>()]), columns, showKeys: !onlyCounts);
        }
    }
}
