using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Anzen.Numerics;

/// <summary>Eight xoshiro256++ generators side by side. A seed and a stream number fix every value, on any processor.</summary>
internal sealed class RandomStream
{
    private State _state;

    public RandomStream(long seed, long stream = 0) => Restart(seed, stream);

    public void Restart(long seed, long stream)
    {
        ulong counter = Mix(Mix((ulong)seed) + (ulong)stream);
        Span<ulong> words = stackalloc ulong[32];
        foreach (ref ulong word in words)
            word = Mix(counter += 0x9E3779B97F4A7C15);
        _state = new() { A = Vector512.Create<ulong>(words), B = Vector512.Create<ulong>(words[8..]), C = Vector512.Create<ulong>(words[16..]), D = Vector512.Create<ulong>(words[24..]) };
    }

    /// <summary>Fills with uniform values strictly between 0 and 1, in steps of 2⁻⁵².</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void FillUniform(Span<Lanes> values)
    {
        var state = _state;
        foreach (ref var value in values)
            value = Uniform(state.Next());
        _state = state;
    }

    /// <summary>Fills an even number of vectors with standard normal values, which reach |u| = 8.5.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void FillNormal(Span<Lanes> values)
    {
        // Two passes: the radii's long chains of logarithm and root overlap better in a short loop.
        var state = _state;
        for (int i = 0; i < values.Length; i += 2)
            values[i] = Radius(state.Next());
        for (int i = 0; i < values.Length; i += 2)
            (values[i], values[i + 1]) = OnCircle(values[i], state.Next());
        _state = state;
    }

    /// <summary>The radius of Box and Muller's transform.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal static Lanes Radius(Vector512<ulong> bits) => Vector512.Sqrt(VectorMath.Log(Uniform(bits)) * -2.0);

    /// <summary>The high bits give an angle within a quarter turn; the two lowest mirror and swap it onto the whole circle.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal static (Lanes, Lanes) OnCircle(Lanes radius, Vector512<ulong> bits)
    {
        var (sin, cos) = VectorMath.SinCos(VectorMath.Line(Uniform(bits), -Math.PI / 4, Math.PI / 2));
        Lanes x = (radius * cos) ^ (bits << 63).AsDouble(), y = radius * sin;
        var swap = Vector512.Equals(bits & Vector512.Create(2UL), Vector512<ulong>.Zero).AsDouble();
        return (Vector512.ConditionalSelect(swap, x, y), Vector512.ConditionalSelect(swap, y, x));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Lanes Uniform(Vector512<ulong> bits) => ((bits >>> 12) | Vector512.Create(0x3FF0000000000000UL)).AsDouble() - Vector512.Create(1 - (1.0 / (1L << 53)));

    // SplitMix64's finaliser.
    private static ulong Mix(ulong z)
    {
        z = (z ^ (z >> 30)) * 0xBF58476D1CE4E5B9;
        z = (z ^ (z >> 27)) * 0x94D049BB133111EB;
        return z ^ (z >> 31);
    }

    private struct State
    {
        public Vector512<ulong> A, B, C, D;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Vector512<ulong> Next()
        {
            Vector512<ulong> sum = A + D, result = ((sum << 23) | (sum >>> 41)) + A, shifted = B << 17;
            C ^= A;
            D ^= B;
            B ^= C;
            A ^= D;
            C ^= shifted;
            D = (D << 45) | (D >>> 19);
            return result;
        }
    }
}
