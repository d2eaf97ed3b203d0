using System.Numerics;
using System.Runtime.CompilerServices;

namespace Anzen.Numerics.Simd;

/// <summary>The runtime's preferred vector: four doubles with AVX2, two on Arm.</summary>
[method: MethodImpl(MethodImplOptions.AggressiveInlining)]
internal readonly struct NativeLanes(Vector<double> v) : ILanes<NativeLanes>
{
    private readonly Vector<double> _v = v;

    public static int Count => Vector<double>.Count;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static NativeLanes Of(double x) => new(Vector.Create(x));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static NativeLanes OfBits(ulong bits) => new(Vector.Create(bits).As<ulong, double>());

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static NativeLanes operator +(NativeLanes a, NativeLanes b) => new(a._v + b._v);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static NativeLanes operator -(NativeLanes a, NativeLanes b) => new(a._v - b._v);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static NativeLanes operator *(NativeLanes a, NativeLanes b) => new(a._v * b._v);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static NativeLanes operator /(NativeLanes a, NativeLanes b) => new(a._v / b._v);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static NativeLanes operator &(NativeLanes a, NativeLanes b) =>
        new((a._v.As<double, ulong>() & b._v.As<double, ulong>()).As<ulong, double>());

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static NativeLanes operator |(NativeLanes a, NativeLanes b) =>
        new((a._v.As<double, ulong>() | b._v.As<double, ulong>()).As<ulong, double>());

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static NativeLanes operator ^(NativeLanes a, NativeLanes b) =>
        new((a._v.As<double, ulong>() ^ b._v.As<double, ulong>()).As<ulong, double>());

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static NativeLanes operator <<(NativeLanes a, int bits) => new(a._v << bits);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static NativeLanes operator >>>(NativeLanes a, int bits) => new(a._v >>> bits);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static NativeLanes AddBits(NativeLanes a, NativeLanes b) =>
        new((a._v.As<double, ulong>() + b._v.As<double, ulong>()).As<ulong, double>());

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static NativeLanes Fma(NativeLanes a, NativeLanes b, NativeLanes c) =>
        new(Vector.FusedMultiplyAdd(a._v, b._v, c._v));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static NativeLanes Sqrt(NativeLanes a) => new(Vector.SquareRoot(a._v));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static NativeLanes Min(NativeLanes a, NativeLanes b) => new(Vector.Min(a._v, b._v));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static NativeLanes Max(NativeLanes a, NativeLanes b) => new(Vector.Max(a._v, b._v));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static NativeLanes Clamp(NativeLanes a, NativeLanes low, NativeLanes high) =>
        new(Vector.ClampNative(a._v, low._v, high._v));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static NativeLanes AtMost(NativeLanes a, NativeLanes b) => new(Vector.LessThanOrEqual<double>(a._v, b._v));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static NativeLanes IsNaN(NativeLanes a) => new(Vector.IsNaN(a._v));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static NativeLanes Select(NativeLanes mask, NativeLanes a, NativeLanes b) =>
        new(Vector.ConditionalSelect(mask._v, a._v, b._v));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static NativeLanes Exp(NativeLanes a) => new(Vector.Exp(a._v));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static NativeLanes Log(NativeLanes a) => new(Vector.Log(a._v));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static NativeLanes Sin(NativeLanes a) => new(Vector.Sin(a._v));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static NativeLanes Cos(NativeLanes a) => new(Vector.Cos(a._v));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static long SumBits(NativeLanes a) => Vector.Sum(a._v.As<double, long>());
}
