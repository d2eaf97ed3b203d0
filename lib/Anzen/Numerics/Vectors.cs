using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace Anzen.Numerics;

/// <summary>
/// Arithmetic on short vectors, where a call into a linear-algebra library would cost more than the work.
/// </summary>
internal static class Vectors
{
    public static double Dot(ReadOnlySpan<double> a, ReadOnlySpan<double> b)
    {
        double sum = 0;
        for (int i = 0; i < a.Length; i++)
            sum += a[i] * b[i];
        return sum;
    }

    /// <summary>
    /// The same for long vectors, as eight sums side by side. The width is fixed, so every processor rounds alike.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double LongDot(ReadOnlySpan<double> a, ReadOnlySpan<double> b)
    {
        var left = MemoryMarshal.Cast<double, Vector256<double>>(a);
        var right = MemoryMarshal.Cast<double, Vector256<double>>(b);
        var sums = Vector256<double>.Zero;
        var moreSums = Vector256<double>.Zero;
        int k = 0;
        for (; k + 1 < left.Length; k += 2)
        {
            sums += left[k] * right[k];
            moreSums += left[k + 1] * right[k + 1];
        }
        sums += moreSums;
        int done = k * Vector256<double>.Count;
        return sums[0] + sums[1] + sums[2] + sums[3] + Dot(a[done..], b[done..]);
    }

    /// <summary>The length, without overflow or underflow.</summary>
    public static double Norm(ReadOnlySpan<double> a)
    {
        double square = Dot(a, a),
            largest = 0;
        if (square is > 1e-280 and < 1e280)
            return Math.Sqrt(square);
        foreach (double x in a)
            largest = Math.Max(largest, Math.Abs(x));
        if (largest == 0)
            return 0;
        square = 0;
        foreach (double x in a)
            square += x / largest * (x / largest);
        return largest * Math.Sqrt(square);
    }

    public static double Distance(ReadOnlySpan<double> a, ReadOnlySpan<double> b)
    {
        double sum = 0;
        for (int i = 0; i < a.Length; i++)
            sum += (a[i] - b[i]) * (a[i] - b[i]);
        return Math.Sqrt(sum);
    }

    /// <summary>target += factor·a.</summary>
    public static void AddScaled(Span<double> target, double factor, ReadOnlySpan<double> a)
    {
        for (int i = 0; i < a.Length; i++)
            target[i] += factor * a[i];
    }

    public static double[] Times(ReadOnlySpan<double> a, double factor)
    {
        double[] result = new double[a.Length];
        AddScaled(result, factor, a);
        return result;
    }

    /// <summary>a + factor·b.</summary>
    public static double[] Plus(double[] a, double factor, ReadOnlySpan<double> b)
    {
        double[] result = [.. a];
        AddScaled(result, factor, b);
        return result;
    }

    public static double[] Axis(int length, int index, double value)
    {
        double[] result = new double[length];
        result[index] = value;
        return result;
    }

    /// <summary>The rows of the lower Cholesky factor, or null if the matrix is not positive definite.</summary>
    public static double[][]? Cholesky(int size, Func<int, int, double> matrix)
    {
        double[][] factor = new double[size][];
        for (int i = 0; i < size; i++)
        {
            factor[i] = new double[i + 1];
            for (int j = 0; j <= i; j++)
            {
                double rest = matrix(i, j) - Dot(factor[i].AsSpan(0, j), factor[j]);
                if (i == j && !(rest > 0))
                    return null;
                factor[i][j] = i == j ? Math.Sqrt(rest) : rest / factor[j][j];
            }
        }
        return factor;
    }

    /// <summary>Replaces b with L⁻¹b.</summary>
    public static void SolveLower(double[][] factor, Span<double> b)
    {
        for (int i = 0; i < b.Length; i++)
            b[i] = (b[i] - Dot(b[..i], factor[i])) / factor[i][i];
    }

    /// <summary>Replaces b with L⁻ᵀb.</summary>
    public static void SolveUpper(double[][] factor, Span<double> b)
    {
        for (int i = b.Length - 1; i >= 0; i--)
        {
            b[i] /= factor[i][i];
            AddScaled(b, -b[i], factor[i].AsSpan(0, i));
        }
    }

    /// <summary>A matrix of zeros, as an array of rows.</summary>
    public static double[][] ZeroMatrix(int rows, int columns)
    {
        double[][] matrix = new double[rows][];
        for (int i = 0; i < rows; i++)
            matrix[i] = new double[columns];
        return matrix;
    }
}
