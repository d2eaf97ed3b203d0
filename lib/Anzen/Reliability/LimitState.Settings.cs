using Anzen.Numerics;
using Anzen.Reliability.Formulas;
using Anzen.Reliability.Functions;

namespace Anzen.Reliability;

// What the owner of a costly model can say about it. Each call returns a new limit state.
public sealed partial class LimitState
{
    /// <summary>The most evaluations of g that one run of a method may make; null for no limit.</summary>
    internal long? MaxCalls { get; private init; }

    /// <summary>Where FORM's first descent starts, in standard normal space; null for the medians.</summary>
    internal double[]? Start { get; private init; }

    /// <summary>The most calls that may be made at once, which is the least that any of its functions allows.</summary>
    internal int ParallelCalls => Tape.Calls.Values.Select(call => call.Function.ParallelCalls).DefaultIfEmpty(1).Min();

    /// <summary>
    /// Sets a hard limit on the evaluations of g in each run of any method. One that reaches it says so.
    /// </summary>
    public LimitState WithMaxCalls(long maxCalls) => Copy(_formula, (long)Require.Positive(maxCalls), Start);

    /// <summary>
    /// Starts FORM from a point, such as an earlier design point. A variable left out starts at its median.
    /// </summary>
    public LimitState WithStart(IReadOnlyDictionary<string, double> start) =>
        Copy(_formula, MaxCalls, Space.ToStandard(start));

    /// <summary>Differentiates a plain function with this step, in standard deviations, whatever its noise.</summary>
    public LimitState WithStep(double step) => With(function => function with { Step = Require.Within(step, 1e-9, 3) });

    /// <summary>Gives a plain function its own derivatives: the slope of g for each variable, by name.</summary>
    public LimitState WithGradient(Func<VariableValues, IReadOnlyDictionary<string, double>> gradient)
    {
        ArgumentNullException.ThrowIfNull(gradient);
        return With(function => function with { Gradient = gradient });
    }

    /// <summary>Declares that a plain function is safe to call from this many threads at once.</summary>
    public LimitState WithParallelCalls(int calls) =>
        With(function => function with { ParallelCalls = (int)Require.Positive(calls) });

    /// <summary>Says what becomes of a point at which a plain function throws. By default the method stops.</summary>
    public LimitState WithErrorsAs(ErrorRule rule) => With(function => function with { OnError = rule });

    /// <summary>A meter for one run, held to this limit state's limit and to the method's own.</summary>
    internal CallMeter Meter(long? maxCalls, CancellationToken cancellation) =>
        new(Math.Min(maxCalls ?? long.MaxValue, MaxCalls ?? long.MaxValue), cancellation);

    private static Formula Call(PlainFunction function) =>
        new(Op.Call, [.. function.Variables]) { Function = function };

    private LimitState With(Func<PlainFunction, PlainFunction> change) =>
        _formula.Function is { } function
            ? Copy(Call(change(function)), MaxCalls, Start)
            : throw new InvalidOperationException(
                "This setting belongs to a plain function, and a formula needs none. "
                    + "In a system, give it to each part before joining them."
            );

    private LimitState Copy(Formula g, long? maxCalls, double[]? start) =>
        new(g, _correlations)
        {
            MaxCalls = maxCalls,
            Start = start,
            _runs = _runs,
        };
}
