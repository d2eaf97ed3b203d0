using System.Diagnostics;
using System.Globalization;
using System.Runtime.InteropServices;
using System.Text;
using System.Text.Json;
using Anzen.Cli.Documents;
using Anzen.Notebooks.Hosting;

namespace Anzen.Cli.Execution;

/// <summary>Runs a notebook in a process of its own, which no timeout, crash or leftover state can outlive.</summary>
internal static class NotebookRunner
{
    /// <summary>
    /// How long to keep reading after the worker ended, in case a process that it started holds the pipe open.
    /// </summary>
    private static readonly TimeSpan Grace = TimeSpan.FromSeconds(3);

    /// <summary>The <c>dotnet</c> program of the running runtime.</summary>
    public static string Dotnet { get; } =
        Path.GetFullPath(
            Path.Combine(
                RuntimeEnvironment.GetRuntimeDirectory(),
                "../../..",
                OperatingSystem.IsWindows() ? "dotnet.exe" : "dotnet"
            )
        );

    public static async Task<NotebookRun> RunAsync(
        SourceNotebook notebook,
        RunOptions options,
        Action<Message>? watch,
        CancellationToken interrupt
    )
    {
        var recorder = new RunRecorder(notebook);
        string? problem = notebook.ReadError ?? (interrupt.IsCancellationRequested ? "Interrupted." : null);
        if (problem is null && notebook.Cells.Any(cell => cell.IsCode))
        {
            var job = new Job(
                Guid.NewGuid().ToString("N"),
                [.. notebook.Cells.Where(cell => cell.IsCode)],
                options,
                options.ValuesOnly ? null : notebook.FullPath
            );
            problem = await SuperviseAsync(
                job,
                notebook.Folder,
                message =>
                {
                    recorder.Record(message);
                    watch?.Invoke(message);
                },
                interrupt
            );
        }
        if (problem is not null)
            recorder.Fail(problem);
        return recorder.Finish();
    }

    /// <summary>Returns why the worker did not finish, or null if it did.</summary>
    private static async Task<string?> SuperviseAsync(
        Job job,
        string folder,
        Action<Message> receive,
        CancellationToken interrupt
    )
    {
        using var worker = Process.Start(StartInfo(folder, job.Options))!;
        using var cellLimit = new CancellationTokenSource();
        using var limit = CancellationTokenSource.CreateLinkedTokenSource(interrupt, cellLimit.Token);
        using var reading = new CancellationTokenSource();
        limit.CancelAfter(job.Options.Timeout);
        var lastWords = FirstLinesAsync(worker.StandardError, reading.Token);
        var conversation = ConverseAsync(
            worker,
            job,
            message =>
            {
                if (message.StartedCell > 0 && job.Options.CellTimeout is { } allowed)
                    cellLimit.CancelAfter(allowed);
                receive(message);
            },
            reading.Token
        );

        await Task.WhenAny(conversation, worker.WaitForExitAsync(limit.Token));
        bool stopped = limit.IsCancellationRequested,
            cellStopped = cellLimit.IsCancellationRequested;
        worker.Kill(entireProcessTree: true);
        await worker.WaitForExitAsync(CancellationToken.None);
        reading.CancelAfter(Grace);

        string said = await lastWords;
        if (await conversation)
            return null;
        if (interrupt.IsCancellationRequested)
            return "Interrupted.";
        if (cellStopped)
        {
            return $"Timed out: the cell reached its time limit of {job.Options.CellTimeout?.TotalSeconds} s. "
                + "Look for a loop that never ends.";
        }
        if (stopped)
        {
            return $"Timed out: the notebook reached its time limit of {job.Options.Timeout.TotalSeconds} s. "
                + "Allow more with --timeout <seconds>.";
        }
        if (said.Contains("Stack overflow", StringComparison.Ordinal))
            return "Stack overflow. Look for a function that calls itself without end.";
        return $"The notebook's process ended with exit code {worker.ExitCode}. {said}".Trim();
    }

    /// <summary>Sends the job and passes on each message. True if the worker got to the end.</summary>
    private static async Task<bool> ConverseAsync(
        Process worker,
        Job job,
        Action<Message> receive,
        CancellationToken stop
    )
    {
        try
        {
            await worker.StandardInput.WriteLineAsync(JsonSerializer.Serialize(job, Message.Json));
            while (await worker.StandardOutput.ReadLineAsync(stop) is { } line)
            {
                // Text outside a message comes from a thread or a process that the notebook started.
                string[] parts = line.Split(job.Marker, 2);
                if (parts[0].Length > 0)
                    receive(new(Output: CellOutput.Of(OutputKind.StandardOutput, parts[0] + "\n")));
                if (parts.Length == 1)
                    continue;
                var message = JsonSerializer.Deserialize<Message>(parts[1], Message.Json)!;
                if (message.Finished)
                    return true;
                receive(message);
            }
            return false;
        }
        catch (Exception error) when (error is IOException or JsonException or OperationCanceledException)
        {
            // The worker ended part-way through a line.
            return false;
        }
    }

    /// <summary>Drains the stream, keeping the start of what is not a stack trace.</summary>
    private static async Task<string> FirstLinesAsync(StreamReader errors, CancellationToken stop)
    {
        var kept = new StringBuilder();
        try
        {
            while (await errors.ReadLineAsync(stop) is { } line)
            {
                if (kept.Length < 2000 && !line.StartsWith("   at ", StringComparison.Ordinal))
                    kept.AppendLine(line);
            }
            return kept.ToString();
        }
        catch (OperationCanceledException)
        {
            return kept.ToString();
        }
    }

    /// <summary>
    /// The copy of this program that the build compiled ahead for this platform, or else this program itself.
    /// </summary>
    private static string WorkerProgram()
    {
        string own = typeof(Worker).Assembly.Location;
        string precompiled = Path.Combine(
            AppContext.BaseDirectory,
            "precompiled",
            Platform.Name,
            Path.GetFileName(own)
        );
        return File.Exists(precompiled) ? precompiled : own;
    }

    private static ProcessStartInfo StartInfo(string folder, RunOptions options)
    {
        var start = ChildProcess.StartInfo(Dotnet, [WorkerProgram(), Worker.Argument], folder);
        start.RedirectStandardInput = true;

        // A worker lives for seconds. By default the runtime would spend a fifth of them optimising methods of the C#
        // compiler that are soon done with.
        start.Environment.TryAdd("DOTNET_TC_CallCountThreshold", "FFFF");

        // Collecting garbage only after each 64 MB (in hexadecimal) saves most of the collections of a start.
        start.Environment.TryAdd("DOTNET_GCgen0size", "4000000");

        // Notebooks run side by side, so an idle thread that spins takes its core from another one.
        start.Environment.TryAdd("DOTNET_ThreadPool_UnfairSemaphoreSpinLimit", "0");

        // Every core has a submission of its own, so a second thread would only spin while it waits. Most
        // submissions are over in the second (3E8 ms) for which the runtime is told not to look for hot methods.
        if (options.IsGrading)
        {
            start.Environment.TryAdd("DOTNET_PROCESSOR_COUNT", "1");
            start.Environment.TryAdd("DOTNET_TC_CallCountingDelayMs", "3E8");
        }
        if (options.MemoryLimit is { } bytes)
            start.Environment["DOTNET_GCHeapHardLimit"] = bytes.ToString("X", CultureInfo.InvariantCulture);
        return start;
    }
}
