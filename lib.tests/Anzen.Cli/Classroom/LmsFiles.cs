using System.IO.Compression;
using System.Text;
using Anzen.Cli.Documents;

namespace Anzen.Tests.Cli.Classroom;

/// <summary>Synthetic lists and downloads, in the layouts that the sources of Canvas and Moodle write.</summary>
internal static class LmsFiles
{
    public const string Canvas = """
        Student,ID,SIS User ID,SIS Login ID,Section,Quiz (76),task (77),Current Score
        ,,,,,Manual Posting,,
            Points Possible,,,,,10.00,30.00,(read only)
        "One, Student",501,007,s007,A,4.00,,40
        "Two, Student",502,008,s008,A,,,
        "Three, Student",503,,guest3,B,,,
        "Student, Test",599,,4c96f8dbf95063694a3d07b5f26dd8587cba9abb,A and B,,,
        """;

    public const string Worksheet = """
        Identifier,"Full name","Email address",Status,Grade,"Maximum Grade","Grade can be changed","Last modified (submission)","Last modified (grade)","Feedback comments"
        "Participant 31","Student One",one@example.org,"Submitted for grading",,100.00,Yes,"Monday, 4 May 2026, 9:00 AM",-,
        "Participant 32","Student Two",two@example.org,"Submitted for grading",,100.00,Yes,"Monday, 4 May 2026, 9:05 AM",-,
        "Participant 33","Student Three",three@example.org,"No submission",,100.00,Yes,-,-,
        """;

    public const string JapaneseWorksheet = """
        ID,フルネーム,IDナンバー,メールアドレス,ステータス,評点,最大評点,"最終更新日時 (提出)","最終更新日時 (評定)",フィードバックコメント
        参加者31,"学生 一",007,one@example.org,評定のために提出済み,,3.00,-,-,
        参加者32,"学生 二",008,two@example.org,未提出,,3.00,-,-,
        """;

    public const string Grades = """
        "First name","Last name","ID number",Institution,Department,"Email address","Course total (Real)","Last downloaded from this course"
        Student,One,007,,,one@example.org,-,1777000000
        Sum,Two,,,,two@example.org,-,1777000000
        """;

    public const string JapaneseGrades = """
        名,姓,IDナンバー,所属組織,部署,メールアドレス,"コース合計 (実データ)",このコースからの最新ダウンロード日時
        一,学生,007,,,one@example.org,-,1777000000
        二,学生,008,,,two@example.org,-,1777000000
        """;

    public static byte[] Zip(params (string Name, byte[] Content)[] entries) => Zip(null, entries);

    public static byte[] Zip(Encoding? names, params (string Name, byte[] Content)[] entries)
    {
        using var bytes = new MemoryStream();
        using (var zip = new ZipArchive(bytes, ZipArchiveMode.Create, leaveOpen: true, names))
        {
            foreach (var (name, content) in entries)
            {
                using var entry = zip.CreateEntry(name, CompressionLevel.Fastest).Open();
                entry.Write(content);
            }
        }
        return bytes.ToArray();
    }

    /// <summary>A student's copy of <see cref="SmallTask"/>. A cell that starts with "md:" is Markdown.</summary>
    public static byte[] Copy(string? id, params string[] cells)
    {
        string[] opening = id is null ? [] : [SmallTask.Opening.Replace("\"task\")", $"\"task\", student: \"{id}\")")];
        Cell Of(string text) =>
            text.StartsWith("md:", StringComparison.Ordinal)
                ? new(0, Cell.Markdown, text[3..])
                : new(0, Cell.CSharp, text);
        return Encoding.UTF8.GetBytes(NotebookWriter.Ipynb(opening.Concat(cells).Select(Of)));
    }
}

/// <summary>A master with two answers, worth 1 and 2 marks, and a written question.</summary>
internal static class SmallTask
{
    public const string Master = "notebooks/task.dib";
    public const string Opening = "var work = new Assignment(\"task\");\ndouble x = work.Given(\"x\", 10, 1000, 0.1);";
    public const string First = "double twice = 2 * x;";
    public const string Second = "double square = x * x;";

    public static void WriteTo(Workspace space)
    {
        string path = space.Notebook(
            "task",
            Workspace.SetupLine,
            Opening,
            "double twice = double.NaN;\n// BEGIN SOLUTION\ntwice = 2 * x;\n"
                + "work.Expect(twice, marks: 1, mistakes: [(x, \"Double it.\")]);\n// END SOLUTION",
            "work.Check(twice);",
            "double square = double.NaN;\n// BEGIN SOLUTION\nsquare = x * x;\nwork.Expect(square, marks: 2);\n"
                + "work.ExpectMistake(square, x * x * x, \"This is the cube.\", marks: 0.5);\n// END SOLUTION",
            "work.Check(square);"
        );
        File.AppendAllText(
            path,
            "#!markdown\n\n## Why?\n\nSay why.\n\n<!-- BEGIN SOLUTION -->\nSo it is.\n<!-- END SOLUTION -->\n"
        );
    }
}
