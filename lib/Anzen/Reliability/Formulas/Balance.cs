using System.Runtime.CompilerServices;
using Anzen.Numerics;
using Anzen.Reliability.Functions;

namespace Anzen.Reliability.Formulas;

/// <summary>
/// Puts the parts of a system on one scale. Only their signs decide failure, but FORM and subset simulation compare
/// their values, and a margin in pascals would hide one in metres.
/// </summary>
internal static class Balance
{
    /// <summary>
    /// The tape with each part divided by its size at the medians. Heeding the slope too costs more calls.
    /// </summary>
    public static Tape Of(Formula formula, Tape tape, CallMeter meter, bool bySlope)
    {
        if (tape.Switches.Length == 0 || !IsSystem(formula))
            return tape;
        var done = new Dictionary<Formula, Formula>();
        return new Tape(Visit(formula), tape.Variables);

        Formula Visit(Formula f)
        {
            if (done.TryGetValue(f, out var known))
                return known;
            if (IsSystem(f) && RuntimeHelpers.TryEnsureSufficientExecutionStack())
            {
                // The third operand is the test of an If, whose scale does not matter.
                var operands = f.Operands.Select((operand, i) => i < 2 ? Visit(operand) : operand);
                done[f] = new(f.Op, [.. operands]);
            }
            else
            {
                done[f] = f / Size(f);
            }
            return done[f];
        }

        double Size(Formula part)
        {
            var own = new Tape(part, []);
            var evaluator = new PointEvaluator(own, own.Calls.Count > 0 ? meter : new CallMeter());
            var medians = Array.ConvertAll(own.Variables, v => v.Distribution.Map(0));
            double[] gradient = new double[medians.Length];
            double value = evaluator.Evaluate(Array.ConvertAll(medians, m => m.X));
            if (bySlope || own.Calls.Count == 0)
                evaluator.Gradient(gradient);

            double size = Math.Max(
                Math.Abs(value) / 3,
                Vectors.Norm([.. gradient.Zip(medians, (slope, m) => slope * m.Slope)])
            );
            return size is > 1e-300 and < 1e300 ? size : 1;
        }
    }

    private static bool IsSystem(Formula f) => f.Op is Op.Min or Op.Max or Op.If or Op.Negate;
}
