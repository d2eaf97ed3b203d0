using System.Text.RegularExpressions;
using Anzen.Cli.Documents;
using Anzen.Cli.Execution;
using Anzen.Notebooks.Exercises;
using Anzen.Notebooks.Hosting;
using Microsoft.CodeAnalysis.CSharp;

namespace Anzen.Cli.Classroom;

/// <summary>A teacher's notebook with its solutions: the source of every copy and every answer key.</summary>
internal sealed partial class Master
{
    private static readonly TimeSpan SolvingLimit = TimeSpan.FromMinutes(30);
    private readonly List<Cell> _blank;
    private readonly int _start;

    public Master(string path)
    {
        if (!File.Exists(path) || !SourceNotebook.IsNotebook(path))
            throw new UsageException(
                $"The master '{path}' is not a .dib or .ipynb file in {Environment.CurrentDirectory}. "
                    + "Name the notebook that holds the solutions."
            );
        Source = SourceNotebook.Read(Path.GetFullPath(path));
        if (Source.ReadError is { } error)
            throw new UsageException($"{path}: {error}");
        _blank = [.. Source.Cells.Select(cell => Solutions.Remove(cell, path))];

        _start = _blank.FindIndex(cell => cell.IsCode && Start().IsMatch(cell.Source));
        if (_start < 0 || _blank.Where(cell => cell.IsCode).Sum(cell => Start().Count(cell.Source)) > 1)
            throw new UsageException(
                $"{path} is not a master. It needs one line such as: var work = new Assignment(\"a name\");"
            );
    }

    public SourceNotebook Source { get; }

    /// <summary>The notebook as every student gets it.</summary>
    public Work Blank => field ??= new(_blank);

    /// <summary>The notebook with its solutions.</summary>
    public Work Solved => field ??= new(Source.Cells);

    /// <summary>Runs the solutions for each id, in one process.</summary>
    public async Task<IReadOnlyList<AnswerKey>> SolveAsync(IReadOnlyList<string> students, CancellationToken interrupt)
    {
        using var scratch = new ScratchFolder();
        var options = new RunOptions(scratch.Path, SolvingLimit) { ValuesOnly = true, Students = students };
        var run = await NotebookRunner.RunAsync(Source, options, null, interrupt);
        interrupt.ThrowIfCancellationRequested();
        if (run.Keys.Count < students.Count)
        {
            throw new UsageException(
                $"The master {Source.FullPath} fails with its own numbers "
                    + $"or those of student '{students[run.Keys.Count]}'. "
                    + $"{(run.Failures is [var first, ..] ? first.Message : "It starts no Assignment.")} "
                    + "Try it with anzen run, and check the ranges of its given numbers."
            );
        }
        string[] names = [.. run.Keys[0].Answers.Select(answer => answer.Name)];
        if (names.Length == 0 || run.Keys.Any(key => !key.Answers.Select(answer => answer.Name).SequenceEqual(names)))
            throw new UsageException(
                $"The master {Source.FullPath} must expect the same answers of every student, and at least one. "
                    + "Call Expect once in each solution."
            );
        if (names.FirstOrDefault(name => !run.Values.ContainsKey(name)) is { } unreadable)
            throw new UsageException(
                $"The master {Source.FullPath} expects '{unreadable}', which is not a numeric "
                    + "variable of a cell. Declare one above the solution, and pass it to Expect."
            );
        return run.Keys;
    }

    /// <summary>The cells that a student gets. They run from the folder that holds setup.csx.</summary>
    public List<Cell> CopyFor(AnswerKey key)
    {
        return [.. _blank.Select(Copy)];

        Cell Copy(Cell cell, int index)
        {
            if (!cell.IsCode)
                return cell;
            string source = index == _start ? Personalise(cell.Source, key) : cell.Source;
            return cell with { Source = SetupLine().Replace(source, "#load \"setup.csx\"") };
        }
    }

    /// <summary>
    /// A submission's code, ready to run in any folder. The copy's cells up to the given numbers come first, as cell 0,
    /// so losing them costs nothing.
    /// </summary>
    public List<Cell> Prepare(IEnumerable<Cell> submitted, AnswerKey key)
    {
        Cell WithoutSetup(Cell cell) => cell with { Source = SetupLine().Replace(cell.Source, "") };
        string FullSetup(Match line) => $"#load \"{Path.GetFullPath(line.Groups["path"].Value, Source.Folder)}\"";

        var opening = _blank.Take(_start + 1).Where(cell => cell.IsCode).ToList();
        string[] issued = [.. opening.Select(cell => Personalise(cell.Source, key))];
        var own = submitted.Where(cell => cell.IsCode).Select(WithoutSetup).ToList();

        // What the student has left of the opening as it was need not run twice, and its tables need not be made.
        bool IsUntouched((Cell Own, string Issued) pair) =>
            pair.Own.Source.Trim() == SetupLine().Replace(pair.Issued, "").Trim();
        int untouched = own.Zip(issued).TakeWhile(IsUntouched).Count();
        string[] quiet = Array.ConvertAll(issued, Work.WithoutDisplay);
        var displays = issued.Zip(quiet, (whole, kept) => whole[kept.Length..].Trim()).Where(text => text != "");
        Cell WithoutTable(Cell cell)
        {
            if (!displays.Any(cell.Source.TrimEnd().EndsWith))
                return cell;
            return cell with { Source = Work.WithoutDisplay(cell.Source) };
        }

        var first = quiet.Select(code => new Cell(0, Cell.CSharp, SetupLine().Replace(code, FullSetup)));
        return [.. first, .. own.Skip(untouched).Select(WithoutTable)];
    }

    private static string Personalise(string code, AnswerKey key) =>
        Start()
            .Replace(code, start =>
                $"{start.Groups["call"]}, student: {SymbolDisplay.FormatLiteral(key.Student, quote: true)},\n"
                + $"    hints: \"{SealedHints.Seal(key)}\")"
            );

    [GeneratedRegex("""(?<call>\bnew\s+Assignment\s*\(\s*(?:name:\s*)?"[^"\n]*")\s*\)""")]
    private static partial Regex Start();

    [GeneratedRegex("""^[ \t]*#load[ \t]+"(?<path>(?:[^"\n]*[/\\])?setup\.csx)"[^\n]*""", RegexOptions.Multiline)]
    private static partial Regex SetupLine();
}
