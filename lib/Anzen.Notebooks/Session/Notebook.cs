using Anzen.Data;
using Anzen.Notebooks.Display;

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

    /// <summary>The last answer, whose cautions the tables and charts after it need not repeat.</summary>
    internal static ShownAnswer? LatestAnswer { get; private set; }

    /// <summary>Tells the host about each answer.</summary>
    internal static Action<AnswerStatus>? AnswerWatcher { get; set; }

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
    public static void Say(string text) => Show(new Paragraph(text));

    /// <summary>
    /// Shows the answer of a study with its cautions, what was read and its assumptions. An unreliable answer is
    /// marked here, on the report's index and in the terminal.
    /// </summary>
    /// <param name="text">The answer, as plain text. A blank line starts a new paragraph.</param>
    /// <param name="restsOn">The results, the files and the study's own diagnostics. A null is skipped.</param>
    public static void Answer(string text, params IEnumerable<IDiagnosed?> restsOn)
    {
        var answer = new ShownAnswer(text, new Briefing(DiagnosticLists.Gather([Parameter.Ranges, .. restsOn])));
        LatestAnswer = answer;
        Show(answer);
        AnswerWatcher?.Invoke(answer.Status);
    }

    /// <summary>Shows each text as a caution, or at its own level if it came from a result's warnings.</summary>
    public static void Warn(params IEnumerable<string> warnings)
    {
        var briefing = Briefing.OfTexts(warnings);
        if (!briefing.IsEmpty)
            Show(briefing);
    }

    /// <summary>Shows frames, charts and results in the cell's output, or as text when there is no kernel.</summary>
    public static void Show(params object[] values)
    {
        foreach (object value in values)
        {
            if (Displayer is { } display)
                display(value);
            else
                Console.WriteLine(PlainText.ForConsole(value));
        }
    }
}
