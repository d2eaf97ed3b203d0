using System.CommandLine;
using System.Globalization;
using Anzen.Cli.Classroom.Intake;
using Anzen.Cli.Classroom.Marking;
using Anzen.Cli.Classroom.Reports;
using Anzen.Data;
using Anzen.Notebooks.Exercises;
using Anzen.Notebooks.Hosting;

namespace Anzen.Cli.Classroom;

/// <summary>
/// <c>anzen grade</c>: marks the submissions, and writes the gradebook, the feedback and the LMS's file.
/// </summary>
internal sealed class GradeCommand
{
    private const string CacheFolder = ".runs";

    private readonly ClassArguments _arguments = new("grades");
    private readonly Argument<string> _inbox = new("submissions")
    {
        Description = "The folder of submitted notebooks, or the zip file that Canvas or Moodle made of them.",
    };
    private readonly Option<string> _timeout = new("--timeout")
    {
        Description = "The time limit for each cell.",
        HelpName = "seconds",
        DefaultValueFactory = _ => "30",
    };
    private readonly Option<string> _memory = new("--memory")
    {
        Description = "The limit on each submission's managed memory.",
        HelpName = "MB",
        DefaultValueFactory = _ => "1024",
    };
    private readonly Option<string> _lmsColumn = new("--lms-column")
    {
        Description = "The assignment's title in the LMS's gradebook, if it is not the master's.",
        HelpName = "title",
    };
    private readonly Option<bool> _fresh = new("--fresh")
    {
        Description = "Run every submission again, changed or not.",
    };

    public static Command Create()
    {
        var grade = new GradeCommand();
        var command = grade._arguments.Command(
            "grade",
            "Marks submissions by the master. It runs the students' code with your rights, and is not a sandbox."
        );
        command.Add(grade._inbox);
        Array.ForEach<Option>([grade._timeout, grade._memory, grade._lmsColumn, grade._fresh], command.Add);
        command.SetAction(grade.RunAsync);
        return command;
    }

