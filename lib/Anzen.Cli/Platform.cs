using System.Runtime.InteropServices;

namespace Anzen.Cli;

/// <summary>The operating system and the processor, as NuGet names them.</summary>
internal static class Platform
{
    /// <summary>
    /// Such as linux-x64. A Linux distribution's own build of .NET would name the distribution instead.
    /// </summary>
    public static string Name { get; } =
        OperatingSystem.IsLinux() && !RuntimeInformation.RuntimeIdentifier.StartsWith("linux", StringComparison.Ordinal)
            ? $"linux-{RuntimeInformation.ProcessArchitecture}".ToLowerInvariant()
            : RuntimeInformation.RuntimeIdentifier;
}
