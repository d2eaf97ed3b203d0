using System.ComponentModel;
using System.Diagnostics;
using System.Runtime.InteropServices;

namespace Anzen.Data.Solvers;

/// <summary>How a program ended.</summary>
/// <param name="Code">Its exit code; null if its time ran out.</param>
/// <param name="Seconds">How long it ran.</param>
/// <param name="LeftProcess">Whether a process that it started still holds its output open.</param>
internal sealed record Ending(int? Code, double Seconds, bool LeftProcess);

/// <summary>
/// Runs a program in a folder, with no shell in between, and keeps what it prints in two files there.
/// </summary>
internal static class SolverProcess
{
    public const string OutputFile = "stdout.txt";
    public const string ErrorFile = "stderr.txt";

    /// <summary>
    /// How long to wait for more output after the end, since a process that it left may hold the pipe.
    /// </summary>
    private static readonly TimeSpan Grace = TimeSpan.FromSeconds(5);

    /// <summary>Ctrl-C reaches the solver too, and its end may be seen this much before our own signal is.</summary>
    private static readonly TimeSpan SignalDelay = TimeSpan.FromMilliseconds(100);

    private static readonly CancellationTokenSource Shutdown = new();

    static SolverProcess() => AppDomain.CurrentDomain.ProcessExit += (_, _) => EndAll();

    /// <summary>Ends every program that is running. This process is about to end too.</summary>
    public static void EndAll() => Shutdown.Cancel();

    /// <summary>
    /// Runs a command to its end. A cancellation, or a signal to this process, ends it and is passed on.
    /// </summary>
    public static Ending Run(
        string[] command,
        string folder,
        TimeSpan limit,
        byte[]? standardInput = null,
        Action<Process>? onStart = null,
        CancellationToken cancellation = default
    )
    {
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(cancellation, Shutdown.Token);
        using var output = File.Create(Path.Combine(folder, OutputFile), bufferSize: 0);
        using var errors = File.Create(Path.Combine(folder, ErrorFile), bufferSize: 0);
        using var onInterrupt = CancelOn(PosixSignal.SIGINT, stop);
        using var onTerminate = CancelOn(PosixSignal.SIGTERM, stop);
        using var onHangUp = CancelOn(PosixSignal.SIGHUP, stop);

        var watch = Stopwatch.StartNew();
        using var process = Start(command, folder);
        using var onStop = stop.Token.Register(() => Kill(process));
        Task[] pipes =
        [
            Pipe(() => Keep(process.StandardOutput, output, process)),
            Pipe(() => Keep(process.StandardError, errors, process)),
            Pipe(() => Feed(process, standardInput)),
        ];
        bool ended = Wait(process, limit, onStart);
        double seconds = ended ? watch.Elapsed.TotalSeconds : limit.TotalSeconds;

        bool pipesClosed = Task.WaitAny([Task.WhenAll(pipes)], Grace) == 0;
        if (process.ExitCode != 0)
            Thread.Sleep(SignalDelay);
        cancellation.ThrowIfCancellationRequested();
        if (stop.IsCancellationRequested)
            throw new OperationCanceledException("The solver was interrupted. Run the same command again to resume.");

        // A pipe that could not be written to the disk throws its error here.
        Array.Find(pipes, pipe => pipe.IsFaulted)?.GetAwaiter().GetResult();
        return new(ended ? process.ExitCode : null, seconds, LeftProcess: !pipesClosed);
    }

    /// <summary>Ends a process, with every process that it started.</summary>
    public static void Kill(Process process)
    {
        try
        {
            if (!process.HasExited)
                process.Kill(entireProcessTree: true);
        }
        catch (InvalidOperationException)
        {
            // A signal came just as the run was being cleared away.
        }
    }

    /// <summary>Whether the process ended in time. Whatever happens, it has ended afterwards.</summary>
    private static bool Wait(Process process, TimeSpan limit, Action<Process>? onStart)
    {
        try
        {
            onStart?.Invoke(process);
            return process.WaitForExit((int)Math.Min(limit.TotalMilliseconds, int.MaxValue));
        }
        finally
        {
            Kill(process);
            process.WaitForExit();
        }
    }

    private static PosixSignalRegistration CancelOn(PosixSignal signal, CancellationTokenSource stop) =>
        PosixSignalRegistration.Create(signal, _ =>
        {
            try
            {
                stop.Cancel();
            }
            catch (ObjectDisposedException)
            {
                // The signal came just as the run ended.
            }
        });

    private static Process Start(string[] command, string folder)
    {
        var start = new ProcessStartInfo(command[0], command[1..])
        {
            WorkingDirectory = folder,
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };

        // The solver keeps the user's language, but reads and prints decimal points.
        if (start.Environment.Remove("LC_ALL", out string? locale))
            start.Environment["LANG"] = locale;
        start.Environment["LC_NUMERIC"] = "C";
        try
        {
            return Process.Start(start)!;
        }
        catch (Win32Exception error)
        {
            throw new DataFileException(
                command[0],
                $"The solver cannot be started ({error.Message}). Install it, or give its full path."
            );
        }
    }

    // Each pipe has its own thread, so that many runs at once cannot starve one another.
    private static Task Pipe(Action copy) => Task.Factory.StartNew(copy, TaskCreationOptions.LongRunning);

    // A program whose output is no longer read would wait for ever.
    private static void Keep(StreamReader printed, FileStream file, Process process)
    {
        try
        {
            printed.BaseStream.CopyTo(file);
        }
        catch (IOException)
        {
            Kill(process);
            throw;
        }
    }

    private static void Feed(Process process, byte[]? input)
    {
        try
        {
            using var pipe = process.StandardInput.BaseStream;
            pipe.Write(input);
        }
        catch (IOException)
        {
            // The program ended without reading it all. Its exit code and its output tell whether that matters.
        }
    }
}
