using System.Collections;
using System.Reflection;
using System.Text.RegularExpressions;

namespace Anzen.Notebooks.Display;

/// <summary>Lays out any result of the library as tables, from its public properties.</summary>
internal static partial class ResultGrids
{
    public static bool IsResult(Type type) =>
        type.IsVisible
        && !type.IsEnum
        && type.Assembly.GetName().Name is "Anzen" or "Anzen.Data"
        && Properties(type).Any();

    /// <summary>The plain values; then the values by name, side by side; then each list of results.</summary>
    public static IEnumerable<(string? Caption, Grid Grid)> Of(object result)
    {
        var values = Properties(result.GetType())
            .Select(p => (Name: Words(p.Name), Value: Read(p, result)))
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
        var plain = values.Except(named).Except(lists).ToList();

        if (plain.Count > 0)
            yield return (
                null,
                new([
                    (Words(result.GetType().Name), plain.Select(p => p.Name)),
                    ("Value", plain.Select(p => Digits.Text(p.Value))),
                ])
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
            yield return (name, OfList((IEnumerable)value!));
    }

    /// <summary>One row for each result, with its plain values as columns.</summary>
    public static Grid OfList(IEnumerable results)
    {
        if (results is IEnumerable<Reliability.YearRisk> years)
            return OfYears([.. years]);

        object[] items = [.. results.Cast<object>()];
        return new(
            items
                .Take(1)
                .SelectMany(first => Properties(first.GetType()))
                .Where(p =>
                    p.PropertyType == typeof(string)
                    || p.PropertyType == typeof(Reliability.VariableValues)
                    || !typeof(IEnumerable).IsAssignableFrom(p.PropertyType)
                )
                .Select(p =>
                    (
                        Words(p.Name),
                        items.Select(item => p.DeclaringType!.IsInstanceOfType(item) ? Read(p, item) : null)
                    )
                )
        );
    }

    private static Grid OfYears(Reliability.YearRisk[] years)
    {
        (string, IEnumerable<object?>)[] Columns(string name, Reliability.ProbabilityEstimate[] risks) =>
            [
                ($"{name} β", risks.Select(p => p.HasValue ? (object?)p.Beta : null)),
                ($"{name} probability", risks.Select(p => p.HasValue ? (object?)p.FailureProbability : null)),
                ($"{name} lower", risks.Select(p => (object?)p.Lower)),
                ($"{name} upper", risks.Select(p => (object?)p.Upper)),
            ];
        return new([
            ("Year", years.Select(year => (object?)year.Year)),
            .. Columns("Annual", [.. years.Select(year => year.Annual)]),
            .. Columns("Cumulative", [.. years.Select(year => year.Cumulative)]),
        ]);
    }

    private static IEnumerable<PropertyInfo> Properties(Type type) =>
        type.GetProperties(BindingFlags.Public | BindingFlags.Instance)
            .Where(p =>
                p.GetIndexParameters().Length == 0 && p.Name != nameof(Reliability.ProbabilityEstimate.HasValue)
            );

    // A result without an answer refuses to give one; its status and message are still shown.
    private static object? Read(PropertyInfo property, object owner)
    {
        try
        {
            return property.GetValue(owner);
        }
        catch (TargetInvocationException e) when (e.InnerException is InvalidOperationException)
        {
            return null;
        }
    }

    public static string Words(string name) => InnerCapital().Replace(name, m => " " + m.Value.ToLowerInvariant());

    [GeneratedRegex("(?<=[a-z])[A-Z]")]
    private static partial Regex InnerCapital();
}
