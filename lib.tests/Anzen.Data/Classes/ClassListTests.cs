using Anzen.Data;
using Anzen.Tests.Cli.Classroom;

namespace Anzen.Tests.Data;

public sealed class ClassListTests : IDisposable
{
    private readonly Files _files = new();

    [Theory]
    [InlineData("id,name\n007,学生 1\nT08,学生 2\n", "utf-8")]
    [InlineData("履修者名簿\n\n番号,学籍番号,氏名\n1,００７,学生 1\n2, T08 ,学生 2\n", "shift_jis")]
    [InlineData("Name;Student ID\r\n学生 1;007\r\n学生 2;T08\r\n", "utf-16")]
    public void Ids_are_text(string text, string encoding) =>
        Assert.Equal(
            [("007", "学生 1"), ("T08", "学生 2")],
            ClassList.Read(_files.Text(text, encoding)).Students.Select(student => (student.Id, student.Name))
        );

    [Theory]
    [InlineData(LmsFiles.Canvas, "Canvas", "007 008 guest3", "One, Student")]
    [InlineData(
        "LastName,FirstName,ID,SIS Login ID,Section\n    Points Possible,,,,\nOne,Student,501,s007,A",
        "Canvas",
        "s007",
        "Student One"
    )]
    [InlineData(
        LmsFiles.Worksheet,
        "MoodleWorksheet",
        "one@example.org two@example.org three@example.org",
        "Student One"
    )]
    [InlineData(LmsFiles.JapaneseWorksheet, "MoodleWorksheet", "007 008", "学生 一")]
    [InlineData(LmsFiles.Grades, "MoodleGrades", "007 two@example.org", "Student One")]
    [InlineData(LmsFiles.JapaneseGrades, "MoodleGrades", "007 008", "学生 一")]
    [InlineData("Email address\none@example.org\ntwo@example.org\n", "Plain", "one@example.org two@example.org", "")]
    [InlineData("one@example.org\n1e+x@example.org\n", "Plain", "one@example.org 1e+x@example.org", "")]
    [InlineData(
        "E-mail,Surname,Given name\none@example.org,One,Student\ntwo@example.org,,\n",
        "Plain",
        "one@example.org two@example.org",
        "Student One"
    )]
    public void A_list_is_read_as_it_comes(string text, string layout, string ids, string firstName)
    {
        var list = ClassList.Read(_files.Text(text));

        Assert.Equal((layout, firstName), (list.Layout.ToString(), list.Students[0].Name));
        Assert.Equal(ids.Split(' '), list.Students.Select(student => student.Id));
    }

    [Fact]
    public void The_column_that_was_taken_is_said_and_another_can_be_named()
    {
        string path = _files.Text(LmsFiles.Canvas);

        Assert.Contains(ClassList.Read(path).Notes, note =>
            note.Contains("from 'SIS User ID', and from 'SIS Login ID' for 1")
        );
        Assert.Equal(
            ["501", "502", "503"],
            ClassList.Read(path, idColumn: "ID").Students.Select(student => student.Id)
        );
        Assert.Equal("7", ClassList.Read(_files.Text("seat,name\n7,A\n"), idColumn: "seat").Students[0].Id);
    }

    [Theory]
    [InlineData(0xFB, 0xFC)]
    [InlineData(0xEE, 0xE0)]
    public void Both_codes_of_a_variant_kanji_are_read(byte lead, byte trail) =>
        Assert.Equal("髙", ClassList.Read(_files.Bytes([.. "id,name\n1,"u8, lead, trail, 10])).Students[0].Name);

    [Fact]
    public void A_code_that_means_nothing_is_still_refused() =>
        Files.Refused(
            () => ClassList.Read(_files.Bytes([.. "id,name\n1,"u8, 0x85, 0x40, 10]), new() { Encoding = "cp932" }),
            "not valid"
        );

    [Fact]
    public void A_last_student_without_a_name_is_not_a_footer() =>
        Assert.Equal(
            ["007", "T08"],
            ClassList.Read(_files.Text("id,name\n007,Student 01\nT08,\n")).Students.Select(student => student.Id)
        );

    [Theory]
    [InlineData("id,name\nt1,A\nT1,B\n", "Row 2 has the same id")]
    [InlineData("id,name\n,A\n2,B\n", "An id is needed")]
    [InlineData("id,name\n2.02601E+11,A\n", "Format the column as text")]
    [InlineData("id,name\n", "no students")]
    [InlineData("name\nA\n", "There is no column")]
    public void A_doubtful_list_is_refused(string text, string message) =>
        Files.Refused(() => ClassList.Read(_files.Text(text)), message);

    public void Dispose() => _files.Dispose();
}
