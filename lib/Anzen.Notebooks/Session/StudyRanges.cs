using System.Collections.Concurrent;
using Anzen.Data.Ranges;

namespace Anzen.Notebooks;

/// <summary>Holds a study's numbers against its table in data/ranges, and keeps the cautions for its answer.</summary>
internal sealed class StudyRanges(string study) : IDiagnosed
{
    private const string Quantities = "quantities";

    private readonly IReadOnlyDictionary<string, PlausibleRange> _ranges = PlausibleRanges.Of(study);
    private readonly ConcurrentDictionary<string, Diagnostic?> _latest = [];

    /// <summary>A caution for each name whose latest value is implausible, in the order of the tables.</summary>
    public IReadOnlyList<Diagnostic> Diagnostics =>
        _ranges.Keys.Concat(PlausibleRanges.Of(Quantities).Keys).Select(_latest.GetValueOrDefault).Once();

    /// <summary>Checks a parameter, if it has a range.</summary>
    public void CheckParameter(string name, double value)
    {
        if (_ranges.TryGetValue(name, out var range))
            Check(range, Subject(name), value);
    }

    /// <summary>Checks a quantity, which must have a range of the study or of the files.</summary>
    public void CheckQuantity(string name, double value)
    {
        var range = _ranges.GetValueOrDefault(name) ?? PlausibleRanges.Of(Quantities).GetValueOrDefault(name);
        if (range is null)
            throw new ArgumentException($"'{name}' has no range. Add its row to data/ranges/{study}.csv.");
        Check(range, $"The {name}", value);
    }

    /// <summary>Throws if a parameter has a range, and the value is impossible.</summary>
    public void RefuseImpossible(string name, double value)
    {
        if (_ranges.GetValueOrDefault(name)?.Objection(Subject(name), value) is { } objection)
            throw new ArgumentException(objection);
    }

    private static string Subject(string name) => $"Parameter '{name}'";

    private void Check(PlausibleRange range, string subject, double value)
    {
        if (range.Objection(subject, value) is { } objection)
            throw new ArgumentException(objection);
        _latest[range.Name] = range.Caution(subject, value);
    }
}
