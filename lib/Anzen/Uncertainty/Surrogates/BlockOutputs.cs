using Anzen.Numerics.Simd;
using Anzen.Probability;
using Anzen.Reliability;
using Anzen.Reliability.Learning;

namespace Anzen.Uncertainty.Surrogates;

/// <summary>A surrogate's outputs at blocks of points of standard normal space. It serves one thread.</summary>
/// <param name="fit">The surrogate.</param>
/// <param name="joint">The joint distribution of its variables, and then of any others.</param>
internal sealed class BlockOutputs(ValidatedFit fit, LimitState joint)
{
    private readonly BlockPredictor _predictor = new(fit.Process, fit.Space.Features);
    private readonly Variable[] _variables = [.. joint.Variables];
    private readonly Rows _coordinates = new(joint.Dimension);
    private readonly Rows _values = new(joint.Dimension);

    /// <summary>The variables' values at one point of the last block.</summary>
    public VariableValues Point(int lane)
    {
        double[] values = new double[_variables.Length];
        for (int i = 0; i < values.Length; i++)
            values[i] = _values[i][lane];
        return new(_variables, values);
    }

    public double[] Values(Rows u) => Array.ConvertAll(Means(u), fit.Output);

    /// <summary>The values with their 95% intervals, which take much longer.</summary>
    public IntervalEstimate[] Intervals(Rows u)
    {
        double[] means = Means(u);
        return [.. means.Zip(_predictor.Sds().ToArray(), fit.Interval)];
    }

    private double[] Means(Rows u)
    {
        for (int i = 0; i < _variables.Length; i++)
        {
            joint.Space.Correlate(u, i, _coordinates[i]);
            _coordinates[i].CopyTo(_values[i]);
            joint.Space.Laws[i].FromStandardNormal(_values[i]);
            if (i < fit.Space.Dimension)
                fit.Space.ToCoordinates(i, _coordinates[i], _values[i]);
        }
        return _predictor.Means(_coordinates).ToArray();
    }
}
