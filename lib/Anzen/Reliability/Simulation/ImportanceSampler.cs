using System.Runtime.CompilerServices;
using Anzen.Numerics;
using Anzen.Numerics.Simd;
using Anzen.Probability;

namespace Anzen.Reliability.Simulation;

/// <summary>
/// Samples a mixture of unit normals at the design points, each in proportion to its Φ(−β). One more component,
/// wide and centred on the origin, keeps the weights bounded where the search has missed a part of the surface.
/// </summary>
internal sealed class ImportanceSampler : Simulator
{
    private const double WideShare = 0.1;

    // The rest goes mostly by the mass of each design point, and partly in equal shares.
    private const double ShareByMass = 0.8;
    private const double EqualShare = 0.2;

    private const double NegligibleMass = 1e-6;
    private const double FewestEffectiveSamples = 30;

    // Component 0 is the wide one.
    private readonly double[][] _centres;
    private readonly double[] _shares,
        _cumulative;
    private readonly double _wideSd,
        _beta,
        _scale;
    private readonly int _n;

    public ImportanceSampler(Session session, FormResult form)
        : base(session, EstimationMethod.ImportanceSampling, 16 * Rows.Length, 3)
    {
        _n = session.LimitState.Dimension;
        _beta = Math.Max(form.Nearest.Beta, 0);

        var points = PointsToSample(form);
        double totalMass = points.Sum(point => point.Mass);
        double ShareOf(double mass) =>
            (1 - WideShare) * ((ShareByMass * mass / totalMass) + (EqualShare / points.Count));
        _centres = [new double[_n], .. points.Select(point => point.U)];
        _shares = [WideShare, .. points.Select(point => ShareOf(point.Mass))];

        double sum = 0;
        _cumulative = [.. _shares.Select(share => sum += share)];
        _wideSd = Math.Sqrt(1 + (_beta * _beta / _n));
        _scale = Math.Exp(-_beta * _beta / 2);
    }

    protected override int FewestUnits => 2;

    protected override Tally RunChunk(Workspace workspace, int units) => ByBlocks(workspace, units, Score);

    protected override ProbabilityEstimate Summarise(Tally total)
    {
        if (total.Sum == 0)
            return new ProbabilityEstimate(EstimationMethod.ImportanceSampling, 0, 1, 0, 1, total.Calls).Refuse(
                ProbabilityEstimate.NoFailureSeen,
                "No importance sample failed, so nothing is known. Use Estimate."
            );
        var (mean, error) = total.Moments();
        double effective = total.Sum * total.Sum / total.SumOfSquares;
        var estimate = FromMoments(mean * _scale, error * _scale, Z95, total.Calls);
        if (effective < FewestEffectiveSamples)
        {
            string text =
                Require.Text($"A few samples (in effect {effective:F0}) carry the estimate, ")
                + "so its interval cannot be trusted. Draw more, or use Estimate.";
            return estimate.Carrying(Diagnostic.Unreliable(ProbabilityEstimate.FewSamples, text));
        }
        return estimate;
    }

    // The mass of a point is its Φ(−β) over that of the nearest.
    private List<(double[] U, double Mass)> PointsToSample(FormResult form)
    {
        // Where the medians fail, the design points mark the edge of safety and are no place to look for failure.
        if (_beta is not > 0)
            return [(new double[_n], 1)];

        double ofNearest = StandardNormal.Cdf(-_beta);
        var points = form.DesignPoints.Select(point => (point.U, Mass: StandardNormal.Cdf(-point.Beta) / ofNearest));
        return [.. points.Where(point => point.Mass > NegligibleMass)];
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Score(Workspace workspace, int count, ref Tally tally)
    {
        Draw(workspace, count);
        var g = workspace.Evaluate(count);
        var density = RelativeDensity(workspace);
        for (int k = 0; k < count; k++)
        {
            // Weights are in units of the scale, so that their squares do not underflow at a large β.
            double weight = g[k] > 0 ? 0 : 1 / density[k];
            if (double.IsNaN(g[k]))
            {
                tally.Undefined += weight * _scale;
                tally.UndefinedAt ??= workspace.Point(k);
                continue;
            }
            tally.Sum += weight;
            tally.SumOfSquares += weight * weight;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Draw(Workspace workspace, int count)
    {
        workspace.DrawNormals();
        workspace.Random.FillUniform(workspace.Spare[0]);
        Span<int> component = stackalloc int[Rows.Length];
        for (int k = 0; k < count; k++)
        {
            while (component[k] < _shares.Length - 1 && workspace.Spare[0][k] > _cumulative[component[k]])
                component[k]++;
        }
        for (int i = 0; i < _n; i++)
        {
            var u = workspace.U[i];
            for (int k = 0; k < count; k++)
                u[k] = component[k] == 0 ? u[k] * _wideSd : u[k] + _centres[component[k]][i];
        }
    }

    // The mixture's density over the standard normal's, times the scale.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Span<double> RelativeDensity(Workspace workspace)
    {
        Span<double> total = workspace.Spare[1],
            exponent = workspace.Spare[2];
        total.Clear();
        for (int c = 0; c < _centres.Length; c++)
        {
            double logNormaliser = c == 0 ? _n * Math.Log(_wideSd) : Vectors.Dot(_centres[c], _centres[c]) / 2;
            exponent.Fill(Math.Log(_shares[c]) - (_beta * _beta / 2) - logNormaliser);
            for (int i = 0; i < _n; i++)
            {
                if (c == 0)
                    Blocks.Math.AddSquares(exponent, 0.5 - (0.5 / (_wideSd * _wideSd)), workspace.U[i]);
                else if (_centres[c][i] != 0)
                    Blocks.Math.AddScaled(exponent, _centres[c][i], workspace.U[i]);
            }
            Blocks.Math.Exp(exponent, 0, 1);
            Blocks.Math.AddScaled(total, 1, exponent);
        }
        return total;
    }
}
