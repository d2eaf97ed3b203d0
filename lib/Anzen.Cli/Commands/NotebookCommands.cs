using System.CommandLine;

namespace Anzen.Cli.Commands;

/// <summary>The commands that work on notebooks.</summary>
internal static class NotebookCommands
{
    public static Command[] Create() => [NewCommand.Create(), RunCommand.Create(), ConvertCommand.Create(), KernelCommand.Create()];
}
