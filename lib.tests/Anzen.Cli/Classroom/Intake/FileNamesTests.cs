using Anzen.Cli.Classroom.Intake;
using Anzen.Data;

namespace Anzen.Tests.Cli.Classroom;

public sealed class FileNamesTests
{
    private static readonly Student[] Class =
    [
        .. new[] { "1", "001", "26", "26-1", "T07", "../a:b", "..", "a_1" }.Select(id => new Student(id, "")),
    ];
    private static readonly FileNames Names = new("task-1", Class);

    [Theory]
    [InlineData("task-1_001 (1).ipynb", "001")]
    [InlineData("26-1 final.dib", "26-1")]
    [InlineData("課題ｔ０７.dib", "T07")]
    [InlineData("Student_26_upload/task-1.ipynb", "26")]
    [InlineData("26/001.ipynb", "001")]
    [InlineData("001 and 26.dib", "001 26")]
    [InlineData("0012.dib", "")]
    public void A_file_belongs_to_the_ids_in_its_name(string file, string ids) =>
        Assert.Equal(
            ids,
            string.Join(' ', Names.Owners(file.Replace('/', Path.DirectorySeparatorChar)).Select(student => student.Id))
        );

    [Fact]
    public void Every_id_makes_a_safe_name_that_leads_back_to_it() => Assert.All(Class, student =>
        {
            Assert.Matches(@"^[\w~-]+$", Names.Stem(student));
            Assert.Equal([student], Names.Owners(Names.Stem(student) + ".dib"));
        });
}
