namespace Anzen.Cli;

/// <summary>A hidden folder for work in progress, deleted afterwards.</summary>
internal sealed class DraftFolder(string parent) : IDisposable
{
    private readonly string _folder = Directory.CreateDirectory(Path.Combine(parent, $".{Guid.NewGuid():N}.tmp")).FullName;

    public string PathOf(string name) => Path.Combine(_folder, name);

    public void Dispose()
    {
        try
        {
            Directory.Delete(_folder, recursive: true);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // A program that is just ending may still hold a file. A leftover is no reason to lose the result.
        }
    }
}
