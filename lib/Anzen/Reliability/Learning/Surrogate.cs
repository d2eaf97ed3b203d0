using Anzen.Numerics;

namespace Anzen.Reliability.Learning;

/// <summary>
/// The runs of a model so far, the Gaussian process that they give, and how well it has predicted new ones.
/// </summary>
internal sealed class Surrogate(Features features)
{
    /// <summary>The search for a kernel starts afresh each time that the runs have grown by this factor.</summary>
    private const double GrowthBetweenSearches = 1.3;

    private const int FewestChecks = 6;
    private const double ShareOfChecks = 0.15;
    private const double MostCaution = 10;

    private readonly List<(double[] U, double G)> _runs = [];

    // The error of each prediction that a later run has tested, in its own standard deviations.
    private readonly List<double> _surprises = [];
    private int _runsAtLastSearch;

    public IReadOnlyList<(double[] U, double G)> Runs => _runs;

    /// <summary>Null until the model has given two different numbers.</summary>
    public GaussianProcess? Process { get; private set; }

    /// <summary>How many times larger the latest errors were than the process expected; at least 1.</summary>
    public double Caution
    {
        get
        {
            double[] latest = [.. _surprises.TakeLast(Math.Max(FewestChecks, (int)(ShareOfChecks * _runs.Count)))];
            return Math.Clamp(Vectors.Norm(latest) / Math.Sqrt(Math.Max(latest.Length, 1)), 1, MostCaution);
        }
    }

    /// <summary>Tests the process on new runs, and then learns from them.</summary>
    public void Add(IEnumerable<(double[] U, double G)> runs)
    {
        foreach (var (u, g) in runs)
        {
            _runs.Add((u, g));
            double[] point = features.Of(u);
            if (Process is { } process && double.IsFinite(g))
                _surprises.Add((process.Warp.Apply(g) - process.MeanAt(point)) / process.SdAt(point));
        }
        if (_runs.Select(run => run.G).Where(double.IsFinite).Distinct().Count() > 1)
            Process = Fit();
    }

    // A run without a number gets the prediction there, so that it is not tried again, on the side that it calls for.
    private static double StandIn(GaussianProcess process, double[] point, double g)
    {
        double mean = process.MeanAt(point);
        bool contradicts = double.IsInfinity(g) && Math.Sign(g) != Math.Sign(mean);
        return process.Warp.Undo(contradicts ? Math.Sign(g) * process.SdAt(point) : mean);
    }

    private GaussianProcess Fit()
    {
        var numbered = _runs.FindAll(run => double.IsFinite(run.G));
        double[][] points = [.. numbered.Select(run => features.Of(run.U))];
        double[] outputs = [.. numbered.Select(run => run.G)];

        bool afresh = _runs.Count >= GrowthBetweenSearches * _runsAtLastSearch;
        _runsAtLastSearch = afresh ? _runs.Count : _runsAtLastSearch;
        var kernel = new KernelSearch(points, outputs).Run(Process?.Kernel, afresh);
        var process = new GaussianProcess(kernel, points, outputs);
        if (numbered.Count == _runs.Count)
            return process;

        double[][] all = [.. _runs.Select(run => features.Of(run.U))];
        var completed = _runs.Zip(all, (run, point) => double.IsFinite(run.G) ? run.G : StandIn(process, point, run.G));
        return new(kernel, all, [.. completed]);
    }
}
