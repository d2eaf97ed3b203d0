using System.Runtime.CompilerServices;

[assembly: InternalsVisibleTo("Anzen.Notebooks")]

namespace Anzen.Data;

/// <summary>Lets a host learn which files the readers open, to record them and to keep outputs off them.</summary>
internal static class InputFiles
{
    public static Action<string>? Watcher { get; set; }

    public static string Note(string path)
    {
        Watcher?.Invoke(path);
        return path;
    }
}
