namespace Anzen.Tests.Cli.Report;

public sealed class BrowserTests : IDisposable
{
    private readonly Workspace _user = new();

    public void Dispose() => _user.Dispose();

    /// <summary>
    /// Checks the report that ANZEN_REPORT names, or else one made here from the sample and Chou's paper.
    /// </summary>
    [Fact]
    public async Task Every_page_draws_its_charts_and_maths_without_a_network_or_an_error()
    {
        Browser.Find();
        ExternalProgram.Require(
            Directory.Exists(Repository.PathOf("node_modules/katex")),
            "KaTeX is not installed: run npm ci."
        );
        string? report = Environment.GetEnvironmentVariable("ANZEN_REPORT");
        if (report is null)
            (
                await _user.AnzenAsync([
                    "run",
                    _user.Sample(),
                    .. Directory.GetFiles(Repository.PathOf("notebooks"), "02-*.dib"),
                ])
            ).AssertCode(0);

        int charts = 0,
            maths = 0;
        foreach (string page in Directory.GetFiles(report ?? _user.PathOf("out"), "*.html"))
        {
            var state = await Browser.OpenAsync(page, _user);
            string name = Path.GetFileName(page);
            Assert.Empty(state.Errors.Concat(state.Remote).Select(problem => $"{name}: {problem}"));
            Assert.Equal((name, state.Charts, state.Maths), (name, state.ChartsDrawn, state.MathsTypeset));
            charts += state.Charts;
            maths += state.Maths;
        }
        Assert.True(charts > 0 && maths > 0, $"The report has {charts} charts and {maths} formulas.");
    }

    [Fact]
    public async Task The_check_notices_a_chart_that_fails()
    {
        string page = _user.Write(
            "page.html",
            "<html><title></title><script src=\"gone.js\"></script><div "
                + "class=\"anzen-chart\"></div><script>Plotly.newPlot()</script></html>"
        );

        var state = await Browser.OpenAsync(page, _user);

        Assert.Equal((1, 0, 2), (state.Charts, state.ChartsDrawn, state.Errors.Length));
    }
}
