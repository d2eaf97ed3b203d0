using Anzen.Cli.Documents;
using Anzen.Notebooks;

namespace Anzen.Cli.Execution;

/// <summary>Why a notebook stopped, and in which cell if one had started.</summary>
internal sealed record Failure(int? Cell, string Message)
{
    public string Place => Cell switch { null => "before the first cell", 0 => "the parameter cell", _ => $"cell {Cell}" };
}

/// <summary>What running a notebook gave. <paramref name="Outputs"/> has an entry for each cell that started, by its number.</summary>
internal sealed record NotebookRun(
    SourceNotebook Source,
    IReadOnlyDictionary<int, IReadOnlyList<CellOutput>> Outputs,
    IReadOnlyList<ScoreRow> Score,
    IReadOnlyList<Failure> Failures)
{
    public IEnumerable<ScoreRow> FailedRows => Score.Where(row => row.Verdict == Verdict.Failed);

    public bool Succeeded => Failures.Count == 0 && !FailedRows.Any();
}
