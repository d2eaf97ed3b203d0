using System.Globalization;
using System.Reflection;
using System.Runtime.CompilerServices;
using System.Runtime.Loader;

namespace Anzen.Notebooks.Hosting;

/// <summary>What a notebook's set-up line does.</summary>
public static class Setup
{
    private static bool _resolvesFSharp;

    /// <summary>Prepares the running kernel for Anzen. Called by setup.csx; calling it again is harmless.</summary>
    /// <param name="script">The path of setup.csx, filled in by the compiler.</param>
    public static void Install([CallerFilePath] string script = "")
    {
        // This must come before any method that mentions an F# type is compiled.
        if (!_resolvesFSharp)
            AssemblyLoadContext.Default.Resolving += UseKernelsFSharp;
        _resolvesFSharp = true;

        CultureInfo.DefaultThreadCurrentCulture = CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
        KernelAdapter.Attach(Path.GetDirectoryName(Path.GetFullPath(script))!);
    }

    /// <summary>
    /// The stock kernel ships an older FSharp.Core than Deedle and Plotly.NET ask for, and a process can use only one.
    /// </summary>
    private static Assembly? UseKernelsFSharp(AssemblyLoadContext context, AssemblyName wanted) =>
        wanted is { Name: "FSharp.Core", Version: not null }
            ? context.LoadFromAssemblyName(new AssemblyName(wanted.Name))
            : null;
}
