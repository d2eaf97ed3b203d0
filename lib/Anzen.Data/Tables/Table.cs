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
    private readonly Lazy<Diagnostic?> _repeats;

    internal Table(Grid grid, int header, TableOptions options, int subHeaders = 0)
    {
        Grid = grid;
        Money = Currencies.Of(options.Currency);
        var headerRows =
            subHeaders > 0 || options.IsListOfPeople ? new(header, header) : HeaderRows.Around(grid, header);
        var body = new Body(grid, headerRows, subHeaders, mayHoldSummaries: !options.IsListOfPeople);
        Columns = body.Columns;
        Headers = [.. Columns.Select(column => column.Header)];
        Preamble = [.. Enumerable.Range(0, headerRows.First).Select(grid.Text)];
        Rows = [.. body.Rows.Select(row => new TableRow(this, row))];
        Summaries = [.. body.Summaries.Select(row => new TableRow(this, row))];
        NotData = body.NotData;
        Conventions = new(grid, header, body.Rows, Columns, options);
        Units = new(grid, headerRows.First, body.Rows, Columns);
        MissingCode = StatedMissingCode.In(grid, Preamble);
        Ledger = new(this);
        _repeats = new(() => RepeatedRows.Among(Rows, Columns));
        headerRows.Report(grid);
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
    public IReadOnlyList<Diagnostic> Diagnostics => Grid.Diagnostics.Append(_repeats.Value).Once();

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

    internal bool CostsAreInYen => Money.Factor("yen") == 1;

    internal Conventions Conventions { get; }

    internal ColumnUnits Units { get; }

    /// <summary>The totals and statistics that stood among the rows of data.</summary>
    internal IReadOnlyList<TableRow> Summaries { get; }

    /// <summary>The number that the text above the header declares to mean no value, such as -99.</summary>
    internal string? MissingCode { get; }

    /// <summary>Reads a file.</summary>
    /// <param name="path">A text file or a workbook; its content decides, not its extension.</param>
    /// <param name="options">Settles what the file leaves open.</param>
    /// <param name="required">
    /// The aliases of each column that must be there. They pick the header row and the sheet.
    /// </param>
    /// <exception cref="DataFileException">The file is missing, too large, ambiguous or not such a table.</exception>
    public static Table Read(string path, TableOptions? options = null, params string[][] required)
    {
        if (required.Length > 0)
            return Read(path, options, columns => Lacking(columns, required));

        options ??= new();
        var (grid, header) = HeaderSearch.ByShape(TableFile.Load(path, options));
        return new(grid, header, options);
    }

    /// <summary>Reads the table whose header lacks nothing, by a reader's own test of its columns.</summary>
    internal static Table Read(
        string path,
        TableOptions? options,
        Func<IReadOnlyList<TableColumn>, IEnumerable<string>> missing
    )
    {
        options ??= new();
        var (grid, header) = HeaderSearch.ByColumns(TableFile.Load(path, options), missing);
        return new(grid, header, options);
    }

    /// <summary>The words that follow "no column" for each of the required ones that is not there.</summary>
    internal static IEnumerable<string> Lacking(IReadOnlyList<TableColumn> columns, params string[][] required) =>
        required
            .Where(aliases => !columns.Any(column => column.Matches(aliases)))
            .Select(aliases => $"named {Words.List(aliases, 6, " or ")}");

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
    /// The factor from a column's unit to SI: 1, with a caution, if it has none. An unknown unit is an error.
    /// </summary>
    internal double Factor(TableColumn column, UnitTable units) => Units.Factor(column, units);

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
