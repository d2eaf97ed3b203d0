using Anzen.Cli.Documents;
using Anzen.Notebooks;
using Anzen.Notebooks.Display;
using Anzen.Notebooks.Exercises;
using Anzen.Notebooks.Hosting;

namespace Anzen.Cli.Execution;

/// <summary>Why a notebook stopped, and in which cell if one had started.</summary>
internal sealed record Failure(int? Cell, string Message)
{
    /// <summary>Whether the process ended here, so that no later cell could run.</summary>
    public bool IsFatal { get; init; }

    public string Place =>
        Cell switch
        {
            null => "before the first cell",
            0 => "the parameter cell",
            _ => $"cell {Cell}",
        };
}

/// <summary>
/// What running a notebook gave. <paramref name="Outputs"/> has an entry for each cell that started, by its number.
/// </summary>
internal sealed record NotebookRun(
    SourceNotebook Source,
    IReadOnlyDictionary<int, IReadOnlyList<CellOutput>> Outputs,
    IReadOnlyList<ScoreRow> Score,
    IReadOnlyList<Failure> Failures
)
{
    /// <summary>
    /// The numeric variables after the last cell that ended, under <see cref="RunOptions.ValuesOnly"/>.
    /// </summary>
    public IReadOnlyDictionary<string, double> Values { get; init; } = new Dictionary<string, double>();

    /// <summary>What each answer of an assignment held at its last check, likewise.</summary>
    public IReadOnlyDictionary<string, double> Checked { get; init; } = new Dictionary<string, double>();

    /// <summary>
    /// One for each of <see cref="RunOptions.Students"/>, up to the first for which the notebook failed.
    /// </summary>
    public IReadOnlyList<AnswerKey> Keys { get; init; } = [];

    /// <summary>What the cells took in; null if none ran.</summary>
    public Provenance? Inputs { get; init; }

    /// <summary>One for each answer that the notebook gave.</summary>
    public IReadOnlyList<AnswerStatus> Answers { get; init; } = [];

    /// <summary>The reasons why its answers are unreliable. They do not make the run fail.</summary>
    public IReadOnlyList<string> Objections => [.. Answers.SelectMany(answer => answer.Objections).Distinct()];

    public IEnumerable<ScoreRow> FailedRows => Score.Where(row => row.Verdict == Verdict.Failed);

    public bool Succeeded => Failures.Count == 0 && !FailedRows.Any();
}
