using Anzen.Numerics;
using Anzen.Probability.Fitting;
using Anzen.Probability.Laws;

namespace Anzen.Probability.Specimens;

/// <summary>
/// What the results say of the location and the scale, as weights on a grid. Without a prior, the location and the
/// logarithm of the scale start out flat, which for a normal distribution gives Student's t.
/// </summary>
internal sealed class Posterior
{
    /// <summary>The grid ends where the weight has fallen by e to this power.</summary>
    private const double Depth = 36;

    /// <summary>The step of the grid, in standard errors.</summary>
    private const double Step = 0.5;

    private readonly PaperSample _sample;
    private readonly Prior? _prior;
    private readonly List<(double Location, double Scale, double Weight)> _nodes = [];
    private readonly double _location;
    private readonly double _scale;
    private readonly double _peak;

    public Posterior(PaperSample sample, Prior? prior, double? knownScale)
    {
        (_sample, _prior) = (sample, prior);
        double spread = knownScale ?? prior?.Sd ?? sample.Spread;
        double centre = sample.Centre;
        double Deviance(double[] point) => -2 * LogWeight(centre + (spread * point[0]), spread * Math.Exp(point[1]));
        _scale = knownScale ?? spread * Math.Exp(Likelihood.Minimise(Deviance, [0, 0], 1e-8)[1]);
        _location = BestLocation(_scale, centre);
        _peak = LogWeight(_location, _scale);

        AddRow(_scale);
        if (knownScale is not null)
            return;
        int broken = sample.Places.Count(place => !place.IsRightCensored);
        double scaleStep = Step / Math.Sqrt(2 * (broken + (prior?.DegreesOfFreedom ?? 0)));
        foreach (int side in (int[])[-1, 1])
        {
            int row = 1;
            while (AddRow(_scale * Math.Exp(side * row * scaleStep)))
                row++;
        }
    }

    /// <summary>
    /// The distribution of the next result: the mixture over the grid, tabulated as a smooth curve of normal scores.
    /// </summary>
    public Distribution Predictive()
    {
        const double CurveStep = 0.05;
        const double FarthestScore = 7;
        List<(double W, double Score)> points = [(0, ScoreAt(0))];
        foreach (int side in (int[])[-1, 1])
        {
            double score = 0;
            for (int k = side; side * score < FarthestScore; k += side)
            {
                score = ScoreAt(k * CurveStep);
                points.Add((k * CurveStep, score));
            }
        }
        points = [.. points.Where(point => double.IsFinite(point.Score)).OrderBy(point => point.W)];
        string name = $"Predictive {_sample.Paper.Family}";
        double[] scores = [.. points.Select(point => point.Score)];
        var onPaper = new CurveLaw(name, _location, _scale, scores, [.. points.Select(point => point.W)]);
        return _sample.Paper.IsLogarithmic ? new HeavyExpLaw(onPaper, name) : onPaper;
    }

    /// <summary>The distribution of the material, at a share from 0 to 1 of the way through the weights.</summary>
    public Distribution DistributionAt(double share)
    {
        double left = share * _nodes.Sum(node => node.Weight);
        int index = 0;
        for (; index < _nodes.Count - 1 && left > _nodes[index].Weight; index++)
            left -= _nodes[index].Weight;
        return _sample.Paper.DistributionWith(_nodes[index].Location, _nodes[index].Scale);
    }

    /// <summary>The normal score of the place location + scale·sinh w.</summary>
    private double ScoreAt(double w)
    {
        double place = _location + (_scale * Math.Sinh(w));
        var (below, above) = (0.0, 0.0);
        foreach (var (location, scale, weight) in _nodes)
        {
            var tails = _sample.Paper.Tails((place - location) / scale);
            below += weight * tails.Below;
            above += weight * tails.Above;
        }
        return StandardNormal.Invert(below / (below + above), above / (below + above));
    }

    private double LogWeight(double location, double scale) =>
        _sample.LogLikelihood(location, scale) + (_prior?.LogDensity(location, scale) ?? 0);

    private double BestLocation(double scale, double guess)
    {
        double nudge = 1e-3 * scale;
        double Fall(double location) => LogWeight(location - nudge, scale) - LogWeight(location + nudge, scale);
        return Solve.RootOfIncreasing(Fall, guess, scale, nudge);
    }

    /// <summary>Adds the locations that matter at one scale, and says whether there were any.</summary>
    private bool AddRow(double scale)
    {
        double middle = BestLocation(scale, _location);
        double step = Step * scale / Math.Sqrt(_sample.Places.Length + (_prior?.Count ?? 0));
        bool Add(double location)
        {
            // The rows widen with the scale, and a node stands for its whole step.
            double logWeight = LogWeight(location, scale) - _peak + Math.Log(scale / _scale);
            if (logWeight > -Depth)
                _nodes.Add((location, scale, Math.Exp(logWeight)));
            return logWeight > -Depth;
        }

        if (!Add(middle))
            return false;
        foreach (int side in (int[])[-1, 1])
        {
            int column = 1;
            while (Add(middle + (side * column * step)))
                column++;
        }
        return true;
    }
}
