namespace Anzen.Cli.Projects;

/// <summary>The notebooks, data and docs that the tool carries, by their paths in a user's folder.</summary>
internal static class Template
{
    public const string SetupScript = "notebooks/setup.csx";
    private const string Prefix = "template/";

    /// <summary>A build on Windows puts backslashes into the resources' names.</summary>
    private static readonly Dictionary<string, string> Resources = Embedded
        .Names.Where(name => name.StartsWith(Prefix, StringComparison.Ordinal))
        .ToDictionary(name => name[Prefix.Length..].Replace('\\', '/'));

    public static IEnumerable<string> Paths => Resources.Keys.Order(StringComparer.Ordinal);

    public static bool IsMaster(string path) => path.StartsWith("notebooks/assignments/", StringComparison.Ordinal);

    public static byte[] Read(string path) => Embedded.Bytes(Resources[path]);
}
