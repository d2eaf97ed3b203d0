using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Anzen.Numerics.Simd;

/// <summary>
/// <see cref="Blocks.BoxMuller"/> in single precision and with short series, for the same uniform values. It takes a
/// third of the time, and serves only to screen samples.
/// </summary>
internal static class RoughNormals
{
    /// <summary>No value is further than this from the exact one. The worst are those of a radius near 0.</summary>
    public const double Error = 5e-4;

    private const int FractionBits = 23;
    private const uint One = 0x3F800000;
    private const uint Sign = 0x80000000;

    /// <summary>Turns a row of uniform values into normal ones.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void FromUniform(Span<double> row)
    {
        var lanes = MemoryMarshal.Cast<double, Vector<double>>(row);
        var x = lanes[..(lanes.Length / 2)];
        var y = lanes[(lanes.Length / 2)..];

        // Two short loops overlap better than one long one. Between them, a squared radius waits where its uniforms
        // were.
        for (int i = 0; i + 1 < x.Length; i += 2)
            x[i] = Vector.AsVectorDouble(MinusTwoLog(Vector.Narrow(x[i], x[i + 1])));
        for (int i = 0; i + 1 < x.Length; i += 2)
        {
            var radius = Vector.SquareRoot(Vector.AsVectorSingle(x[i]));

            // The top bit swaps the axes, the next mirrors one, and the rest are the angle within a quarter turn.
            var bits = Vector.Narrow(TopBits(y[i]), TopBits(y[i + 1]));
            var turn = Vector.AsVectorSingle((bits << 2 >>> 9) | Vector.Create(One));
            var angle = Line(turn, -0.75f * MathF.PI, 0.5f * MathF.PI);
            var square = angle * angle;
            var sine = angle * Quadratic(square, 0.9999986f, -0.1666248f, 0.0081516f);
            var cosine = Quadratic(square, 0.9999900f, -0.4997077f, 0.0403974f);

            var along = (radius * cosine) ^ Vector.AsVectorSingle((bits << 1) & Vector.Create(Sign));
            var across = radius * sine;
            var swap = Vector.AsVectorSingle(Vector.AsVectorInt32(bits) >> 31) & (along ^ across);
            Vector.Widen(along ^ swap, out x[i], out x[i + 1]);
            Vector.Widen(across ^ swap, out y[i], out y[i + 1]);
        }
    }

    // In its low half, each lane gets the first 32 binary places of the value.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<ulong> TopBits(Vector<double> uniform) =>
        Vector.AsVectorUInt64(uniform + Vector<double>.One) >>> 20;

    // x = 2ᵏ·m with m in [√½, √2), and ln m = 2·atanh(s) with s = (m − 1)/(m + 1).
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<float> MinusTwoLog(Vector<float> x)
    {
        const int RootHalf = 0x3F3504F3;
        const float Ln2 = 0.6931472f;
        var bits = Vector.AsVectorInt32(x);
        var k = (bits - Vector.Create(RootHalf)) >> FractionBits;
        var m = Vector.AsVectorSingle(bits - (k << FractionBits));
        var s = (m - Vector<float>.One) / (m + Vector<float>.One);
        var ofMantissa = s * Quadratic(s * s, -4f, -4f / 3, -4f / 5);
        return Vector.FusedMultiplyAdd(Vector.ConvertToSingle(k), Vector.Create(-2 * Ln2), ofMantissa);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<float> Line(Vector<float> x, float a, float b) =>
        Vector.FusedMultiplyAdd(x, Vector.Create(b), Vector.Create(a));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<float> Quadratic(Vector<float> x, float a, float b, float c) =>
        Vector.FusedMultiplyAdd(Line(x, b, c), x, Vector.Create(a));
}
