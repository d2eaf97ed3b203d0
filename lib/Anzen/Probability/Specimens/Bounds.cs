using Anzen.Numerics;

namespace Anzen.Probability.Specimens;

/// <summary>
/// What a test showed of one specimen: a value above the lower bound, and no more than the upper. The two are equal
/// for an exact result, and one is infinite for a result that is left- or right-censored.
/// </summary>
internal readonly record struct Bounds(double Lower, double Upper)
{
    public bool IsExact => Lower == Upper;

    public bool IsLeftCensored => double.IsNegativeInfinity(Lower);

    public bool IsRightCensored => double.IsPositiveInfinity(Upper);

    /// <summary>Whether it is exact, or known to lie between two numbers.</summary>
    public bool IsBounded => !IsLeftCensored && !IsRightCensored;

    /// <summary>One number to stand for the result in rough work: its middle, or its only finite bound.</summary>
    public double Typical
    {
        get
        {
            if (IsBounded)
                return Lower + ((Upper - Lower) / 2);
            return IsLeftCensored ? Upper : Lower;
        }
    }

    public static Bounds Exactly(double value) => new(value, value);

    public static Bounds Below(double limit) => new(double.NegativeInfinity, limit);

    public static Bounds Above(double limit) => new(limit, double.PositiveInfinity);

    /// <summary>The least distance that the result can have from a value.</summary>
    public double DistanceFrom(double value) => Math.Abs(value - Math.Clamp(value, Lower, Upper));

    public override string ToString()
    {
        if (IsLeftCensored)
            return Require.Text($"<{Upper:G6}");
        if (IsRightCensored)
            return Require.Text($">{Lower:G6}");
        return IsExact ? Require.Text($"{Lower:G6}") : Require.Text($"{Lower:G6} to {Upper:G6}");
    }
}
