using System.Collections;
using System.Reflection;
using System.Text.RegularExpressions;
using Anzen.Reliability;

namespace Anzen.Notebooks.Display;

/// <summary>Lays out any result of the library as tables, from its public properties.</summary>
internal static partial class ResultGrids
{
    /// <summary>The properties whose content is shown as diagnostics, and so in no row or column.</summary>
    private static readonly string[] DiagnosticViews = [nameof(IDiagnosed.Diagnostics), "Warnings", "Notes"];

    public static bool IsResult(Type type) =>
        type.IsVisible
        && !type.IsEnum
        && type.Assembly.GetName().Name is "Anzen" or "Anzen.Data"
        && (Properties(type).Any() || type.IsAssignableTo(typeof(IDiagnosed)));

    /// <summary>The plain values; then the values by name, side by side; then each list of results.</summary>
    public static IEnumerable<(string? Caption, Grid Grid)> Of(object result)
    {
        var values = Properties(result.GetType())
            .Select(p => (Name: Words(p.Name), Value: Read(() => p.GetValue(result)).Value))
            .Where(p => p.Value is not (null or ICollection { Count: 0 }))
            .ToList();
        var named = values.Where(p => p.Value is IReadOnlyDictionary<string, double>).ToList();
        var lists = values
            .Where(p =>
                p.Value is IEnumerable items
                && items.Cast<object>().FirstOrDefault() is { } first
                && IsResult(first.GetType())
            )
            .ToList();
        var diagnostics = ResultHtml.DiagnosticsOf(result);
        var plain = values
            .Except(named)
            .Except(lists)
            .Select(p => (p.Name, Text: Without(diagnostics, Digits.Text(p.Value))))
            .Where(p => p.Text.Length > 0)
            .ToList();

        if (plain.Count > 0)
            yield return (
                null,
                new([(Words(result.GetType().Name), plain.Select(p => p.Name)), ("Value", plain.Select(p => p.Text))])
            );
        if (named.Count > 0)
        {
            var maps = named.Select(p => (p.Name, Map: (IReadOnlyDictionary<string, double>)p.Value!)).ToList();
            string[] keys = [.. maps.SelectMany(m => m.Map.Keys).Distinct()];
            yield return (
                null,
                new([
                    ("Name", keys),
                    .. maps.Select(m =>
                        (m.Name, keys.Select(k => m.Map.TryGetValue(k, out double x) ? (object?)x : null))
                    ),
                ])
            );
        }
        // A list of one only repeats the values above it.
        foreach (var (name, value) in lists.Where(p => plain.Count == 0 || p.Value is not ICollection { Count: 1 }))
        {
            object?[] items = [.. ((IEnumerable)value!).Cast<object?>()];
            var ofAll = Footnotes.SharedBy(Array.ConvertAll(items, ResultHtml.DiagnosticsOf));
            yield return (name, OfList(items, saidElsewhere: [.. ofAll.Intersect(diagnostics)]));
        }
    }

    /// <summary>One row for each result, with its plain values as columns, and then its diagnostics.</summary>
    public static Grid OfList(object?[] items, IReadOnlyList<Diagnostic> saidElsewhere)
    {
        var columns = ColumnsOf(items).ToList();
        var rows = Array.ConvertAll(items, item => Row(item, columns, saidElsewhere));
        var filled = columns
            .Select((column, j) => (column.Name, Cells: rows.Select(row => row.Cells[j])))
            .Where(column => column.Cells.Any(cell => cell is not null));
        var grid = new Grid(filled);
        bool hasAny = rows.Any(row => row.Diagnostics.Count > 0);
        return hasAny ? grid.With("Diagnostics", rows.Select(row => CautionCells.Of(row.Diagnostics))) : grid;
    }

