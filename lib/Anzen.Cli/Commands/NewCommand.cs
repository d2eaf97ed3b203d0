using System.CommandLine;
using Anzen.Cli.Projects;
using Anzen.Notebooks.Hosting;

namespace Anzen.Cli.Commands;

/// <summary><c>anzen new</c>: lays out a folder to work in.</summary>
internal static class NewCommand
{
    public static Command Create()
    {
        var folder = new Argument<string>("folder") { Description = "Where to put them. Files that exist are kept." };
        var student = new Option<bool>("--student")
        {
            Description = "Leave out the assignments' masters, with their solutions.",
        };
        var command = new Command("new", "Lays out the notebooks, their data and the docs in a folder of your own.")
        {
            folder,
            student,
        };
        command.SetAction(parsed =>
            LayOut(parsed.GetRequiredValue(folder), parsed.GetValue(student), parsed.InvocationConfiguration.Output)
        );
        return command;
    }

    private static void LayOut(string folder, bool isForStudent, TextWriter output)
    {
        if (string.IsNullOrWhiteSpace(folder) || folder.StartsWith('-'))
            throw new UsageException($"'{folder}' is no name for a folder. Give one such as my-study.");
        string root = Path.GetFullPath(folder);
        string Target(string path) => Path.GetFullPath(path, root);

        var wanted = Template.Paths.Where(path => !(isForStudent && Template.IsMaster(path))).ToList();
        var missing = wanted.Where(path => !Disk.IsTaken(Target(path))).ToList();
        if (missing.Select(path => FileAbove(Target(path))).FirstOrDefault(file => file is not null) is { } obstacle)
            throw new UsageException(
                $"{obstacle} is a file, where a folder is needed. Move it, or choose another folder."
            );

        missing.ForEach(path => Disk.Write(Target(path), Template.Read(path), overwrite: false));
        if (Template.Paths.Except(wanted).FirstOrDefault(path => Disk.IsTaken(Target(path))) is { } master)
            output.WriteLine(
                $"The folder already holds {master}, with its solutions. Remove it before you hand the folder out."
            );
        foreach (string path in wanted.Where(path => !Disk.Holds(Target(path), Template.Read(path))))
            output.WriteLine($"Kept your {path}, which differs from this version's.");
        LibraryFolder.Refresh(Target(Template.SetupScript), output);
        output.WriteLine(
            $"Added {missing.Count} {(missing.Count == 1 ? "file" : "files")} to {root}. "
                + "In that folder, try: anzen run notebooks"
        );
    }

    private static string? FileAbove(string path)
    {
        if (Path.GetDirectoryName(path) is not { } parent)
            return null;
        return File.Exists(parent) ? parent : FileAbove(parent);
    }
}
