using Anzen.Cli.Documents;
using Anzen.Cli.Execution;
using Anzen.Cli.Report;

namespace Anzen.Tests.Cli.Report;

public sealed class IndexPageTests
{
    [Fact]
    public void Notebooks_are_grouped_in_reading_order()
    {
        NotebookRun[] runs =
        [
            .. new[] { "detour.dib", "assignments/a.dib", "studies/s.dib", "00-tour.dib" }.Select(
                path => new NotebookRun(
                    new SourceNotebook(Path.GetFullPath(path), []),
                    new Dictionary<int, IReadOnlyList<CellOutput>>(),
                    [],
                    []
                )
            ),
        ];

        Assert.Matches(
            "(?s)>The tour<.*00-tour.html.*>Studies<.*\"s.html.*>Assignments<.*\"a.html.*>Other "
                + "notebooks<.*detour.html",
            IndexPage.Render(runs, "", new PageFrame(""))
        );
    }
}