    private static (object?[] Cells, IReadOnlyList<Diagnostic> Diagnostics) Row(
        object? item,
        List<Column> columns,
        IReadOnlyList<Diagnostic> saidElsewhere
    )
    {
        var readings = columns.ConvertAll(column => Read(() => item is null ? null : column.Of(item)));
        var diagnostics = DiagnosticLists.Gather([item as IDiagnosed, .. readings.Select(r => r.Value as IDiagnosed)]);

        // A refusal that no diagnostic explains gives its own reason.
        bool isExplained = diagnostics.Any(diagnostic => diagnostic.Level == DiagnosticLevel.Unreliable);
        string? refusal = readings.Find(reading => reading.Refusal is not null).Refusal;
        if (refusal is not null && !isExplained && diagnostics.All(diagnostic => diagnostic.Text != refusal))
            diagnostics = [.. diagnostics, Diagnostic.Caution("result.refused", refusal)];

        object? Cell(Reading reading) =>
            reading switch
            {
                { Refusal: not null } => Digits.Refused,
                { Value: string or IDiagnosed } => Without(diagnostics, Digits.Text(reading.Value)),
                _ => reading.Value,
            };
        return ([.. readings.Select(Cell)], [.. diagnostics.Except(saidElsewhere)]);
    }

    private static IEnumerable<Column> ColumnsOf(object?[] items) =>
        items.FirstOrDefault(item => item is not null) switch
        {
            null => [],
            YearRisk => ColumnsOfYears(),
            string or IFormattable => [new("Value", item => item)],
            var first => Properties(first.GetType()).Where(FitsInCell).Select(ColumnOf),
        };

    private static bool FitsInCell(PropertyInfo property) =>
        property.PropertyType == typeof(string)
        || property.PropertyType == typeof(VariableValues)
        || !typeof(IEnumerable).IsAssignableFrom(property.PropertyType);

    private static Column ColumnOf(PropertyInfo property) =>
        new(Words(property.Name), item =>
            property.DeclaringType!.IsInstanceOfType(item) ? property.GetValue(item) : null
        );

    private static Column[] ColumnsOfYears()
    {
        static Column[] Columns(string name, Func<YearRisk, ProbabilityEstimate> risk) =>
            [
                new($"{name} β", year => risk((YearRisk)year).Beta),
                new($"{name} probability", year => risk((YearRisk)year).FailureProbability),
                new($"{name} lower", year => risk((YearRisk)year).Lower),
                new($"{name} upper", year => risk((YearRisk)year).Upper),
            ];
        return
        [
            new("Year", year => ((YearRisk)year).Year),
            .. Columns("Annual", year => year.Annual),
            .. Columns("Cumulative", year => year.Cumulative),
        ];
    }

    private static IEnumerable<PropertyInfo> Properties(Type type) =>
        type.GetProperties(BindingFlags.Public | BindingFlags.Instance)
            .Where(p => p.GetIndexParameters().Length == 0 && p.Name != nameof(ProbabilityEstimate.HasValue))
            .Where(p => !(type.IsAssignableTo(typeof(IDiagnosed)) && DiagnosticViews.Contains(p.Name)));

    /// <summary>A result without an answer throws when it is asked for one.</summary>
    private static Reading Read(Func<object?> value)
    {
        try
        {
            return new(value(), Refusal: null);
        }
        catch (Exception error) when (error.GetBaseException() is InvalidOperationException refusal)
        {
            return new(Value: null, refusal.Message);
        }
    }

    /// <summary>A message, or the text of a result, may quote diagnostics that are shown beneath the table.</summary>
    private static string Without(IReadOnlyList<Diagnostic> diagnostics, string text) =>
        diagnostics
            .Where(diagnostic => diagnostic.Text.Length > 0)
            .Aggregate(text, (rest, diagnostic) => rest.Replace(diagnostic.Text, "", StringComparison.Ordinal))
            .TrimEnd();

    public static string Words(string name) => InnerCapital().Replace(name, m => " " + m.Value.ToLowerInvariant());

    [GeneratedRegex("(?<=[a-z])[A-Z]")]
    private static partial Regex InnerCapital();

    private sealed record Column(string Name, Func<object, object?> Of);

    private readonly record struct Reading(object? Value, string? Refusal);
}
