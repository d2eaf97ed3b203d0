using System.Runtime.CompilerServices;
using Anzen.Numerics.Simd;
using Anzen.Reliability.Formulas;
using Anzen.Reliability.Simulation;

namespace Anzen.Reliability.Time;

/// <summary>
/// Follows blocks of structures through their lives, on one thread. Each year draws the loads twice: a severe,
/// weighted draw scores the chance of failing in that year, and an ordinary draw decides who stands for the next.
/// </summary>
internal sealed class LifeSampler
{
    private sealed record Part(LimitState LimitState, BlockEvaluator Evaluator, int[] Positions);

    private readonly LifeModel _model;
    private readonly Session _session;
    private readonly Part[] _years;
    private readonly Part? _survival;
    private readonly RandomStream _random = new(0);

    // The variables in standard normal space and in their own units.
    private readonly Rows _u;
    private readonly Rows _x;
    private readonly Rows _scores = new(5);

    public LifeSampler(LifeModel model, Session session)
    {
        (_model, _session) = (model, session);
        _u = new(model.Whole.Dimension);
        _x = new(model.Whole.Dimension);

        Part PartOf(LimitState g) => new(g, new(g.Tape, session.Meter, () => session.Tick()), model.Positions(g));
        _years = Array.ConvertAll(model.Years, PartOf);
        _survival = model.Survival is null ? null : PartOf(model.Survival);
    }

    // The weight of each structure while it stands, and 0 once it has failed.
    private Span<double> Standing => _scores[0];

    private Span<double> FailingNow => _scores[1];

    private Span<double> FailingSoFar => _scores[2];

    private Span<double> Density => _scores[3];

    private Span<double> Spare => _scores[4];

    /// <summary>Samples lives from one numbered stream of random numbers.</summary>
    public LifeTally Run(SamplingPlan plan, long stream, int lives, FailureMeans? means)
    {
        _random.Restart(_session.Seed, stream);
        var tally = new LifeTally(_years.Length) { Lives = lives };
        for (int left = lives; left > 0; left -= Rows.Length)
        {
            int count = Math.Min(left, Rows.Length);
            DrawStructures(plan);
            LiveThroughPast(count, tally);
            for (int year = _model.PastYears; year < _years.Length; year++)
            {
                ScoreFailures(plan, year, count, tally);
                if (means is not null)
                    NoteFailures(year, count, means);
                RemoveFailed(OrdinaryYear(year, count));
                tally.Annual[year].Add(FailingNow[..count], Standing);
                tally.Cumulative[year].Add(FailingSoFar[..count], Standing);
            }
            _session.Tick();
        }
        return tally;
    }

    private void DrawStructures(SamplingPlan plan)
    {
        plan.Structures.Draw(_random, _u, Density, Spare);
        ToPhysical(_model.Once);
        for (int k = 0; k < Rows.Length; k++)
            Standing[k] = 1 / Density[k];
        FailingSoFar.Clear();
    }

    private void LiveThroughPast(int count, LifeTally tally)
    {
        if (_survival is not null)
        {
            var g = Evaluate(_survival, count);
            RemoveUndefined(_survival, g, tally);
            for (int k = 0; k < count; k++)
                Standing[k] = g[k] <= 0 ? Standing[k] : 0;
        }
        for (int year = 0; year < _model.PastYears; year++)
        {
            var g = OrdinaryYear(year, count);
            RemoveUndefined(_years[year], g, tally);
            RemoveFailed(g);
        }
        foreach (double weight in Standing[..count])
            tally.Survivors += weight;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ScoreFailures(SamplingPlan plan, int year, int count, LifeTally tally)
    {
        plan.Loads(year).Draw(_random, _u, Density, Spare);
        ToPhysical(_model.Yearly);
        var g = Evaluate(_years[year], count);

        var standing = Standing;
        var density = Density;
        var failing = FailingNow;
        for (int k = 0; k < count; k++)
        {
            double weight = standing[k] / density[k];
            failing[k] = weight * (g[k] <= 0 ? 1 : 0);
            if (double.IsNaN(g[k]) && weight > 0)
            {
                tally.Undefined[year] += weight;
                tally.UndefinedAt ??= Point(_years[year], k);
            }
        }
        Blocks.Math.AddScaled(FailingSoFar, 1, failing);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void NoteFailures(int year, int count, FailureMeans means)
    {
        double[] point = new double[_u.Count];
        for (int k = 0; k < count; k++)
        {
            if (FailingNow[k] == 0)
                continue;
            for (int i = 0; i < point.Length; i++)
                point[i] = _u[i][k];
            means.Add(year, point, FailingNow[k]);
        }
    }

    private ReadOnlySpan<double> OrdinaryYear(int year, int count)
    {
        foreach (int i in _model.Yearly)
            _random.FillNormal(_u[i]);
        ToPhysical(_model.Yearly);
        return Evaluate(_years[year], count);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void RemoveFailed(ReadOnlySpan<double> g)
    {
        var standing = Standing;
        for (int k = 0; k < g.Length; k++)
            standing[k] *= g[k] <= 0 ? 0 : 1;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void RemoveUndefined(Part part, ReadOnlySpan<double> g, LifeTally tally)
    {
        for (int k = 0; k < g.Length; k++)
        {
            if (!double.IsNaN(g[k]) || Standing[k] == 0)
                continue;
            tally.UndefinedPast += Standing[k];
            tally.UndefinedAt ??= Point(part, k);
            Standing[k] = 0;
        }
    }

    private void ToPhysical(int[] variables)
    {
        var space = _model.Whole.Space;
        foreach (int i in variables)
        {
            space.Correlate(_u, i, _x[i]);
            space.Laws[i].FromStandardNormal(_x[i]);
        }
    }

    private ReadOnlySpan<double> Evaluate(Part part, int count)
    {
        for (int i = 0; i < part.Positions.Length; i++)
            _x[part.Positions[i]].CopyTo(part.Evaluator.Rows[i]);
        _session.Meter.Count(count);
        return part.Evaluator.Evaluate(count);
    }

    private VariableValues Point(Part part, int sample) =>
        new(part.LimitState.Tape.Variables, Array.ConvertAll(part.Positions, i => _x[i][sample]));
}
