using System.Globalization;
using CsvHelper;
using CsvHelper.Configuration;

namespace Anzen.Notebooks;

/// <summary>One row of a table in the data folder.</summary>
public sealed class DataRow
{
    private readonly Dictionary<string, string> _cells;

    private DataRow(Dictionary<string, string> cells) => _cells = cells;

    /// <summary>A cell as it is written.</summary>
    public string this[string column] => _cells.TryGetValue(column, out string? text)
        ? text
        : throw new KeyNotFoundException($"There is no column '{column}'. Use one of: {string.Join(", ", _cells.Keys)}.");

    /// <summary>A cell as a number.</summary>
    public double Number(string column) => double.Parse(this[column], CultureInfo.InvariantCulture);

    internal static IReadOnlyList<DataRow> Read(string path)
    {
        using var csv = new CsvReader(new StreamReader(path), new CsvConfiguration(CultureInfo.InvariantCulture) { AllowComments = true });
        return [.. csv.GetRecords<dynamic>().Cast<IDictionary<string, object>>().Select(row => new DataRow(row.ToDictionary(c => c.Key, c => (string)c.Value)))];
    }
}
