using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using Anzen.Numerics;

namespace Anzen.Reliability.Formulas;

/// <summary>Evaluates a tape on a block of samples with vector instructions. One instance serves one thread.</summary>
internal sealed class BlockEvaluator
{
    private readonly Tape _tape;
    private readonly int[] _rowOf;
    private readonly Action _onCall;

    /// <summary>Gives each step a row, reusing one as soon as its last reader is done. <paramref name="onCall"/> runs before each call of a plain function.</summary>
    public BlockEvaluator(Tape tape, Action onCall)
    {
        (_tape, _onCall, _rowOf) = (tape, onCall, new int[tape.Steps.Length]);
        int[] lastReader = new int[_rowOf.Length];
        for (int i = 0; i < _rowOf.Length; i++)
            Array.ForEach(tape.Inputs(i), input => lastReader[input] = i);

        int count = tape.Variables.Length;
        var constants = new Dictionary<long, int>();
        var free = new Stack<int>();
        foreach (var (i, step) in tape.Steps.Index())
        {
            long bits = BitConverter.DoubleToInt64Bits(step.Number);
            _rowOf[i] = step.Op switch
            {
                Op.Variable => step.A,
                Op.Constant => constants.TryGetValue(bits, out int shared) ? shared : constants[bits] = count++,
                _ => free.TryPop(out int spare) ? spare : count++,
            };
            foreach (int input in tape.Inputs(i).Distinct().Where(k => lastReader[k] == i && tape.Steps[k].Op > Op.Constant))
                free.Push(_rowOf[input]);
        }
        Rows = new(count);
        foreach (var (bits, row) in constants)
            Rows.Scalars(row).Fill(BitConverter.Int64BitsToDouble(bits));
    }

    /// <summary>The first rows hold the variables, in the tape's order. The caller fills them.</summary>
    public Rows Rows { get; }

    /// <summary>g for the first <paramref name="count"/> samples.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public ReadOnlySpan<double> Evaluate(int count)
    {
        var steps = _tape.Steps;
        for (int i = 0; i < steps.Length; i++)
        {
            ref readonly var s = ref steps[i];
            if (s.Op <= Op.Constant)
                continue;
            if (s.Op == Op.Call)
                Call(i, count);
            else if (s.Op is Op.Add or Op.Subtract or Op.Multiply or Op.Divide)
                Arithmetic(s.Op, Rows[_rowOf[i]], ref Rows[_rowOf[s.A]][0], ref Rows[_rowOf[s.B]][0]);
            else
                Other(s, Rows[_rowOf[i]], Rows[_rowOf[s.A]], Rows[_rowOf[s.B]], Rows[_rowOf[s.C]]);
        }
        return Rows.Scalars(_rowOf[^1])[..count];
    }

    // All rows have one length, so the operands need no bounds checks.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Arithmetic(Op op, Span<Lanes> result, ref Lanes a, ref Lanes b)
    {
        switch (op)
        {
            case Op.Add: for (int i = 0; i < result.Length; i++) result[i] = Unsafe.Add(ref a, i) + Unsafe.Add(ref b, i); break;
            case Op.Subtract: for (int i = 0; i < result.Length; i++) result[i] = Unsafe.Add(ref a, i) - Unsafe.Add(ref b, i); break;
            case Op.Multiply: for (int i = 0; i < result.Length; i++) result[i] = Unsafe.Add(ref a, i) * Unsafe.Add(ref b, i); break;
            default: for (int i = 0; i < result.Length; i++) result[i] = Unsafe.Add(ref a, i) / Unsafe.Add(ref b, i); break;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Other(in Step step, Span<Lanes> result, Span<Lanes> a, Span<Lanes> b, Span<Lanes> test)
    {
        switch (step.Op)
        {
            case Op.Negate: for (int i = 0; i < result.Length; i++) result[i] = -a[i]; break;
            case Op.Sqrt: for (int i = 0; i < result.Length; i++) result[i] = Vector512.Sqrt(a[i]); break;
            case Op.Min: for (int i = 0; i < result.Length; i++) result[i] = Vector512.Min(a[i], b[i]); break;
            case Op.Max: for (int i = 0; i < result.Length; i++) result[i] = Vector512.Max(a[i], b[i]); break;
            case Op.If:
                // An undefined test sets every bit, which is a NaN.
                for (int i = 0; i < result.Length; i++)
                    result[i] = Vector512.ConditionalSelect(Vector512.LessThanOrEqual(test[i], Lanes.Zero), a[i], b[i]) | Vector512.IsNaN(test[i]);
                break;
            case Op.WholePower: WholePower(result, a, (int)step.Number); break;
            default: Transcendental(step.Op, result, a, b); break;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void WholePower(Span<Lanes> result, Span<Lanes> a, int power)
    {
        for (int i = 0; i < result.Length; i++)
        {
            Lanes product = Lanes.One, x = a[i];
            for (int k = Math.Abs(power); k > 0; k >>= 1, x *= x)
                product = (k & 1) == 1 ? product * x : product;
            result[i] = power < 0 ? Lanes.One / product : product;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Transcendental(Op op, Span<Lanes> result, Span<Lanes> a, Span<Lanes> b)
    {
        for (int i = 0; i < result.Length; i++)
        {
            result[i] = op switch
            {
                Op.Exp => Vector512.Exp(a[i]),
                Op.Log => Vector512.Log(a[i]),
                Op.Sin => Vector512.Sin(a[i]),
                Op.Cos => Vector512.Cos(a[i]),
                _ when Vector512.GreaterThanAll(a[i], Lanes.Zero) => Vector512.Exp(b[i] * Vector512.Log(a[i])),
                _ => Power(a[i], b[i]),
            };
        }
    }

    private static Lanes Power(Lanes x, Lanes exponent)
    {
        Span<double> values = stackalloc double[VectorMath.Width];
        for (int k = 0; k < values.Length; k++)
            values[k] = Math.Pow(x[k], exponent[k]);
        return MemoryMarshal.Cast<double, Lanes>(values)[0];
    }

    private void Call(int step, int count)
    {
        var (function, arguments) = _tape.Calls[step];
        for (int k = 0; k < count; k++)
        {
            double[] x = new double[arguments.Length];
            for (int j = 0; j < x.Length; j++)
                x[j] = Rows.Scalars(_rowOf[arguments[j]])[k];
            _onCall();
            Rows.Scalars(_rowOf[step])[k] = function(x);
        }
    }
}
