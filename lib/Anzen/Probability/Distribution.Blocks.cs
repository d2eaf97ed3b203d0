using System.Runtime.InteropServices;
using Anzen.Numerics;
using Anzen.Probability.Laws;

namespace Anzen.Probability;

// Simulation works on whole blocks of values, in place.
public abstract partial class Distribution
{
    private QuantileTable? _table;

    /// <summary>True if <see cref="FromUniform"/> is a closed form, which spares the detour through normal values.</summary>
    internal virtual bool HasUniformMap => false;

    /// <summary>Independent values from this law. The same seed gives the same values.</summary>
    public double[] Sample(int count, long seed)
    {
        var block = new Lanes[((int)Require.NotNegative(count) + 15) / 16 * 2];
        Sample(new RandomStream(seed), block);
        return MemoryMarshal.Cast<Lanes, double>(block)[..count].ToArray();
    }

    internal void Sample(RandomStream random, Span<Lanes> block)
    {
        if (HasUniformMap)
        {
            random.FillUniform(block);
            FromUniform(block);
        }
        else
        {
            random.FillNormal(block);
            FromStandardNormal(block);
        }
    }

    internal virtual void FromStandardNormal(Span<Lanes> block) => (_table ??= new(this)).Apply(MemoryMarshal.Cast<Lanes, double>(block));

    /// <summary>Replaces each value with the quantile that has it as one of its tails.</summary>
    internal virtual void FromUniform(Span<Lanes> block) => throw new NotSupportedException();
}
