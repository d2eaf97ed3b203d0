using System.Runtime.CompilerServices;
using Anzen.Numerics;
using Anzen.Numerics.Simd;

namespace Anzen.Reliability.Learning;

/// <summary>A Gaussian process on blocks of points, with vector instructions. One instance serves one thread.</summary>
internal sealed class BlockPredictor
{
    private readonly GaussianProcess _process;
    private readonly Kernel _kernel;
    private readonly Features _features;

    // For each run, the factors on the places that give its squared distance, and those on the features that give its
    // two planes.
    private readonly double[][] _distanceFactors;
    private readonly double[][] _planeFactors;
    private readonly double[] _ownSquares;

    private readonly Rows _featureRows;
    private readonly Rows _places;
    private readonly Rows _covariances;
    private readonly Rows _work = new(5);

    public BlockPredictor(GaussianProcess process, Features features)
    {
        (_process, _kernel, _features) = (process, process.Kernel, features);
        var runs = process.Sites;
        _distanceFactors = Array.ConvertAll(runs, run => Vectors.Times(run.Place, -2));
        _ownSquares = Array.ConvertAll(runs, run => Vectors.Dot(run.Place, run.Place));
        _planeFactors = Array.ConvertAll(runs, run => run.Features.Select((x, i) => PlaneVariance(i) * x).ToArray());
        _featureRows = new(2 * features.Dimension);
        _places = new(features.Dimension + Kernel.ObliqueCount);
        _covariances = new(runs.Length);
    }

    private Span<double> Squares => _work[0];
    private Span<double> Mean => _work[1];
    private Span<double> Sd => _work[2];

    /// <summary>The means at a block of points of standard normal space.</summary>
    public Span<double> Means(Rows u)
    {
        _features.Fill(u, _featureRows);
        _places.All.Clear();
        for (int i = 0; i < _kernel.Dimension; i++)
            Blocks.Math.AddScaled(_places[i], _kernel.InverseLengths[i], _featureRows[i]);
        foreach (var (k, direction) in _kernel.Obliques.Index())
            Blocks.Math.AddCombination(_places[_kernel.Dimension + k], direction, _featureRows);

        Squares.Clear();
        for (int i = 0; i < _places.Count; i++)
            Blocks.Math.AddSquares(Squares, 1, _places[i]);
        for (int run = 0; run < _ownSquares.Length; run++)
            FillCovariances(run);

        Mean.Clear();
        Blocks.Math.AddCombination(Mean, _process.Weights, _covariances);
        return Mean;
    }

    /// <summary>The standard deviations at the points of the last <see cref="Means"/>. Ask only once.</summary>
    public Span<double> Sds()
    {
        Sd.Fill(Kernel.Constant + _kernel.Smooth + _kernel.Rough);
        for (int i = 0; i < 2 * _kernel.Dimension; i++)
            Blocks.Math.AddSquares(Sd, PlaneVariance(i), _featureRows[i]);

        // Each run removes the square of what it adds to the runs before it.
        foreach (var (run, row) in _process.Factor.Rows.Index())
        {
            var own = _covariances[run];
            Blocks.Math.Line(own, 0, -1);
            Blocks.Math.AddCombination(own, row.AsSpan(0, run), _covariances);
            Blocks.Math.Line(own, 0, -1 / row[run]);
            Blocks.Math.AddSquares(Sd, -1, own);
        }
        Blocks.Math.Root(Sd, _kernel.Noise);
        return Sd;
    }

    private double PlaneVariance(int feature) => feature < _kernel.Dimension ? _kernel.ScorePlane : _kernel.ValuePlane;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FillCovariances(int run)
    {
        var result = _covariances[run];
        var reach = _work[3];
        var decay = _work[4];

        Squares.CopyTo(result);
        Blocks.Math.Line(result, _ownSquares[run], 1);
        Blocks.Math.AddCombination(result, _distanceFactors[run], _places);
        result.CopyTo(reach);
        Blocks.Math.Exp(result, Math.Log(_kernel.Smooth), -0.5);

        // The rough part is decay·(1 + √3·r).
        Blocks.Math.Root(reach, 0);
        reach.CopyTo(decay);
        Blocks.Math.Exp(decay, Math.Log(_kernel.Rough), -Math.Sqrt(3));
        Blocks.Math.Line(reach, 1, Math.Sqrt(3));
        Blocks.Math.AddProducts(result, reach, decay);

        Blocks.Math.Line(result, Kernel.Constant, 1);
        Blocks.Math.AddCombination(result, _planeFactors[run], _featureRows);
    }
}
