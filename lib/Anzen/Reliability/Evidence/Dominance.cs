using Anzen.Reliability.Formulas;

namespace Anzen.Reliability.Evidence;

/// <summary>
/// Proves that one formula is never below another, by cancelling their common terms and bounding the rest.
/// </summary>
internal static class Dominance
{
    private const int MostParts = 200;

    /// <summary>True if a ≥ b everywhere. False means only that no proof was found.</summary>
    public static bool IsAtLeast(Formula a, Formula b)
    {
        if (AreSame(a, b))
            return true;

        var terms = new List<(Formula Term, double Factor)>();
        var pending = new Stack<(Formula Part, double Factor)>([(a, 1), (b, -1)]);
        for (int visited = 0; pending.TryPop(out var next); visited++)
        {
            if (visited > MostParts || !double.IsFinite(next.Factor))
                return false;
            var summands = Summands(next.Part);
            foreach (var (summand, factor) in summands)
                pending.Push((summand, factor * next.Factor));
            if (summands.Length == 0)
                Collect(terms, next.Part, next.Factor);
        }

        var remainder = Formula.Sum(terms.Where(t => t.Factor != 0).Select(t => t.Factor * t.Term));
        return RangeAnalysis.Of(new Tape(remainder, [])).Low >= 0;
    }

    private static (Formula Part, double Factor)[] Summands(Formula f) =>
        (f.Op, f.Operands) switch
        {
            (Op.Add, [var x, var y]) => [(x, 1), (y, 1)],
            (Op.Subtract, [var x, var y]) => [(x, 1), (y, -1)],
            (Op.Negate, [var x]) => [(x, -1)],
            (Op.Multiply, [{ Op: Op.Constant } number, var x]) => [(x, number.Number)],
            (Op.Multiply, [var x, { Op: Op.Constant } number]) => [(x, number.Number)],
            _ => [],
        };

    private static void Collect(List<(Formula Term, double Factor)> terms, Formula term, double factor)
    {
        int index = terms.FindIndex(known => AreSame(known.Term, term));
        if (index < 0)
            terms.Add((term, factor));
        else
            terms[index] = (term, terms[index].Factor + factor);
    }

    private static bool AreSame(Formula a, Formula b)
    {
        if (a.Op != b.Op)
            return false;
        var first = new Tape(a, []);
        var second = new Tape(b, []);
        return first.Steps.SequenceEqual(second.Steps)
            && first.Variables.SequenceEqual(second.Variables)
            && first.Calls.All(call => call.Value.Function == second.Calls[call.Key].Function);
    }
}
