using Anzen.Numerics.Simd;
using Anzen.Reliability.Formulas;

namespace Anzen.Reliability.Simulation;

/// <summary>One thread's generator and buffers, and the path from a block of standard normals to g.</summary>
internal sealed class Workspace(Session session, Tape tape, int spareRows)
{
    private readonly StandardSpace _space = session.LimitState.Space;
    private readonly BlockEvaluator _evaluator = new(tape, session.Meter, () => session.Tick());

    public RandomStream Random { get; } = new(0);

    /// <summary>Standard normal values, one row for each variable.</summary>
    public Rows U { get; } = new(session.LimitState.Dimension);

    /// <summary>Rows for the method's own use.</summary>
    public Rows Spare { get; } = new(spareRows);

    /// <summary>Counts failures quickly where it can. It is made on first use, which tabulates the laws.</summary>
    public Screen Screen => field ??= new(session.LimitState, this);

    /// <summary>The row that holds a variable's values.</summary>
    public Span<double> Variable(int i) => _evaluator.Rows[i];

    /// <summary>g at the values that the variables' rows hold.</summary>
    public ReadOnlySpan<double> EvaluateVariables(int count) => _evaluator.Evaluate(count);

    public void DrawNormals()
    {
        for (int i = 0; i < _space.Laws.Length; i++)
            Random.FillNormal(U[i]);
    }

    /// <summary>g at the points in <see cref="U"/>.</summary>
    public ReadOnlySpan<double> Evaluate(int count)
    {
        for (int i = 0; i < _space.Laws.Length; i++)
        {
            var x = _evaluator.Rows[i];
            _space.Correlate(U, i, x);
            _space.Laws[i].FromStandardNormal(x[..((count + Blocks.Width - 1) / Blocks.Width * Blocks.Width)]);
        }
        return _evaluator.Evaluate(count);
    }

    /// <summary>g at fresh samples of the variables.</summary>
    public ReadOnlySpan<double> Sample(int count)
    {
        if (_space.Factor is not null)
        {
            DrawNormals();
            return Evaluate(count);
        }
        for (int i = 0; i < _space.Laws.Length; i++)
            _space.Laws[i].Sample(Random, _evaluator.Rows[i]);
        return _evaluator.Evaluate(count);
    }

    /// <summary>The variables of one sample of the last block.</summary>
    public VariableValues Point(int sample) =>
        new(
            session.LimitState.Tape.Variables,
            [.. Enumerable.Range(0, _space.Laws.Length).Select(i => _evaluator.Rows[i][sample])]
        );
}
