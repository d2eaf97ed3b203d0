using System.CommandLine;
using Anzen.Cli.Documents;
using Anzen.Cli.Execution;
using Anzen.Cli.Figures;
using Anzen.Cli.Projects;
using Anzen.Cli.Report;
using Anzen.Notebooks.Figures;

namespace Anzen.Cli.Commands;

/// <summary><c>anzen run</c>: executes notebooks and writes the report.</summary>
internal static class RunCommand
{
    private const double LongestTimeout = 30 * 24 * 3600;

    public static Command Create()
    {
        var paths = new Argument<string[]>("notebook or folder")
        {
            Description = ".dib or .ipynb files, or folders to search for them.",
            Arity = ArgumentArity.OneOrMore,
        };
        var output = new Option<string>("--out")
        {
            Description = "The folder for the report.",
            HelpName = "folder",
            DefaultValueFactory = _ => "out",
        };
        var set = new Option<string[]>("--set")
        {
            Description = "Overrides a notebook's parameter. May be repeated.",
            HelpName = "name=value",
        };
        var timeout = new Option<string>("--timeout")
        {
            Description = "The time limit for each notebook.",
            HelpName = "seconds",
            DefaultValueFactory = _ => "600",
        };
        var figures = new Option<bool>("--figures")
        {
            Description =
                "Also saves each chart as SVG and PNG. "
                + $"Needs Chromium, Chrome or Edge, or a browser named by {Chromium.Setting}.",
        };
        var noPictures = new Option<bool>("--no-pictures")
        {
            Description = "Starts no browser, and so embeds no pictures of the charts.",
        };
        var command = new Command(
            "run",
            "Executes notebooks and writes a page and an .ipynb for each, index.html and replication.csv."
        )
        {
            paths,
            output,
            set,
            timeout,
            figures,
            noPictures,
        };
        command.SetAction(
            (parsed, interrupt) =>
                RunAsync(
                    parsed.GetRequiredValue(paths),
                    parsed.GetValue(set) ?? [],
                    new RunOptions(
                        OutFolder(parsed.GetRequiredValue(output)),
                        Seconds(parsed.GetRequiredValue(timeout))
                    ),
                    parsed.GetValue(figures),
                    wantsPictures: !parsed.GetValue(noPictures),
                    parsed.InvocationConfiguration,
                    interrupt
                )
        );
        return command;
    }

    private static async Task<int> RunAsync(
        string[] paths,
        string[] assignments,
        RunOptions options,
        bool saveFigures,
        bool wantsPictures,
        InvocationConfiguration console,
        CancellationToken interrupt
    )
    {
        if (
            paths.FirstOrDefault(path => path.StartsWith("--", StringComparison.Ordinal) && !Path.Exists(path)) is
            { } option
        )
            throw new UsageException(
                $"Unknown option '{option}'. The options are --out, --set, --timeout, --figures and --no-pictures."
            );
        if (saveFigures && !wantsPictures)
            throw new UsageException("--figures needs the pictures that --no-pictures turns off. Give one of the two.");
        var sources = NotebookFinder.Find(paths, options.OutFolder).Select(path => SourceNotebook.Read(path)).ToList();
        var overrides = new Overrides(assignments, sources);
        var notebooks = sources.ConvertAll(overrides.Apply);
        using var figures = wantsPictures ? new FigureWriter(options, saveFigures) : null;
        LibraryFolder.Refresh(notebooks, console.Output);
        var report = new ReportWriter(options.OutFolder);
        var progress = new ConsoleProgress(console.Output, console.Error);
        var warmUp = Task.Run(() => figures?.WarmUp(notebooks), CancellationToken.None);

        // After Ctrl-C the loop goes on, so that every notebook gets a page that says how far it came.
        var runs = new NotebookRun[notebooks.Count];
        await Parallel.ForAsync(0, runs.Length, CancellationToken.None, async (i, _) =>
        {
            var line = progress.Start(notebooks[i]);
            void Watch(Message message)
            {
                line.Advance(message);
                figures?.Begin(message.Output);
            }

            runs[i] = await NotebookRunner.RunAsync(notebooks[i], options, Watch, interrupt);
            if (figures is not null)
                runs[i] = await figures.FinishAsync(runs[i], interrupt);
            report.WriteNotebook(runs[i], overrides.For(notebooks[i]));
            line.Finish(runs[i]);
        });

        await warmUp;
        if (figures?.Shortfall is { } shortfall)
            console.Output.WriteLine($"Some charts have no picture, so they show only where scripts run. {shortfall}");
        progress.Finish(runs, report.WriteIndex(runs));
        if (interrupt.IsCancellationRequested)
            return ExitCode.Interrupted;
        return runs.All(run => run.Succeeded) ? ExitCode.Success : ExitCode.Failure;
    }

    private static string OutFolder(string text)
    {
        if (File.Exists(text))
            throw new UsageException($"--out must name a folder, but is '{text}', a file.");
        if (string.IsNullOrWhiteSpace(text))
            throw new UsageException($"--out must name a folder, but is '{text}'.");
        return Path.GetFullPath(text);
    }

    private static TimeSpan Seconds(string text) =>
        double.TryParse(text, System.Globalization.NumberStyles.Float, null, out double seconds)
        && seconds is > 0 and <= LongestTimeout
            ? TimeSpan.FromSeconds(seconds)
            : throw new UsageException(
                $"--timeout must be a number of seconds above 0 and up to {LongestTimeout}, but is '{text}'."
            );
}
