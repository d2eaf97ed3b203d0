using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace Anzen.Numerics.Simd;

/// <summary>
/// A function of a normal score as a row of polynomials of degree five, each on a short piece of the axis. A piece that
/// has not been set gives NaN, and so does any score beyond about ±16.
/// </summary>
internal sealed class Quintics
{
    public const int Terms = 6;
    public const double PieceWidth = 1.0 / 32;

    /// <summary>A power of two, so that a mask keeps every index within the table.</summary>
    public const int Pieces = 1024;

    // Pieces meet at 0, where the tails of a law do.
    private const double PositionOfZero = (Pieces - 1) / 2.0;

    private readonly double[] _terms = GC.AllocateUninitializedArray<double>(Pieces * Terms);

    public Quintics() => Array.Fill(_terms, double.NaN);

    /// <summary>The piece that holds a score, or null, and the place within it, from −½ to ½.</summary>
    public static (int? Piece, double Place) Find(double u)
    {
        double piece = Math.Round(Math.FusedMultiplyAdd(u, 1 / PieceWidth, PositionOfZero));
        double place = Math.FusedMultiplyAdd(u, 1 / PieceWidth, PositionOfZero - piece);
        return (piece is > 0 and < Pieces - 1 ? (int)piece : null, place);
    }

    public static double MiddleOf(int piece) => (piece - PositionOfZero) * PieceWidth;

    /// <summary>
    /// A polynomial with its constant first, summed in the same steps as <see cref="Evaluate"/> takes.
    /// </summary>
    public static double Sum(ReadOnlySpan<double> terms, double place)
    {
        double sum = terms[Terms - 1];
        for (int k = Terms - 2; k >= 0; k--)
            sum = Math.FusedMultiplyAdd(sum, place, terms[k]);
        return sum;
    }

    /// <summary>Another thread may be reading. Until it sees all the terms, it gets NaN.</summary>
    public void Set(int piece, ReadOnlySpan<double> terms)
    {
        for (int k = 0; k < Terms; k++)
            Volatile.Write(ref _terms[(piece * Terms) + k], terms[k]);
    }

    /// <summary>
    /// Replaces scores with their values, kept within bounds, four at a time. It stops before the first four of which
    /// one has no value, and returns how many it has replaced.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Evaluate(Span<double> scores, double lower, double upper)
    {
        var fours = MemoryMarshal.Cast<double, Vector256<double>>(scores);
        var (least, most) = (Vector256.Create(lower), Vector256.Create(upper));
        var perUnit = Vector256.Create(1 / PieceWidth);
        ref double table = ref MemoryMarshal.GetArrayDataReference(_terms);
        for (int i = 0; i < fours.Length; i++)
        {
            var position = Vector256.FusedMultiplyAdd(fours[i], perUnit, Vector256.Create(PositionOfZero));
            position = Vector256.ClampNative(position, Vector256<double>.Zero, Vector256.Create(Pieces - 1.0));
            var rounded = position + Vector256.Create(Blocks.Rounder);
            var place = Vector256.FusedMultiplyAdd(
                fours[i],
                perUnit,
                Vector256.Create(PositionOfZero) - (rounded - Vector256.Create(Blocks.Rounder))
            );

            var pieces = rounded.AsUInt64() & Vector256.Create(Pieces - 1UL);
            var starts = (pieces << 2) + (pieces << 1);
            ref double a = ref Unsafe.Add(ref table, (nuint)starts[0]);
            ref double b = ref Unsafe.Add(ref table, (nuint)starts[1]);
            ref double c = ref Unsafe.Add(ref table, (nuint)starts[2]);
            ref double d = ref Unsafe.Add(ref table, (nuint)starts[3]);

            var (term4, term5) = TwoTerms(ref a, ref b, ref c, ref d, 4);
            var (term2, term3) = TwoTerms(ref a, ref b, ref c, ref d, 2);
            var (term0, term1) = TwoTerms(ref a, ref b, ref c, ref d, 0);
            var sum = Vector256.FusedMultiplyAdd(term5, place, term4);
            sum = Vector256.FusedMultiplyAdd(sum, place, term3);
            sum = Vector256.FusedMultiplyAdd(sum, place, term2);
            sum = Vector256.FusedMultiplyAdd(sum, place, term1);
            sum = Vector256.FusedMultiplyAdd(sum, place, term0);
            if (Vector256.IsNaN(sum).ExtractMostSignificantBits() != 0)
                return 4 * i;
            fours[i] = Vector256.ClampNative(sum, least, most);
        }
        return 4 * fours.Length;
    }

    // Terms k and k + 1 of four pieces. Loading pairs and sorting them is quicker than the processor's own gathering.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static (Vector256<double>, Vector256<double>) TwoTerms(
        ref double a,
        ref double b,
        ref double c,
        ref double d,
        nuint k
    )
    {
        var ac = Vector256.Create(Vector128.LoadUnsafe(ref a, k), Vector128.LoadUnsafe(ref c, k));
        var bd = Vector256.Create(Vector128.LoadUnsafe(ref b, k), Vector128.LoadUnsafe(ref d, k));
        if (Avx.IsSupported)
            return (Avx.UnpackLow(ac, bd), Avx.UnpackHigh(ac, bd));
        return (Vector256.Create(ac[0], bd[0], ac[2], bd[2]), Vector256.Create(ac[1], bd[1], ac[3], bd[3]));
    }
}
