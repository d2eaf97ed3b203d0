using System.CommandLine;
using Anzen.Cli.Classroom.Intake;
using Anzen.Cli.Documents;
using Anzen.Notebooks.Hosting;

namespace Anzen.Cli.Classroom;

/// <summary><c>anzen assign</c>: writes each student's copy of a master.</summary>
internal sealed class AssignCommand
{
    private readonly ClassArguments _arguments = new("copies");
    private readonly Option<string> _format = new Option<string>("--format")
    {
        Description = "The kind of notebook to write.",
        DefaultValueFactory = _ => "ipynb",
    }.AcceptOnlyFromAmong("ipynb", "dib");

    public static Command Create()
    {
        var assign = new AssignCommand();
        var command = assign._arguments.Command(
            "assign",
            "Writes a copy of a master for each student, with their own numbers and no solutions."
        );
        command.Add(assign._format);
        command.SetAction(assign.RunAsync);
        return command;
    }

    private async Task<int> RunAsync(ParseResult parsed, CancellationToken interrupt)
    {
        var (master, list, folder) = _arguments.Read(parsed);
        var names = new FileNames(master.Source.Name, list.Students);
        string extension = parsed.GetRequiredValue(_format);
        var keys = await master.SolveAsync([.. list.Students.Select(student => student.Id)], interrupt);

        var paths = list.Students.Select(student => Path.Combine(folder, $"{names.Stem(student)}.{extension}"));
        var texts = keys.Select(master.CopyFor)
            .Select(cells => extension == "dib" ? NotebookWriter.Dib(cells) : NotebookWriter.Ipynb(cells));
        List<(string Path, string Text)> copies = [.. paths.Zip(texts)];

        // A submission has the same name as the copy that it came from.
        string? changed = copies.Find(copy => File.Exists(copy.Path) && File.ReadAllText(copy.Path) != copy.Text).Path;
        if (changed is not null)
            throw new UsageException(
                $"{changed} exists with other content, and may be a student's work. "
                    + "Nothing was written. Remove it, or choose another folder with --out."
            );
        copies.ForEach(copy => Disk.Write(copy.Path, copy.Text));
        string count = copies.Count == 1 ? "1 copy" : $"{copies.Count} copies";
        parsed.InvocationConfiguration.Output.WriteLine($"Wrote {count} to {folder}");
        return ExitCode.Success;
    }
}
