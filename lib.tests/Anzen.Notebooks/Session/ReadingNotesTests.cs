using Anzen.Data;
using Anzen.Notebooks;
using Anzen.Tests.Data;

namespace Anzen.Tests.Notebooks;

public sealed class ReadingNotesTests : IDisposable
{
    private const string TitleAndHeader = "架空市の学校施設\n学校名,面積(m2),Is値\n";

    private readonly Files _files = new();

    [Fact]
    public void An_encoding_and_a_title_row_give_no_warning()
    {
        var list = BuildingList.Read(_files.Text(TitleAndHeader + "第一小学校,1000,0.4\n", "shift_jis"));

        Assert.Equal(2, list.Notes.Count);
        Assert.Empty(ReadingNotes.Warnings(list.Notes));
    }

    [Fact]
    public void An_assumption_gives_a_warning_without_the_notes_on_layout()
    {
        var list = BuildingList.Read(_files.Text(TitleAndHeader + "第一小学校,1000,0.4から0.5\n", "shift_jis"));

        string warning = Assert.Single(ReadingNotes.Warnings(list.Notes));
        Assert.Contains("lower end of the range", warning, StringComparison.Ordinal);
        Assert.DoesNotContain("Shift-JIS", warning, StringComparison.Ordinal);
    }

    public void Dispose() => _files.Dispose();
}
