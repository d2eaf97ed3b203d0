using Anzen.Numerics;
using Anzen.Probability;

namespace Anzen.Reliability;

/// <summary>Conversions of the safety index β.</summary>
public static class SafetyIndex
{
    /// <summary>β over another reference period, if failures in different years are independent. Dependence keeps β nearer its old value.</summary>
    public static double ForPeriod(double beta, double fromYears, double toYears) =>
        Distribution.Normal(0, 1).MaximumOf(Require.Positive(toYears) / Require.Positive(fromYears)).ToStandardNormal(Require.Finite(beta));
}
