using Anzen.Numerics;

namespace Anzen.Reliability.Functions;

/// <summary>Unwinds a method that has reached its limit of calls. It never reaches the user.</summary>
internal sealed class CallLimitException : Exception;

/// <summary>Counts the evaluations of g in one run of a method, holds them to a limit, and notes errors.</summary>
internal sealed class CallMeter(long? limit = null, CancellationToken cancellation = default)
{
    /// <summary>The code of the caution that the model threw at some points.</summary>
    public const string ModelThrew = "model.threw";

    private readonly Lock _gate = new();
    private long _calls;
    private long _errors;
    private string? _firstError;

    public long Limit { get; private set; } = limit ?? long.MaxValue;

    public long Calls => Interlocked.Read(ref _calls);

    public long Left => Limit - Calls;

    public CancellationToken Cancellation => cancellation;

    /// <summary>What the reader must know of the points at which the model threw, if there were any.</summary>
    public IReadOnlyList<Diagnostic> Diagnostics =>
        _firstError is null
            ? []
            :
            [
                Diagnostic.Caution(
                    ModelThrew,
                    Require.Text($"The model threw at {_errors:N0} of its points, {_firstError}")
                ),
            ];

    /// <summary>
    /// Books calls that are about to be made, from one thread. It throws if they would pass the limit.
    /// </summary>
    public void Spend(long calls)
    {
        cancellation.ThrowIfCancellationRequested();
        if (calls > Limit - _calls)
            throw new CallLimitException();
        _calls += calls;
    }

    /// <summary>Books calls that are known to fit, from any thread.</summary>
    public void Count(long calls) => Interlocked.Add(ref _calls, calls);

    /// <summary>Runs one stage of a method on a part of the calls that are left.</summary>
    public T Within<T>(long calls, Func<T> stage)
    {
        long whole = Limit;
        Limit = Calls + Math.Min(calls, Left);
        try
        {
            return stage();
        }
        finally
        {
            Limit = whole;
        }
    }

    public void NoteError(ErrorRule rule, VariableValues point, Exception error)
    {
        lock (_gate)
        {
            _errors++;
            string counted = rule == ErrorRule.Failed ? "failed" : "unknown";
            _firstError ??= $"which count as {counted}. One was {point}: {error.Message}";
        }
    }
}
