using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace Anzen.Numerics.Simd;

/// <summary>
/// Arithmetic on blocks of samples, in place, with the widest vectors that the processor has. A block's length is a
/// multiple of <see cref="Width"/>. Every width does the same operations on each value, so all give the same results.
/// </summary>
internal abstract class Blocks
{
    public const int Width = 8;

    /// <summary>1.5·2⁵². Adding it rounds a number to a whole one, and leaves that in the low bits.</summary>
    public const double Rounder = 3L << 51;

    public static Blocks Math { get; } =
        Vector512.IsHardwareAccelerated ? new Blocks<WideLanes>() : new Blocks<NativeLanes>();

    /// <summary>x → a + b·x.</summary>
    public abstract void Line(Span<double> x, double a, double b);

    /// <summary>x → a + b·ln x, for positive x.</summary>
    public abstract void Log(Span<double> x, double a, double b);

    /// <summary>x → exp(a + b·x).</summary>
    public abstract void Exp(Span<double> x, double a, double b);

    /// <summary>target += factor·x.</summary>
    public abstract void AddScaled(Span<double> target, double factor, Span<double> x);

    /// <summary>target += factor·x².</summary>
    public abstract void AddSquares(Span<double> target, double factor, Span<double> x);

    /// <summary>target += a·b.</summary>
    public abstract void AddProducts(Span<double> target, Span<double> a, Span<double> b);

    /// <summary>target += Σ factors[j]·rows[j], for a target as long as a row.</summary>
    public abstract void AddCombination(Span<double> target, ReadOnlySpan<double> factors, Rows rows);

    /// <summary>x → √(max(x, 0) + a).</summary>
    public abstract void Root(Span<double> x, double a);

    /// <summary>How many values are at or under a level, and how many are NaN.</summary>
    public abstract (int Failed, int Undefined) Count(ReadOnlySpan<double> x, double level = 0);

    /// <summary>
    /// Uniform values strictly between 0 and 1, in steps of 2⁻⁵², from eight xoshiro256++ generators with this state.
    /// </summary>
    public abstract void FillUniform(Span<ulong> state, Span<double> x);

    /// <summary>
    /// Box and Muller's transform: two blocks of uniform values become two of standard normal ones, which reach |u| =
    /// 8.5.
    /// </summary>
    public abstract void BoxMuller(Span<double> first, Span<double> second);
}

