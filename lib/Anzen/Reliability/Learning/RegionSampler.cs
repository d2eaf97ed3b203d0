using Anzen.Numerics.Simd;

namespace Anzen.Reliability.Learning;

/// <summary>Fills a span with a function's values at a block of points of standard normal space.</summary>
internal delegate void BlockFunction(Rows u, Span<double> values);

/// <summary>Samples from a region of standard normal space, with its probability.</summary>
/// <param name="Points">Blocks of samples.</param>
/// <param name="Probability">The probability of the region.</param>
/// <param name="WasReached">
/// If false, the samples are only the nearest to the region, and the probability a bound.
/// </param>
internal sealed record Region(Rows[] Points, double Probability, bool WasReached);

/// <summary>
/// Reaches the region where a cheap function is ≤ 0 through nested levels, as subset simulation does, and keeps the
/// samples that it ends with.
/// </summary>
internal sealed class RegionSampler(int dimension, int blocks, BlockFunction function, RandomStream random)
{
    private const double ShareKept = 0.2;
    private const int MovesPerLevel = 4;
    private const double WantedAcceptance = 0.4;
    private const double LeastProbability = 1e-18;

    private readonly double[] _values = new double[blocks * Rows.Length];
    private readonly Rows _proposal = new(dimension);
    private Rows[] _points = NewBlocks(dimension, blocks);
    private Rows[] _spare = NewBlocks(dimension, blocks);
    private readonly Rows _noise = new(dimension);
    private double _boldness;

    /// <summary>The region's samples are overwritten by the next run.</summary>
    public Region Run(bool wantsSamples)
    {
        DrawFirstLevel();
        double probability = 1;
        while (probability > LeastProbability)
        {
            // Setting the level at the first sample left out avoids a bias.
            double level = Math.Max(_values.Order().ElementAt((int)(ShareKept * _values.Length)), double.Epsilon);
            int[] kept = [.. Enumerable.Range(0, _values.Length).Where(k => _values[k] < level)];
            if (kept.Length == 0)
                break;

            probability *= (double)kept.Length / _values.Length;
            bool isLast = level == double.Epsilon;
            if (!isLast || wantsSamples)
                Spread(kept, level);
            if (isLast)
                return new(_points, probability, WasReached: true);
        }
        return new(_points, probability, WasReached: false);
    }

    private static Rows[] NewBlocks(int dimension, int blocks) =>
        [.. Enumerable.Range(0, blocks).Select(_ => new Rows(dimension))];

    private Span<double> ValuesOf(int block) => _values.AsSpan(block * Rows.Length, Rows.Length);

    private void DrawFirstLevel()
    {
        _boldness = 0.8;
        foreach (var (block, points) in _points.Index())
        {
            for (int i = 0; i < dimension; i++)
                random.FillNormal(points[i]);
            function(points, ValuesOf(block));
        }
    }

    // Copies the kept samples until the blocks are full again, and lets the copies wander apart under the level.
    private void Spread(int[] kept, double level)
    {
        double[] keptValues = Array.ConvertAll(kept, k => _values[k]);
        for (int k = 0; k < _values.Length; k++)
        {
            var (fromBlock, fromLane) = Math.DivRem(kept[k % kept.Length], Rows.Length);
            var (toBlock, toLane) = Math.DivRem(k, Rows.Length);
            for (int i = 0; i < dimension; i++)
                _spare[toBlock][i][toLane] = _points[fromBlock][i][fromLane];
            _values[k] = keptValues[k % kept.Length];
        }
        (_points, _spare) = (_spare, _points);

        var shape = new CloudShape(_points[0], _points[^1]);
        for (int move = 0; move < MovesPerLevel; move++)
        {
            var proposal = shape.Proposal(_boldness);
            int accepted = Enumerable.Range(0, blocks).Sum(block => Move(block, level, proposal));
            _boldness *= Math.Exp(((double)accepted / _values.Length) - WantedAcceptance);
        }
    }

    // The proposal leaves the standard normal unchanged, so it is accepted whenever it stays under the level.
    private int Move(int block, double level, (double[][] Memory, double[][] Spread) proposal)
    {
        var points = _points[block];
        random.FillNormal(_noise.All);
        _proposal.All.Clear();
        for (int i = 0; i < dimension; i++)
        {
            Blocks.Math.AddCombination(_proposal[i], proposal.Memory[i], points);
            Blocks.Math.AddCombination(_proposal[i], proposal.Spread[i], _noise);
        }
        Span<double> proposed = stackalloc double[Rows.Length];
        function(_proposal, proposed);

        int accepted = 0;
        var values = ValuesOf(block);
        for (int lane = 0; lane < Rows.Length; lane++)
        {
            if (!(proposed[lane] < level))
                continue;
            accepted++;
            values[lane] = proposed[lane];
            for (int i = 0; i < dimension; i++)
                points[i][lane] = _proposal[i][lane];
        }
        return accepted;
    }
}
