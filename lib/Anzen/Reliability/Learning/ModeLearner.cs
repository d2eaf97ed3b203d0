using Anzen.Numerics;
using Anzen.Reliability.Simulation;

namespace Anzen.Reliability.Learning;

/// <summary>
/// Learns one surrogate, by running the model where it is most likely to misclassify, until that is unlikely twice in
/// a row. The first surrogate is of the whole model. Each later one is of a mode that the earlier ones missed, and
/// answers only for what they call safe, because one smooth surrogate learns the kink between two modes badly.
/// </summary>
internal sealed class ModeLearner(
    Session session,
    ModelRuns runs,
    Features features,
    IReadOnlyList<ModeLearner> earlier
)
{
    private const int Candidates = 300;
    private const int FarRuns = 3;
    private const int RoundsToConfirm = 2;
    private const double MostChangeOfSettled = 2;
    private const double SdsOfAnotherMode = 5;

    /// <summary>The far runs lie this far beyond the surface, in standard deviations.</summary>
    private const double FarMargin = 1;

    /// <summary>A round adds at least this share of the runs so far, which keeps the work per run in bounds.</summary>
    private const double RoundShare = 0.04;

    private int _settledRounds;

    /// <summary>Where its mode lies; null if it is of the whole model.</summary>
    public HalfSpace? Domain { get; init; }

    public Surrogate Surrogate { get; } = new(features);

    public IReadOnlyList<ModeLearner> Earlier => earlier;

    /// <summary>The latest measure of the surrogate's error. There is none before the first round.</summary>
    public Doubt Doubt { get; private set; } = null!;

    public bool IsConfirmed => _settledRounds >= RoundsToConfirm;

    public ModeFit Fit => new(Process, features, Domain);

    private GaussianProcess Process => Surrogate.Process!;

    private int RunCount => Surrogate.Runs.Count;

    /// <summary>Among so many variables, a kink between two modes takes one surrogate hundreds of runs.</summary>
    public static bool CannotLearnKinks(Features features) => features.Dimension >= 5;

    public static int FirstRuns(int dimension) => Math.Max(10, dimension + 6);

    /// <summary>Whether the surrogate's mean fails at a point.</summary>
    public bool PredictsFailure(double[] u) => Fit.MeanAt(u) <= 0;

    /// <summary>How far a run lies below the prediction, in the prediction's standard deviations.</summary>
    public double Shortfall((double[] U, double G) run) =>
        (Fit.MeanAt(run.U) - Process.Warp.Apply(run.G)) / Process.SdAt(features.Of(run.U));

    /// <summary>
    /// Measures the surrogate's error, against the wanted share of the probability of all modes so far.
    /// </summary>
    public void Assess(double targetCov)
    {
        var others = earlier.Select(mode => mode.Fit);
        double before = _settledRounds > 0 ? Doubt.Failing : 0;
        Doubt = new(Fit, others, Surrogate.Caution, new(session.Seed, RunCount + (1000 * earlier.Count)));

        // Runs that move the estimate confirm nothing, however sure the new surrogate is of itself.
        bool hasMoved = Math.Max(before, Doubt.Failing) > MostChangeOfSettled * Math.Min(before, Doubt.Failing);
        int earlierRounds = hasMoved ? 0 : _settledRounds;
        _settledRounds = IsSettled(targetCov) ? earlierRounds + 1 : 0;
    }

    /// <summary>Takes the surrogate as it is, for a mode of which further runs could teach nothing.</summary>
    public void Accept(double targetCov)
    {
        Assess(targetCov);
        _settledRounds = RoundsToConfirm;
    }

    /// <summary>Makes one more round of runs, in whole batches.</summary>
    public void Improve(int batch)
    {
        int WholeBatches(int count) => (count + batch - 1) / batch * batch;
        int count = WholeBatches(Math.Max(1, (int)(RoundShare * RunCount)));
        if (_settledRounds == 0)
            Learn(runs.Run(MostInformative(count)));
        else if (Domain is not null || runs.Earlier.Count > 0)
            Learn(runs.Run(MostInformative(WholeBatches(count + 1))));
        else
            Confirm(MostInformative(WholeBatches(count + 1 + FarRuns) - FarRuns));
    }

    // A far run that is much lower than predicted belongs to another mode. It is left for the search to follow.
    private void Confirm(List<double[]> nearSurface)
    {
        var results = runs.Run(WithFarRuns([.. nearSurface]));
        bool IsOfAnotherMode((double[] U, double G) run) =>
            Shortfall(run) > SdsOfAnotherMode && !nearSurface.Contains(run.U);
        Learn([.. results.Where(run => !(CannotLearnKinks(features) && IsOfAnotherMode(run)))]);
    }

    /// <summary>A safe run that an earlier mode explains says only that this one is safe there too.</summary>
    public void Learn(IEnumerable<(double[] U, double G)> results) =>
        Surrogate.Add(
            results.Select(run => earlier.Any(mode => mode.Explains(run)) ? (run.U, double.PositiveInfinity) : run)
        );

    private bool Explains((double[] U, double G) run)
    {
        const double Tolerance = 0.15;
        double predicted = Process.Warp.Undo(Process.MeanAt(features.Of(run.U)));
        return run.G > 0 && Math.Abs(run.G - predicted) < Tolerance * run.G;
    }

    private bool IsSettled(double targetCov)
    {
        if (!Doubt.SeesFailure)
            return RunCount >= 2 * FirstRuns(features.Dimension);
        bool hasSeenFailure = Surrogate.Runs.Any(run => run.G <= 0);
        double total = Doubt.Failing + earlier.Sum(mode => mode.Doubt.Failing);
        return hasSeenFailure && total > 0 && Doubt.Sd <= targetCov * total;
    }

    private List<double[]> MostInformative(int count)
    {
        double[][] candidates = Doubt.Doubtful(Math.Max(Candidates, 2 * count));
        var covariances = Process.Covariances(Array.ConvertAll(candidates, features.Of));
        return NextRuns.MostTelling(candidates, covariances, count);
    }

    // They test the surrogate at the surface's own distance, where it has had no run.
    private List<double[]> WithFarRuns(List<double[]> chosen)
    {
        int dimension = features.Dimension;
        double radius = Math.Min(Doubt.Samples.Average(u => Vectors.Norm(u)), Math.Sqrt(dimension) + 8) + FarMargin;
        var directions = NextRuns.Directions(dimension, Candidates, session.Seed + RunCount);
        List<double[]> sphere = [.. directions.Select(direction => Vectors.Times(direction, radius))];
        for (int added = 0; added < FarRuns; added++)
        {
            var visited = Surrogate.Runs.Select(run => run.U).Concat(chosen).ToList();
            chosen.Add(sphere.MaxBy(u => visited.Min(other => Vectors.Distance(u, other)))!);
        }
        return chosen;
    }
}
