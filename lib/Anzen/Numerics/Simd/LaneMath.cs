using System.Runtime.CompilerServices;

namespace Anzen.Numerics.Simd;

/// <summary>
/// Elementary functions for arguments that the sampler knows to be ordinary. They skip the special cases that the
/// runtime's own pay for.
/// </summary>
internal static class LaneMath<T>
    where T : unmanaged, ILanes<T>
{
    private const double Ln2High = 6.93147180369123816490e-01,
        Ln2Low = 1.90821492927058770002e-10;

    /// <summary>ln x for a positive, normal, finite x.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Log(T x)
    {
        // x = 2ᵏ·m with m in [√½, √2), and ln m = 2·atanh((m − 1)/(m + 1)).
        const ulong RootHalf = 0x3FE6A09E667F3BCD,
            One = 0x3FF0000000000000;
        var shifted = T.AddBits(x, T.OfBits(One - RootHalf));
        var k = ((shifted >>> 52) | T.OfBits(0x4330000000000000)) - T.Of(4503599627370496.0 + 1023);
        var m = T.AddBits(shifted & T.OfBits(0x000FFFFFFFFFFFFF), T.OfBits(RootHalf));
        T s = (m - T.Of(1)) / (m + T.Of(1)),
            s2 = s * s,
            s4 = s2 * s2,
            s8 = s4 * s4;
        var series = T.Fma(
            T.Fma(s8, T.Of(2.0 / 17), Cubic(s2, s4, 2.0 / 9, 2.0 / 11, 2.0 / 13, 2.0 / 15)),
            s8,
            Cubic(s2, s4, 2, 2.0 / 3, 2.0 / 5, 2.0 / 7)
        );
        return T.Fma(k, T.Of(Ln2High + Ln2Low), s * series);
    }

    /// <summary>eˣ, with x held within ±708.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Exp(T x)
    {
        // x/ln 2 is rounded to a whole k, which then becomes the exponent.
        x = T.Clamp(x, T.Of(-708), T.Of(708));
        T rounded = Line(x, Blocks.Rounder, 1 / (Ln2High + Ln2Low)),
            k = rounded - T.Of(Blocks.Rounder);
        T r = T.Fma(k, T.Of(-Ln2Low), T.Fma(k, T.Of(-Ln2High), x)),
            r2 = r * r,
            r4 = r2 * r2;
        var series = T.Fma(
            T.Fma(
                Cubic(r, r2, 1.0 / 40320, 1.0 / 362880, 1.0 / 3628800, 1.0 / 39916800),
                r4,
                Cubic(r, r2, 1.0 / 24, 1.0 / 120, 1.0 / 720, 1.0 / 5040)
            ),
            r4,
            Cubic(r, r2, 1, 1, 1.0 / 2, 1.0 / 6)
        );
        return T.AddBits(series, rounded << 52);
    }

    /// <summary>The sine of an angle within ±π/4.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Sin(T x)
    {
        T x2 = x * x,
            x4 = x2 * x2;
        return x
            * T.Fma(
                Cubic(x2, x4, 1.0 / 362880, -1.0 / 39916800, 1.0 / 6227020800, -1.0 / 1307674368000),
                x4 * x4,
                Cubic(x2, x4, 1, -1.0 / 6, 1.0 / 120, -1.0 / 5040)
            );
    }

    /// <summary>The cosine of an angle within ±π/4.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Cos(T x)
    {
        T x2 = x * x,
            x4 = x2 * x2;
        return T.Fma(
            Cubic(x2, x4, 1.0 / 40320, -1.0 / 3628800, 1.0 / 479001600, -1.0 / 87178291200),
            x4 * x4,
            Cubic(x2, x4, 1, -1.0 / 2, 1.0 / 24, -1.0 / 720)
        );
    }

    /// <summary>a + b·x.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Line(T x, double a, double b) => T.Fma(x, T.Of(b), T.Of(a));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T Cubic(T x, T square, double a, double b, double c, double d) =>
        T.Fma(Line(x, c, d), square, Line(x, a, b));
}
