using Anzen.Numerics;
using Anzen.Probability;
using Anzen.Reliability;
using MathNet.Numerics.Statistics;

namespace Anzen.Uncertainty.Surrogates;

/// <summary>Asks how far the runs themselves support a probability of failure that a surrogate gives.</summary>
internal sealed class FailureSupport(ValidatedFit fit, LimitState joint, Func<double, VariableValues, double> margin)
{
    private const int RandomDirections = 400;

    /// <summary>A mode is ruled out if the runs would have met it in all but this share of directions.</summary>
    private const double MostUnexplored = 0.05;

    // The shares above which there is a caution: of the failure probability, and of the failing runs.
    private const double MostOutside = 0.5;
    private const double MostUnforeseen = 0.1;

    /// <summary>A run on a bound has an infinite normal score, and counts as this far out.</summary>
    private const double FarthestScore = 8;

    private readonly Variable[] _variables = [.. joint.Variables];

    private int Dimension => fit.Space.Dimension;

    /// <summary>The estimate with its cautions, and an upper end that allows for a mode which no run has met.</summary>
    /// <param name="estimate">What the surrogate gives.</param>
    /// <param name="failures">Samples of the surrogate's failure region.</param>
    public ProbabilityEstimate Qualify(ProbabilityEstimate estimate, List<Run> failures)
    {
        estimate = estimate.Carrying(Outside(failures), Unforeseen());
        double hidden = LikeliestHiddenMode();
        if (hidden <= estimate.Value)
            return estimate;
        return (estimate with { Upper = Math.Max(estimate.Upper, hidden) }).Warn(
            "surrogate.unexplored",
            Require.Text(
                $"The runs do not go far enough to rule out another mode of failure with a probability of up to "
            ) + Require.Text($"{hidden:G2}, which the interval allows for. Add runs that are spread more widely.")
        );
    }

    /// <summary>
    /// The probability of a flat mode of failure that the runs could have missed. Such a mode is a half-space, and
    /// only a run in it can show it.
    /// </summary>
    public double LikeliestHiddenMode()
    {
        double[][] scores = Array.ConvertAll(fit.Runs, Scores);
        double FarthestRun(double[] direction)
        {
            double[] weights = [.. direction.Zip(_variables, (weight, variable) => Varies(variable) ? weight : 0)];
            double[] normal = [.. weights, .. new double[_variables.Length - Dimension]];
            joint.Space.PullBack(normal);
            return scores.Max(run => Vectors.Dot(weights, run)) / Vectors.Norm(normal);
        }

        var directions = Distribution.Normal(0, 1).Sample(RandomDirections * Dimension, seed: 1).Chunk(Dimension);
        return StandardNormal.Cdf(-directions.Select(FarthestRun).Quantile(MostUnexplored));
    }

    private static bool Varies(Variable variable) => variable.Distribution.Upper > variable.Distribution.Lower;

    /// <summary>The margin of a run, with any variables that only the margin uses at their medians.</summary>
    private double MarginOf(Run run, double output)
    {
        var medians = _variables.Skip(Dimension).Select(variable => variable.Distribution.FromStandardNormal(0));
        return margin(output, new(_variables, [.. run.Inputs.Values, .. medians]));
    }

    private bool Fails(Run run) => MarginOf(run, run.Output) <= 0;

    private Diagnostic? Outside(List<Run> failures)
    {
        var (least, most) = (fit.Runs.Min(run => run.Output), fit.Runs.Max(run => run.Output));
        bool IsOutside(Run point) =>
            point.Output < least || point.Output > most || fit.Space.Beyond(point.Inputs) is not null;
        double share = (double)failures.Count(IsOutside) / failures.Count;

        // Where the margin has variables of its own, a run that is safe at their medians may well fail.
        bool noRunFails = _variables.Length == Dimension && !fit.Runs.Any(Fails);
        if (!noRunFails && share <= MostOutside)
            return null;
        string finding = noRunFails
            ? "No run fails"
            : Require.Text($"About {share:0%} of the failure probability lies beyond the range of the runs");
        return Diagnostic.Caution(
            "surrogate.failure-outside-runs",
            $"{finding}, so the probability is an extrapolation and may be far off. "
                + "Add runs where the structure fails, which ActiveLearning can choose."
        );
    }

    private double[] Scores(Run run)
    {
        double Score(Variable variable, double value) =>
            Varies(variable)
                ? Math.Clamp(variable.Distribution.ToStandardNormal(value), -FarthestScore, FarthestScore)
                : 0;
        return [.. _variables.Zip(run.Inputs.Values, Score)];
    }

    private Diagnostic? Unforeseen()
    {
        var failing = fit.Checks.Where(check => Fails(check.Run)).ToList();
        var unforeseen = failing.FindAll(check =>
            MarginOf(check.Run, check.Predicted.Lower) > 0 && MarginOf(check.Run, check.Predicted.Upper) > 0
        );
        if (unforeseen.Count <= MostUnforeseen * failing.Count)
            return null;
        return Diagnostic.Caution(
            "surrogate.unforeseen-failures",
            $"In cross-validation the surrogate was sure that {unforeseen.Count} of {failing.Count} failing runs "
                + $"were safe, such as the one at {unforeseen[0].Run.Inputs}. "
                + "It may miss a mode of failure. Add runs near there."
        );
    }
}
