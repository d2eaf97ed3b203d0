namespace Anzen.Tests;

/// <summary>Files of the checkout that the tests or benchmarks run from.</summary>
internal static class Repository
{
    public static string Root { get; } = FindRoot();

    public static string PathOf(string relative) => Path.GetFullPath(relative, Root);

    private static string FindRoot()
    {
        for (var folder = new DirectoryInfo(AppContext.BaseDirectory); folder is not null; folder = folder.Parent)
        {
            if (File.Exists(Path.Combine(folder.FullName, "Research.sln")))
                return folder.FullName;
        }
        throw new InvalidOperationException("This must run inside a checkout: Research.sln was not found.");
    }
}
