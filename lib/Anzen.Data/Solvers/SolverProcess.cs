using System.ComponentModel;
using System.Diagnostics;
using System.Runtime.InteropServices;

namespace Anzen.Data.Solvers;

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

    /// <summary>
    /// The exit code, or null if the time ran out. It throws if this process is told to stop meanwhile.
    /// </summary>
    public static int? Run(string[] command, string folder, TimeSpan limit, byte[]? standardInput)
    {
        using var output = File.Create(Path.Combine(folder, OutputFile));
        using var errors = File.Create(Path.Combine(folder, ErrorFile));
        using var process = Start(command, folder);
        bool wasInterrupted = false;
        void Stop(PosixSignalContext _)
        {
            Volatile.Write(ref wasInterrupted, true);
            Kill(process);
        }

        using var onInterrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, Stop);
        using var onTerminate = PosixSignalRegistration.Create(PosixSignal.SIGTERM, Stop);
        Task[] pipes =
        [
            Pipe(() => process.StandardOutput.BaseStream.CopyTo(output)),
            Pipe(() => process.StandardError.BaseStream.CopyTo(errors)),
            Pipe(() => Feed(process, standardInput)),
        ];

        bool ended = process.WaitForExit((int)Math.Min(limit.TotalMilliseconds, int.MaxValue));
        Kill(process);
        process.WaitForExit();
        Task.WaitAll(pipes, Grace);
        if (process.ExitCode != 0)
            Thread.Sleep(SignalDelay);
        if (Volatile.Read(ref wasInterrupted))
            throw new OperationCanceledException("The solver was interrupted. Run the same command again to resume.");
        return ended ? process.ExitCode : null;
    }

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

    private static void Kill(Process process)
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

    // Each pipe has its own thread, so that many runs at once cannot starve one another.
    private static Task Pipe(Action copy) => Task.Factory.StartNew(copy, TaskCreationOptions.LongRunning);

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
