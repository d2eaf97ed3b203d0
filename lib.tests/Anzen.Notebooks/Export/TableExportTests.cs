using Anzen.Notebooks;
using Markdig;

namespace Anzen.Tests.Notebooks;

public class TableExportTests
{
    private const string Awkward = @"50% & $1 #2 {a} \input{x} ~^ |*b*| <i>";

    [Fact]
    public void LaTeX_has_three_rules_and_numbers_to_the_right() =>
        Assert.Equal(
            """
            \begin{tabular}{lrr}
              \toprule
              case & $\beta$ & pf \\
              \midrule
              A\&B & $-$2.5 & $2.87\times10^{-7}$ \\
              \bottomrule
            \end{tabular}

            """,
            Sweep.Over("case", ["A&B"], _ => [("β", -2.5), ("pf", 2.8665e-7)]).ToLatex()
        );

    [Fact]
    public void Text_cannot_become_a_LaTeX_command() =>
        Assert.DoesNotContain(@"\input", Sweep.Over(Awkward, [Awkward], _ => []).ToLatex(Awkward));

    [Fact]
    public void Markdown_reads_back_as_the_same_text()
    {
        var pipeline = new MarkdownPipelineBuilder().UseAdvancedExtensions().Build();

        string html = Markdown.ToHtml(Sweep.Over("case", [Awkward], _ => [("y", 1)]).ToMarkdown(), pipeline);

        Assert.Contains($"<td>{System.Net.WebUtility.HtmlEncode(Awkward)}</td>", html);
    }
}
