using static System.Net.WebUtility;

namespace Anzen.Notebooks.Hosting;

/// <summary>A file that a notebook wrote, shown as a link.</summary>
internal sealed record SavedFile(string FullPath, string Address)
{
    public string ToHtml() =>
        $"<p class=\"anzen-download\"><a download href=\"{HtmlEncode(Address)}\">Download "
        + $"{HtmlEncode(Path.GetFileName(FullPath))}</a></p>";

    public override string ToString() => "Saved " + FullPath;
}
