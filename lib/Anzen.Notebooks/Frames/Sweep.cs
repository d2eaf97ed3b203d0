using System.Globalization;
using System.Runtime.CompilerServices;
using Anzen.Notebooks.Display;
using Anzen.Reliability;
using Anzen.Uncertainty;
using Deedle;
using MathNet.Numerics;

namespace Anzen.Notebooks;

/// <summary>The cells of one row of a frame, and the cautions that belong to them.</summary>
internal sealed record SweptRow((string Column, object? Value)[] Cells, IReadOnlyList<Diagnostic> Cautions);

/// <summary>
/// Builds a Deedle frame from a calculation. The calculation returns one row as (column, value) pairs,
/// such as <c>[("β", beta), ("Cost", cost)]</c>; a null value is a missing cell.
/// </summary>
/// <remarks>
/// If any row has a caution, the frame gets a last column of text that holds them. A row has the cautions of its item,
/// of its cells, and of the results that were made while it was computed.
/// </remarks>
public static class Sweep
{
    private const int MostOfOneCode = 3;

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
        Build([.. items.Select(item => Compute(item, row, source: items as IDiagnosed))]);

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

    internal static Frame<int, string> Build(List<SweptRow> rows)
    {
        var columns = new OrderedDictionary<string, object?[]>();
        for (int i = 0; i < rows.Count; i++)
        {
            foreach (var (name, value) in rows[i].Cells)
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
                frame.AddColumn(name, cells.Select(c => c is null ? null : Digits.Text(c)).ToOrdinalSeries());
        }

        // Deedle cannot join frames that share the name of a column, so this one is named after its neighbour.
        if (rows.Exists(row => row.Cautions.Count > 0))
            frame.AddColumn(
                $"Cautions for {columns.Keys.LastOrDefault("the row")}",
                rows.ConvertAll(row => CautionCells.Of(row.Cautions)).ToOrdinalSeries()
            );
        return frame;
    }

    private static SweptRow Compute<T>(T item, Func<T, (string Column, object? Value)[]> row, IDiagnosed? source)
    {
        var (cells, watched) = DiagnosticWatch.Collect(() => row(item));
        List<IDiagnosed> results = source is null ? [] : [source];
        AddResults(item, results);
        foreach (var cell in cells)
            AddResults(cell.Value, results);
        if (results.Count + watched.Count == 0)
            return new(cells, []);

        // A search within the row may make hundreds of results that all say the same.
        var samples = watched.GroupBy(one => (one.Code, one.Level)).SelectMany(alike => alike.Take(MostOfOneCode));
        var all = DiagnosticLists.Gather([.. results, .. samples]);
        return new(cells, [.. all.Where(diagnostic => diagnostic.Level >= DiagnosticLevel.Caution)]);
    }

    private static void AddResults(object? value, List<IDiagnosed> results)
    {
        if (value is IDiagnosed result)
            results.Add(result);
        if (value is not ITuple tuple)
            return;
        for (int i = 0; i < tuple.Length; i++)
            AddResults(tuple[i], results);
    }
}
