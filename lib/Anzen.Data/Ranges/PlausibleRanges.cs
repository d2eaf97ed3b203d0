using System.Collections.Concurrent;
using Anzen.Data.Tables;

namespace Anzen.Data.Ranges;

/// <summary>The tables of data/ranges, which are built into the library.</summary>
internal static class PlausibleRanges
{
    private const string Prefix = "ranges/";

    private static readonly ConcurrentDictionary<string, Dictionary<string, PlausibleRange>> Loaded = [];

    /// <summary>The names of the tables: each study, and <c>quantities</c> for what stands in files.</summary>
    public static IEnumerable<string> Topics =>
        typeof(PlausibleRanges)
            .Assembly.GetManifestResourceNames()
            .Where(name => name.StartsWith(Prefix, StringComparison.Ordinal))
            .Select(name => name[Prefix.Length..]);

    /// <summary>The ranges of one table, by name.</summary>
    public static IReadOnlyDictionary<string, PlausibleRange> Of(string topic) => Loaded.GetOrAdd(topic, Load);

    /// <summary>The range of a quantity that stands in files.</summary>
    public static PlausibleRange Quantity(string name) => Of("quantities")[name];

    private static Dictionary<string, PlausibleRange> Load(string topic)
    {
        using var stream = typeof(PlausibleRanges).Assembly.GetManifestResourceStream(Prefix + topic)
            ?? throw new ArgumentException($"There are no ranges for '{topic}'. Use one of {Words.List(Topics, 20)}.");
        byte[] bytes = new byte[stream.Length];
        stream.ReadExactly(bytes);

        var (grid, header) = HeaderSearch.ByShape([DelimitedText.Read(topic, bytes, "utf-8")]);
        var table = new Table(grid, header, new());
        return table.Rows.Select(row => new PlausibleRange(row)).ToDictionary(range => range.Name);
    }
}
