using Anzen.Data.Specimens;
using Anzen.Probability;

namespace Anzen.Data;

/// <summary>Test results from a table with a row for each specimen.</summary>
public sealed class TestFile
{
    private TestFile(TestResults results, string quantity, IEnumerable<string> notes) =>
        (Results, Quantity, Notes) = (results, quantity, [.. notes]);

    /// <summary>The results, in the file's own unit.</summary>
    public TestResults Results { get; }

    /// <summary>The header of their column, with any unit.</summary>
    public string Quantity { get; }

    /// <summary>What was assumed or skipped.</summary>
    public IReadOnlyList<string> Notes { get; }

    /// <summary>
    /// Guesses, outliers, and signs that the rows are not one population. The results carry them too.
    /// </summary>
    public IReadOnlyList<string> Warnings => Results.Warnings;

    /// <summary>Reads the table. A value written as <c>&gt;45</c> is that of a specimen that did not break.</summary>
    /// <param name="path">A text file or a workbook.</param>
    /// <param name="column">The header of the results, if the file leaves it in doubt.</param>
    /// <param name="only">Keeps the rows with one value in a column, as in <c>stress=750</c>.</param>
    /// <param name="survivors">Marks the rows of specimens that did not break, as in <c>status=0</c>.</param>
    /// <param name="options">Settles what the file leaves open.</param>
    public static TestFile Read(
        string path,
        string? column = null,
        string? only = null,
        string? survivors = null,
        TableOptions? options = null
    )
    {
        var table = string.IsNullOrWhiteSpace(column) ? Table.Read(path, options) : Table.Read(path, options, [column]);
        var specimens = new SpecimenTable(table, column, only, survivors);
        var plain = table.Build(null, () => new TestResults(specimens.Broken, specimens.Unbroken));
        var results = new TestResults(plain.Values, plain.Survivors)
        {
            Warnings = [.. table.NamedWarnings(), .. specimens.Warnings, .. plain.Warnings],
        };
        return new(results, specimens.Values.Header, table.NotesWithUnused(specimens.Used));
    }
}
