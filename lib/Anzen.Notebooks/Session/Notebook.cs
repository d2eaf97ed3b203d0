using Anzen.Data;

namespace Anzen.Notebooks;

/// <summary>What every notebook has in scope: the scorecard, its data and a way to show things.</summary>
public static class Notebook
{
    /// <summary>The comparisons with the source that this notebook has made.</summary>
    public static Scorecard Score { get; } = new();

    /// <summary>The folder that holds setup.csx; outside a notebook, the working directory.</summary>
    public static string Folder { get; internal set; } = Environment.CurrentDirectory;

    /// <summary>
    /// Shows how far a long calculation has come: in the terminal under <c>anzen run</c>, else in the cell.
    /// </summary>
    public static ProgressLine Progress { get; } = new();

    /// <summary>True under <c>anzen run</c>, where each cell runs once and in order.</summary>
    internal static bool IsHosted { get; set; }

    internal static Action<object>? Displayer { get; set; }

    /// <summary>The full path of a file in the data folder, such as <c>chou/table-1.csv</c>.</summary>
    public static string DataPath(string relative)
    {
        string[] candidates = [Path.Combine(Folder, "..", "data", relative), Path.Combine(Folder, "data", relative)];
        string found = candidates.FirstOrDefault(Path.Exists)
            ?? throw new FileNotFoundException($"'{relative}' is not in the data folder. Keep data/ beside {Folder}.");
        return Path.GetFullPath(found);
    }

    /// <summary>The rows of a table in the data folder.</summary>
    public static IReadOnlyList<TableRow> ReadData(string relative) => Table.Read(DataPath(relative)).Rows;

    /// <summary>Shows a paragraph of plain text, such as a sentence that holds computed numbers.</summary>
    public static void Say(string text) => Show(new Display.Paragraph(text));

    /// <summary>Shows each text as a warning.</summary>
    public static void Warn(params IEnumerable<string> warnings) =>
        Show([.. warnings.Select(text => new Display.Warning(text))]);

    /// <summary>Shows frames, charts and results in the cell's output, or as text when there is no kernel.</summary>
    public static void Show(params object[] values)
    {
        foreach (object value in values)
        {
            if (Displayer is { } display)
                display(value);
            else
                Console.WriteLine(value);
        }
    }
}
