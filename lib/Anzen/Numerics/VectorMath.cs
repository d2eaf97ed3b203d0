global using Lanes = System.Runtime.Intrinsics.Vector512<double>;

using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Anzen.Numerics;

/// <summary>
/// Elementary functions on eight doubles, for arguments that the sampler knows to be ordinary. They skip the special
/// cases that Vector512's own functions pay for. Narrower processors run the same operations in parts, with the same results.
/// </summary>
internal static class VectorMath
{
    public const int Width = 8;

    private const double Ln2High = 6.93147180369123816490e-01, Ln2Low = 1.90821492927058770002e-10;

    /// <summary>ln x for a positive, normal, finite x.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes Log(Lanes x)
    {
        // x = 2ᵏ·m with m in [√½, √2), and ln m = 2·atanh((m − 1)/(m + 1)).
        const ulong RootHalf = 0x3FE6A09E667F3BCD, One = 0x3FF0000000000000;
        var shifted = x.AsUInt64() + Vector512.Create(One - RootHalf);
        var k = ((shifted >>> 52) | Vector512.Create(0x4330000000000000UL)).AsDouble() - Vector512.Create(4503599627370496.0 + 1023);
        var m = ((shifted & Vector512.Create(0x000FFFFFFFFFFFFFUL)) + Vector512.Create(RootHalf)).AsDouble();
        Lanes s = (m - Lanes.One) / (m + Lanes.One), s2 = s * s, s4 = s2 * s2;
        var series = Fma(Fma(Cubic(s2, s4, 2.0 / 9, 2.0 / 11, 2.0 / 13, 2.0 / 15) + (s4 * s4 * (2.0 / 17)), s4, Line(s2, 2.0 / 5, 2.0 / 7)), s4, Line(s2, 2, 2.0 / 3));
        return Fma(k, Vector512.Create(Ln2High + Ln2Low), s * series);
    }

    /// <summary>eˣ, with x held within ±708.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes Exp(Lanes x)
    {
        // Adding 1.5·2⁵² rounds x/ln 2 to a whole k and leaves it in the low bits.
        const double Rounder = 6755399441055744.0;
        x = Vector512.MinNative(Vector512.MaxNative(x, Vector512.Create(-708.0)), Vector512.Create(708.0));
        Lanes rounded = Line(x, Rounder, 1 / (Ln2High + Ln2Low)), k = rounded - Vector512.Create(Rounder);
        Lanes r = Fma(k, Vector512.Create(-Ln2Low), Fma(k, Vector512.Create(-Ln2High), x)), r2 = r * r, r4 = r2 * r2;
        var series = Fma(
            Fma(Cubic(r, r2, 1.0 / 40320, 1.0 / 362880, 1.0 / 3628800, 1.0 / 39916800), r4, Cubic(r, r2, 1.0 / 24, 1.0 / 120, 1.0 / 720, 1.0 / 5040)),
            r4,
            Cubic(r, r2, 1, 1, 1.0 / 2, 1.0 / 6));
        return (series.AsUInt64() + (rounded.AsUInt64() << 52)).AsDouble();
    }

    /// <summary>The sine and cosine of an angle within ±π/4.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static (Lanes Sin, Lanes Cos) SinCos(Lanes x)
    {
        Lanes x2 = x * x, x4 = x2 * x2, x8 = x4 * x4;
        return (
            x * Fma(Cubic(x2, x4, 1.0 / 362880, -1.0 / 39916800, 1.0 / 6227020800, -1.0 / 1307674368000), x8, Cubic(x2, x4, 1, -1.0 / 6, 1.0 / 120, -1.0 / 5040)),
            Fma(Cubic(x2, x4, 1.0 / 40320, -1.0 / 3628800, 1.0 / 479001600, -1.0 / 87178291200), x8, Cubic(x2, x4, 1, -1.0 / 2, 1.0 / 24, -1.0 / 720)));
    }

    /// <summary>a + b·x.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes Line(Lanes x, double a, double b) => Fma(x, Vector512.Create(b), Vector512.Create(a));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes Fma(Lanes a, Lanes b, Lanes c) => Vector512.FusedMultiplyAdd(a, b, c);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Lanes Cubic(Lanes x, Lanes square, double a, double b, double c, double d) => Fma(Line(x, c, d), square, Line(x, a, b));
}
