using System.Diagnostics;
using Anzen.Data;

namespace Anzen.Benchmarks;

/// <summary>Reads fifty years of synthetic 10-minute values into daily maxima.</summary>
internal static class WindBenchmark
{
    /// <summary>The argument that makes this program measure one file, so that each has a peak of its own.</summary>
    public const string Child = "--read-wind";

    private const int Years = 50;

    private static readonly (string Name, string Header, Func<DateTime, double, string> Row)[] Layouts =
    [
        ("Plain CSV", "time,mean 10min (m/s),gust (m/s)", (time, speed) =>
            $"{time:yyyy-MM-dd HH:mm},{speed:F1},{1.5 * speed:F1}"
        ),
        ("DWD", "STATIONS_ID;MESS_DATUM;  QN;FX_10;FNX_10;FMX_10;DX_10;eor", (time, speed) =>
            $"          3;{time:yyyyMMddHHmm};    3;{speed, 6:F1};   1.0;   3.0; 200;eor"
        ),
        (
            "NDBC",
            "#YY  MM DD hh mm WDIR WSPD GST  WVHT   DPD   APD MWD   PRES  ATMP  WTMP  DEWP  VIS  TIDE",
            (time, speed) =>
                $"{time:yyyy MM dd HH mm} 231  1.6 {speed, 4:F1} 99.00 99.00 99.00 999 1017.3  15.7  13.5 "
                + "999.0 99.0 99.00"
        ),
    ];

    public static void Run()
    {
        var first = new DateTime(1971, 1, 1);
        int count = (first.AddYears(Years) - first).Days * 144;
        string path = Path.GetTempFileName();
        try
        {
            Console.WriteLine("| Layout | Rows | File, MB | Seconds | Peak memory, MB |\n|---|--:|--:|--:|--:|");
            foreach (var (name, header, row) in Layouts)
            {
                File.WriteAllLines(
                    path,
                    Enumerable
                        .Range(0, count)
                        .Select(i => row(first.AddMinutes(10.0 * i), i % 311 / 10.0))
                        .Prepend(header)
                );
                Console.Write($"| {name} | {count:N0} | {new FileInfo(path).Length / 1e6:0} | ");
                Timing.InChild(Child, path);
            }
        }
        finally
        {
            File.Delete(path);
        }
    }

    public static void Measure(string path)
    {
        var watch = Stopwatch.StartNew();
        if (WindRecord.Read(path, measure: WindMeasure.Gust).AnnualMaxima().Count != Years)
            throw new InvalidOperationException("Some years were lost.");
        Console.WriteLine(Timing.SecondsAndPeak(watch));
    }
}
