namespace Anzen.Cli.Classroom;

/// <summary>An empty folder for whatever a notebook writes while it is marked.</summary>
internal sealed class ScratchFolder : IDisposable
{
    public string Path { get; } = Directory.CreateTempSubdirectory("anzen-").FullName;

    public void Dispose()
    {
        try
        {
            Directory.Delete(Path, recursive: true);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // What a student's code locked stays in the temporary folder, and the marking goes on.
        }
    }
}
