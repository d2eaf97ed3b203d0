using System.Text;
using Anzen.Cli.Documents;
using Anzen.Notebooks;
using Anzen.Notebooks.Display;
using Anzen.Notebooks.Exercises;
using Anzen.Notebooks.Hosting;

namespace Anzen.Cli.Execution;

/// <summary>Collects a worker's messages, so that whatever arrived before it ended is kept.</summary>
internal sealed class RunRecorder(SourceNotebook source)
{
    /// <summary>A loop that prints for ever must not fill the memory before the time limit ends it.</summary>
    private const int MostTextPerCell = 1_000_000;

    private readonly Dictionary<int, List<CellOutput>> _outputs = [];
    private readonly List<Failure> _failures = [];
    private readonly List<AnswerKey> _keys = [];
    private readonly List<AnswerStatus> _answers = [];
    private readonly StringBuilder _text = new();
    private IReadOnlyDictionary<string, double> _values = new Dictionary<string, double>();
    private IReadOnlyDictionary<string, double> _checked = new Dictionary<string, double>();
    private IReadOnlyList<ScoreRow> _score = [];
    private Provenance? _inputs;
    private OutputKind _textKind;
    private int _textLength;
    private int? _cell;

    public void Record(Message message)
    {
        _score = message.Score ?? _score;
        _values = message.Values ?? _values;
        _checked = message.Checked ?? _checked;
        _inputs = message.Inputs ?? _inputs;
        if (message.Key is { } key)
            _keys.Add(key);
        if (message.Answer is { } answer)
            _answers.Add(answer);
        if (message.StartedCell is { } cell)
        {
            FlushText();
            (_cell, _outputs[cell], _textLength) = (cell, [], 0);
        }
        if (message.Output is { } output)
            Add(output);
    }

    /// <summary>Records why the process did not get to the end.</summary>
    public void Fail(string message)
    {
        Add(CellOutput.Of(OutputKind.Error, message));
        _failures[^1] = _failures[^1] with { IsFatal = true };
    }

    public NotebookRun Finish()
    {
        FlushText();
        return new(
            source,
            _outputs.ToDictionary(pair => pair.Key, IReadOnlyList<CellOutput> (pair) => pair.Value),
            _score,
            _failures
        )
        {
            Values = _values,
            Checked = _checked,
            Keys = _keys,
            Inputs = _inputs,
            Answers = _answers,
        };
    }

    private void Add(CellOutput output)
    {
        if (output.Kind == OutputKind.Error)
            _failures.Add(new(_cell, output.Text));
        if (_cell is not { } cell)
            return;
        if (output.Kind is OutputKind.StandardOutput or OutputKind.StandardError)
        {
            AddText(output);
            return;
        }

        FlushText();
        if (output.Id is not null && _outputs[cell].FindIndex(earlier => earlier.Id == output.Id) is >= 0 and int index)
            _outputs[cell][index] = output;
        else
            _outputs[cell].Add(output);
    }

    private void AddText(CellOutput output)
    {
        if (_textLength > MostTextPerCell)
            return;
        if (output.Kind != _textKind)
            FlushText();
        _textKind = output.Kind;
        _text.Append(output.Text);
        _textLength += output.Text.Length;
        if (_textLength > MostTextPerCell)
            _text.Append("\n[Further text from this cell is left out. Use Output.Save for long results.]\n");
    }

    private void FlushText()
    {
        if (_cell is { } cell && _text.Length > 0)
            _outputs[cell].Add(CellOutput.Of(_textKind, _text.ToString()));
        _text.Clear();
    }
}
