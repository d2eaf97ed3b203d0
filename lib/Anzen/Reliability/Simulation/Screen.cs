using System.Runtime.CompilerServices;
using Anzen.Numerics.Simd;
using Anzen.Probability;
using Anzen.Probability.Laws;
using Anzen.Reliability.Formulas;

namespace Anzen.Reliability.Simulation;

/// <summary>
/// A quick way to count the failures in a block, which needs only the sign of g. The same random numbers give rough
/// samples, whose g is within a proven margin of the true one. If no rough g lies within that margin of 0, every sign
/// is right. Otherwise the block is drawn again exactly, so the count never depends on the screen.
/// </summary>
internal sealed class Screen
{
    /// <summary>A uniform value lies within the tails of this normal score.</summary>
    private const double UniformReach = 8.3;

    /// <summary>
    /// The screen is given up once this many blocks have been in doubt, if they are over a third of all.
    /// </summary>
    private const int Patience = 16;

    private readonly StandardSpace _space;
    private readonly Workspace _workspace;

    // Null for a variable that is drawn exactly, from uniform values.
    private readonly RoughQuantiles?[] _tables;
    private readonly double _margin;
    private readonly RandomStream _start = new(0);
    private long _blocks;
    private long _doubts;

    public Screen(LimitState limitState, Workspace workspace)
    {
        (_space, _workspace) = (limitState.Space, workspace);
        bool IsExact(Distribution law) => law.HasUniformMap && _space.Factor is null;
        _tables = [.. _space.Laws.Select(law => IsExact(law) ? null : law.RoughQuantiles)];

        (double, double) RangeOf(Distribution law, RoughQuantiles? table) =>
            table?.Range ?? (law.FromStandardNormal(-UniformReach), law.FromStandardNormal(UniformReach));
        double[] errors = [.. _tables.Select(table => table?.Error ?? 0)];
        double scoreError = RoughNormals.Error * (_space.Factor?.Max(row => row.Sum(Math.Abs)) ?? 1);
        _margin =
            scoreError <= RoughQuantiles.ScoreError
                ? ErrorBound.Of(limitState.Tape, [.. _space.Laws.Zip(_tables, RangeOf)], errors)
                : double.PositiveInfinity;
    }

    private bool IsUseful => double.IsFinite(_margin) && (_doubts < Patience || 3 * _doubts < _blocks);

    /// <summary>The failures among fresh samples. If it is null, the random numbers are as they were.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int? CountFailures(int count)
    {
        if (!IsUseful)
            return null;
        _blocks++;
        _start.CopyFrom(_workspace.Random);
        Draw();

        var g = _workspace.EvaluateVariables(count);
        var (surelyFailed, undefined) = Blocks.Math.Count(g, -_margin);
        if (undefined == 0 && Blocks.Math.Count(g, _margin).Failed == surelyFailed)
            return surelyFailed;
        _doubts++;
        _workspace.Random.CopyFrom(_start);
        return null;
    }

    // It takes the random numbers in the order of Workspace.Sample.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Draw()
    {
        for (int i = 0; i < _tables.Length; i++)
        {
            var x = _workspace.Variable(i);
            if (_tables[i] is not { } table)
            {
                _space.Laws[i].Sample(_workspace.Random, x);
                continue;
            }
            var u = _space.Factor is null ? x : _workspace.U[i];
            _workspace.Random.FillUniform(u);
            RoughNormals.FromUniform(u);
            if (_space.Factor is not null)
                _space.Correlate(_workspace.U, i, x);
            table.Apply(x);
        }
    }
}
