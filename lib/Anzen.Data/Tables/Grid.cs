using System.Collections.Concurrent;

namespace Anzen.Data.Tables;

/// <summary>
/// The filled rows of a file or sheet, before any is known as the header.
/// </summary>
internal sealed class Grid(string path, string? sheet = null, char? delimiter = null)
{
    private readonly CellStore _cells = new();
    private readonly List<int> _rowStarts = [0];
    private readonly List<int> _lines = [];
    private readonly List<bool> _typed = [];
    private readonly ConcurrentDictionary<Diagnostic, int> _diagnostics = [];
    private int _pendingBlanks;

    // Columns on the left that are empty in every row do not count.
    private int _margin = int.MaxValue;

    public string Path => path;

    public string? Sheet => sheet;

    /// <summary>Null for a sheet, and for a text file of one column.</summary>
    public char? Delimiter => delimiter;

    public int Count => _lines.Count;

    /// <summary>The rows of the header, where the text's own layout has shown them.</summary>
    public HeaderRows? KnownHeader { get; set; }

    public int CellCount => _cells.Count;

    /// <summary>What has been reported so far, in order.</summary>
    public IEnumerable<Diagnostic> Diagnostics => _diagnostics.OrderBy(entry => entry.Value).Select(entry => entry.Key);

    public string this[int row, int column] => column < Width(row) ? Cell(Start(row) + column) : "";

    /// <summary>The cells up to the last filled one.</summary>
    public int Width(int row) => _rowStarts[row + 1] - Start(row);

    public int Line(int row) => _lines[row];

    /// <summary>
    /// Whether a workbook holds the cell as a number, which is then written here with a decimal point.
    /// </summary>
    public bool IsTyped(int row, int column) => sheet is not null && column < Width(row) && _typed[Start(row) + column];

    public IEnumerable<string> Cells(int row) => Enumerable.Range(Start(row), Width(row)).Select(Cell);

    public IEnumerable<string> Filled(int row) => Cells(row).Where(cell => cell.Length > 0);

    public string Text(int row) => string.Join($"{delimiter ?? ','} ", Filled(row));

    public void Assume(string code, string text) => Report(Diagnostic.Assumption(code, text));

    public void Caution(string code, string text) => Report(Diagnostic.Caution(code, text));

    public void Report(Diagnostic diagnostic)
    {
        if (!_diagnostics.ContainsKey(diagnostic))
            _diagnostics.TryAdd(diagnostic, _diagnostics.Count);
    }

    public void Add(ReadOnlySpan<char> cell, int line, bool typed = false)
    {
        cell = cell.Trim().Trim("\uFEFF\u200B\u001A");
        if (cell.IsEmpty)
        {
            _pendingBlanks++;
            return;
        }
        if (cell.Length > Limits.CellLength)
            throw Limits.Exceeded(path, Limits.CellLength, "characters in a cell", line);
        if (CellCount + _pendingBlanks - _rowStarts[^1] >= Limits.Columns)
            throw Limits.Exceeded(path, Limits.Columns, "columns", line);
        if (CellCount + _pendingBlanks >= Limits.Cells)
            throw Limits.Exceeded(path, Limits.Cells, "cells", line);
        if (_cells.Bytes > Limits.UnpackedBytes)
            throw Limits.Exceeded(path, Limits.UnpackedBytes / 1_000_000, "MB of text", line);
        if (CellCount == _rowStarts[^1])
            _margin = Math.Min(_margin, _pendingBlanks);
        for (; _pendingBlanks > 0; _pendingBlanks--)
            Store("", typed: false);
        Store(cell, typed);
    }

    public void EndRow(int line)
    {
        _pendingBlanks = 0;
        if (CellCount == _rowStarts[^1])
            return;
        if (Count == Limits.Rows)
            throw Limits.Exceeded(path, Limits.Rows, "rows", line);
        _rowStarts.Add(CellCount);
        _lines.Add(line);
    }

    private int Start(int row) => _rowStarts[row] + _margin;

    private void Store(ReadOnlySpan<char> cell, bool typed)
    {
        _cells.Add(cell);
        if (sheet is not null)
            _typed.Add(typed);
    }

    private string Cell(int index) => _cells[index];

    /// <summary>An error that names a cell and shows what it holds.</summary>
    public DataFileException CellError(int row, TableColumn column, string problem) =>
        new(Path, problem, Line(row), column.Label, this[row, column.Index]);

    /// <summary>A row as evidence in a message: its number, and what it holds.</summary>
    public string Cite(int row) => $"row {Line(row)} {Words.Quote(Text(row))}";

    /// <summary>A cell as evidence in a message: its row, and what it holds.</summary>
    public string Cite(int row, TableColumn column) => $"row {Line(row)} has {Words.Quote(this[row, column.Index])}";
}
