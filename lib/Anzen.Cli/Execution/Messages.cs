using System.Text.Json;
using System.Text.Json.Serialization;
using Anzen.Cli.Documents;
using Anzen.Notebooks;
using Anzen.Notebooks.Display;
using Anzen.Notebooks.Exercises;
using Anzen.Notebooks.Hosting;

namespace Anzen.Cli.Execution;

/// <summary>What a worker is asked to do: one line of JSON on its standard input.</summary>
/// <param name="Marker">Starts each message, to tell it from anything else on the worker's standard output.</param>
/// <param name="Cells">The code cells, in order.</param>
/// <param name="Options">How to run them.</param>
/// <param name="Source">The notebook's file, if the run's inputs are to be recorded.</param>
internal sealed record Job(string Marker, IReadOnlyList<Cell> Cells, RunOptions Options, string? Source);

/// <summary>How to run one notebook.</summary>
/// <param name="OutFolder">Where <see cref="Output.Save"/> writes.</param>
/// <param name="Timeout">The limit for the whole notebook.</param>
/// <param name="ContinueAfterError">Whether the cells after a failed one still run.</param>
/// <param name="MemoryLimit">The largest managed heap, in bytes.</param>
internal sealed record RunOptions(
    string OutFolder,
    TimeSpan Timeout,
    bool ContinueAfterError = false,
    long? MemoryLimit = null
)
{
    /// <summary>The limit for each of the notebook's own cells.</summary>
    public TimeSpan? CellTimeout { get; init; }

    /// <summary>Whether to report the numeric variables after each cell, and no output but errors.</summary>
    public bool ValuesOnly { get; init; }

    /// <summary>
    /// Whether the cells are a student's, so that nothing is fetched and a bad directive spoils no cell.
    /// </summary>
    public bool IsGrading { get; init; }

    /// <summary>The ids for which a master runs again after its last cell, each giving an answer key.</summary>
    public IReadOnlyList<string> Students { get; init; } = [];
}

internal enum OutputKind
{
    Display,
    Result,
    StandardOutput,
    StandardError,
    Error,
}

/// <summary>
/// Something that a cell showed, by MIME type. A later output with the same <paramref name="Id"/> replaces it.
/// </summary>
internal sealed record CellOutput(OutputKind Kind, IReadOnlyDictionary<string, string> Data, string? Id = null)
{
    public const string PlainText = "text/plain";

    [JsonIgnore]
    public string Text => Data.GetValueOrDefault(PlainText, "");

    [JsonIgnore]
    public string? Html => Data.GetValueOrDefault("text/html");

    /// <summary>A chart's PNG in base 64, for viewers that run no script.</summary>
    public string? Picture { get; init; }

    public static CellOutput Of(OutputKind kind, string text) =>
        new(kind, new Dictionary<string, string> { [PlainText] = text });
}

/// <summary>One line from a worker. Each sets one field.</summary>
internal sealed record Message(
    int? StartedCell = null,
    CellOutput? Output = null,
    IReadOnlyList<ScoreRow>? Score = null,
    bool Finished = false
)
{
    public IReadOnlyDictionary<string, double>? Values { get; init; }

    public IReadOnlyDictionary<string, double>? Checked { get; init; }

    public AnswerKey? Key { get; init; }

    public Provenance? Inputs { get; init; }

    public AnswerStatus? Answer { get; init; }

    /// <summary>A line on how far the present cell has come.</summary>
    public string? Progress { get; init; }

    public static JsonSerializerOptions Json => MessageJson.Default.Options;
}

/// <summary>The serialisers are made by the build, because making them by reflection slows every start.</summary>
[JsonSourceGenerationOptions(NumberHandling = JsonNumberHandling.AllowNamedFloatingPointLiterals)]
[JsonSerializable(typeof(Job))]
[JsonSerializable(typeof(Message))]
internal sealed partial class MessageJson : JsonSerializerContext;
