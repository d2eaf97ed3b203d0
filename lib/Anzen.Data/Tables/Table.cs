using System.Collections.Concurrent;
using Anzen.Data.Accounts;
using Anzen.Data.Tables;

namespace Anzen.Data;

/// <summary>
/// A table from a CSV, TSV or Excel file, as people save them. docs/file-formats.md lists what is accepted.
/// </summary>
public sealed class Table : IDiagnosed
{
    private readonly ConcurrentDictionary<string, TableColumn> _named = [];

    internal Table(Grid grid, int header, TableOptions options, int subHeaders = 0)
    {
        Grid = grid;
        Money = Currencies.Of(options.Currency);
        var body = new Body(grid, header, subHeaders);
        Columns = body.Columns;
        NotData = body.NotData;
        Ledger = new(this);
        Headers = [.. Columns.Select(column => column.Header)];
        Preamble = [.. Enumerable.Range(0, header).Select(grid.Text)];
        Rows = [.. body.Rows.Select(row => new TableRow(this, row))];
        Conventions = new(grid, header, body.Rows, Columns, options);
        if (header > 0)
        {
            var above = Enumerable.Range(0, header).Select(row => string.Join(", ", grid.Filled(row).Distinct()));
            grid.Assume(
                HeaderSearch.RowCode,
                $"The header is in row {grid.Line(header)}. Above it: {Words.List(above, 3)}."
            );
        }
    }

    /// <summary>The file.</summary>
    public string Path => Grid.Path;

    /// <summary>The columns, in order.</summary>
    public IReadOnlyList<TableColumn> Columns { get; }

    /// <summary>The headers as they are written.</summary>
    public IReadOnlyList<string> Headers { get; }

    /// <summary>The title and comment lines above the header.</summary>
    public IReadOnlyList<string> Preamble { get; }

    /// <summary>The rows of data.</summary>
    public IReadOnlyList<TableRow> Rows { get; }

    /// <summary>
    /// What was assumed or skipped. A column's number and date conventions join the list when it is first read.
    /// </summary>
    public IReadOnlyList<Diagnostic> Diagnostics => [.. Grid.Diagnostics];

    /// <summary>The texts of the diagnostics.</summary>
    public IReadOnlyList<string> Notes => Diagnostics.Notes();

    /// <summary>The texts of the cautions, such as that of a guessed unit.</summary>
    public IReadOnlyList<string> Warnings => Diagnostics.Warnings();

    internal Grid Grid { get; }

    /// <summary>Where a reader records what it does with each row and column.</summary>
    internal Ledger Ledger { get; }

    /// <summary>The rows under the header that are not among <see cref="Rows"/>.</summary>
    internal IReadOnlyList<RowsSetAside> NotData { get; }

    /// <summary>The units of a cost, in the currency that the options name.</summary>
    internal UnitTable Money { get; }

    internal Conventions Conventions { get; }

    /// <summary>Reads a file.</summary>
    /// <param name="path">A text file or a workbook; its content decides, not its extension.</param>
    /// <param name="options">Settles what the file leaves open.</param>
    /// <param name="required">
    /// The aliases of each column that must be there. They pick the header row and the sheet.
    /// </param>
    /// <exception cref="DataFileException">The file is missing, too large, ambiguous or not such a table.</exception>
    public static Table Read(string path, TableOptions? options = null, params string[][] required)
    {
        options ??= new();
        var (grid, header) =
            required.Length == 0
                ? HeaderSearch.ByShape(TableFile.Load(path, options))
                : HeaderSearch.ByColumns(TableFile.Load(path, options), columns =>
                    required
                        .Where(aliases => !columns.Any(column => column.Matches(aliases)))
                        .Select(aliases => $"named {Words.List(aliases, 6, " or ")}")
                );
        return new(grid, header, options);
    }

    /// <summary>
    /// The column with one of these names, in any case, width or spacing; null if there is none. Two are an error.
    /// </summary>
    public TableColumn? Find(params string[] aliases) => Single(column => column.Matches(aliases));

    /// <summary>The column with one of these names. None, or two, are an error.</summary>
    public TableColumn Column(params string[] aliases) =>
        Find(aliases)
        ?? throw Error(
            $"There is no column named {Words.List(aliases, 6, " or ")}. The headers are {Words.List(Headers, 30)}."
        );

    /// <summary>
    /// The number in a header, after an optional prefix such as <c>poe-</c> and before any unit; null if there is none.
    /// </summary>
    internal double? HeaderNumber(TableColumn column, string prefix = "") =>
        column.Name.StartsWith(prefix, StringComparison.OrdinalIgnoreCase)
            ? Conventions.HeaderNumber(column, prefix)
            : null;

    /// <summary>
    /// The factor from a column's unit to SI: 1, with a note, if it has none. An unknown unit is an error.
    /// </summary>
    internal double Factor(TableColumn column, UnitTable units) => Conventions.Factor(column, units);

    /// <summary>An exception about the whole file, for a reader to throw.</summary>
    public DataFileException Error(string problem) => new(Path, problem);

    internal void Report(Diagnostic diagnostic) => Grid.Report(diagnostic);

    internal TableColumn? Single(Func<TableColumn, bool> matches)
    {
        var found = Columns.Where(matches).ToList();
        if (found.Count <= 1)
            return found.FirstOrDefault();

        var described = found.Take(6).Select(column => $"{Words.Quote(column.Header)} (no. {column.Index + 1})");
        throw Error(
            $"The columns {string.Join(" and ", described)} could each be the one to read. "
                + "Rename or remove all but one."
        );
    }

    // The exact spelling comes first, so that R and r can be two columns.
    internal TableColumn Named(string name) =>
        _named.GetOrAdd(
            name,
            static (name, table) => table.Single(column => column.Header == name) ?? table.Column(name),
            this
        );
}
