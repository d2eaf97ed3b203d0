namespace Anzen.Numerics.Simd;

/// <summary>Random values in blocks. A seed and a stream number fix every one of them, on any processor.</summary>
internal sealed class RandomStream
{
    private readonly ulong[] _state = new ulong[4 * Blocks.Width];

    public RandomStream(long seed, long stream = 0) => Restart(seed, stream);

    public void Restart(long seed, long stream)
    {
        ulong counter = Mix(Mix((ulong)seed) + (ulong)stream);
        foreach (ref ulong word in _state.AsSpan())
            word = Mix(counter += 0x9E3779B97F4A7C15);
    }

    /// <summary>Goes to where another stream stands.</summary>
    public void CopyFrom(RandomStream other) => other._state.AsSpan().CopyTo(_state);

    /// <summary>Fills a multiple of 8 values.</summary>
    public void FillUniform(Span<double> values) => Blocks.Math.FillUniform(_state, values);

    /// <summary>Fills a multiple of 16 values.</summary>
    public void FillNormal(Span<double> values)
    {
        FillUniform(values);
        Blocks.Math.BoxMuller(values[..(values.Length / 2)], values[(values.Length / 2)..]);
    }

    // SplitMix64's finaliser.
    private static ulong Mix(ulong z)
    {
        z = (z ^ (z >> 30)) * 0xBF58476D1CE4E5B9;
        z = (z ^ (z >> 27)) * 0x94D049BB133111EB;
        return z ^ (z >> 31);
    }
}
