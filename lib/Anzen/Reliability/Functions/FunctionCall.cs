namespace Anzen.Reliability.Functions;

/// <summary>
/// A call of a plain function that is under way. An outside solver finds here the method that it serves, however deep
/// in the user's function it was started: whether to stop, and where to leave its cautions.
/// </summary>
internal readonly record struct FunctionCall(PlainFunction Function, CallMeter Meter)
{
    /// <summary>The innermost call on this thread; null outside every method.</summary>
    [field: ThreadStatic]
    public static FunctionCall? Current { get; set; }

    /// <summary>Whether an error now would be counted as a failed or unknown point, and not stop a method.</summary>
    public static bool CountsErrors => Current is { Function.OnError: not ErrorRule.Stop };
}
