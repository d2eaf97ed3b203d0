using Anzen.Numerics;

namespace Anzen.Reliability.FirstOrder;

/// <summary>Where a descent ended, in standard normal space.</summary>
/// <param name="Outcome">Whether it is a minimum.</param>
/// <param name="U">The point.</param>
/// <param name="OnKink">Whether a corner or a jump holds it there.</param>
internal sealed record Candidate(Outcome Outcome, double[] U, bool OnKink = false)
{
    public double Distance { get; } = Vectors.Norm(U);

    /// <summary>True if it was found without derivatives, so that nothing certifies it.</summary>
    public bool DerivativeFree { get; init; }

    public bool IsNear(double[] u) => Vectors.Distance(U, u) <= (0.03 * Distance) + 1e-7;

    public static bool IsNearAny(List<Candidate> known, double[] u)
    {
        foreach (var point in known)
        {
            if (point.IsNear(u))
                return true;
        }
        return false;
    }
}
