using Anzen.Numerics;

namespace Anzen.Reliability.Functions;

/// <summary>Unwinds a method that has reached its limit of calls. It never reaches the user.</summary>
internal sealed class CallLimitException : Exception;

/// <summary>
/// Counts the calls of a model in one run of a method, holds them to a limit, and notes their errors and diagnostics.
/// </summary>
internal sealed class CallMeter(long? limit = null, CancellationToken cancellation = default)
{
    /// <summary>The code of the caution that the model threw at some points.</summary>
    public const string ModelThrew = "model.threw";

    private readonly Lock _gate = new();
    private readonly List<Diagnostic> _noted = [];
    private long _calls;
    private long _errors;
    private string? _firstError;

    public long Limit { get; private set; } = limit ?? long.MaxValue;

    public long Calls => Interlocked.Read(ref _calls);

    public long Left => Limit - Calls;

    public CancellationToken Cancellation => cancellation;

    /// <summary>What the reader must know of the calls: where the model threw, and what it remarked.</summary>
    public IReadOnlyList<Diagnostic> Diagnostics
    {
        get
        {
            lock (_gate)
            {
                if (_firstError is null)
                    return [.. _noted];
                string text = Require.Text($"The model threw at {_errors:N0} of its points, {_firstError}");
                return [Diagnostic.Caution(ModelThrew, text), .. _noted];
            }
        }
    }

    /// <summary>Throws if the run is cancelled, or if this many more calls would pass the limit.</summary>
    public void Allow(long calls)
    {
        cancellation.ThrowIfCancellationRequested();
        if (calls > Limit - _calls)
            throw new CallLimitException();
    }

    /// <summary>Books calls that are about to be made, from one thread, if they are allowed.</summary>
    public void Spend(long calls)
    {
        Allow(calls);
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

    /// <summary>Keeps the first diagnostic of each kind, since a model may say much the same at every call.</summary>
    public void Note(Diagnostic diagnostic)
    {
        lock (_gate)
        {
            if (!_noted.Exists(noted => noted.Code == diagnostic.Code))
                _noted.Add(diagnostic);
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
