using Anzen.Numerics.Simd;
using Anzen.Probability;

namespace Anzen.Reliability.Learning;

/// <summary>
/// The coordinates in which a surrogate sees a point: each variable's normal score, and then its own value, centred
/// and scaled. Many models are nearly linear in one set or the other.
/// </summary>
internal sealed class Features(StandardSpace space)
{
    private readonly double[] _medians = Array.ConvertAll(space.Laws, law => law.FromStandardNormal(0));
    private readonly double[] _inverseSpreads = Array.ConvertAll(space.Laws, InverseSpread);

    /// <summary>The number of variables. A point has twice as many features.</summary>
    public int Dimension => space.Laws.Length;

    /// <summary>The features of a point of standard normal space.</summary>
    public double[] Of(double[] u) => Join(u.Select((_, i) => space.Correlated(u, i)), space.ToPhysical(u));

    /// <summary>The features of a point in the variables' own units.</summary>
    public double[] Of(VariableValues x)
    {
        var scores = space.Laws.Zip(x.Values, (law, value) => law.ToStandardNormal(value));
        return Join(scores.Select(z => Math.Clamp(z, -StandardNormal.Reach, StandardNormal.Reach)), x);
    }

    /// <summary>The point of standard normal space that has these features.</summary>
    public double[] ToStandard(double[] features)
    {
        double[] u = features[..Dimension];
        if (space.Factor is { } factor)
            Numerics.Vectors.SolveLower(factor, u);
        return u;
    }

    /// <summary>The features of a block of points of standard normal space, with one row for each coordinate.</summary>
    public void Fill(Rows u, Rows features)
    {
        for (int i = 0; i < Dimension; i++)
        {
            space.Correlate(u, i, features[i]);
            var values = features[Dimension + i];
            features[i].CopyTo(values);
            space.Laws[i].FromStandardNormal(values);
            Blocks.Math.Line(values, -_medians[i] * _inverseSpreads[i], _inverseSpreads[i]);
        }
    }

    private double[] Join(IEnumerable<double> scores, VariableValues x) =>
        [.. scores, .. x.Values.Select((value, i) => (value - _medians[i]) * _inverseSpreads[i])];

    // Quantiles stand in for the standard deviation, which may be infinite.
    private static double InverseSpread(Distribution law)
    {
        double spread = (law.FromStandardNormal(2) - law.FromStandardNormal(-2)) / 4;
        return spread > 0 ? 1 / spread : 0;
    }
}
