using Anzen.Data.Tables;

namespace Anzen.Data;

/// <summary>A file that cannot be read as it is. The message gives the place, the cause and the cure.</summary>
/// <param name="path">The file.</param>
/// <param name="problem">What is wrong and what to do, in whole sentences.</param>
/// <param name="line">The row, counted from 1 as an editor or a spreadsheet shows it.</param>
/// <param name="column">The column's header.</param>
/// <param name="value">The cell's text.</param>
public sealed class DataFileException(
    string path,
    string problem,
    int? line = null,
    string? column = null,
    string? value = null
)
    : Exception(
        $"{path}{(line is null ? "" : $", row {line}")}{Part("column", column)}{Part("value", value)}: {problem}"
    ),
        Reliability.Functions.ISetupFault
{
    /// <summary>The file.</summary>
    public string Path { get; } = path;

    /// <summary>The row, counted from 1, if the fault is in one.</summary>
    public int? Line { get; } = line;

    /// <summary>The column's header, if the fault is in one.</summary>
    public string? Column { get; } = column;

    /// <summary>The cell's text, if the fault is in one.</summary>
    public string? Value { get; } = value;

    private static string Part(string label, string? text) =>
        string.IsNullOrEmpty(text) ? "" : $", {label} {Words.Quote(text)}";
}
