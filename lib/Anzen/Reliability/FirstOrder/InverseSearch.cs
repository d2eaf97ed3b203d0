using Anzen.Numerics;
using Anzen.Reliability.Functions;

namespace Anzen.Reliability.FirstOrder;

/// <summary>
/// Solves β(parameter) = target with single starts, and repeats with wide searches unless one confirms the answer.
/// A limit of calls on the limit states holds for all the runs of FORM together.
/// </summary>
internal sealed class InverseSearch(Func<double, LimitState> design, double target)
{
    // β meets the target within these, for an exact g: in the root search, and when a wide search checks its root.
    private const double RootTolerance = 1e-9;
    private const double SingleStartTolerance = 1e-6;
    private const double WideTolerance = 1e-3;

    private long _calls;

    public static InverseFormResult Run(Func<double, LimitState> design, double target, double from, double to)
    {
        var inverse = new InverseSearch(design, target);
        var (result, fault) = inverse.Attempt(FormSearch.SingleStart, from, to);
        if (result is null)
            (result, fault) = inverse.Attempt(FormSearch.Wide, from, to);
        return result ?? throw new ArgumentException(fault);
    }

    private (InverseFormResult? Result, string Fault) Attempt(FormSearch search, double from, double to)
    {
        double first = Gap(from, search);
        double last = Gap(to, search);
        if (first * last > 0)
        {
            string range = Require.Text($"β runs from {first + target:G4} at {from} to {last + target:G4} at {to}");
            return (null, Require.Text($"{range}, which misses the target {target}. Widen the range."));
        }

        double parameter = Solve.Root(value => Gap(value, search), from, first, to, last);
        var form = Form(parameter, FormSearch.Wide);
        double tolerance = search == FormSearch.Wide ? WideTolerance : SingleStartTolerance;
        if (
            form.Status == FormStatus.Converged
            && Math.Abs(form.Beta - target) < tolerance + (3 * (form.BetaError ?? 0))
        )
            return (new(parameter, form), "");
        if (form.Status == FormStatus.NotConverged)
            return (null, At(parameter, form));
        string jump = Require.Text(
            $"β jumps over the target {target} at {parameter:G6}, so no value meets it exactly."
        );
        return (null, jump + " Choose one on the safe side of the jump.");
    }

    // Where the surface is out of reach, the side is all that the bracket needs.
    private double Gap(double parameter, FormSearch search)
    {
        var form = Form(parameter, search);
        double gap = (form.BetaOrBound ?? throw new ArithmeticException(At(parameter, form))) - target;
        double noise = form.Status == FormStatus.Converged ? form.Precision.Distance + (form.BetaError / 10 ?? 0) : 0;
        return Math.Abs(gap) < RootTolerance + noise ? 0 : gap;
    }

    private FormResult Form(double parameter, FormSearch search)
    {
        var limitState = design(parameter);
        var meter = new CallMeter(limitState.MaxCalls);
        meter.Count(_calls);
        var form = DesignPointSearch.Run(limitState, search, meter);
        _calls = limitState.MaxCalls is null ? 0 : meter.Calls;
        return form;
    }

    private static string At(double parameter, FormResult form) =>
        Require.Text($"With the parameter at {parameter:G6}: {form.Reason}");
}
