using Anzen.Numerics;
using Anzen.Probability;
using Anzen.Reliability.FirstOrder;
using Anzen.Reliability.Functions;

namespace Anzen.Reliability.Time;

/// <summary>
/// Where to look for failures. The years to come are grouped in spans, each with its own centres. A poor plan costs
/// precision, but adds no bias.
/// </summary>
internal sealed class SamplingPlan
{
    // The risk changes fastest at first, so spans start at one year and double, up to this part of the horizon.
    private const int SpansInHorizon = 10;
    private const int MostCentresInSpan = 8;
    private const double NegligibleMass = 1e-4;
    private const double LeastShare = 0.1;

    private readonly LifeModel _model;
    private readonly Centre[] _ofSurvival;
    private readonly Mixture[] _loads;

    private SamplingPlan(LifeModel model, int[] spanOfYear, Centre[][] centres, Centre[] ofSurvival)
    {
        (_model, SpanOfYear, Centres, _ofSurvival) = (model, spanOfYear, centres, ofSurvival);
        Structures = new(model.Once, [.. centres.SelectMany(span => span), .. ofSurvival]);
        _loads = Array.ConvertAll(centres, span => new Mixture(model.Yearly, span));
    }

    public int[] SpanOfYear { get; }

    public Centre[][] Centres { get; }

    /// <summary>The density of the variables that are drawn once.</summary>
    public Mixture Structures { get; }

    /// <summary>Starts from the design points of the middle year of each span.</summary>
    public static SamplingPlan FromDesignPoints(LifeModel model, CallMeter meter)
    {
        int[] spanOfYear = new int[model.Years.Length];
        var middles = new List<LimitState>();
        int longest = 1 + ((model.Years.Length - model.PastYears - 1) / SpansInHorizon);
        for (
            int first = model.PastYears, length = 1;
            first < model.Years.Length;
            length = Math.Min(2 * length, longest)
        )
        {
            int count = Math.Min(length, model.Years.Length - first);
            Array.Fill(spanOfYear, middles.Count, first, count);
            middles.Add(model.Years[first + (count / 2)]);
            first += count;
        }

        long callsEach = meter.Left / (middles.Count + 1);
        Centre[] Search(LimitState g) => meter.Within(callsEach, () => DesignPoints(model, g, meter));
        Centre[] OfYear(LimitState g)
        {
            bool useEvidence = model.Survival is not null && !model.Survived.RuleOut(g);
            var found = Search(useEvidence ? LimitState.Parallel(g, model.Survival!) : g);
            return found.Length > 0 ? found : [new(new double[model.Whole.Dimension], 1)];
        }

        var ofSurvival = model.Survival is null ? [] : Search(model.Survival);
        return new(model, spanOfYear, [.. middles.Select(OfYear)], ofSurvival);
    }

    /// <summary>The density of the yearly variables in the year of this index.</summary>
    public Mixture Loads(int year) => _loads[SpanOfYear[year]];

    /// <summary>
    /// Moves each centre to the mean of the first failures near it, which allows for the years survived.
    /// </summary>
    public SamplingPlan MovedTo(FailureMeans means)
    {
        var moved = Centres.Select(span => Array.ConvertAll(span, centre => centre with { U = means.Near(centre) }));
        return new(_model, SpanOfYear, [.. moved], _ofSurvival);
    }

    private static Centre[] DesignPoints(LifeModel model, LimitState g, CallMeter meter)
    {
        var form = DesignPointSearch.Run(g, FormSearch.Wide, meter);
        if (form is not { Status: FormStatus.Converged, Beta: > 0 and < StandardNormal.Reach })
            return [];

        double ofNearest = StandardNormal.Cdf(-form.Beta);
        var points = form
            .DesignPoints.Select(point => (point.U, Mass: StandardNormal.Cdf(-point.Beta) / ofNearest))
            .Where(point => point.Mass > NegligibleMass)
            .Take(MostCentresInSpan)
            .ToList();
        double total = points.Sum(point => point.Mass + LeastShare);
        return [.. points.Select(point => new Centre(InWhole(model, g, point.U), (point.Mass + LeastShare) / total))];
    }

    // A part orders its variables in its own way, so a point passes through their normal scores.
    private static double[] InWhole(LifeModel model, LimitState part, double[] u)
    {
        double[] point = new double[model.Whole.Dimension];
        foreach (var (i, position) in model.Positions(part).Index())
            point[position] = part.Space.Correlated(u, i);
        if (model.Whole.Space.Factor is { } factor)
            Vectors.SolveLower(factor, point);
        return Array.ConvertAll(point, x => Math.Abs(x) < StandardNormal.Reach ? x : 0);
    }
}
