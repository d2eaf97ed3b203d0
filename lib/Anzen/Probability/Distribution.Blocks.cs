using Anzen.Numerics;
using Anzen.Numerics.Simd;
using Anzen.Probability.Laws;

namespace Anzen.Probability;

// Simulation works on whole blocks of values, in place.
public abstract partial class Distribution
{
    private QuantileTable? _table;

    /// <summary>
    /// True if <see cref="FromUniform"/> is a closed form, which spares the detour through normal values.
    /// </summary>
    internal virtual bool HasUniformMap => false;

    internal RoughQuantiles RoughQuantiles => field ??= new(this);

    /// <summary>Independent values from this law. The same seed gives the same values.</summary>
    public double[] Sample(int count, long seed)
    {
        double[] block = new double[((int)Require.NotNegative(count) + 15) / 16 * 16];
        Sample(new RandomStream(seed), block);
        return block[..count];
    }

    internal void Sample(RandomStream random, Span<double> block)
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

    internal virtual void FromStandardNormal(Span<double> block) => (_table ??= new(this)).Apply(block);

    /// <summary>Replaces each value with the quantile that has it as one of its tails.</summary>
    internal virtual void FromUniform(Span<double> block) => throw new NotSupportedException();
}
