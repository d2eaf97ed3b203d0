using Anzen.Numerics;

namespace Anzen.Economics;

/// <summary>
/// A series of construction prices, such as the deflator of Japan's Ministry of Land, Infrastructure, Transport and
/// Tourism.
/// </summary>
public sealed class CostIndex : IDiagnosed
{
    private readonly SortedDictionary<int, double> _index = [];

    /// <summary>The index of each year, on any base.</summary>
    public CostIndex(IEnumerable<(int Year, double Index)> series)
    {
        foreach (var (year, index) in series)
        {
            if (!_index.TryAdd(year, Require.Positive(index, $"The index of {year}")))
            {
                throw new ArgumentException($"The year {year} has two values. Give one for each year.", nameof(series));
            }
        }
        if (_index.Count == 0)
            throw new ArgumentException("The series is empty. Give a value for each year.", nameof(series));
        LatestYear = _index.Keys.Last();
        Diagnostics = DiagnosticLists.Of(series);
    }

    /// <summary>The last year of the series.</summary>
    public int LatestYear { get; }

    /// <inheritdoc/>
    public IReadOnlyList<Diagnostic> Diagnostics { get; internal init; }

    /// <summary>A cost at the prices of another year. Both years must be in the series.</summary>
    public double Update(double cost, int fromYear, int toYear) =>
        DiagnosticWatch.Note(this, Require.Finite(cost) * At(toYear) / At(fromYear));

    private double At(int year)
    {
        if (_index.TryGetValue(year, out double index))
            return index;
        throw new ArgumentException(
            $"The cost index, which runs from {_index.Keys.First()} to {LatestYear}, has no value for {year}. "
                + "Add that year."
        );
    }
}
