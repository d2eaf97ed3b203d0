using Plotly.NET;
using Plotly.NET.LayoutObjects;
using Bag = DynamicObj.DynamicObj;

namespace Anzen.Notebooks.Display;

/// <summary>
/// Edits a layout in Plotly.NET's own types. Its styling calls merge into a part only if that has the type which they
/// expect, and they change it in place, so each of our edits works on a copy.
/// </summary>
internal static class LayoutParts
{
    /// <summary>
    /// A copy with some properties changed. Nested <see cref="Properties"/> merge into what is there.
    /// </summary>
    public static T With<T>(this T original, params IEnumerable<(string Name, object? Value)> changes)
        where T : Bag
    {
        var copy = (T)Copy(original);
        foreach (var (name, value) in changes)
        {
            if (value is Properties nested && (copy.Part(name) ?? NewPart(name)) is { } part)
                copy.SetProperty(name, part.With(nested.Select(pair => (pair.Key, pair.Value))));
            else if (value is null)
                copy.RemoveProperty(name);
            else
                copy.SetProperty(name, value);
        }
        return copy;
    }

    public static object? Value(this Bag? owner, string name) => owner?.TryGetPropertyValue(name)?.Value;

    public static Bag? Part(this Bag? owner, string name) => owner.Value(name) as Bag;

    private static Bag? NewPart(string name) =>
        name switch
        {
            "xaxis" or "yaxis" or "zaxis" => new LinearAxis(),
            "title" => new Title(),
            "legend" => new Legend(),
            "scene" => new Scene(),
            "marker" => new Plotly.NET.TraceObjects.Marker(),
            "line" => new Line(),
            _ => null,
        };

    private static Bag Copy(Bag original)
    {
        object?[] arguments = original is Trace trace ? [trace.type] : [];
        var copy = (Bag)Activator.CreateInstance(original.GetType(), arguments)!;
        foreach (var (name, value) in original.GetProperties(false))
            copy.SetProperty(name, value is Bag part and not Template ? Copy(part) : value);
        return copy;
    }
}
