using Anzen.Numerics;
using Anzen.Probability;
using Anzen.Reliability;
using Anzen.Reliability.Learning;
using MathNet.Numerics.Statistics;

namespace Anzen.Uncertainty.Surrogates;

/// <summary>
/// A Gaussian process through some runs, with its errors scaled to those of a cross-validation. Each fold searches for
/// its own kernel, since leave-one-out with one kernel flatters a fit to few runs.
/// </summary>
internal sealed class ValidatedFit
{
    private const int Folds = 5;
    private const int FewestRuns = 2 * Folds;
    private const double Z95 = 1.96;

    // The work grows with the cube of the runs. So the kernel is sought on some, and the process passes through more.
    private const int MostRunsSearched = 120;
    private const int MostRunsFitted = 400;
    private const int MostRunsValidated = 5000;

    /// <summary>The validation errors above which a fit earns a caution, and should not be used.</summary>
    private const double NoticeableError = 0.05;
    private const double UselessError = 0.25;

    /// <summary>Outputs that differ by less than this share of their size differ only by rounding.</summary>
    private const double Rounding = 1e-12;

    // The process is fitted to the outputs less this, so that a large mean does not drown their variation.
    private readonly double _median;

    public ValidatedFit(Variable[] variables, Run[] runs)
    {
        RequireEnough(runs.Length, variables.Length);
        RequireVariation(runs);
        (Space, _median) = (new(variables, runs), runs.Select(run => run.Output).Median());
        Runs = RunOrder.MostDifferentFirst(runs, Space, MostRunsFitted);
        RequireEnough(Runs.Length, variables.Length);
        Process = Fit(Runs);

        var heldOut = Enumerable.Range(0, Folds).SelectMany(Validate).ToList();
        Inflation = Math.Max(1, heldOut.Select(check => check.ErrorInSds).RootMeanSquare());
        Checks = heldOut.ConvertAll(check => (check.Run, Interval(check.Process, check.Mean, check.Sd)));
        Error = MissedShare(output => output);
    }

    public RunSpace Space { get; }

    /// <summary>The runs without repeats, the most different first.</summary>
    public Run[] Runs { get; }

    public GaussianProcess Process { get; }

    /// <summary>Runs, each with its prediction by a process that had not seen it.</summary>
    public IReadOnlyList<(Run Run, IntervalEstimate Predicted)> Checks { get; }

    /// <summary>The mean square error of those predictions, over the variance of the runs.</summary>
    public double Error { get; }

    public IReadOnlyList<Diagnostic> Diagnostics => new[] { Verdict(), Assumption() }.Once();

    /// <summary>How many times larger the errors of the validation were than expected; at least 1.</summary>
    private double Inflation { get; }

    public double ValueAt(VariableValues x) => Output(Process.MeanAt(Space.Features.Of(x)));

    public IntervalEstimate At(VariableValues x)
    {
        double[] point = Space.Features.Of(x);
        return Interval(Process.MeanAt(point), Process.SdAt(point));
    }

    /// <summary>The output for a value of the process.</summary>
    public double Output(double warped) => Output(Process, warped);

    /// <summary>The output with its 95% interval, for a mean and a standard deviation of the process.</summary>
    public IntervalEstimate Interval(double mean, double sd) => Interval(Process, mean, sd);

    private static void RequireEnough(int count, int dimension)
    {
        int fewest = Math.Max(FewestRuns, dimension + 2);
        if (count < fewest)
        {
            throw new ArgumentException(
                $"A surrogate of {dimension} variables needs at least {fewest} different runs, but there are {count}. "
                    + "Ten runs for each variable are a good start."
            );
        }
    }

    private static void RequireVariation(Run[] runs)
    {
        double least = runs.Min(run => run.Output);
        if (runs.Max(run => run.Output) - least <= Rounding * Math.Abs(least))
        {
            throw new ArgumentException(
                Require.Text($"The output is {least:G6} in all {runs.Length:N0} runs, so there is nothing to fit. ")
                    + "Check that it is the right output, and that the model uses its inputs."
            );
        }
    }

    private double Output(GaussianProcess process, double warped) => _median + process.Warp.Undo(warped);

    private IntervalEstimate Interval(GaussianProcess process, double mean, double sd)
    {
        double reach = Z95 * Inflation * sd;
        return new(Output(process, mean), Output(process, mean - reach), Output(process, mean + reach));
    }

    private GaussianProcess Fit(IEnumerable<Run> runs)
    {
        Run[] fitted = [.. runs.Take(MostRunsFitted)];
        double[][] points = Array.ConvertAll(fitted, run => Space.Features.Of(run.Inputs));
        double[] outputs = Array.ConvertAll(fitted, run => run.Output - _median);
        if (outputs.Take(MostRunsSearched).All(output => output == 0))
        {
            throw new ArgumentException(
                Require.Text($"The output is {_median:G6} in nearly every run, so no surrogate can be validated. ")
                    + "Add runs where it differs, or give an output that varies smoothly, such as a stress."
            );
        }

        int searched = Math.Min(fitted.Length, MostRunsSearched);
        var kernel = new KernelSearch(points[..searched], outputs[..searched]).Run(earlier: null, afresh: true);
        return new(kernel, points, outputs);
    }

    private IEnumerable<HeldOut> Validate(int fold)
    {
        var process = Fit(Runs.Where((_, index) => index % Folds != fold));
        foreach (var run in Runs.Take(MostRunsValidated).Where((_, index) => index % Folds == fold))
        {
            double[] point = Space.Features.Of(run.Inputs);
            var (mean, sd) = (process.MeanAt(point), process.SdAt(point));
            yield return new(run, process, mean, sd, (process.Warp.Apply(run.Output - _median) - mean) / sd);
        }
    }

    /// <summary>The share of the variance that the validation misses, on some scale of the output.</summary>
    private double MissedShare(Func<double, double> scale)
    {
        var errors = Checks.Select(check => scale(check.Predicted.Value) - scale(check.Run.Output));
        double variance = Checks.Select(check => scale(check.Run.Output)).PopulationVariance();
        return errors.Average(error => error * error) / variance;
    }

    private Diagnostic? Verdict()
    {
        if (Error <= NoticeableError)
            return null;

        // A few huge outputs, far out in a wide design, spoil the error without spoiling the fit elsewhere.
        double warpedError = MissedShare(output => Process.Warp.Apply(output - _median));
        string cure =
            warpedError <= NoticeableError
                ? "Most of that is at the extreme outputs. If those matter, add runs near them."
                : "Add runs, or look for a missing variable, a wrong run or a jump in the output.";
        string text = Require.Text(
            $"In cross-validation the surrogate misses {Math.Min(Error, 1):0%} of the runs' variance. {cure}"
        );
        return Error <= UselessError || warpedError <= NoticeableError
            ? Diagnostic.Caution("surrogate.rough-fit", text)
            : Diagnostic.Unreliable("surrogate.poor-fit", text);
    }

    private Diagnostic Assumption() =>
        Diagnostic.Assumption(
            "surrogate.smooth",
            Require.Text(
                $"A surrogate of {Runs.Length:N0} different runs stands in for the model, with a validation error "
            ) + Require.Text($"of {Error:G2}. It cannot know of a jump or a mode of failure that no run has met.")
        );

    private sealed record HeldOut(Run Run, GaussianProcess Process, double Mean, double Sd, double ErrorInSds);
}
