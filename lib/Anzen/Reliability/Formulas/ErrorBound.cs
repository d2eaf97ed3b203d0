namespace Anzen.Reliability.Formulas;

/// <summary>
/// The most by which a formula can change when its variables are a little wrong. Each step passes on the errors of its
/// operands, times the steepest slope that it has within their ranges.
/// </summary>
internal static class ErrorBound
{
    /// <summary>A generous bound on the relative error that rounding adds in one step.</summary>
    private const double Rounding = 1e-12;

    /// <summary>
    /// Not finite if the formula can jump, overflow or be undefined within these ranges, or calls a function.
    /// </summary>
    public static double Of(Tape tape, (double Low, double High)[] ranges, double[] errors)
    {
        var values = RangeAnalysis.OfSteps(tape, ranges);
        var steps = new Operand[values.Length];
        foreach (var (i, step) in tape.Steps.Index())
        {
            var exact = new Operand(values[i].Low, values[i].High, Error: 0);
            double error =
                step.Op == Op.Variable ? errors[step.A] : PassedOn(step, steps[step.A], steps[step.B], exact);
            steps[i] = exact with { Error = error + (Rounding * exact.Largest) };
        }
        return steps[^1].Error;
    }

    private static double PassedOn(Step step, Operand a, Operand b, Operand result) =>
        step.Op switch
        {
            Op.Constant => 0,
            Op.Add or Op.Subtract => a.Error + b.Error,
            Op.Multiply => (a.Error * b.Largest) + (b.Error * a.Largest),
            Op.Divide => (a.Error + (b.Error * result.Largest)) / b.Smallest,
            Op.Negate or Op.Sin or Op.Cos => a.Error,
            Op.Sqrt => Math.Min(Math.Sqrt(a.Error), a.Error / (2 * result.Smallest)),
            Op.Exp => a.Error * result.Largest,
            Op.Log => a.Error / a.Smallest,
            Op.WholePower when step.Number > 0 => a.Error * step.Number * Math.Pow(a.Largest, step.Number - 1),
            Op.WholePower => a.Error * -step.Number * result.Largest / a.Smallest,
            Op.Power => result.Largest * ((a.Error * b.Largest / a.Smallest) + (b.Error * a.LargestLog)),
            Op.Min or Op.Max => Math.Max(a.Error, b.Error),
            _ => double.PositiveInfinity,
        };

    /// <summary>
    /// The range of a step, which holds both its true and its rough value, and how far apart those can be.
    /// </summary>
    private readonly record struct Operand(double Low, double High, double Error)
    {
        public double Largest => Math.Max(Math.Abs(Low), Math.Abs(High));

        public double Smallest => Math.Max(0, Math.Max(Low, -High));

        public double LargestLog => Math.Max(Math.Abs(Math.Log(Low)), Math.Abs(Math.Log(High)));
    }
}
