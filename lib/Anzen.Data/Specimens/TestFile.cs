using Anzen.Data.Specimens;
using Anzen.Probability;

namespace Anzen.Data;

/// <summary>Test results from a table with a row for each specimen, or for each class of them.</summary>
public sealed class TestFile : IDiagnosed
{
    private TestFile(TestResults results, string quantity) => (Results, Quantity) = (results, quantity);

    /// <summary>The results, in the file's own unit.</summary>
    public TestResults Results { get; }

    /// <summary>The header of their column, with any unit.</summary>
    public string Quantity { get; }

    /// <inheritdoc/>
    public IReadOnlyList<Diagnostic> Diagnostics => Results.Diagnostics;

    /// <summary>What was assumed or skipped.</summary>
    public IReadOnlyList<string> Notes => Diagnostics.Notes();

    /// <summary>
    /// Guesses, outliers, and signs that the rows are not one population. The results carry them too.
    /// </summary>
    public IReadOnlyList<string> Warnings => Results.Warnings;

    /// <summary>
    /// Reads the table. <c>&gt;45</c> is a specimen that did not break, <c>&lt;15</c> one that did not reach 15, and
    /// <c>40-42</c> one that broke between the two. docs/existing-structures.md lists the other forms.
    /// </summary>
    /// <param name="path">A text file or a workbook.</param>
    /// <param name="column">The header of the results, or its number from 1, if the file leaves it in doubt.</param>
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
        bool namesHeader = !string.IsNullOrWhiteSpace(column) && !column.All(char.IsAsciiDigit);
        var table = namesHeader ? Table.Read(path, options, [column!]) : Table.Read(path, options);
        var sheet = new SpecimenTable(table, column, only, survivors);
        var bounds = sheet.Specimens.Select(specimen => specimen.Result);
        var diagnostics = table.Ledger.Close();
        var results = table.Build(null, () => new TestResults(bounds, diagnostics));
        return new(results, string.Join(", ", sheet.Columns.Columns.Select(chosen => chosen.Header)));
    }
}