/// <inheritdoc/>
internal sealed class Blocks<T> : Blocks
    where T : unmanaged, ILanes<T>
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Line(Span<double> x, double a, double b)
    {
        foreach (ref var v in Lanes(x))
            v = LaneMath<T>.Line(v, a, b);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Log(Span<double> x, double a, double b)
    {
        foreach (ref var v in Lanes(x))
            v = LaneMath<T>.Line(LaneMath<T>.Log(v), a, b);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Exp(Span<double> x, double a, double b)
    {
        foreach (ref var v in Lanes(x))
            v = LaneMath<T>.Exp(LaneMath<T>.Line(v, a, b));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void AddScaled(Span<double> target, double factor, Span<double> x)
    {
        Span<T> sum = Lanes(target),
            term = Lanes(x);
        for (int i = 0; factor != 0 && i < sum.Length; i++)
            sum[i] = T.Fma(term[i], T.Of(factor), sum[i]);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void AddSquares(Span<double> target, double factor, Span<double> x)
    {
        Span<T> sum = Lanes(target),
            term = Lanes(x);
        for (int i = 0; i < sum.Length; i++)
            sum[i] = T.Fma(term[i] * term[i], T.Of(factor), sum[i]);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void AddProducts(Span<double> target, Span<double> a, Span<double> b)
    {
        var sum = Lanes(target);
        var left = Lanes(a);
        var right = Lanes(b);
        for (int i = 0; i < sum.Length; i++)
            sum[i] = T.Fma(left[i], right[i], sum[i]);
    }

    // Eight sums stay in registers while the rows go by, so the speed of memory does not set the pace.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void AddCombination(Span<double> target, ReadOnlySpan<double> factors, Rows rows)
    {
        const int Sums = 8;
        var terms = Lanes(rows.All);
        int rowLength = Rows.Length / T.Count;
        for (int start = 0; start < rowLength; start += Sums)
        {
            var sum = Lanes(target).Slice(start, Sums);
            var (s0, s1, s2, s3) = (sum[0], sum[1], sum[2], sum[3]);
            var (s4, s5, s6, s7) = (sum[4], sum[5], sum[6], sum[7]);
            for (int j = 0; j < factors.Length; j++)
            {
                if (factors[j] == 0)
                    continue;
                var factor = T.Of(factors[j]);
                var term = terms.Slice((j * rowLength) + start, Sums);
                s0 = T.Fma(term[0], factor, s0);
                s1 = T.Fma(term[1], factor, s1);
                s2 = T.Fma(term[2], factor, s2);
                s3 = T.Fma(term[3], factor, s3);
                s4 = T.Fma(term[4], factor, s4);
                s5 = T.Fma(term[5], factor, s5);
                s6 = T.Fma(term[6], factor, s6);
                s7 = T.Fma(term[7], factor, s7);
            }
            (sum[0], sum[1], sum[2], sum[3]) = (s0, s1, s2, s3);
            (sum[4], sum[5], sum[6], sum[7]) = (s4, s5, s6, s7);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Root(Span<double> x, double a)
    {
        foreach (ref var v in Lanes(x))
            v = T.Sqrt(T.Clamp(v, default, T.Of(double.MaxValue)) + T.Of(a));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override (int Failed, int Undefined) Count(ReadOnlySpan<double> x, double level = 0)
    {
        // A true comparison sets every bit, which as a whole number is −1. Whole numbers add without delay.
        var (failed, undefined) = (default(T), default(T));
        foreach (var v in MemoryMarshal.Cast<double, T>(x))
        {
            failed = T.AddBits(failed, T.AtMost(v, T.Of(level)));
            undefined = T.AddBits(undefined, T.IsNaN(v));
        }
        var counts = (Failed: (int)-T.SumBits(failed), Undefined: (int)-T.SumBits(undefined));
        foreach (double rest in x[(x.Length - (x.Length % T.Count))..])
            counts = (counts.Failed + (rest <= level ? 1 : 0), counts.Undefined + (double.IsNaN(rest) ? 1 : 0));
        return counts;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void FillUniform(Span<ulong> state, Span<double> x)
    {
        Span<T> words = MemoryMarshal.Cast<ulong, T>(state),
            values = Lanes(x);
        int parts = Width / T.Count;
        for (int part = 0; part < parts; part++)
        {
            T a = words[part],
                b = words[parts + part],
                c = words[(2 * parts) + part],
                d = words[(3 * parts) + part];
            for (int i = part; i < values.Length; i += parts)
            {
                T sum = T.AddBits(a, d),
                    bits = T.AddBits((sum << 23) | (sum >>> 41), a),
                    shifted = b << 17;
                c ^= a;
                d ^= b;
                b ^= c;
                a ^= d;
                c ^= shifted;
                d = (d << 45) | (d >>> 19);
                values[i] = ((bits >>> 12) | T.Of(1)) - T.Of(1 - (1.0 / (1L << 53)));
            }
            (words[part], words[parts + part], words[(2 * parts) + part], words[(3 * parts) + part]) = (a, b, c, d);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void BoxMuller(Span<double> first, Span<double> second)
    {
        Log(first, 0, -2);
        Span<T> x = Lanes(first),
            y = Lanes(second);
        for (int i = 0; i < x.Length; i++)
        {
            // The uniform's top bit swaps the axes and the next mirrors one, so the rest need cover only a quarter
            // turn.
            T swap = T.AtMost(T.Of(0.5), y[i]),
                bits = y[i] + T.Of(1),
                mirror = (bits << 13) & T.Of(-0.0),
                radius = T.Sqrt(x[i]);
            T angle = LaneMath<T>.Line((bits << 14 >>> 12) | T.Of(1), -0.75 * System.Math.PI, 0.5 * System.Math.PI);
            T along = (radius * LaneMath<T>.Cos(angle)) ^ mirror,
                across = radius * LaneMath<T>.Sin(angle);
            x[i] = T.Select(swap, across, along);
            y[i] = T.Select(swap, along, across);
        }
    }

    private static Span<T> Lanes(Span<double> x) => MemoryMarshal.Cast<double, T>(x);
}
