using System.Diagnostics;
using Anzen.Notebooks.Hosting;

namespace Anzen.Notebooks.Figures;

/// <summary>A browser on this machine, run without a window or a network.</summary>
internal sealed record Chromium(string Program)
{
    public const string Setting = "ANZEN_CHROMIUM";

    public const string NoneFound =
        "There is no Chromium, Chrome or Edge on PATH or in its usual place. "
        + $"Install one, or set {Setting} to its full path.";

    private static readonly string[] Names =
    [
        "chromium",
        "chromium-browser",
        "google-chrome",
        "google-chrome-stable",
        "chrome",
        "microsoft-edge",
        "msedge",
    ];

    /// <summary>
    /// Under a locale that is not installed, Chromium's helpers crash again and again if a path is not ASCII.
    /// </summary>
    private static readonly KeyValuePair<string, string>[] Locale = OperatingSystem.IsLinux()
        ? [new("LC_ALL", "C.UTF-8")]
        : [];

    /// <summary>
    /// WebGL is drawn in software, for 3-D charts. The features that are turned off take two thirds of the start, and
    /// a browser ignores those it does not know. Chromium refuses to start as root with its sandbox.
    /// </summary>
    public static IReadOnlyList<string> Flags { get; } =
    [
        "--headless",
        "--disable-gpu",
        "--enable-unsafe-swiftshader",
        "--disable-extensions",
        "--disable-component-extensions-with-background-pages",
        "--disable-features=Translate,OptimizationHints,MediaRouter,SpareRendererForSitePerProcess,"
            + "PreloadTopChromeWebUI,WebUIOmniboxPopup,WebUIOmniboxAimPopup,InitialWebUI,WebUIReloadButton",
        "--disable-quic",
        "--no-first-run",
        "--disable-background-networking",
        "--disable-component-update",
        "--disable-sync",
        "--no-proxy-server",
        "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
        "--window-size=1280,900",
        .. Environment.IsPrivilegedProcess && !OperatingSystem.IsWindows() ? ["--no-sandbox"] : Array.Empty<string>(),
    ];

    /// <summary>
    /// The browser that the setting names, or else the first on PATH or in an installer's place, or else null.
    /// </summary>
    public static Chromium? Find()
    {
        if (Environment.GetEnvironmentVariable(Setting) is not { Length: > 0 } chosen)
        {
            var installed = UsualPlaces(Environment.GetEnvironmentVariable)
                .Where(File.Exists)
                .Select(path => new Chromium(path));
            return Names.Select(OnPath).Concat(installed).FirstOrDefault(found => found is not null);
        }
        if (File.Exists(chosen))
            return new(Path.GetFullPath(chosen));
        return OnPath(chosen)
            ?? throw new FileNotFoundException(
                $"{Setting} is '{chosen}', which is not a program. Set it to the full path of Chromium, Chrome or Edge."
            );
    }

    /// <summary>Where the installers of Windows and macOS put a browser, which is not on PATH.</summary>
    public static IEnumerable<string> UsualPlaces(Func<string, string?> setting)
    {
        string[] windowsRoots = ["ProgramFiles", "ProgramFiles(x86)", "LocalAppData"];
        string[] windowsPrograms =
        [
            "Google/Chrome/Application/chrome.exe",
            "Microsoft/Edge/Application/msedge.exe",
            "Chromium/Application/chrome.exe",
        ];
        string[] macRoots = ["/", setting("HOME") ?? "/"];
        string[] macPrograms = ["Google Chrome", "Microsoft Edge", "Chromium"];

        var onWindows = windowsRoots.Select(setting).OfType<string>().SelectMany(_ => windowsPrograms, Path.Combine);
        var onMac = macRoots.SelectMany(
            _ => macPrograms,
            (root, name) => Path.Combine(root, $"Applications/{name}.app/Contents/MacOS/{name}")
        );
        return onWindows.Concat(onMac);
    }

    /// <summary>Opens a page and leaves it open. What it logs goes to the standard error.</summary>
    public Process Open(string page, string profile) =>
        ChildProcess.Start(
            Program,
            [.. Flags, "--enable-logging=stderr", "--log-level=0", .. Place(page, profile)],
            Locale
        );

    public Task<ChildProcess> PrintAsync(string page, string profile, string pdf, CancellationToken stop) =>
        ChildProcess.RunAsync(
            Program,
            [.. Flags, "--no-pdf-header-footer", "--print-to-pdf=" + pdf, .. Place(page, profile)],
            Locale,
            stop
        );

    private static string[] Place(string page, string profile) =>
        ["--user-data-dir=" + profile, new Uri(page).AbsoluteUri];

    private static Chromium? OnPath(string name) => ChildProcess.OnPath(name) is { } file ? new(file) : null;
}
