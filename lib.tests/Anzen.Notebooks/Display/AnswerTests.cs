using Anzen.Data;
using Anzen.Data.Ranges;
using Anzen.Notebooks.Display;
using Anzen.Tests.Cli;

namespace Anzen.Tests.Notebooks;

public sealed class AnswerTests
{
    private static readonly Diagnostic[] Many =
    [
        Diagnostic.Assumption("study.sample", "Invented."),
        Diagnostic.Caution("form.curved", "Curved."),
        Diagnostic.Caution("fit.short", "Short."),
        Diagnostic.Caution("table.repeated-rows", "Twice."),
        Diagnostic.Caution(PlausibleRange.Code, "Slip."),
        Diagnostic.Unreliable("form.no-convergence", "Lost."),
    ];

    [Fact]
    public void Three_cautions_are_seen_with_the_gravest_and_the_slips_first()
    {
        string html = Answer(Many).ToHtml();

        Assert.Equal(
            "This answer is unreliable, so do not use it: β is 3. "
                + "Unreliable. Lost. Caution. Slip. Caution. Twice. 2 more cautions Assumptions Invented.",
            Shown.AtOnce(html)
        );
        Assert.Contains("Caution. Curved. Caution. Short.", Shown.InAll(html));
        Assert.DoesNotContain("<script", html);
    }

    [Fact]
    public void The_plain_text_has_everything() =>
        Assert.All(Many, diagnostic => Assert.Equal(1, Shown.Count(Answer(Many).ToString(), diagnostic.Text)));

    [Fact]
    public void Many_of_one_code_count_as_one_entry()
    {
        var alike = Enumerable.Range(1, 9).Select(year => Diagnostic.Caution("life.rough", $"Year {year}."));

        string html = Answer([.. alike, Diagnostic.Caution("fit.short", "Short.")]).ToHtml();

        Assert.Equal("β is 3. Caution. Year 1. 8 more of this kind Caution. Short.", Shown.AtOnce(html));
        Assert.Contains("Year 9.", html);
    }

    [Fact]
    public void A_later_table_only_recalls_the_cautions_of_the_answer()
    {
        Diagnostic[] ofTable = [.. Many[1..], Diagnostic.Caution("fit.poor", "New.")];

        Assert.Equal(
            "Unreliable. Lost. Caution. New. Cautions beside the answer hold here too.",
            Shown.InAll(BriefingHtml.Beneath(ofTable, Answer(Many)))
        );
    }

    [Fact]
    public void A_bare_text_is_a_caution_and_a_text_from_a_view_keeps_its_level()
    {
        var fromView = new[] { Diagnostic.Unreliable("form.no-convergence", "Lost.") }.Warnings();

        var briefing = Briefing.OfTexts(["One.", "Two.", .. fromView]);

        Assert.Equal("Unreliable. Lost.\nCaution. One.\nCaution. Two.", briefing.ToString());
    }

    [Fact]
    public void A_file_has_one_line_and_its_whole_account_behind_it()
    {
        ColumnAccount[] columns = [new("<i>fc", true, "the strength", "MPa"), new("lab", false, "a name", null)];
        var account = new FileAccount("tests/cores.csv", 5, columns, [new("a summary", [7, 8, 9, 12])]);

        string html = Answer(account, Diagnostic.Assumption("table.encoding", "Read as Shift-JIS.")).ToHtml();

        Assert.Equal("β is 3. Read cores.csv: 5 of 9 rows, from “<i>fc” in MPa.", Shown.AtOnce(html));
        Assert.Contains(
            "Column “lab” is left: a name. 4 rows (7–9, 12) are left: a summary. Read as Shift-JIS.",
            Shown.InAll(html)
        );
        Assert.DoesNotContain("<i>", html);
    }

    [Fact]
    public async Task An_unreliable_answer_is_told_on_the_index_and_in_the_terminal()
    {
        using var workspace = new Workspace();
        const string Lost = """Answer("β is 3.", Diagnostic.Unreliable("own.lost", "It <failed>."));""";
        const string Sound = """Answer("Not unreliable.", Diagnostic.Caution("own.word", "Unreliable. Or so."));""";
        workspace.Notebook("lost", Workspace.SetupLine, Lost);
        workspace.Notebook("sound", Workspace.SetupLine, Sound);

        var outcome = await workspace.AnzenAsync("run", "notebooks", "--no-pictures");

        outcome.AssertCode(0);
        Assert.Contains("lost: the answer is unreliable. It <failed>.", outcome.ToString());
        Assert.Contains("ok       sound", outcome.ToString());
        string index = Shown.AtOnce(workspace.Read("out/index.html"));
        Assert.Contains("lost The answer is unreliable, so do not use it. It <failed>.", index);
        Assert.Equal(1, Shown.Count(index, "unreliable"));
    }

    private static ShownAnswer Answer(params Diagnostic[] diagnostics) => new("β is 3.", new Briefing(diagnostics));
}
