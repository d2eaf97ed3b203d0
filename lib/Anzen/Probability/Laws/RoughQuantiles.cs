using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Anzen.Numerics.Simd;

namespace Anzen.Probability.Laws;

/// <summary>
/// x(u) at the nearest of evenly spaced scores, for screening samples. Beyond its reach it gives NaN.
/// </summary>
internal sealed class RoughQuantiles
{
    /// <summary>How far a score may be from the true one, if <see cref="Error"/> is to hold.</summary>
    public const double ScoreError = 0.5 / StepsPerUnit;

    private const int StepsPerUnit = 128;
    private const int StepsToEnd = 5 * StepsPerUnit;

    /// <summary>A power of two, so that a mask keeps every index within the table. It spans scores of ±16.</summary>
    private const int Entries = 4096;

    private readonly double[] _values = new double[Entries];

    public RoughQuantiles(Distribution law)
    {
        int first = (Entries / 2) - StepsToEnd;
        double[] exact = [.. Enumerable.Range(-StepsToEnd, 2 * StepsToEnd).Select(step => (double)step / StepsPerUnit)];
        law.FromStandardNormal(exact);

        // x rises with u, so the true value lies between the neighbours of an entry. The two end entries lack one.
        Array.Fill(_values, double.NaN);
        exact[1..^1].CopyTo(_values, first + 1);
        Error = exact.Zip(exact.Skip(1), (low, high) => high - low).Aggregate(Math.Max);
        Range = (exact[0], exact[^1]);
    }

    /// <summary>The most by which a value can differ from the true one.</summary>
    public double Error { get; }

    /// <summary>The bounds of both.</summary>
    public (double Low, double High) Range { get; }

    /// <summary>Replaces a row of scores with their values.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Apply(Span<double> scores)
    {
        // This leaves the index of each score's entry in its low bits.
        Blocks.Math.Line(scores, Blocks.Rounder + (Entries / 2), StepsPerUnit);

        var values = _values.AsSpan(0, Entries);
        var steps = MemoryMarshal.Cast<double, long>(scores);
        for (; steps.Length >= 4; steps = steps[4..])
        {
            steps[0] = BitConverter.DoubleToInt64Bits(values[(int)steps[0] & (Entries - 1)]);
            steps[1] = BitConverter.DoubleToInt64Bits(values[(int)steps[1] & (Entries - 1)]);
            steps[2] = BitConverter.DoubleToInt64Bits(values[(int)steps[2] & (Entries - 1)]);
            steps[3] = BitConverter.DoubleToInt64Bits(values[(int)steps[3] & (Entries - 1)]);
        }
    }
}
