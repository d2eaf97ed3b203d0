using Anzen.Numerics;
using Anzen.Probability;

namespace Anzen.Reliability.FirstOrder;

/// <summary>
/// To first order the design point stays where it is in x, so dβ is its movement in u along the normal.
/// </summary>
internal static class MomentSensitivity
{
    public static List<Sensitivity> Of(LimitState limitState, DesignPoint point)
    {
        var space = limitState.Space;
        double[] x = [.. point.Values.Values];
        double[]? singularSlopes = space.IsSingular ? space.PushForward(point.Normal) : null;
        return
        [
            .. Enumerable
                .Range(0, x.Length)
                .Where(i => space.Laws[i].Sd is > 0 and < double.PositiveInfinity)
                .Select(i => new Sensitivity(limitState.Variables[i].Name, Slope(i, 1, 0), Slope(i, 0, 1))),
        ];

        double Slope(int i, double ofMean, double ofSd)
        {
            var law = space.Laws[i];
            double h = 1e-5 * Math.Min(law.Sd, 10 * Math.Min(x[i] - law.Lower, law.Upper - x[i]));
            double slope =
                (
                    Projection(i, law.WithMoments(law.Mean + (h * ofMean), law.Sd + (h * ofSd)))
                    - Projection(i, law.WithMoments(law.Mean - (h * ofMean), law.Sd - (h * ofSd)))
                ) / (2 * h);
            return double.IsFinite(slope)
                ? slope
                : throw new ArithmeticException(
                    $"The design point lies on a bound of '{limitState.Variables[i].Name}', "
                        + "so β has no slope there. Compare two runs of FORM instead."
                );
        }

        double Projection(int i, Distribution law)
        {
            // A singular matrix has no slope, so there the correlations of the normal scores are held.
            if (singularSlopes is not null)
                return singularSlopes[i] * law.ToStandardNormal(x[i]);
            double[] u =
            [
                .. x.Select((value, k) => k == i ? law.ToStandardNormal(value) : space.Correlated(point.U, k)),
            ];
            if (space.With(i, law).Factor is { } factor)
                Vectors.SolveLower(factor, u);
            return Vectors.Dot(point.Normal, u);
        }
    }
}
