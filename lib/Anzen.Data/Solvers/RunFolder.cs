using System.ComponentModel;
using System.Diagnostics;
using System.Text.Json;

namespace Anzen.Data.Solvers;

/// <summary>
/// The folder of one run. While the run is under way, a note in it names the study's process and the solver's. A study
/// that is killed can end nothing, so the next one reads these notes and does it.
/// </summary>
internal sealed class RunFolder : IDisposable
{
    private const string Prefix = "run-";
    private const string NoteFile = "anzen-running.json";

    public RunFolder(string parent, string key)
    {
        string name = $"{Prefix}{key[..8]}-{Guid.NewGuid().ToString("N")[..6]}";
        FullName = Directory.CreateDirectory(Path.Combine(parent, name)).FullName;
        NoteSolver(null);
    }

    public string FullName { get; }

    /// <summary>Ends the solvers of studies that are gone, and deletes their folders. It says how many.</summary>
    public static int ClearAbandoned(string parent)
    {
        int cleared = 0;
        foreach (string folder in Directory.GetDirectories(parent, Prefix + "*"))
        {
            // The processes of another machine cannot be seen from here.
            if (ReadNote(folder) is not { } note || note.Machine != Environment.MachineName)
                continue;
            using var study = note.Study.Find();
            if (study is not null)
                continue;

            using var solver = note.Solver?.Find();
            if (solver is not null)
                SolverProcess.Kill(solver);
            Delete(folder);
            cleared++;
        }
        return cleared;
    }

    /// <summary>Deletes a run's folder if it can. One that stays behind does no harm.</summary>
    public static void Delete(string folder) => IgnoringDiskErrors(() => Directory.Delete(folder, recursive: true));

    public void NoteSolver(Process? solver)
    {
        using var study = Process.GetCurrentProcess();
        var note = new Note(Environment.MachineName, ProcessName.Of(study)!, ProcessName.Of(solver));
        File.WriteAllText(Path.Combine(FullName, NoteFile), JsonSerializer.Serialize(note));
    }

    /// <summary>Throws if the disk is full, for then a solver may have cut its output short without a word.</summary>
    public void RequireRoom()
    {
        const int Bytes = 64 * 1024;
        using var probe = File.Create(Path.Combine(FullName, "anzen-room"), bufferSize: 0, FileOptions.DeleteOnClose);
        probe.Write(new byte[Bytes]);
    }

    public void Dispose() => IgnoringDiskErrors(() => File.Delete(Path.Combine(FullName, NoteFile)));

    private static Note? ReadNote(string folder)
    {
        try
        {
            var note = JsonSerializer.Deserialize<Note>(File.ReadAllText(Path.Combine(folder, NoteFile)));
            return note?.Study is null ? null : note;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or JsonException)
        {
            return null;
        }
    }

    private static void IgnoringDiskErrors(Action tidy)
    {
        try
        {
            tidy();
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // Tidying up must not cost a result, or hide an error that matters.
        }
    }

    private sealed record Note(string Machine, ProcessName Study, ProcessName? Solver);

    /// <summary>A process by its number and its start, since the system gives numbers out again.</summary>
    private sealed record ProcessName(int Id, DateTime Start)
    {
        /// <summary>Two processes that ask for the same start get answers that differ a little.</summary>
        private static readonly TimeSpan ClockError = TimeSpan.FromSeconds(2);

        /// <summary>Null for a process that has already ended.</summary>
        public static ProcessName? Of(Process? process)
        {
            try
            {
                return process is null ? null : new(process.Id, process.StartTime.ToUniversalTime());
            }
            catch (Exception error) when (error is InvalidOperationException or Win32Exception)
            {
                return null;
            }
        }

        /// <summary>The process, if it still runs. One that has ended may stay listed, but holds no memory.</summary>
        public Process? Find()
        {
            try
            {
                var process = Process.GetProcessById(Id);
                bool isSame = Of(process) is { } found && (found.Start - Start).Duration() < ClockError;
                if (isSame && process.VirtualMemorySize64 > 0)
                    return process;
                process.Dispose();
                return null;
            }
            catch (Exception error) when (error is ArgumentException or InvalidOperationException)
            {
                return null;
            }
        }
    }
}
