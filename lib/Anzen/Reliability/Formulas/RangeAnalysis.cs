using Anzen.Probability;

namespace Anzen.Reliability.Formulas;

/// <summary>
/// Encloses every value that a formula can take, by interval arithmetic on the bounds of its variables.
/// </summary>
internal static class RangeAnalysis
{
    /// <summary>Nothing is known, and the value may be undefined. It spreads through every later step.</summary>
    private static readonly (double Low, double High) Unknown = (double.NaN, double.NaN);

    public static (double Low, double High) Of(Tape tape) =>
        OfSteps(tape, [.. tape.Variables.Select(variable => Support(variable.Distribution))])[^1];

    /// <summary>The range of every step, when the variables keep within these.</summary>
    public static (double Low, double High)[] OfSteps(Tape tape, (double Low, double High)[] variables)
    {
        var ranges = new (double Low, double High)[tape.Steps.Length];
        for (int i = 0; i < ranges.Length; i++)
        {
            var s = tape.Steps[i];
            ranges[i] = s.Op == Op.Variable ? variables[s.A] : Apply(s, ranges[s.A], ranges[s.B], ranges[s.C]);
        }
        return ranges;
    }

    // A bound that carries no probability is never reached.
    private static (double Low, double High) Support(Distribution law)
    {
        if (law.Lower == law.Upper)
            return (law.Lower, law.Upper);

        bool IsNeverReached(double bound) => double.IsFinite(bound) && !law.Atoms.Contains(bound);
        double low = IsNeverReached(law.Lower) ? Math.BitIncrement(law.Lower) : law.Lower;
        double high = IsNeverReached(law.Upper) ? Math.BitDecrement(law.Upper) : law.Upper;
        return (low, high);
    }

    private static (double Low, double High) Apply(
        Step s,
        (double Low, double High) a,
        (double Low, double High) b,
        (double Low, double High) test
    ) =>
        s.Op switch
        {
            Op.Constant => (s.Number, s.Number),
            _ when double.IsNaN(a.Low + b.Low + test.Low) || double.IsNaN(a.High + b.High + test.High) => Unknown,
            Op.Add => (a.Low + b.Low, a.High + b.High),
            Op.Subtract => (a.Low - b.High, a.High - b.Low),
            Op.Multiply => Product(a, b),
            Op.Divide when b.Low > 0 || b.High < 0 => Product(a, (1 / b.High, 1 / b.Low)),
            Op.Negate => (-a.High, -a.Low),
            Op.Sqrt => (Math.Sqrt(a.Low), Math.Sqrt(a.High)),
            Op.Exp => (Math.Max(Math.Exp(a.Low), double.Epsilon), Math.Exp(a.High)),
            Op.Log => (Math.Log(a.Low), Math.Log(a.High)),
            Op.Sin or Op.Cos => (-1, 1),
            Op.Power when a.Low >= 0 => Hull(
                Math.Pow(a.Low, b.Low),
                Math.Pow(a.Low, b.High),
                Math.Pow(a.High, b.Low),
                Math.Pow(a.High, b.High)
            ),
            Op.WholePower when s.Number >= 0 || a.Low > 0 || a.High < 0 => Hull(
                Math.Pow(a.Low, s.Number),
                Math.Pow(a.High, s.Number),
                Math.Pow(Math.Clamp(0, a.Low, a.High), s.Number),
                Math.Pow(a.Low, s.Number)
            ),
            Op.Min => (Math.Min(a.Low, b.Low), Math.Min(a.High, b.High)),
            Op.Max => (Math.Max(a.Low, b.Low), Math.Max(a.High, b.High)),
            Op.If when test.High <= 0 => a,
            Op.If when test.Low > 0 => b,
            Op.If => Hull(a.Low, a.High, b.Low, b.High),
            _ => Unknown,
        };

    private static (double Low, double High) Product((double Low, double High) a, (double Low, double High) b) =>
        Hull(Times(a.Low, b.Low), Times(a.Low, b.High), Times(a.High, b.Low), Times(a.High, b.High));

    // Zero times an unbounded value is zero, and underflow must not turn a positive bound into zero.
    private static double Times(double a, double b)
    {
        if (a == 0 || b == 0)
            return 0;
        return a * b == 0 ? Math.CopySign(double.Epsilon, a * b) : a * b;
    }

    private static (double Low, double High) Hull(double a, double b, double c, double d) =>
        (Math.Min(Math.Min(a, b), Math.Min(c, d)), Math.Max(Math.Max(a, b), Math.Max(c, d)));
}