    private static double Number(ParseResult parsed, Option<string> option, double least, double most)
    {
        string text = parsed.GetRequiredValue(option);
        bool isNumber = double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double value);
        if (isNumber && value >= least && value <= most)
            return value;
        throw new UsageException(
            $"{option.Name} must be a number of {option.HelpName} from {least} to {most}, but is '{text}'."
        );
    }

    private static void RequireApart(string folder, string source, string list)
    {
        bool IsInput(string name) =>
            Disk.Same(Path.Combine(folder, name), list) || Disk.Same(Path.Combine(folder, name), source);
        if (Disk.Same(folder, source) || ClassReport.Replaced.Any(IsInput))
            throw new UsageException(
                $"The output in {folder} could overwrite a submission or the class list. "
                    + "Choose another folder with --out."
            );
    }

    // The master is solved while the files are read, and once more if a copy has other numbers than its owner's id
    // gives.
    private static async Task<(Submissions, IReadOnlyList<AnswerKey>)> ReadAndSolveAsync(
        Func<Submissions> read,
        Master master,
        ClassList list,
        CancellationToken interrupt
    )
    {
        string[] listed = [.. list.Students.Select(student => student.Id)];
        var reading = Task.Run(read, interrupt);
        var keys = await master.SolveAsync(listed, interrupt);
        var submissions = await reading;
        string[] drawn = [.. submissions.OfStudents.Select(submission => submission.DrawnFor)];
        return (submissions, drawn.SequenceEqual(listed) ? keys : await master.SolveAsync(drawn, interrupt));
    }

    private static async Task<Grade[]> GradeAllAsync(
        Submissions submissions,
        IReadOnlyList<AnswerKey> keys,
        Func<Submission, AnswerKey, Task<Grade>> gradeOne,
        TextWriter output,
        CancellationToken interrupt
    )
    {
        var grades = new Grade[keys.Count];
        await Parallel.ForAsync(0, grades.Length, interrupt, async (i, _) =>
        {
            var grade = grades[i] = await gradeOne(submissions.OfStudents[i], keys[i]);
            string marks = grade.Total is { } total ? $"{total}" : "-";
            string result = $"{grade.StatusName, -10} {grade.Student.Id}  {marks}/{grade.Possible}";
            output.WriteLine($"{result}  {Gradebook.Summary(grade)}".TrimEnd());
        });
        return grades;
    }

    private static void Summarise(
        Grade[] grades,
        Submissions submissions,
        IEnumerable<string> notes,
        string folder,
        TextWriter output
    )
    {
        var flagged = grades.SelectMany(
            grade => grade.Flags,
            (grade, flag) => $"{"flag", -10} {grade.Student.Id}  {flag}"
        );
        var unknown = submissions.Unknown.Select(stray => $"{"unknown", -10} {stray.File}  {stray.Reason}");
        foreach (string line in flagged.Concat(unknown).Concat(notes))
            output.WriteLine(Gradebook.OneLine(line));

        var counts = grades
            .OrderBy(grade => grade.Status)
            .CountBy(grade => grade.StatusName)
            .Select(count => $"{count.Value} {count.Key}");
        output.WriteLine($"Read the written answers in {ReviewPage.Name}, and enter your marks in {MarksFile.Name}.");
        output.WriteLine(
            $"{string.Join(", ", counts)}, {submissions.Unknown.Count} unknown. "
                + $"Gradebook: {Path.Combine(folder, Gradebook.Name)}"
        );
    }

    private async Task<int> RunAsync(ParseResult parsed, CancellationToken interrupt)
    {
        var output = parsed.InvocationConfiguration.Output;
        var (master, list, folder) = _arguments.Read(parsed);
        var cache = new OutcomeCache(Path.Combine(folder, CacheFolder));
        var timeout = TimeSpan.FromSeconds(Number(parsed, _timeout, 1, 86_400));
        var grader = new Grader(master, timeout, (long)Number(parsed, _memory, 256, 1_000_000) << 20, cache);

        string source = parsed.GetRequiredValue(_inbox);
        string listPath = _arguments.ListPath(parsed);
        RequireApart(folder, source, listPath);
        Submissions Read() => new(Inbox.Read(source, folder, master.Source.FullPath, listPath), list, master);
        var (submissions, keys) = await ReadAndSolveAsync(Read, master, list, interrupt);

        string marksPath = Path.Combine(folder, MarksFile.Name);
        var marks = new MarksFile(marksPath, list.Students, keys[0].Answers);
        var written = new WrittenAnswers(master);
        if (parsed.GetValue(_fresh))
            cache.Prune();

        async Task<Grade> GradeOne(Submission submission, AnswerKey key) =>
            await grader.GradeAsync(submission, key, interrupt) with
            {
                Teacher = marks.For(submission.Student),
                WrittenOutOf = marks.WrittenOutOf,
                Written = submission.Work is { } work ? written.In(work) : [],
            };
        var grades = await GradeAllAsync(submissions, keys, GradeOne, output, interrupt);
        var flags = new ClassFlags(grades, master, written);
        grades = [.. grades.Select((grade, i) => grade with { Flags = [.. flags.Of(i)] })];
        cache.Prune();

        List<string> notes = [.. marks.Notes];
        if (flags.TypedByMost.Count > 0)
            notes.Add($"Most of the class typed these as bare numbers: {string.Join(", ", flags.TypedByMost)}.");
        if (cache.Reused > 0)
            notes.Add($"{cache.Reused} of the submissions had not changed, and were not run again.");

        var report = new ClassReport(folder, master, list);
        notes.AddRange(report.WriteUpload(grades, parsed.GetValue(_lmsColumn)));
        notes.AddRange(report.WriteFeedback(grades));
        report.WriteForTeacher(grades, submissions, written, notes);
        MarksFile.WriteIfAbsent(marksPath, list.Students, keys[0].Answers);
        Summarise(grades, submissions, notes, folder, output);
        return ExitCode.Success;
    }
}
