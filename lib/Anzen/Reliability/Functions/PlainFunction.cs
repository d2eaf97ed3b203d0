using Anzen.Numerics;

namespace Anzen.Reliability.Functions;

/// <summary>
/// Marks an exception that is no fault of the point, such as a missing program, and so is never counted as one.
/// </summary>
internal interface ISetupFault;

/// <summary>A user's C# function of some variables, with what its owner has said about it.</summary>
internal sealed record PlainFunction(Func<VariableValues, double> Body, Variable[] Variables)
{
    /// <summary>The step of a numerical derivative, in standard deviations; null to choose it from the noise.</summary>
    public double? Step { get; init; }

    public Func<VariableValues, IReadOnlyDictionary<string, double>>? Gradient { get; init; }

    public int ParallelCalls { get; init; } = 1;

    public ErrorRule OnError { get; init; }

    /// <summary>The points, by name, at which a call costs nothing because a journal holds its answer.</summary>
    public Func<IEnumerable<IReadOnlyDictionary<string, double>>>? PaidPoints { get; init; }

    /// <summary>The value at one point. The caller books the call.</summary>
    public double At(double[] x, CallMeter meter)
    {
        meter.Cancellation.ThrowIfCancellationRequested();
        var point = new VariableValues(Variables, x);
        var outer = FunctionCall.Current;
        FunctionCall.Current = new(this, meter);
        try
        {
            return Body(point);
        }
        catch (Exception error) when (error is not OperationCanceledException)
        {
            if (OnError == ErrorRule.Stop || error is ISetupFault)
            {
                ErrorPoint.Add(error, point);
                throw;
            }
            meter.NoteError(OnError, point, error);
            return OnError == ErrorRule.Failed ? double.NegativeInfinity : double.NaN;
        }
        finally
        {
            FunctionCall.Current = outer;
        }
    }

    /// <summary>The values at several points, which are booked first.</summary>
    public double[] At(IReadOnlyList<double[]> points, CallMeter meter)
    {
        meter.Spend(points.Count);
        return Concurrently.Map(points.Count, ParallelCalls, k => At(points[k], meter));
    }
}
