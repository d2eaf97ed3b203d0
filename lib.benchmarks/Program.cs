using System.Globalization;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using Anzen.Benchmarks;

CultureInfo.DefaultThreadCurrentCulture = CultureInfo.InvariantCulture;
if (args is [TableBenchmark.Child, var table])
{
    TableBenchmark.Measure(table);
    return 0;
}
if (args is [WindBenchmark.Child, var record])
{
    WindBenchmark.Measure(record);
    return 0;
}
if (args is [RetrofitBenchmark.Child, var buildings])
{
    RetrofitBenchmark.Measure(int.Parse(buildings, CultureInfo.InvariantCulture));
    return 0;
}

var suites = new Dictionary<string, Action>
{
    ["reliability"] = ReliabilityBenchmark.Run,
    ["laws"] = LawBenchmark.Run,
    ["coverage"] = CoverageBenchmark.Run,
    ["sensitivity"] = SensitivityBenchmark.Run,
    ["surrogate"] = SurrogateBenchmark.Run,
    ["learning"] = LearningBenchmark.Run,
    ["learning-families"] = LearningFamilyBenchmark.Run,
    ["life"] = LifeBenchmark.Run,
    ["tables"] = TableBenchmark.Run,
    ["wind"] = WindBenchmark.Run,
    ["calibration"] = CalibrationBenchmark.Run,
    ["retrofit"] = RetrofitBenchmark.Run,
    ["grading"] = GradingBenchmark.Run,
};

if (args.Except(suites.Keys).FirstOrDefault() is { } unknown)
{
    Console.Error.WriteLine($"There is no benchmark '{unknown}'. Name any of: {string.Join(", ", suites.Keys)}.");
    return 2;
}
Console.WriteLine(
    $"{RuntimeInformation.FrameworkDescription}, {Environment.ProcessorCount} cores, 512-bit vectors: "
        + $"{Vector512.IsHardwareAccelerated}"
);
foreach (var (name, run) in suites.Where(s => args.Length == 0 || args.Contains(s.Key)))
{
    Console.WriteLine($"\n## {name}\n");
    run();
}
return 0;
