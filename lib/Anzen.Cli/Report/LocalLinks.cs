using Anzen.Cli.Documents;

namespace Anzen.Cli.Report;

/// <summary>Keeps a Markdown cell's relative links working once its page is in the output folder.</summary>
internal static class LocalLinks
{
    private static readonly Dictionary<string, string> ImageTypes = new(StringComparer.OrdinalIgnoreCase)
    {
        [".png"] = "image/png",
        [".jpg"] = "image/jpeg",
        [".jpeg"] = "image/jpeg",
        [".gif"] = "image/gif",
        [".svg"] = "image/svg+xml",
    };

    /// <summary>A notebook becomes its page, and a picture is embedded.</summary>
    public static string Resolve(string url, bool isImage, string folder)
    {
        if (url.Contains(':', StringComparison.Ordinal) || url.StartsWith("//", StringComparison.Ordinal))
            return url;
        string target = url.Split('#')[0];
        string file = Path.Combine(folder, Uri.UnescapeDataString(target));
        if (SourceNotebook.IsNotebook(file))
            return Path.GetFileNameWithoutExtension(target) + ".html" + url[target.Length..];
        return isImage && ImageTypes.TryGetValue(Path.GetExtension(file), out string? type) && File.Exists(file)
            ? $"data:{type};base64,{Convert.ToBase64String(File.ReadAllBytes(file))}"
            : url;
    }
}
