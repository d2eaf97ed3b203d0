using System.Diagnostics;
using Anzen.Data;
using Anzen.Tests;
using Anzen.Tests.Cli.Classroom;

namespace Anzen.Benchmarks;

/// <summary>
/// Hands the first assignment to the sample class of 40, and marks a full solution from each. Build the solution first.
/// </summary>
internal static class GradingBenchmark
{
    public static void Run()
    {
        string master = Repository.PathOf("notebooks/assignments/assignment-1-wind-load.dib"),
            list = Repository.PathOf("data/samples/class.csv");
        var folder = Directory.CreateTempSubdirectory("anzen-class-");
        try
        {
            string inbox = folder.CreateSubdirectory("submissions").FullName;
            foreach (var row in Table.Read(list).Rows)
                File.WriteAllText(
                    Path.Combine(inbox, row["id"] + ".dib"),
                    Solved.By(row["id"], File.ReadAllText(master))
                );

            double assign = Seconds(folder, "assign", master, list);
            double grade = Seconds(folder, "grade", master, list, inbox);
            double again = Seconds(folder, "grade", master, list, inbox);
            var rows = Table.Read(Path.Combine(folder.FullName, "grades", "gradebook.csv")).Rows;
            Console.WriteLine(
                "| Students | With full marks | assign, seconds | grade, seconds | Again |\n|--:|--:|--:|--:|--:|"
            );
            Console.WriteLine(
                $"| {rows.Count} | {rows.Count(row => row["total"] == row["possible"])} | {assign:0.0} | "
                    + $"{grade:0.0} | {again:0.0} |"
            );
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }

    private static double Seconds(DirectoryInfo folder, params string[] arguments)
    {
        string command = Directory
            .GetFiles(Repository.PathOf("lib/Anzen.Cli/bin"), "Anzen.Cli.dll", SearchOption.AllDirectories)
            .Where(path => !path.Contains("precompiled", StringComparison.Ordinal))
            .MaxBy(File.GetLastWriteTimeUtc)!;
        var watch = Stopwatch.StartNew();
        using var anzen = Process.Start(
            new ProcessStartInfo("dotnet", [command, .. arguments])
            {
                WorkingDirectory = folder.FullName,
                RedirectStandardOutput = true,
            }
        )!;
        string output = anzen.StandardOutput.ReadToEnd();
        anzen.WaitForExit();
        return anzen.ExitCode == 0
            ? watch.Elapsed.TotalSeconds
            : throw new InvalidOperationException(
                $"anzen {arguments[0]} ended with exit code {anzen.ExitCode}. {output}"
            );
    }
}
