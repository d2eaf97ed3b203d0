using System.Runtime.InteropServices;
using System.Runtime.Loader;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using System.Xml.Linq;
using Anzen.Cli.Execution;
using Anzen.Notebooks.Hosting;

namespace Anzen.Cli.Packages;

/// <summary>
/// Honours <c>#r "nuget: Name, version"</c>, by having the SDK restore a project that names the package.
/// </summary>
internal sealed partial class PackageLoader(bool mayFetch)
{
    private const string AnyVersion = "*";

    private readonly List<string> _feeds = [];
    private readonly Dictionary<string, string> _asked = new(StringComparer.OrdinalIgnoreCase);
    private readonly Dictionary<string, Package> _loaded = new(StringComparer.OrdinalIgnoreCase);

    public void AddFeed(string feed) => _feeds.Add(Directory.Exists(feed) ? Path.GetFullPath(feed) : feed);

    /// <summary>The libraries that the compiler must now be told of.</summary>
    public async Task<string[]> LoadAsync(string request)
    {
        if (Request().Match(request) is not { Success: true } match)
            throw new UsageException("Write a package as #r \"nuget: Name, 1.2.3\".");
        string name = match.Groups["name"].Value;
        string version = match.Groups["version"].Success ? match.Groups["version"].Value : AnyVersion;

        if (Held(name) is { } held)
        {
            bool fits =
                version.Contains('*', StringComparison.Ordinal)
                || Package.Number(version) == Package.Number(held.Version);
            return fits
                ? held.Libraries
                : throw Clash(held, $"{version} is asked for", "Ask for that version, or leave the line out.");
        }
        if (!mayFetch)
            throw new UsageException("No package is fetched while grading.");

        _asked[name] = version;
        try
        {
            return Adopt(await RestoreAsync(), name);
        }
        catch (UsageException)
        {
            _asked.Remove(name);
            throw;
        }
    }

    private static UsageException Clash(Package held, string need, string cure) =>
        new(
            $"This notebook runs with {held.Name} {held.Version}, and cannot also load another version, but "
                + $"{need}. {cure}"
        );

    // Native libraries are found by name when they are first called.
    private static void Offer(string[] natives) =>
        AssemblyLoadContext.Default.ResolvingUnmanagedDll += (_, name) => Native(natives, name);

    private static nint Native(string[] natives, string name)
    {
        string[] spellings = [name, "lib" + name];
        bool Fits(string path) =>
            spellings.Contains(Path.GetFileName(path)) || spellings.Contains(Path.GetFileNameWithoutExtension(path));
        return Array.Find(natives, Fits) is { } file ? NativeLibrary.Load(file) : 0;
    }

    private Package? Held(string name) => PinnedPackages.Find(name) ?? _loaded.GetValueOrDefault(name);

    private string[] Adopt(JsonNode assets, string wanted)
    {
        string[] folders = [.. assets["packageFolders"]!.AsObject().Select(folder => folder.Key)];
        string[] Files(string identity, JsonNode? group)
        {
            string place = (string)assets["libraries"]![identity]!["path"]!;
            var names = (group?.AsObject() ?? [])
                .Select(file => file.Key)
                .Where(file => !file.EndsWith("_._", StringComparison.Ordinal));
            return
            [
                .. names.SelectMany(file =>
                    folders.Select(folder => Path.Combine(folder, place, file)).Where(File.Exists).Take(1)
                ),
            ];
        }

        List<Package> added = [];
        foreach (var (identity, entry) in assets["targets"]!.AsObject().Last().Value!.AsObject())
        {
            var package = new Package(
                identity.Split('/')[0],
                identity.Split('/')[1],
                Files(identity, entry!["runtime"])
            );
            if (Held(package.Name) is not { } held)
                added.Add(package);
            else if (Package.Number(package.Version) > Package.Number(held.Version))
                throw Clash(held, $"{wanted} needs {package.Version}", $"Choose an older {wanted}.");
            Offer(Files(identity, entry["native"]));
        }

        // Loading them here, and not through the compiler, lets them find one another and their native libraries.
        added.ForEach(package => _loaded[package.Name] = package);
        added.ForEach(package => Provenance.NotePackage(package.Name, package.Version));
        string[] libraries = [.. added.SelectMany(package => package.Libraries)];
        AssemblyLoadContext.Default.Resolving += (context, name) =>
            Array.Find(libraries, path => Path.GetFileNameWithoutExtension(path) == name.Name) is { } file
                ? context.LoadFromAssemblyPath(file)
                : null;
        return libraries;
    }

    private async Task<JsonNode> RestoreAsync()
    {
        using var scratch = new ScratchFolder();
        var properties = new Dictionary<string, string>
        {
            ["TargetFramework"] = $"net{Environment.Version.ToString(2)}",
            ["RuntimeIdentifier"] = Platform.Name,
            ["UseAppHost"] = "false",
            ["SelfContained"] = "false",
            ["NuGetAudit"] = "false",
            ["RestoreAdditionalProjectSources"] = string.Join(
                ';',
                _feeds.Select(feed => Escaped().Replace(feed, c => $"%{(int)c.Value[0]:X2}"))
            ),
        };
        var references = _asked.Select(package => new XElement(
            "PackageReference",
            new XAttribute("Include", package.Key),
            new XAttribute("Version", package.Value)
        ));
        new XElement(
            "Project",
            new XAttribute("Sdk", "Microsoft.NET.Sdk"),
            new XElement("PropertyGroup", properties.Select(property => new XElement(property.Key, property.Value))),
            new XElement("ItemGroup", references)
        ).Save(scratch.PathOf("packages.csproj"));

        string[] command =
        [
            "restore",
            scratch.PathOf("packages.csproj"),
            "--verbosity",
            "quiet",
            "--disable-build-servers",
        ];
        var restore = await ChildProcess.RunAsync(NotebookRunner.Dotnet, command, [], CancellationToken.None);
        if (restore.Code != 0)
            throw new UsageException(
                $"The package could not be fetched. Check its name, its version and the network.\n{restore.Complaint}"
            );
        return JsonNode.Parse(await File.ReadAllTextAsync(scratch.PathOf("obj/project.assets.json")))!;
    }

    [GeneratedRegex(
        @"^(?<name>[\w.-]+)\s*(?:,\s*(?:Version\s*=\s*)?(?<version>[\w.*+-]+)\s*)?$",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Request();

    /// <summary>What MSBuild would otherwise read as a property, an item or a separator.</summary>
    [GeneratedRegex("[%$@;']")]
    private static partial Regex Escaped();
}
