using System.Diagnostics;
using System.Runtime.InteropServices;
using System.Text.Json;
using Anzen.Notebooks;
using Anzen.Notebooks.Hosting;

namespace Anzen.Cli.Execution;

/// <summary>The process that runs one notebook and reports each output as it appears.</summary>
internal static class Worker
{
    public const string Argument = "--worker";

    public static async Task<int> RunAsync()
    {
        // Ctrl-C reaches the whole process group. The parent answers it, and needs this process alive to find its
        // children.
        using var interrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, signal => signal.Cancel = true);
        using var input = new StreamReader(Console.OpenStandardInput());
        using var output = TextWriter.Synchronized(new StreamWriter(Console.OpenStandardOutput()) { AutoFlush = true });
        Console.SetIn(TextReader.Null);
        var job = JsonSerializer.Deserialize<Job>(await input.ReadLineAsync() ?? "", Message.Json)!;
        var watch = Task.Factory.StartNew(() => EndWithParent(input), TaskCreationOptions.LongRunning);

        void Send(Message message) => output.WriteLine(job.Marker + JsonSerializer.Serialize(message, Message.Json));

        Notebook.IsHosted = true;
        if (job.Source is not null)
        {
            Data.InputFiles.Watcher = path => Provenance.NoteFile(path);
            Provenance.NoteFile(job.Source);
        }
        ProgressLine.Writer = text => Send(new() { Progress = text });
        Notebook.AnswerWatcher = status => Send(new() { Answer = status });
        Output.ReportFolder = job.Options.OutFolder;
        void Show(CellOutput shown)
        {
            if (!job.Options.ValuesOnly || shown.Kind == OutputKind.Error)
                Send(new(Output: shown));
        }

        using var host = new KernelHost(Show, job.Options.IsGrading);
        bool succeeded = true;
        foreach (var cell in job.Cells)
        {
            Send(new(StartedCell: cell.Number));
            succeeded = await host.RunAsync(cell);
            if (cell.Number == 0)
                Assignment.Issued = Assignment.Latest;
            if (job.Options.ValuesOnly)
                Send(new() { Values = host.Numbers(), Checked = Assignment.LastChecked });
            else
                Send(new(Score: [.. Notebook.Score.Rows]) { Inputs = Provenance.Current });
            if (!succeeded && !job.Options.ContinueAfterError)
                break;
        }
        foreach (string student in succeeded ? job.Options.Students : [])
        {
            Assignment.MasterStudent = student;
            if (!await host.RunAgainAsync() || Assignment.Latest is not { } solved)
                break;
            Send(new() { Key = solved.Key });
        }
        Send(new(Finished: true));
        await watch;
        return ExitCode.Success;
    }

    /// <summary>The input closes only if the parent died without ending this process.</summary>
    private static void EndWithParent(StreamReader input)
    {
        input.ReadToEnd();
        Data.Solvers.SolverProcess.EndAll();
        Process.GetCurrentProcess().Kill();
    }
}
