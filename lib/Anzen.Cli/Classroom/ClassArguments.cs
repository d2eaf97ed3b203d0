using System.CommandLine;
using Anzen.Cli.Projects;
using Anzen.Data;

namespace Anzen.Cli.Classroom;

/// <summary>What <c>assign</c> and <c>grade</c> both take: a master, a class list and an output folder.</summary>
internal sealed class ClassArguments(string defaultOut)
{
    private readonly Argument<string> _master = new("master")
    {
        Description = "The .dib or .ipynb notebook with the solutions.",
    };
    private readonly Argument<string> _list = new("class list")
    {
        Description = "A CSV or Excel file with a column of ids, or an export of Canvas or Moodle.",
    };
    private readonly Option<string> _out = new("--out")
    {
        Description = "The folder to write to.",
        HelpName = "folder",
        DefaultValueFactory = _ => defaultOut,
    };
    private readonly Option<string> _sheet = new("--sheet")
    {
        Description = "The sheet of a workbook that lists the class.",
        HelpName = "name",
    };
    private readonly Option<string> _encoding = new("--encoding")
    {
        Description = "The class list's encoding, if it is not detected.",
        HelpName = "name",
    };

    private readonly Option<string> _idColumn = new("--id-column")
    {
        Description = "The header of the class list's column of ids.",
        HelpName = "header",
    };

    public Command Command(string name, string description) =>
        new(name, description) { _master, _list, _out, _idColumn, _sheet, _encoding };

    public string ListPath(ParseResult parsed) => parsed.GetRequiredValue(_list);

    public (Master Master, ClassList List, string OutFolder) Read(ParseResult parsed)
    {
        string folder = parsed.GetRequiredValue(_out);
        if (string.IsNullOrWhiteSpace(folder) || File.Exists(folder))
            throw new UsageException($"--out must name a folder, but is '{folder}'.");
        var master = new Master(parsed.GetRequiredValue(_master));
        var list = ClassList.Read(
            ListPath(parsed),
            new() { Sheet = parsed.GetValue(_sheet), Encoding = parsed.GetValue(_encoding) },
            parsed.GetValue(_idColumn)
        );
        foreach (string note in list.Notes)
            parsed.InvocationConfiguration.Error.WriteLine($"{ListPath(parsed)}: {note}");
        LibraryFolder.Refresh([master.Source], parsed.InvocationConfiguration.Output);
        return (master, list, Path.GetFullPath(folder));
    }
}
