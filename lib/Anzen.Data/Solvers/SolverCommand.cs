using System.Runtime.InteropServices;
using System.Security.Cryptography;

namespace Anzen.Data.Solvers;

/// <summary>
/// A command as it runs in a run's own folder. The user writes it as if in the template's folder, so the files that it
/// names there are copied along.
/// </summary>
internal sealed class SolverCommand
{
    private static readonly TimeSpan BuildLimit = TimeSpan.FromMinutes(10);

    private readonly string[] _written;
    private readonly string _home;

    // The full path of each file that the result may depend on, by the name that the user gave.
    private readonly SortedDictionary<string, string> _files = new(StringComparer.Ordinal);

    /// <param name="arguments">The program and its arguments.</param>
    /// <param name="home">The template's folder.</param>
    /// <param name="others">Further files that the solver reads.</param>
    /// <param name="made">The names of the input and of the result, which each run makes for itself.</param>
    public SolverCommand(string[] arguments, string home, IEnumerable<string> others, string?[] made)
    {
        (_written, _home) = (arguments, home);
        if (others.FirstOrDefault(name => !File.Exists(Path.Combine(home, name))) is { } missing)
            throw new DataFileException(
                Path.Combine(home, missing),
                "There is no such file for the solver. Correct its name."
            );

        string[] madePaths = [.. made.OfType<string>().Select(name => Path.GetFullPath(name, home))];
        foreach (string name in arguments.Concat(others).Where(name => File.Exists(Path.Combine(home, name))))
        {
            if (!madePaths.Contains(Path.GetFullPath(name, home)))
                _files[name] = Path.GetFullPath(name, home);
        }
    }

    /// <summary>What identifies the command: its words, and the content of its files.</summary>
    public string[] Identity => [.. _written, .. _files.Select(file => $"{file.Key} {Hash(file.Value)}")];

    /// <summary>Whether any word of the command holds this name, in any case.</summary>
    public bool Mentions(string name) =>
        _written.Any(word => Path.GetFileName(word).Contains(name, StringComparison.OrdinalIgnoreCase));

    private static string Dotnet =>
        Path.GetFullPath(
            Path.Combine(
                RuntimeEnvironment.GetRuntimeDirectory(),
                "../../..",
                OperatingSystem.IsWindows() ? "dotnet.exe" : "dotnet"
            )
        );

    /// <summary>The words to start. A C# file as the program is first built, under the given folder.</summary>
    public string[] Prepare(string folder)
    {
        string[] rest =
        [
            .. _written.Skip(1).Select(word => IsCopied(word) ? word : _files.GetValueOrDefault(word, word)),
        ];
        if (!_files.TryGetValue(_written[0], out string? program))
            return [_written[0], .. rest];
        return program.EndsWith(".cs", StringComparison.OrdinalIgnoreCase)
            ? [Dotnet, Build(program, folder), .. rest]
            : [program, .. rest];
    }

    public void CopyFilesTo(string runFolder)
    {
        foreach (var (name, source) in _files.Where(file => file.Key != _written[0] && IsCopied(file.Key)))
        {
            string target = Path.GetFullPath(name, runFolder);
            Directory.CreateDirectory(Path.GetDirectoryName(target)!);
            File.Copy(source, target, overwrite: true);
        }
    }

    private static string Hash(string path)
    {
        using var file = File.OpenRead(InputFiles.Note(path));
        return Convert.ToHexStringLower(SHA256.HashData(file));
    }

    // The source is built away from its own folder, where a project's settings might apply to it.
    private static string Build(string source, string folder)
    {
        string built = Path.Combine(folder, "program-" + Hash(source)[..12]);
        string library = Path.Combine(built, "solver.dll");
        if (File.Exists(library))
            return library;

        string scratch = Directory.CreateTempSubdirectory("anzen-solver-").FullName;
        string draft = $"{built}-{Guid.NewGuid():N}";
        File.Copy(source, Path.Combine(scratch, "solver.cs"));
        string[] command =
        [
            Dotnet,
            "build",
            "solver.cs",
            "-c",
            "Release",
            "-o",
            draft,
            "-p:PublishAot=false",
            "--disable-build-servers",
        ];
        var ending = SolverProcess.Run(command, scratch, BuildLimit);
        string log = File.ReadAllText(Path.Combine(scratch, SolverProcess.OutputFile));
        Directory.Delete(scratch, recursive: true);
        if (ending.Code != 0)
            throw new DataFileException(source, $"The .NET SDK cannot build this program. {log.Trim()}");
        Directory.Move(draft, built);
        return library;
    }

    private bool IsCopied(string name) =>
        _files.TryGetValue(name, out string? path)
        && !Path.IsPathRooted(name)
        && !Path.GetRelativePath(_home, path).StartsWith("..", StringComparison.Ordinal);
}
