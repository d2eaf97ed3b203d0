using System.Globalization;
using Anzen.Reliability;
using Anzen.Uncertainty;
using Deedle;
using MathNet.Numerics;

namespace Anzen.Notebooks;

/// <summary>
/// Builds a Deedle frame from a calculation. The calculation returns one row as (column, value) pairs,
/// such as <c>[("β", beta), ("Cost", cost)]</c>; a null value is a missing cell.
/// </summary>
public static class Sweep
{
    /// <summary>Evenly spaced values, both ends included.</summary>
    public static double[] Linear(double from, double to, int count) => Generate.LinearSpaced(count, from, to);

    /// <summary>Values evenly spaced on a logarithmic axis, both ends included.</summary>
    public static double[] Geometric(double from, double to, int count) =>
        from > 0 && to > 0
            ? [.. Linear(0, 1, count).Select(t => t == 1 ? to : from * Math.Pow(to / from, t))]
            : throw new ArgumentException(
                FormattableString.Invariant(
                    $"A geometric range from {from} to {to} needs positive ends. Use Sweep.Linear."
                )
            );

    /// <summary>One row for each item.</summary>
    public static Frame<int, string> Rows<T>(IEnumerable<T> items, Func<T, (string Column, object? Value)[]> row) =>
        Build([.. items.Select(row)]);

    /// <summary>One row for each value of a parameter, which becomes the first column.</summary>
    public static Frame<int, string> Over<T>(
        string name,
        IEnumerable<T> values,
        Func<T, (string Column, object? Value)[]> row
    ) => Rows(values, v => [(name, v), .. row(v)]);

    /// <summary>One row for each pair of values of two parameters.</summary>
    public static Frame<int, string> Over<T1, T2>(
        string name1,
        IEnumerable<T1> values1,
        string name2,
        IEnumerable<T2> values2,
        Func<T1, T2, (string Column, object? Value)[]> row
    ) => Rows(values1.SelectMany(_ => values2, (a, b) => (a, b)), p => [(name1, p.a), (name2, p.b), .. row(p.a, p.b)]);

    /// <summary>One row for each quasi-random joint draw of some variables, which become the first columns.</summary>
    public static Frame<int, string> Draws(
        IEnumerable<Variable> variables,
        int count,
        long seed,
        Func<VariableValues, (string Column, object? Value)[]> row,
        params IEnumerable<Correlation> correlations
    ) =>
        Rows(Model.Draw(variables, count, seed, correlations), x =>
            [.. x.Select(input => (input.Key, (object?)input.Value)), .. row(x)]
        );

    private static Frame<int, string> Build(List<(string Column, object? Value)[]> rows)
    {
        var columns = new OrderedDictionary<string, object?[]>();
        for (int i = 0; i < rows.Count; i++)
        {
            foreach (var (name, value) in rows[i])
            {
                if (!columns.TryGetValue(name, out object?[]? column))
                    columns[name] = column = new object?[rows.Count];
                if (column[i] is not null)
                    throw new ArgumentException(
                        $"Row {i + 1} gives the column '{name}' twice. Give each column its own name."
                    );
                column[i] = value;
            }
        }

        var frame = Frame.FromRowKeys(Enumerable.Range(0, rows.Count));
        foreach (var (name, cells) in columns)
        {
            if (cells.All(c => c is null or double or int or long or float or decimal))
                frame.AddColumn(
                    name,
                    cells
                        .Select(c => c is null ? double.NaN : Convert.ToDouble(c, CultureInfo.InvariantCulture))
                        .ToOrdinalSeries()
                );
            else
                frame.AddColumn(name, cells.Select(c => c is null ? null : Display.Digits.Text(c)).ToOrdinalSeries());
        }
        return frame;
    }
}
